"""Reads a capacity curve from a text file or a workbook."""

from __future__ import annotations

import re
from pathlib import Path

from seismake.base.errors import InputError, in_file
from seismake.base.files.curves import NumberColumns, read_curve
from seismake.base.files.sheets import is_workbook, workbook_lines
from seismake.base.files.text import decode, read_bytes
from seismake.base.quantities import factor
from seismake.structures.capacity.points import Point, fault_in

_ADVICE = "Give two columns, under a header such as `Sd (m), Sa (g)`."
_UNITS = ("m", "g")
_NAMES = (
    r"s_?d(?![a-z])|(spectral.)?disp",
    r"s_?a(?![a-z])|(spectral.)?acc",
)
_UNIT = r"[(\[]([^)\]]+)[)\]]|^s_?[ad][_ ]+([^\s(\[]+)$"


def read_points(path: Path, units: tuple[str, str] | None) -> list[Point]:
    """`units` are those of Sd and of Sa, for a file that does not state them."""
    with in_file(path):
        content = read_bytes(path)
        table = read_curve(_only_sheet(content) if is_workbook(content) else decode(content), _ADVICE)
        columns = [
            table.column(index) * _factor(table, index, units[which] if units else None, _UNITS[which])
            for which, index in enumerate(_places(table))
        ]
        points = [(float(f"{sd:.14g}"), float(f"{sa:.14g}")) for sd, sa in zip(*columns, strict=True)]
        if fault := fault_in(points):
            raise InputError(fault[1], line=table.data.lines[fault[0]])
        return points


def _only_sheet(content: bytes) -> str:
    filled = [lines for lines in workbook_lines(content).values() if any(map(str.strip, lines))]
    if len(filled) != 1:
        raise InputError(
            f"it has {len(filled)} sheets that are not empty. Save the curve in a file of its own."
        )
    return "\n".join(filled[0])


def _places(table: NumberColumns) -> list[int]:
    """Returns the columns of Sd and of Sa. Without a header, Sd comes first."""
    if len(table.names) == 2 and not table.titles:
        return list(table.names)
    found = [[i for i, name in table.names.items() if re.match(each, name, re.IGNORECASE)] for each in _NAMES]
    if [len(each) for each in found] != [1, 1]:
        raise InputError(
            f"no header names one column as Sd and one as Sa. {_ADVICE} A pushover's roof displacement and "
            "base shear must first be converted to those of its first mode.",
            line=max(table.data.lines[0] - 1, 1),
        )
    return [each[0] for each in found]


def _factor(table: NumberColumns, index: int, given: str | None, wanted: str) -> float:
    """What the file states wins over what the study gives."""
    stated = re.search(_UNIT, table.names[index], re.IGNORECASE)
    unit = (stated[1] or stated[2]).strip() if stated else given
    if unit is None:
        raise InputError(
            "it does not state its units. Write them in a header, as in `Sd (m), Sa (g)`, or add `units: [m, "
            "g]` beside `file`."
        )
    try:
        return factor(unit.lower() if unit.isupper() else unit, wanted)
    except InputError as error:
        raise InputError(error.problem, key=(f"column {table.names[index] or index + 1}",)) from None
