"""The result tables, with the columns that say which case each row belongs to."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from contextlib import ExitStack
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
import pyarrow as pa
import pyarrow.csv as pa_csv
import pyarrow.parquet as pq

from seismake.report.spreadsheet import as_text_cell
from seismake.results.table import Table
from seismake.study.sweeps import as_text


class CaseColumns:
    """`case`, and a column for each swept key: numbers if all its values are, and otherwise text."""

    def __init__(self, swept: Mapping[str, Mapping[str, Any]]) -> None:
        columns: dict[str, list[Any]] = {"case": list(swept)}
        for key in dict.fromkeys(key for case in swept.values() for key in case):
            values = [case[key] for case in swept.values() if key in case]
            kinds = set(map(type, values))
            plain = kinds == {bool} or (kinds <= {int, float} and max(map(abs, values)) < 2**53)
            columns[key] = [
                None if key not in case else case[key] if plain else as_text(case[key])
                for case in swept.values()
            ]
        self.table = pa.table(columns)
        self.values = {row["case"]: row for row in self.table.to_pylist()}
        self._rows = {case: row for row, case in enumerate(swept)}

    def added(self, table: pd.DataFrame, case: str) -> pd.DataFrame:
        own = self.table.take(np.full(len(table), self._rows[case])).to_pandas(use_threads=False)
        return pd.concat([own, table.reset_index(drop=True)], axis=1)


def write_csv(path: Path, parts: Iterable[pd.DataFrame]) -> None:
    """The parts have the same columns."""
    with path.open("w", encoding="utf-8", newline="") as stream:
        for number, part in enumerate(parts):
            texts = {name: _as_text_cells(part[name]) for name in part.columns if part[name].dtype == "str"}
            table = part.assign(**texts).rename(columns=as_text_cell)
            table.to_csv(stream, index=False, header=not number, lineterminator="\n")


def _as_text_cells(column: pd.Series) -> pd.Series:
    return (
        column.map(as_text_cell, na_action="ignore") if column.str.match(r"\s*[-=+@\t\r]").any() else column
    )


def write_long_csv(
    path: Path, table: Table, parts: Iterable[tuple[str, pa.Table]], columns: CaseColumns
) -> None:
    """Writes the rows of many cases through Arrow, which is many times quicker than pandas.

    A column that a part lacks is empty. Without any part there is no file.
    """
    names = [*columns.table.column_names, *table.columns, *table.optional]
    with ExitStack() as stack:
        for number, (case, part) in enumerate(parts):
            if not number:
                stream = stack.enter_context(path.open("wb"))
            own = columns.values[case]
            arrays = [
                part[name] if name in part.column_names else pa.repeat(own.get(name), len(part))
                for name in names
            ]
            rows = pa.table(list(map(_as_text_array, arrays)), names=list(map(as_text_cell, names)))
            pa_csv.write_csv(rows, stream, pa_csv.WriteOptions(include_header=not number, batch_size=8192))


def _as_text_array(column: pa.Array | pa.ChunkedArray) -> pa.Array | pa.ChunkedArray:
    if not (pa.types.is_string(column.type) or pa.types.is_large_string(column.type)):
        return column
    texts = column.unique().drop_null().to_pylist()
    if texts == list(map(as_text_cell, texts)):
        return column
    return pa.array([text and as_text_cell(text) for text in column.to_pylist()], pa.string())


def write_parquet(
    path: Path, fields: list[pa.Field], parts: Iterable[tuple[str, pa.Table]], columns: CaseColumns
) -> None:
    """One part at a time, so that the table may be larger than memory.

    A column that a part lacks is empty.
    """
    schema = pa.schema([*columns.table.schema, *fields])
    repeating = [*columns.table.column_names, "record", "sample", "im", "status"]
    with pq.ParquetWriter(path, schema, use_dictionary=repeating) as writer:
        for case, part in parts:
            constant = columns.values[case]
            arrays = [
                part[field.name]
                if field.name in part.column_names
                else pa.repeat(pa.scalar(constant.get(field.name), field.type), len(part))
                for field in schema
            ]
            writer.write_table(pa.table(arrays, schema=schema))
