"""The `seismake` command. Each command imports what it needs, so that all of them start quickly."""

from __future__ import annotations

import gc
import os
import signal
import sys
from contextlib import AbstractContextManager, nullcontext
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

from seismake import __version__
from seismake.base.errors import InputError, WorkflowError
from seismake.base.platforms import require_posix

if TYPE_CHECKING:
    from seismake.study.loading import StudyFile
    from seismake.workflow.launch.standby import Standby

_app = typer.Typer(
    help="Ground motions, structural analyses, fragility curves and seismic risk from one study file.",
    epilog="\b\nTo begin:\n  seismake init default\n  seismake run default.yaml",
    no_args_is_help=True,
    add_completion=False,
    pretty_exceptions_enable=False,
    rich_markup_mode=None,
    context_settings={"help_option_names": ["-h", "--help"]},
)

_Study = Annotated[Path, typer.Argument(metavar="STUDY.yaml", help="The study file.")]
_Set = Annotated[
    list[str] | None,
    typer.Option(
        "--set", metavar="KEY=VALUE", help="Override one key, as in hazard.years=100. The value is YAML."
    ),
]
_Out = Annotated[
    Path | None, typer.Option(metavar="DIR", help="The output folder.  [default: results/<name>]")
]
_Cores = Annotated[int | None, typer.Option(min=1, metavar="N", help="The cores to use.  [default: all]")]


_Data = Annotated[
    Path | None,
    typer.Option(
        metavar="DIR",
        exists=True,
        file_okay=False,
        help="The folder of real records, for a study that has stand-ins.",
    ),
]
_Cache = Annotated[Path | None, typer.Option(metavar="DIR", help="A cache that studies share.")]

_Profile = Annotated[
    str | None, typer.Option(metavar="NAME", help="For a cluster: slurm, generic, or a folder.")
]
_DryRun = Annotated[
    bool, typer.Option("--dry-run", "-n", help="Say what would run and why, and run nothing.")
]
_Quick = Annotated[
    bool, typer.Option("--quick", help="A trial, with the smaller samples of a `quick` block.")
]
_Rerun = Annotated[
    list[str] | None,
    typer.Option(
        metavar="STAGE", help="Do a stage and all after it again, or with `failed` the failed analyses."
    ),
]
_Flags = Annotated[list[str] | None, typer.Argument(metavar="[-- SNAKEMAKE_FLAGS]", help="For Snakemake.")]


def _show_version(wanted: bool) -> None:
    if wanted:
        print(f"seismake {__version__}")
        raise typer.Exit


@_app.callback()
def _options(
    version: Annotated[
        bool, typer.Option("--version", callback=_show_version, is_eager=True, help="Print the version.")
    ] = False,
) -> None:
    pass


def _command(name: str, *examples: str) -> Any:
    lines = "\n".join(f"  seismake {name} {example}".rstrip() for example in examples)
    return _app.command(name, epilog=f"\b\nExamples:\n{lines}")


def _for_snakemake(flags: list[str] | None) -> list[str]:
    if flags and not flags[0].startswith("-"):
        raise InputError(f"'{flags[0]}' is one argument too many. Put Snakemake's flags after --.")
    return flags or []


def _standing_by(is_plain: bool = True, dry_run: bool = False) -> AbstractContextManager[Standby | None]:
    """Starts the processes of a run. It comes before any other import, which they can then overlap."""
    from seismake.workflow.launch.standby import standing_by

    return nullcontext() if dry_run else standing_by(is_plain)


def _loaded(study: Path, overrides: list[str] | None, data: Path | None, quick: bool) -> StudyFile:
    from seismake.study.loading import load_study, parse_overrides

    folder = {"records.folder": str(data.absolute())} if data else {}
    return load_study(study, parse_overrides(overrides or []) | folder, quick)


@_command("run", "study.yaml", "study.yaml --set hazard.years=100 --dry-run", "study.yaml --profile slurm")
def _run(
    study: _Study,
    flags: _Flags = None,
    out: _Out = None,
    cores: _Cores = None,
    overrides: _Set = None,
    data: _Data = None,
    quick: _Quick = False,
    cache: _Cache = None,
    profile: _Profile = None,
    dry_run: _DryRun = False,
    rerun: _Rerun = None,
) -> None:
    """Run a study, and print its main results."""
    with _standing_by(not (profile or flags), dry_run) as standby:
        from seismake.cli.run import Options, run_study

        options = Options(out, cores, cache, profile, dry_run, _for_snakemake(flags), rerun or [], standby)
        run_study(_loaded(study, overrides, data, quick), options)


