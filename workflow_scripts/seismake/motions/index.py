"""An index: a table that lists record files, with what the user knows of each."""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import replace
from pathlib import Path

from seismake.base.accelerations import unit_name
from seismake.base.errors import InputError, in_file, some
from seismake.base.files.tables import Table, plain_name, read_grid
from seismake.base.files.text import read_bytes, split_lines
from seismake.motions.record import check_step
from seismake.motions.sources import File, Metadata, files_named

_COLUMNS = ("file", "dt_s", "units", "level", "scale", "pair", *Metadata._fields)
_LARGEST_SCALE = 1e4


def read_index(
    path: Path, units: str | None = None, dt_s: float | None = None
) -> tuple[list[File], list[str]]:
    """Returns the files that the table lists, and a warning if it has columns that are not used."""
    with in_file(path):
        table = Table.below(read_grid(split_lines(read_bytes(path))), lambda names: "file" in names)
        if table is None or not table.lines:
            raise InputError(
                "an index needs a header with a `file` column, and a row for each record below it."
            )
        row_units, labels = (
            table.text(x) if table.has(x) else [""] * len(table.lines) for x in ("units", "pair")
        )
        steps, levels, scales = map(table.optional_numbers, ("dt_s", "level", "scale"))
        if any(scales):
            _require_full(table, "scale", scales)
            _require_full(table, "level", levels)
        _require_full(table, "pair", [label or None for label in labels])
        files = []
        known = map(Metadata, *map(table.optional_numbers, Metadata._fields))
        for line, name, unit, step, level, scale, label, metadata in zip(
            table.lines, table.text("file"), row_units, steps, levels, scales, labels, known, strict=True
        ):
            try:
                own = _row(path.parent, name, unit or units, dt_s if step is None else step, level, scale)
                pairs = ((label, line),) if label else ()
                files += [replace(file, pairs=pairs, metadata=metadata) for file in own]
            except InputError as error:
                error.line = None if error.file else line
                raise
        return files, _about_unused(path, table)


def _require_full(table: Table, column: str, values: Sequence[object]) -> None:
    if None in values and any(values):
        raise InputError(
            f"this row has no {column}, and others have. Give each row one.",
            line=table.lines[values.index(None)],
        )


def _row(
    folder: Path, name: str, units: str | None, dt_s: float | None, level: float | None, scale: float | None
) -> list[File]:
    if not (files := files_named(name, folder)):
        raise InputError(f"there is no file '{name}'. Give a path relative to the index.")
    if dt_s is not None:
        check_step(dt_s)
    if level is not None and level <= 0:
        raise InputError(f"the level is {level:g}. Give a positive intensity.")
    if scale is not None and not 1 / _LARGEST_SCALE <= scale <= _LARGEST_SCALE:
        raise InputError(
            f"the scale is {scale:g}. Give a factor from {1 / _LARGEST_SCALE:g} to {_LARGEST_SCALE:g}."
        )
    levels, scales = (level,) if level else (), (scale,) if scale else ()
    return [
        replace(file, units=units and unit_name(units), dt_s=dt_s, levels=levels, scales=scales)
        for file in files
    ]


def _about_unused(path: Path, table: Table) -> list[str]:
    unused = [repr(name) for name in table.header if name and plain_name(name) not in _COLUMNS]
    if not unused:
        return []
    return [
        f"{path.name} has columns that are not used: {some(unused, 20)}. An index reads only "
        f"{', '.join(_COLUMNS)}."
    ]
