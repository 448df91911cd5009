"""A case's risk and loss at many sites, which are too long to hold with its other tables."""

from __future__ import annotations

from collections.abc import Mapping
from pathlib import Path

import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq


def write_site_rows(folder: Path, tables: Mapping[str, pd.DataFrame | None]) -> None:
    for name, table in tables.items():
        if table is not None:
            rows = pa.Table.from_pandas(table, preserve_index=False).replace_schema_metadata()
            repeating = [each.name for each in rows.schema if each.type != pa.float32()]
            pq.write_table(rows, folder / f"{name}.parquet", use_dictionary=repeating, write_statistics=False)


def read_site_rows(folder: Path, name: str, columns: list[str] | None = None) -> pa.Table | None:
    """Returns the rows of `risk` or of `loss`, or None if the case has none."""
    path = folder / f"{name}.parquet"
    return pq.ParquetFile(path).read(columns, use_threads=False) if path.exists() else None
