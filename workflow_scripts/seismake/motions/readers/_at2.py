"""PEER's AT2 format, in its header variants."""

from __future__ import annotations

import re

from seismake._errors import InputError
from seismake._files.numbers import NUMBER, finite, read_numbers
from seismake.motions.readers._channel import Channel, NotAccelerationError, counted
from seismake.motions.readers._header import stated_unit

_HEADER_LINES = 20
_COUNT_AND_STEP = (
    re.compile(rf"NPTS\s*=\s*(\d{{1,12}})[\s,;]+DT\s*=\s*({NUMBER})(?![\d.]|,\d)", re.IGNORECASE),
    re.compile(rf"^\s*(\d{{1,12}})[\s,]+({NUMBER})\s+NPTS\s*,\s*DT", re.IGNORECASE),
)
_OTHER_QUANTITY = re.compile(r"^\s*(velocity|displacement)\b", re.IGNORECASE)


def recognises(lines: list[str]) -> bool:
    return _count_line(lines) is not None


def _count_line(lines: list[str]) -> int | None:
    for i, line in enumerate(lines[:_HEADER_LINES]):
        if re.search(r"\bNPTS\b.*\bDT\b", line[:300], re.IGNORECASE) and not line.lstrip().startswith("#"):
            return i
    return None


def read(lines: list[str]) -> list[Channel]:
    at = _count_line(lines)
    assert at is not None
    for number, line in enumerate(lines[:at], 1):
        if other := _OTHER_QUANTITY.match(line):
            raise NotAccelerationError(other[1].lower(), number)
    match = _COUNT_AND_STEP[0].search(lines[at]) or _COUNT_AND_STEP[1].search(lines[at])
    if not match:
        raise InputError(
            "the count or the step is unreadable. Write `NPTS= 2000, DT= 0.01 SEC`.", line=at + 1
        )
    values = counted(read_numbers(lines[at + 1 :], at + 2), int(match[1]), at + 1)
    return [Channel(values, stated_unit(lines[:at]), finite(match[2], at + 1))]
