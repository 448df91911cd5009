"""The `seismake` command. Each command imports what it needs, so that all of them start quickly."""

from __future__ import annotations

import os
import signal
import sys
from pathlib import Path
from typing import Annotated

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


@_app.command("run")
def _run(
    study: _Study,
    flags: Annotated[
        list[str] | None, typer.Argument(metavar="[-- SNAKEMAKE_FLAGS]", help="For Snakemake.")
    ] = None,
    out: _Out = None,
    cores: _Cores = None,
    overrides: _Set = None,
    dry_run: Annotated[
        bool, typer.Option("--dry-run", "-n", help="Say what would run, and run nothing.")
    ] = False,
) -> None:
    """Run a study, and print its main results."""
    from seismake.steps._commands.run import run_study
    from seismake.study._loading import load_study, parse_overrides

    if flags and not flags[0].startswith("-"):
        raise InputError(
            f"'{flags[0]}' is one argument too many. Give one study, and put Snakemake's flags after --."
        )
    run_study(load_study(study, parse_overrides(overrides or [])), out, cores, dry_run, flags or [])


@_app.command("check")
def _check(study: _Study, overrides: _Set = None) -> None:
    """Validate a study and its files without running it."""
    from seismake.steps._commands.check import check_study
    from seismake.study._loading import load_study, parse_overrides

    check_study(load_study(study, parse_overrides(overrides or [])))


@_app.command("init")
def _init(name: Annotated[str | None, typer.Argument(help="A bundled study.")] = None) -> None:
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


def main() -> None:
    """Exit with 0 on success, 2 for a fault in the input, and 1 for anything else."""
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
