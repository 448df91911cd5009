"""The key `cases`: a table with a row for each building, and a column for each key that it sets."""

from __future__ import annotations

import re
from collections.abc import Collection
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from seismake.base import size_limits
from seismake.base.errors import InputError, in_file, suggest
from seismake.base.files.sheets import Sheet, read_sheet
from seismake.base.files.tables import Grid, Table, is_number, plain_name
from seismake.base.settings import Settings
from seismake.study.messages import validated
from seismake.study.sweeps import FIXED
from seismake.study.yaml import parse

KEY = "cases"
_LONGEST_ID = 200
_WITH_A_UNIT = re.compile(r"(.*?)\s*[(\[](.+)[)\]]")
_UNPRINTABLE = re.compile("[\x00-\x1f\x7f-\x9f\u2028\u2029\ufffe\uffff]")
_WORDS = {"true": True, "false": False, "null": None}


class CaseFile(Settings):
    """A table of cases, with a column `id` and a column for each dotted key that it sets."""

    file: str
    """The path of the table, as CSV or a workbook."""
    sheet: str | None = None
    """The name of the workbook's sheet, if it has several."""


@dataclass(frozen=True)
class Row:
    file: Path
    line: int
    id: str
    values: dict[str, Any]
    """The value of each key whose cell is not empty."""
    fault: InputError | None = None
    """Why the row cannot be read, if it cannot."""


def read_rows(block: Any, folder: Path, known: Collection[str]) -> list[Row]:
    """`known` has the keys of a study that a column may start with."""
    named = validated(CaseFile, block if isinstance(block, dict) else {"file": block}, at=(KEY,))
    path = folder / Path(named.file).expanduser()
    with in_file(path):
        sheet = read_sheet(path, named.sheet, _header_row)
        if not 0 < len(sheet.lines) <= size_limits.CASES:
            raise sheet.fault(f"it has {len(sheet.lines):,} rows. Give from 1 to {size_limits.CASES:,}.")
        columns = _columns(sheet, known)
        cells = {key: sheet.text(number) for key, (number, _) in columns.items()}
    rows, first_lines = [], dict[str, int]()
    for number, line in enumerate(sheet.lines):
        name = cells["id"][number]
        try:
            _check_id(name, first_lines.setdefault(name, line), line)
            values = {
                key: _value(cells[key][number], unit, sheet.grid, key)
                for key, (_, unit) in columns.items()
                if key != "id" and cells[key][number]
            }
        except InputError as error:
            rows.append(Row(path, line, name, {}, error))
        else:
            rows.append(Row(path, line, name, values))
    return rows


def _header_row(grid: Grid) -> int:
    if table := Table.below(grid, lambda names: "id" in names):
        return table.header_row
    raise InputError(
        "no row is a header with a column `id`. Give that for the cases' names, and a column for each key, "
        "as in `id,structure.period_s`."
    )


def _columns(sheet: Sheet, known: Collection[str]) -> dict[str, tuple[int, str]]:
    """Returns the number of each key's column, and any unit that its header gives."""
    columns: dict[str, tuple[int, str]] = {}
    for number, header in enumerate(sheet.header):
        if header.startswith("#") or not (header or any(sheet.text(number))):
            continue
        key, unit = found.groups() if (found := _WITH_A_UNIT.fullmatch(header)) else (header, "")
        key, block = "id" if plain_name(header) == "id" else key, key.split(".")[0]
        if key in columns:
            raise sheet.fault(f"two columns set {key}. Keep one.")
        if block in FIXED:
            raise sheet.fault("this holds for the whole study. Move it to the study file.", column=number)
        if key != "id" and block not in known:
            advice = (
                suggest(block, known)
                if "." in key
                else f"Write it in full, as in structure.{key or 'damping'}."
            )
            raise sheet.fault(
                f"the header of column {number + 1}, '{header}', is no key of a study. {advice} For a column "
                "of remarks, start its header with #."
            )
        columns[key] = number, unit
    return columns


def _check_id(name: str, first_line: int, line: int) -> None:
    if not name:
        raise InputError("it has no id. Give it one.")
    if len(name) > _LONGEST_ID or _UNPRINTABLE.search(name):
        raise InputError(
            f"its id must be one line of plain text, of at most {_LONGEST_ID} characters. Mend it."
        )
    if first_line != line:
        raise InputError(f"line {first_line} has the same id. Rename one.")


def _value(cell: str, unit: str, grid: Grid, key: str) -> Any:
    """A list or a block is written as in a study file. `unit` goes with every bare number."""
    try:
        if cell.startswith(("[", "{")):
            value = parse(cell)[0]
        elif is_number(cell):
            value = int(cell) if re.fullmatch(r"[-+]?\d+", cell) else grid.number(cell, 0)
        else:
            value = _WORDS.get(cell.lower(), cell)
    except InputError as error:
        raise InputError(error.problem, key=key) from None
    return _with_unit(value, unit) if unit else value


def _with_unit(value: Any, unit: str) -> Any:
    if isinstance(value, list):
        return [_with_unit(item, unit) for item in value]
    return f"{value!r} {unit}" if type(value) in (int, float) else value
