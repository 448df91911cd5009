"""Numbers as the page and the terminal print them."""

from __future__ import annotations

import math

MISSING = "–"


def number(value: float | None, digits: int = 3) -> str:
    if value is None or math.isnan(value):
        return MISSING
    return f"{value:.{digits - 1}e}" if 0 < abs(value) < 1e-3 else f"{value:#.{digits}g}".rstrip(".")


def percent(probability: float | None) -> str:
    if probability is None or math.isnan(probability):
        return MISSING
    if probability < 1e-6:
        return "<0.0001%"
    return (
        f"{100 * probability:#.3g}".rstrip(".") + "%" if probability >= 1e-3 else f"{100 * probability:.2g}%"
    )


def interval(low: float, high: float) -> str:
    return MISSING if math.isnan(low) else f"{number(low)} to {number(high)}"


def counted(count: int, one: str, many: str = "") -> str:
    return f"{count:,} {one if count == 1 else many or one + 's'}"


def share(value: float) -> str:
    return MISSING if math.isnan(value) else f"{value:.1%}"
