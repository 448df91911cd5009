"""A chunk's analyses in the cache."""

from __future__ import annotations

from collections.abc import Iterable
from itertools import takewhile
from pathlib import Path

import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq

from seismake.base.arrays import Floats, Ints
from seismake.workflow.store.table_files import read_table

DEMANDS, _INTENSITIES, _CANDIDATES = "demands.parquet", "intensities.parquet", "candidates.parquet"
COUNTS = "counts.parquet"


def write_demands(folder: Path, demands: pd.DataFrame, intensities: Floats) -> None:
    """`demands` has the public columns, and each record's `id`."""
    folder.mkdir()
    table = pa.Table.from_pandas(demands, preserve_index=False).replace_schema_metadata()
    pq.write_table(table, folder / DEMANDS, use_dictionary=["record", "id", "sample", "im", "status"])
    pq.write_table(pa.table({"im": intensities}), folder / _INTENSITIES)


def read_cached_demands(folders: Iterable[Path], edps: Iterable[str]) -> pd.DataFrame:
    columns = ["record", "sample", "im", "scale", "status", *dict.fromkeys(edps)]
    files = (pq.ParquetFile(folder / DEMANDS) for folder in folders)
    parts = (file.read(columns + ["pair"] * ("pair" in file.schema_arrow.names)) for file in files)
    return pa.concat_tables(parts).to_pandas()


def read_rows(folder: Path, ids: Ints) -> pd.DataFrame:
    """The analyses of some records, without their names."""
    table: pd.DataFrame = pq.ParquetFile(folder / DEMANDS).read().drop_columns("record").to_pandas()
    return table[table["id"].isin(ids)]


def read_intensities(folder: Path) -> Floats:
    return pq.ParquetFile(folder / _INTENSITIES).read()["im"].to_numpy()


def write_candidates(folder: Path, names: list[str], measures: dict[str, Floats]) -> None:
    """The intensity measures to be ranked, of the records that are among a study's first."""
    pq.write_table(pa.table({"record": names} | measures), folder / _CANDIDATES)


def with_candidates(folders: Iterable[Path]) -> list[Path]:
    return list(takewhile(lambda folder: (folder / _CANDIDATES).exists(), folders))


def read_candidates(folders: Iterable[Path]) -> pd.DataFrame:
    return pd.concat(read_table(folder / _CANDIDATES) for folder in folders)
