"""Read a hazard curve from a file."""

from __future__ import annotations

from pathlib import Path

import numpy as np

from seismake._errors import InputError, in_file
from seismake._files.tables import is_number, read_grid
from seismake._files.text import read_bytes, split_lines
from seismake.risk._hazard_table import HazardTable


def read_hazard(path: str | Path) -> HazardTable:
    """Two columns: intensity, and its annual rate of exceedance."""
    with in_file(path):
        grid = read_grid(split_lines(read_bytes(Path(path))))
        first = next((i for i, row in enumerate(grid.rows) if all(map(is_number, row))), len(grid.rows))
        for row, line in zip(grid.rows[first:], grid.lines[first:], strict=True):
            if len(row) != 2:
                raise InputError("give two columns: intensity, and annual rate.", line=line)
        levels, rates = (
            grid.numbers([row[i] for row in grid.rows[first:]], grid.lines[first:]) for i in (0, 1)
        )
        order = np.argsort(levels)
        order = order[rates[order] != 0]
        return HazardTable(tuple(levels[order].tolist()), tuple(rates[order].tolist()))
