"""Plain text and CSV: a stream of values, or columns beside a time column."""

from __future__ import annotations

import re

import numpy as np

from seismake._arrays import Floats
from seismake._errors import InputError
from seismake._files.tables import Grid, is_number, read_grid
from seismake._units import find_unit
from seismake.motions.readers._channel import Channel, NotAccelerationError, counted
from seismake.motions.readers._header import stated_unit
from seismake.motions.readers._time import step_of

_COMMENT = ("#", "%", "!", "//")
_MISSING = re.compile(r"[-+]?(nan|inf(inity)?|n/?a|null)|#[A-Z/0]+[!?]?", re.IGNORECASE)
_ACCELERATION = re.compile(r"(^|[^a-z])(acc|a([^a-z]|$)|ag([^a-z]|$))", re.IGNORECASE)
_OTHER = re.compile(r"(^|[^a-z])(vel|disp)", re.IGNORECASE)
_TIME = re.compile(r"(time|t)([^a-z]|$)", re.IGNORECASE)
_BRACKETED = re.compile(r"[(\[]\s*([^()\[\]]+?)\s*[)\]]")


def recognises(lines: list[str]) -> bool:
    return True


def read(lines: list[str]) -> list[Channel]:
    grid = read_grid(lines)
    first = next((i for i, row in enumerate(grid.rows) if _is_data(row)), None)
    if first is None:
        raise InputError("there are no rows of numbers, and this is no known record format. Check the path.")
    header = [lines[number - 1].strip() for number in grid.lines[:first]]
    body = [i for i in range(first, len(grid.rows)) if not _is_comment(grid.rows[i])]
    data = Grid([grid.rows[i] for i in body], [grid.lines[i] for i in body])
    if _starts_with_count_and_step(data):
        values = counted(_values(Grid(data.rows[1:], data.lines[1:])), int(data.rows[0][0]), data.lines[0])
        return [Channel(values, _single_unit(header), data.number(data.rows[0][1], data.lines[0]))]
    values, width = _values(data), len(data.rows[0])
    _check_widths(data)
    names = _column_names(grid.rows[first - 1], width) if first else None
    if width > 1 and (_rises(values[::width]) or (names and _TIME.match(names[0]))):
        return _columns(data, values, names, header)
    _refuse_side_by_side(values, width, data.lines[0])
    return [Channel(values, _single_unit(header), None)]


def _is_data(row: list[str]) -> bool:
    # A row that starts with a number and is not prose is data, even if damaged, and must not pass as a title.
    numeric = [is_number(cell) or bool(_MISSING.fullmatch(cell)) for cell in row if cell]
    return all(numeric) or (len(row) == 1 and bool(re.match(r"[-+]?\d*[.,]\d\S*$", row[0])))


def _is_comment(row: list[str]) -> bool:
    return row[0].startswith(_COMMENT) and not _MISSING.fullmatch(row[0])


def _values(data: Grid) -> Floats:
    cells = [cell for row in data.rows for cell in row]
    return data.numbers(cells, (line for row, line in zip(data.rows, data.lines, strict=True) for _ in row))


def _starts_with_count_and_step(data: Grid) -> bool:
    first = data.rows[0]
    is_count = len(first) == 2 and bool(re.fullmatch(r"[1-9][0-9]{0,9}", first[0]))
    return is_count and len(data.rows) > 1 and len(data.rows[1]) != 2


def _check_widths(data: Grid) -> None:
    width = len(data.rows[0])
    for row, line in zip(data.rows, data.lines, strict=True):
        if len(row) > width or (len(row) < width and line != data.lines[-1]):
            raise InputError(
                f"this line has {len(row)} values, but line {data.lines[0]} has {width}. Mend it, put # "
                "before header lines, and do not use commas both as decimal marks and between columns.",
                line=line,
            )


def _column_names(row: list[str], width: int) -> list[str] | None:
    cells = [cell for cell in (row[0].lstrip("#%! "), *row[1:]) if cell]
    if len(cells) != width:  # split at spaces, a name and its unit fall apart
        cells = re.findall(r"[^\s(\[]+(?:\s*[(\[][^)\]]*[)\]])?", " ".join(cells)[:2000])
    return cells if len(cells) == width else None


def _rises(column: Floats) -> bool:
    """Time, even with a gap or a repeat in it. No acceleration rises nearly throughout."""
    rises = np.diff(np.clip(column, -1e100, 1e100))
    return bool(rises.size and np.mean(rises >= 0) > 0.95 and np.mean(rises > 0) > 0.1)


def _columns(data: Grid, values: Floats, names: list[str] | None, header: list[str]) -> list[Channel]:
    width = len(data.rows[0])
    if len(values) % width:
        raise InputError(
            "the last line is cut short. Fetch the file again, or remove that line.", line=data.lines[-1]
        )
    table = values.reshape(-1, width)
    dt = step_of(table[:, 0], data.lines)
    if names and re.search(r"[(\[_]\s*ms(ec)?\b", names[0], re.IGNORECASE):
        dt /= 1000
    if names is None:
        if width > 2:
            raise InputError(
                f"there are {width - 1} columns beside the time, and nothing says which is acceleration. "
                "Add a header such as `time, acceleration, velocity`.",
                line=data.lines[0],
            )
        return [Channel(table[:, 1], _single_unit(header), dt)]
    chosen = [i for i in range(1, width) if _is_acceleration(names[i], alone=width == 2)]
    if not chosen:
        raise NotAccelerationError(f"columns called {', '.join(names[1:6])}", data.lines[0] - 1)
    return [
        Channel(table[:, i], _unit_in(names[i]) or stated_unit(header[:-1]), dt, _component(names[i]))
        for i in chosen
    ]


def _is_acceleration(name: str, alone: bool) -> bool:
    if _OTHER.search(name) or re.search(r"[(\[]\s*[cm]?m(/s(ec)?)?\s*[)\]]", name, re.IGNORECASE):
        return False
    return alone or bool(_ACCELERATION.search(name) or _unit_in(name))


def _unit_in(name: str) -> str | None:
    candidates = [*_BRACKETED.findall(name[:200]), name.partition("_")[2], name.rpartition(" in ")[2]]
    return next((unit for unit in map(find_unit, candidates) if unit), None)


def _component(name: str) -> str:
    return "_".join(_BRACKETED.sub("", name[:200]).split())


def _single_unit(header: list[str]) -> str | None:
    """The unit of the only data, which must be acceleration."""
    text = " ".join(header)[:5000]
    if (
        other := re.search(r"\b(velocity|displacement)\b", text, re.IGNORECASE)
    ) and "acc" not in text.lower():
        raise NotAccelerationError(other[1].lower())
    return stated_unit(header)


def _refuse_side_by_side(values: Floats, width: int, line: int) -> None:
    """A stream is smooth along its lines. Components side by side are smooth down their columns."""
    table = np.clip(values[: len(values) // width * width], -1e100, 1e100).reshape(-1, width)
    if width == 1 or len(table) < 2:
        return
    along, down = np.abs(np.diff(table, axis=1)).mean(), np.abs(np.diff(table, axis=0)).mean()
    if along > (0.8 if width <= 3 else 1.5) * down:
        raise InputError(
            f"the {width} columns look like separate series, and the first is not a rising time. "
            "Put each component in its own file, or add a time column and a header.",
            line=line,
        )
