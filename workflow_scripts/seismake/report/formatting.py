"""Numbers as the page and the terminal print them."""

from __future__ import annotations

import math
import re

MISSING = "–"


def number(value: float | None, digits: int = 3) -> str:
    if value is None or math.isnan(value):
        return MISSING
    is_plain = value == 0 or 1e-3 <= abs(value) < 1e3
    return _plain(value, digits) if is_plain else f"{value:.{digits - 1}e}"


def percent(probability: float | None, digits: int = 3) -> str:
    if probability is None or math.isnan(probability):
        return MISSING
    if probability < 1e-6:
        return "<0.0001%"
    return f"{_plain(100 * probability, digits if probability >= 1e-3 else min(digits, 2))}%"


def _plain(value: float, digits: int) -> str:
    """Returns the value rounded to so many digits, without an exponent."""
    mantissa, exponent = f"{value:.{digits - 1}e}".split("e")
    return f"{float(f'{mantissa}e{exponent}'):.{max(0, digits - 1 - int(exponent))}f}"


def justified(
    value: float | None, low: float | None, high: float | None, as_percent: bool = False
) -> list[str]:
    """Returns a value and, if it has one, its interval's ends, with no more digits than the interval
    justifies.

    The last digit is the first of the distance to the nearer end, or its second if it starts with a 1.
    """
    if value is None or math.isnan(value):
        return [MISSING]
    show = percent if as_percent else number
    if low is None or high is None or not (low > 0 and value > 0 and math.isfinite(high)):
        return [show(value)]
    reach = max(min(abs(value - low), abs(high - value)), (high - low) / 4, 1e-3 * value)
    place = math.floor(math.log10(reach / 2))
    digits = [min(3, max(1, math.floor(math.log10(each)) - place + 1)) for each in (value, low, high)]
    digits[2] = min(digits[2], max(2, digits[0] + (high < 2 * value)))  # a far end is known less well
    return [show(each, count) for each, count in zip((value, low, high), digits, strict=True)]


def estimate(value: float | None, low: float | None, high: float | None, as_percent: bool = False) -> str:
    """Returns a value with its interval in brackets, as in 0.67 (0.63 to 0.71)."""
    shown, *ends = justified(value, low, high, as_percent)
    return f"{shown} ({ends[0]} to {ends[1]})" if ends else shown


def as_rates(text: str) -> str:
    """Gives each plain number below one an exponent, so that a column of annual rates has one form."""
    return re.sub(r"\b0\.0*([1-9]\d*)", lambda found: f"{float(found[0]):.{len(found[1]) - 1}e}", text)


def counted(count: int, one: str, many: str = "") -> str:
    return f"{count:,} {one if count == 1 else many or one + 's'}"


def share(value: float) -> str:
    return MISSING if math.isnan(value) else f"{value:.1%}"
