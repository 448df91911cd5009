"""Gather what the sections have to say about the cases."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import replace

import pandas as pd

from seismake.base.discovery import declared_in
from seismake.report import sections
from seismake.report.case import CaseReport
from seismake.report.section import Section
from seismake.report.summary import TextTable
from seismake.report.table_files import CaseColumns
from seismake.results.catalogue import TABLES

SECTIONS = sorted(declared_in(sections, Section), key=lambda section: section.position)
FIGURES = [figure for section in SECTIONS for figure in section.figures]
_NAMED_CASES = 3


def result_tables(cases: Sequence[CaseReport], columns: CaseColumns) -> dict[str, pd.DataFrame]:
    """Returns every table that has rows, by its declared name, with the cases one below another."""
    parts = defaultdict(list)
    for case in cases:
        own: dict[str, pd.DataFrame | None] = {k: table for k, table in case.tables.items() if k in TABLES}
        for section in SECTIONS:
            own |= {declared.name: table for declared, table in section.tables(case).items()}
        for name, table in own.items():
            if table is not None and len(table):
                parts[name].append(columns.added(table, case.name))
    whole = {declared.name: x for section in SECTIONS for declared, x in section.study_tables(cases).items()}
    return {name: pd.concat(tables, ignore_index=True) for name, tables in parts.items()} | whole


def headlines(cases: Sequence[CaseReport]) -> list[TextTable]:
    found = ((section.name, section.headline(cases)) for section in SECTIONS)
    return [replace(table, name=name) for name, table in found if table]


def warnings_of(cases: Sequence[CaseReport]) -> list[str]:
    """Returns each warning once, with the cases that it concerns unless that is all of them."""
    concerned = defaultdict(list)
    for case in cases:
        about_results = [warning for section in SECTIONS for warning in section.warnings(case)]
        for warning in dict.fromkeys(about_results + case.warnings):
            concerned[warning].append(case.name)
    about_all = dict.fromkeys(warning for section in SECTIONS for warning in section.study_warnings(cases))
    return [*about_all] + [
        text if len(names) == len(cases) else f"[{_some(names)}] {text}" for text, names in concerned.items()
    ]


def _some(names: list[str]) -> str:
    more = len(names) - _NAMED_CASES
    return "; ".join(names[:_NAMED_CASES]) + (f"; and {more:,} more" if more > 0 else "")
