"""How a section of the report is declared: its figures with their captions, its rows and its tables."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING

import pandas as pd

from seismake.report.blocks import Block, Style
from seismake.report.case import CaseReport
from seismake.report.inputs import Inputs
from seismake.report.summary import TextTable
from seismake.results.table import Table

if TYPE_CHECKING:
    from matplotlib.figure import Figure


@dataclass(frozen=True)
class Drawing:
    """A figure of one case."""

    name: str
    """The stem of its files in `figures/`."""
    inputs: Inputs
    draw: Callable[[CaseReport], Figure | None]
    """Returns None for a case that has nothing to show."""
    caption: str
    """What holds for any study. The drawing adds the rest, through `add_to_caption`."""


@dataclass(frozen=True)
class Comparison:
    """A figure of several cases, which it gets by their names."""

    name: str
    inputs: Inputs
    draw: Callable[[Mapping[str, CaseReport]], Figure | None]
    caption: str


@dataclass(frozen=True)
class Section:
    position: int
    """Sections stand on the page in the order of this number."""
    figures: Sequence[Drawing | Comparison] = ()
    blocks: Callable[[CaseReport], Iterable[Block]] = lambda case: ()
    """Gives what the page shows of one case."""
    tables: Callable[[CaseReport], Mapping[Table, pd.DataFrame | None]] = lambda case: {}
    """Gives a case's rows of result tables. A table that a stage has written is published without this."""
    study_tables: Callable[[Sequence[CaseReport]], Mapping[Table, pd.DataFrame]] = lambda cases: {}
    """Gives the result tables whose rows are about several cases."""
    warnings: Callable[[CaseReport], Iterable[str]] = lambda case: ()
    study_warnings: Callable[[Sequence[CaseReport]], Iterable[str]] = lambda cases: ()
    """Gives the warnings about several cases, which come before those about one."""
    headline: Callable[[Sequence[CaseReport]], TextTable | None] = lambda cases: None
    """Gives its part of the answer, which opens the page and which the terminal prints."""
    name: str = "answer"
    """The name of that table's file in `latex/`."""
    legend: Callable[[CaseReport], str] = lambda case: ""
    """Gives the sentences that explain its part of the answer."""


def by_case(
    cases: Sequence[CaseReport],
    columns: Mapping[str, Style],
    rows: Callable[[CaseReport], Iterable[list[str]]],
) -> TextTable | None:
    """Returns the cases' rows as one table, which names the case if there are several. Text comes first."""
    are_named = len(cases) > 1
    cells = [[case.name, *row] if are_named else row for case in cases for row in rows(case)]
    header = ["Case", *columns] if are_named else list(columns)
    return TextTable(header, cells, len(header) - list(columns.values()).count("number")) if cells else None
