"""The cases that a sweep makes."""

from __future__ import annotations

import itertools
import json
import math
from typing import Any

from seismake.base import size_limits
from seismake.base.errors import InputError

BASE = "base"
FIXED = (
    "cases",
    "solve",
    "sweep",
    "parts",
    "record_sets",
    "article",
    "notes",
    "published",
    "findings",
    "plots",
    "tables",
    "workflow",
    "report",
    "export",
    "title",
)


def combinations(sweep: Any) -> dict[str, dict[str, Any]]:
    """Each case's name, with the value of each swept key."""
    if sweep is None or sweep == {}:
        return {BASE: {}}
    _check(sweep)
    labels = _labels(list(sweep))
    cases = {}
    for values in itertools.product(*sweep.values()):
        name = ", ".join(f"{label}={as_text(value)}" for label, value in zip(labels, values, strict=True))
        cases[name] = dict(zip(sweep, values, strict=True))
    return cases


def _check(sweep: Any) -> None:
    if not isinstance(sweep, dict):
        raise InputError(
            "give a list of values for each key, as in `structure.damping: [0.02, 0.05]`.", key="sweep"
        )
    for key, values in sweep.items():
        if key.split(".")[0] in FIXED:
            raise InputError(
                "this key changes no result, so it cannot be swept. Remove it.", key=("sweep", key)
            )
        if not isinstance(values, list) or not values:
            raise InputError("give a list of values, under one dotted key.", key=("sweep", key))
        if len(set(map(as_text, values))) < len(values):
            raise InputError("a value is listed twice. Keep one.", key=("sweep", key))
    count = math.prod(map(len, sweep.values()))
    if count > size_limits.CASES:
        raise InputError(
            f"it makes {count:,} cases, more than the limit of {size_limits.CASES:,}. Sweep fewer values.",
            key="sweep",
        )


def _labels(keys: list[str]) -> list[str]:
    """The last part of each key, where that tells them apart."""
    last = [key.rsplit(".", 1)[-1] for key in keys]
    return [key if last.count(end) > 1 or end.isdigit() else end for key, end in zip(keys, last, strict=True)]


def as_text(value: Any) -> str:
    if isinstance(value, int | float) and not isinstance(value, bool):
        return f"{value:.12g}"
    return value if isinstance(value, str) else json.dumps(value, ensure_ascii=False).replace('"', "")
