"""The tables and the warnings that a stage leaves for the figures and the report."""

from __future__ import annotations

import json
from collections.abc import Mapping, Sequence
from pathlib import Path

import pandas as pd
import pyarrow.parquet as pq

_FOLDER, _WARNINGS = "tables", "warnings.json"


def write_tables(folder: Path, tables: Mapping[str, pd.DataFrame], warnings: Sequence[str] = ()) -> None:
    """Writes each table as `<name>.parquet`. One that has a result table's name is published as it is."""
    (folder / _FOLDER).mkdir(parents=True)
    for name, table in tables.items():
        table.to_parquet(folder / _FOLDER / f"{name}.parquet", index=False)
    (folder / _WARNINGS).write_text(json.dumps(warnings))


def read_table(path: Path) -> pd.DataFrame:
    """A small file is read in half the time that pandas takes, which opens it as a dataset."""
    table: pd.DataFrame = pq.ParquetFile(path).read(use_threads=False).to_pandas(use_threads=False)
    return table


def read_tables(folder: Path) -> dict[str, pd.DataFrame]:
    return {path.stem: read_table(path) for path in sorted(folder.glob(f"{_FOLDER}/*.parquet"))}


def read_warnings(folder: Path) -> list[str]:
    return list(json.loads((folder / _WARNINGS).read_text()))
