"""A chunk's analyses in the cache."""

from __future__ import annotations

from collections.abc import Iterable
from pathlib import Path

import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq

from seismake._arrays import Floats, Ints

DEMANDS, _INTENSITIES = "demands.parquet", "intensities.parquet"


def write_demands(folder: Path, demands: pd.DataFrame, intensities: Floats) -> None:
    """`demands` has the public columns, and each record's `id`."""
    folder.mkdir()
    table = pa.Table.from_pandas(demands, preserve_index=False).replace_schema_metadata()
    pq.write_table(table, folder / DEMANDS, use_dictionary=["record", "id", "sample", "im", "status"])
    pq.write_table(pa.table({"im": intensities}), folder / _INTENSITIES)


def read_demands(folders: Iterable[Path], edps: Iterable[str]) -> pd.DataFrame:
    columns = ["record", "sample", "im", "status", *dict.fromkeys(edps)]
    return pa.concat_tables(pq.ParquetFile(folder / DEMANDS).read(columns) for folder in folders).to_pandas()


def read_rows(folder: Path, ids: Ints) -> pd.DataFrame:
    """The analyses of some records, without their names."""
    table: pd.DataFrame = pq.ParquetFile(folder / DEMANDS).read().drop_columns("record").to_pandas()
    return table[table["id"].isin(ids)]


def read_intensities(folder: Path) -> Floats:
    return pq.ParquetFile(folder / _INTENSITIES).read()["im"].to_numpy()