@_command("papers", "--quick", "--data records/", "--only plan-regularity", "--profile slurm")
def _papers(
    flags: _Flags = None,
    out: _Out = None,
    cores: _Cores = None,
    only: Annotated[
        list[str] | None, typer.Option(metavar="NAME", help="One study. Repeat it for more.")
    ] = None,
    data: _Data = None,
    quick: _Quick = False,
    cache: _Cache = None,
    profile: _Profile = None,
    dry_run: _DryRun = False,
    rerun: _Rerun = None,
) -> None:
    """Run the studies of the five papers, and count the published values that agree."""
    with _standing_by(not (profile or flags), dry_run) as standby:
        from seismake.cli.papers import run_papers
        from seismake.cli.run import Options

        options = Options(out, cores, cache, profile, dry_run, _for_snakemake(flags), rerun or [], standby)
        run_papers(only or [], data, quick, options)


@_command("check", "study.yaml")
def _check(study: _Study, overrides: _Set = None, data: _Data = None, quick: _Quick = False) -> None:
    """Validate a study and its files without running it."""
    from seismake.cli.check import check_study

    check_study(_loaded(study, overrides, data, quick))


@_command(
    "inspect", "study.yaml --record LOS000 --im 0.8", "study.yaml --record LOS000 --im 0.8 --case stronger"
)
def _inspect(
    study: _Study,
    record: Annotated[str, typer.Option(metavar="NAME", help="The record, as demands.parquet names it.")],
    im: Annotated[
        float | None, typer.Option(metavar="X", help="The intensity, unless the record has only one.")
    ] = None,
    case: Annotated[
        str | None, typer.Option(metavar="NAME", help="The case, if the study has several.")
    ] = None,
    sample: Annotated[int, typer.Option(metavar="N", help="The sample of the random variables.")] = 0,
    out: Annotated[
        Path | None, typer.Option(metavar="DIR", help="The output folder.  [default: results/<name>-inspect]")
    ] = None,
    overrides: _Set = None,
    data: _Data = None,
    quick: _Quick = False,
    cache: _Cache = None,
) -> None:
    """Rerun one analysis, and draw its motion, loops, peaks and energy."""
    from seismake.cli.inspect import inspect_analysis

    inspect_analysis(_loaded(study, overrides, data, quick), record, im, case, sample, out, cache)


@_command("schema", "> study.schema.json")
def _schema() -> None:
    """Print the study file's JSON Schema, for an editor."""
    from seismake.base.bundled import SCHEMA

    print(SCHEMA.read_text(encoding="ascii"), end="")


@_command("clean", "--dry-run", "results/study")
def _clean(
    targets: Annotated[
        list[Path] | None,
        typer.Argument(metavar="[FOLDER|STUDY.yaml]...", help="By default, all in results/."),
    ] = None,
    out: Annotated[Path | None, typer.Option(metavar="DIR", help="An output folder, as for run.")] = None,
    cache: _Cache = None,
    dry_run: Annotated[bool, typer.Option("--dry-run", "-n", help="Say what would be removed.")] = False,
) -> None:
    """Remove from the cache what no study uses. Results are never touched."""
    from seismake.cli.clean import clean

    clean(
        [*(path for path in targets or [] if not path.is_file()), out] if out else targets or [],
        cache,
        dry_run,
    )


@_command("init", "", "own-records", "slurm")
def _init(
    name: Annotated[str | None, typer.Argument(help="A bundled study, or a cluster profile.")] = None,
) -> None:
    """List the bundled studies, or write a commented copy of one to NAME.yaml."""
    from seismake.cli.init import copy_study, list_studies

    list_studies() if name is None else copy_study(name)


@_command("records", "motions/", "RSN953.AT2 --period 1 --csv", "station.txt --units cm/s2 --dt 0.005")
def _records(
    files: Annotated[
        list[str], typer.Argument(metavar="FILE...", help="Files, globs, folders or zip archives.")
    ],
    csv: Annotated[bool, typer.Option("--csv", help="Print CSV instead of a table.")] = False,
    units: Annotated[
        str | None, typer.Option(metavar="U", help="For files that do not say: g, m/s2, ...")
    ] = None,
    dt: Annotated[
        float | None, typer.Option(metavar="S", help="The time step, for files that do not say.")
    ] = None,
    period: Annotated[
        list[str] | None, typer.Option(metavar="T", help="Add Sa at this period, in s, at 5% damping.")
    ] = None,
) -> None:
    """Read records, and print the length, step and peak of each component."""
    from seismake.cli.records import show_records

    show_records(files, csv, units, dt, period or [])


