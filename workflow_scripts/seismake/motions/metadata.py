"""The magnitude, the distance and the site of records, where an index or PEER's search report gives them."""

from __future__ import annotations

from collections.abc import Sequence
from contextlib import closing
from functools import cache
from pathlib import Path, PurePosixPath

from seismake.base.errors import in_file
from seismake.base.files.archives import Opener, list_members
from seismake.base.files.tables import Grid, Table, read_grid
from seismake.base.files.text import split_lines
from seismake.motions.sources import File, Metadata
from seismake.motions.survey import Source

_REPORT = "_SearchResults.csv"
_COLUMNS = ("Magnitude", "Rrup (km)", "Vs30 (m/sec)")
_NAMES = ("Horizontal-1 Acc. Filename", "Horizontal-2 Acc. Filename", "Vertical Acc. Filename")


def metadata_of(sources: Sequence[Source]) -> list[Metadata]:
    """Returns what is known of each record. What an index says comes before PEER's report beside the file."""
    reports, members, found = cache(_read_report), cache(list_members), []
    for file in (source.file for source in sources):
        path, member = _report_beside(file)
        exists = member in members(Path(path)) if member else Path(path).is_file()
        reported = reports(path, member).get(file.place.name.upper(), Metadata()) if exists else Metadata()
        both = zip(file.metadata, reported, strict=True)
        found.append(Metadata(*(peer if own is None else own for own, peer in both)))
    return found


def _report_beside(file: File) -> tuple[str, str]:
    if file.member:
        return file.path, str(PurePosixPath(file.member).with_name(_REPORT))
    return str(Path(file.path).with_name(_REPORT)), ""


def _read_report(path: str, member: str) -> dict[str, Metadata]:
    """Returns the rows of its table of metadata, by each component's file name in capitals."""
    with in_file(File(path, member).place), closing(Opener()) as opener:
        grid = read_grid(split_lines(opener.read(path, member)))
        start = next((i for i, row in enumerate(grid.rows) if _NAMES[0] in row), None)
        if start is None:
            return {}
        end = start + 1
        while end < len(grid.rows) and grid.rows[end][0].isdigit():  # tables of spectra follow
            end += 1
        table = Table(Grid(grid.rows[start:end], grid.lines[start:end]), 0)
        rows = [_known(*each) for each in zip(*(_numbers(table, name) for name in _COLUMNS), strict=True)]
        return {
            name.upper(): row for column in _NAMES for name, row in zip(table.text(column), rows, strict=True)
        }


def _numbers(table: Table, column: str) -> list[float]:
    """PEER writes a dash or -999 for what it does not know."""
    cells = zip(table.text(column), table.lines, strict=True)
    return [-1.0 if cell in ("", "-") else table.grid.number(cell, line, column) for cell, line in cells]


def _known(*values: float) -> Metadata:
    return Metadata(*(value if value >= 0 else None for value in values))
