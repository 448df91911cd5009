"""The `seismake` command. Each command imports what it needs, so that all of them start quickly."""

from __future__ import annotations

import gc
import os
import signal
import sys
from pathlib import Path
from typing import Annotated, Any

import typer

from seismake import __version__
from seismake._errors import InputError

__all__ = ["main"]

_app = typer.Typer(
    help="Ground motions, structural analyses, fragility curves and seismic risk from one study file.",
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
    typer.Option(metavar="DIR", help="The folder of real records, for a study that has stand-ins."),
]
_Cache = Annotated[Path | None, typer.Option(metavar="DIR", help="A cache that studies share.")]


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


def _loaded(study: Path, overrides: list[str] | None, data: Path | None) -> Any:
    from seismake.study._loading import load_study, parse_overrides

    folder = {"records.folder": str(data.absolute())} if data else {}
    return load_study(study, parse_overrides(overrides or []) | folder)


@_app.command("run")
def _run(
    study: _Study,
    flags: Annotated[
        list[str] | None, typer.Argument(metavar="[-- SNAKEMAKE_FLAGS]", help="For Snakemake.")
    ] = None,
    out: _Out = None,
    cores: _Cores = None,
    overrides: _Set = None,
    data: _Data = None,
    cache: _Cache = None,
    profile: Annotated[
        str | None, typer.Option(metavar="NAME", help="For a cluster: slurm, generic, or a folder.")
    ] = None,
    dry_run: Annotated[
        bool, typer.Option("--dry-run", "-n", help="Say what would run and why, and run nothing.")
    ] = False,
) -> None:
    """Run a study, and print its main results."""
    from seismake.steps._commands.run import Options, run_study

    if flags and not flags[0].startswith("-"):
        raise InputError(
            f"'{flags[0]}' is one argument too many. Give one study, and put Snakemake's flags after --."
        )
    options = Options(out, cores, cache, profile, dry_run, flags or [])
    run_study(_loaded(study, overrides, data), options)


@_app.command("check")
def _check(study: _Study, overrides: _Set = None, data: _Data = None) -> None:
    """Validate a study and its files without running it."""
    from seismake.steps._commands.check import check_study

    check_study(_loaded(study, overrides, data))


@_app.command("clean")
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
    from seismake.steps._commands.clean import clean

    clean(
        [*(path for path in targets or [] if not path.is_file()), out] if out else targets or [],
        cache,
        dry_run,
    )


@_app.command("init")
def _init(
    name: Annotated[str | None, typer.Argument(help="A bundled study, or a cluster profile.")] = None,
) -> None:
    """List the bundled studies, or write a commented copy of one to NAME.yaml."""
    from seismake.steps._commands.init import copy_study, list_studies

    list_studies() if name is None else copy_study(name)


@_app.command("records")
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
    from seismake.steps._commands.records import show_records

    show_records(files, csv, units, dt, period or [])


def _word(metavar: str, meaning: str) -> Any:
    return typer.Option(metavar=metavar, help=meaning)


@_app.command("fit")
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
    from seismake.steps._commands.fit import fit_study, pairs, threshold
    from seismake.steps._commands.run import Options, run_study
    from seismake.study._loading import parse_overrides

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
    run_study(study, Options(out, cores))


def main() -> None:
    """Exit with 0 on success, 2 for a fault in the input, and 1 for anything else."""
    gc.set_threshold(200_000)  # by default, a fifth of a short command goes on cycles among its imports
    from seismake.steps._running.failures import WorkflowError

    signal.signal(signal.SIGTERM, signal.default_int_handler)
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):
            stream.reconfigure(errors="replace")
    try:
        _app(prog_name="seismake")
    except BrokenPipeError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        sys.exit(1)
    except (InputError, WorkflowError, OSError) as error:
        from seismake.report._terminal import say

        say(f"Error: {error}", style="red", stderr=True)
        sys.exit(2 if isinstance(error, InputError) else 1)
    finally:
        gc.freeze()