def _word(metavar: str, meaning: str) -> Any:
    return typer.Option(metavar=metavar, help=meaning)


@_command(
    "fit", "ida.csv --limit CP=idr:0.05 --intensity 'Sa(1.0)' --hazard curve.csv", "collapses.xlsx --total 45"
)
def _fit(
    table: Annotated[Path, typer.Argument(metavar="TABLE", help="CSV, Excel or Parquet.")],
    limit: Annotated[
        list[str] | None, _word("NAME=EDP:THRESHOLD", "A limit state. For counts, NAME=COLUMN.")
    ] = None,
    hazard: Annotated[str | None, _word("FILE", "A hazard curve, for risk.")] = None,
    site: Annotated[str | None, _word("NAME|LON,LAT", "Which of the hazard file's sites.")] = None,
    years: Annotated[str | None, _word("T", "The design life.  [default: 50]")] = None,
    ordinate: Annotated[str | None, _word("KIND", "annual_rate, probability or return_period.")] = None,
    intensity: Annotated[str | None, _word("IM", "What the intensities are: PGA, PGV, Sa(1.0), ...")] = None,
    loss: Annotated[list[str] | None, _word("NAME=RATIO", "A limit state's loss ratio.")] = None,
    record: Annotated[str | None, _word("COLUMN", "The column of record names.")] = None,
    im: Annotated[str | None, _word("COLUMN", "The column of intensities.")] = None,
    status: Annotated[str | None, _word("COLUMN", "The column that says how each analysis ended.")] = None,
    statuses: Annotated[
        list[str] | None, _word("WORD=STATUS", "A word there means ok, collapse or failed.")
    ] = None,
    total: Annotated[str | None, _word("N|COLUMN", "For counts: the analyses at each level.")] = None,
    sheet: Annotated[str | None, _word("NAME", "Which sheet of a workbook.")] = None,
    layout: Annotated[str | None, _word("KIND", "long, wide or counts.")] = None,
    design: Annotated[str | None, _word("KIND", "levels, traced, stripes or cloud.")] = None,
    blank: Annotated[str | None, _word("MEANING", "An empty demand means collapse, failed or skip.")] = None,
    where: Annotated[list[str] | None, _word("COLUMN=VALUE", "Read only these rows.")] = None,
    collapse: Annotated[str | None, _word("EDP:THRESHOLD", "A demand that counts as collapse.")] = None,
    out: _Out = None,
    cores: _Cores = None,
    overrides: _Set = None,
) -> None:
    """Fragility, risk and a report from demands that were computed elsewhere."""
    with _standing_by() as standby:
        from seismake.cli.fit import fit_study, pairs, threshold
        from seismake.cli.run import Options, run_study
        from seismake.study.loading import parse_overrides

        keys = {
            "hazard.file": hazard,
            "hazard.site": site,
            "hazard.years": years,
            "hazard.ordinate": ordinate,
            "demands.columns.record": record,
            "demands.columns.im": im,
            "demands.columns.status": status,
            "demands.total" if (total or "").isdigit() else "demands.columns.total": total,
            "demands.statuses": pairs(statuses or [], "--statuses", "WORD=STATUS, as in False=collapse"),
            "demands.sheet": sheet,
            "demands.layout": layout,
            "demands.design": design,
            "demands.blank": blank,
            "demands.where": pairs(where or [], "--where", "COLUMN=VALUE, as in direction=X"),
            "demands.collapse": threshold(collapse) if collapse else None,
        }
        study = fit_study(table, limit or [], loss or [], intensity, keys, parse_overrides(overrides or []))
        run_study(study, Options(out, cores, standby=standby))


def main() -> None:
    """Exit with 0 on success, 2 for a fault in the input, and 1 for anything else."""
    gc.set_threshold(200_000)  # by default, a fifth of a short command goes on cycles among its imports
    signal.signal(signal.SIGTERM, signal.default_int_handler)
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(errors="replace")
    try:
        if sys.argv[1:2] in (["run"], ["papers"], ["fit"]) and not {"-h", "--help"} & set(sys.argv):
            require_posix()
        _app(prog_name="seismake")
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        sys.exit(1)
    except (InputError, WorkflowError, OSError) as error:
        from seismake.report.terminal import say

        say(f"Error: {error}", style="red", stderr=True)
        sys.exit(2 if isinstance(error, InputError) else 1)
    finally:
        gc.freeze()
