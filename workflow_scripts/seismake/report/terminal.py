"""Results and progress in the terminal."""

from __future__ import annotations

import re
import time
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager

from rich import box
from rich.console import Console
from rich.progress import BarColumn, Progress, TaskProgressColumn, TextColumn, TimeRemainingColumn
from rich.table import Table

from seismake.report.formatting import MISSING
from seismake.report.summary import Summary

_MOST_ROWS, _FEW_ROWS = 60, 12
_MOST_WARNINGS = 20
_LOG_INTERVAL_S = 30.0
_LEAST_DONE = 0.02  # before which an estimate of the time left is wild
_CONTROL = re.compile(r"[\x00-\x08\x0b-\x1f\x7f-\x9f]")


def _console(stderr: bool = False) -> Console:
    """Users' text is never markup."""
    return Console(stderr=stderr, markup=False, emoji=False, highlight=False)


def _printable(text: str) -> str:
    return _CONTROL.sub("\ufffd", text)


def say(text: str, *, style: str = "", stderr: bool = False) -> None:
    _console(stderr).print(_printable(text), style=style or None, soft_wrap=True)


def warn(warnings: Sequence[str]) -> None:
    for warning in warnings[:_MOST_WARNINGS]:
        say(f"Warning: {warning}", style="yellow", stderr=True)
    if len(warnings) > _MOST_WARNINGS:
        say(f"There are {len(warnings) - _MOST_WARNINGS:,} more warnings.", style="yellow", stderr=True)


def print_table(header: Sequence[str], rows: Iterable[Sequence[str]], text: int = 1) -> None:
    """The first `text` columns are text, and the rest are numbers."""
    if not _console().is_terminal:
        return _print_plainly([list(map(_printable, row)) for row in (header, *rows)], text)
    table = Table(box=box.SIMPLE_HEAD, pad_edge=False, collapse_padding=True, show_edge=False)
    for i, name in enumerate(header):
        table.add_column(_printable(name), justify="left" if i < text else "right", overflow="fold")
    for row in rows:
        table.add_row(*map(_printable, row))
    return _console().print(table)


def _print_plainly(rows: list[list[str]], text: int) -> None:
    """One line to a row, with no rules, for grep and for logs."""
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    for row in rows:
        cells = (x.ljust(widths[i]) if i < text else x.rjust(widths[i]) for i, x in enumerate(row))
        print("  ".join(cells).replace("\n", " ").rstrip(), flush=True)


def print_summary(summary: Summary) -> None:
    say(summary.title, style="bold")
    if summary.origin:
        say(summary.origin)
    for claim, *_, verdict in summary.findings:
        say(f"{claim} Here it {verdict}.")
    judged = [row[:-1] for row in summary.paper if row[4] != MISSING]
    if 0 < len(judged) <= _MOST_ROWS:
        print_table(["Quantity", "Published", "Computed", "Tolerance", ""], judged)
    if summary.paper:
        counts = ", ".join(f"{count} {verdict}" for verdict, count in summary.tally.counts.items())
        say(" ".join([f"Published values: {counts}.", *summary.tally.evidence]))
    for table in (each for each in summary.tables if not judged or len(each.rows) <= _FEW_ROWS):
        print_table(table.header, table.rows[:_MOST_ROWS], table.text_columns)
        if len(table.rows) > _MOST_ROWS:
            say(f"The report has {len(table.rows) - _MOST_ROWS:,} more rows.")
    warn([*filter(None, [summary.caution]), *summary.left_out, *summary.warnings])


@contextmanager
def progress_bar() -> Iterator[Callable[[str, float], None]]:
    """Gives a function of the stage and the share done.

    Without a terminal, a long run prints a line now and then.
    """
    console = _console(stderr=True)
    if not console.is_terminal:
        yield _log_lines()
        return
    columns = TextColumn("{task.description:<11}"), BarColumn(), TaskProgressColumn(), TimeRemainingColumn()
    with Progress(
        *columns, TextColumn("left"), console=console, transient=True, speed_estimate_period=120
    ) as bar:
        task = bar.add_task("starting", total=1.0)
        yield lambda stage, done: bar.update(task, description=stage, completed=done)


def _log_lines() -> Callable[[str, float], None]:
    start = last = time.monotonic()

    def show(stage: str, done: float) -> None:
        nonlocal last
        if time.monotonic() - last > _LOG_INTERVAL_S and done > _LEAST_DONE:
            last = time.monotonic()
            say(
                f"{stage}: {done:.0%} done, about {(last - start) * (1 / done - 1) / 60:.1f} min left",
                stderr=True,
            )

    return show
