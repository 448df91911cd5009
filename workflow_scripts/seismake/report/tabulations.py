"""A study's own tables of its results, with the published values in their cells."""

from __future__ import annotations

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import pandas as pd

from seismake.report.formatting import MISSING, number
from seismake.report.labels import column_words
from seismake.report.lookup import DIFFERS, PUBLISHED, VALUE, NotFoundError, Results
from seismake.study.exhibits import Tabulation
from seismake.study.sweeps import as_text

_MOST_ROWS, _MOST_COLUMNS = 500, 24


@dataclass(frozen=True)
class Cell:
    text: str = MISSING
    published: str = ""
    differs: bool = False


@dataclass(frozen=True)
class Tabulated:
    caption: str
    header: list[str]
    rows: list[tuple[list[str], list[Cell]]]
    """Each row's names, and then its values."""

    @property
    def has_published(self) -> bool:
        return any(cell.published for _, cells in self.rows for cell in cells)


def tabulate_all(
    tables: Mapping[str, Tabulation], results: Results
) -> tuple[dict[str, Tabulated], list[str]]:
    """Returns a study's own tables, and a warning for each that cannot be made."""
    made, warnings = {}, []
    for name, table in tables.items():
        try:
            made[name] = tabulate(table, results)
        except NotFoundError as error:
            warnings.append(f"The table {name} is not shown: {error}.")
    return made, warnings


def tabulate(table: Tabulation, results: Results) -> Tabulated:
    def word(value: Any) -> str:
        return table.labels.get(as_text(value)) or column_words(as_text(value))

    measures = (table.column, *table.beside)
    cells: dict[tuple[tuple[str, ...], tuple[str, ...], str], Cell] = {}
    for measure in measures:
        found = results.look_up(table.model_copy(update={"column": measure}), table.rows + table.columns)
        for row in _as_listed(found, table).to_dict("records"):
            down, across = (tuple(word(row[name]) for name in names) for names in (table.rows, table.columns))
            if (down, across, measure) in cells:
                raise NotFoundError("several values fall in one cell; narrow `where`, or add to `rows`")
            published = "" if math.isnan(row[PUBLISHED]) else f"{row[PUBLISHED]:g}"
            is_count = found[measure].dtype.kind == "i" and not (table.over or table.take)
            text = f"{row[VALUE]:,}" if is_count else number(row[VALUE])
            cells[down, across, measure] = Cell(text, published, row[DIFFERS])
    downs = list(dict.fromkeys(down for down, _, _ in cells))
    acrosses = list(dict.fromkeys(across for _, across, _ in cells))
    filled = {(across, measure) for (_, across, measure), cell in cells.items() if cell != Cell()}
    columns = [(x, y) for x in acrosses for y in measures if (x, y) in filled or y == table.column]
    if len(downs) > _MOST_ROWS or len(columns) > _MOST_COLUMNS:
        raise NotFoundError(f"it has over {_MOST_ROWS} rows or {_MOST_COLUMNS} columns; narrow `where`")
    is_named = len(measures) > 1 or not table.columns
    header = [", ".join([*across, *[word(measure)] * is_named]) for across, measure in columns]
    rows = [(list(down), [cells.get((down, x, y), Cell()) for x, y in columns]) for down in downs]
    return Tabulated(table.caption, [*map(word, table.rows), *header], rows)


def _as_listed(found: pd.DataFrame, table: Tabulation) -> pd.DataFrame:
    """Sorts the rows as `where` lists their values, and otherwise as they come."""

    def places(column: pd.Series) -> pd.Series:
        wanted = table.where.get(str(column.name))
        order = list(map(as_text, wanted if isinstance(wanted, list) else column.unique().tolist()))
        return pd.Series([order.index(as_text(each)) for each in column.tolist()], column.index)

    return found.sort_values([*table.rows, *table.columns], key=places, kind="stable")
