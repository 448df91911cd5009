"""What a reader returns, and the checks that readers share."""

from __future__ import annotations

from dataclasses import dataclass

from seismake._arrays import Floats
from seismake._errors import InputError


@dataclass(frozen=True)
class Channel:
    """One component as its file gives it. `unit` and `dt_s` are None when the file does not say."""

    values: Floats
    unit: str | None
    dt_s: float | None
    component: str = ""


class NotAccelerationError(InputError):
    """The file is sound, but holds something other than an acceleration history."""

    def __init__(self, content: str, line: int | None = None) -> None:
        super().__init__(
            f"this file holds {content}, not acceleration. Use the acceleration file.", line=line
        )


def counted(values: Floats, expected: int, line: int) -> Floats:
    """The values, if there are as many as the header on `line` says. Zeros may pad out the last line."""
    extra = values[expected:]
    if len(values) < expected or len(extra) > 10 or extra.any():
        cure = (
            "It is cut short: fetch it again"
            if len(values) < expected
            else "Mend the header, or fetch it again"
        )
        raise InputError(
            f"the header says {expected:,} samples, but the file has {len(values):,}. {cure}.", line=line
        )
    return values[:expected]
