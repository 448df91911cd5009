"""Dotted keys, and the cases that a sweep makes of them."""

from __future__ import annotations

import copy
import itertools
import json
import math
from collections.abc import Iterator, Mapping
from typing import Any

from seismake import _limits
from seismake._errors import InputError, Key

BASE = "base"
FIXED = ("sweep", "parts", "notes", "published", "findings", "plots", "workflow", "report", "export", "title")


def assign(data: dict[str, Any], dotted: str, value: Any) -> Key:
    """Set a dotted key, creating blocks on the way, and return its path. A number picks a list's item."""
    parts = dotted.split(".")
    if not all(parts) or len(parts) > _limits.YAML_DEPTH:
        raise InputError(f"'{dotted[:200]}' is not a key. Write it as in hazard.years.")
    if parts[0] == "sweep" and len(parts) > 1:
        parts = ["sweep", ".".join(parts[1:])]
    block: Any = data
    path: Key = ()
    while True:
        name, parts = _next_step(block, parts, dotted)
        path += (name,)
        if not parts:
            block[name] = copy.deepcopy(value)
            return path
        if isinstance(block, dict) and block.get(name) is None:
            block[name] = {}
        block = block[name]


def value_at(data: Any, dotted: str) -> Any:
    """None if there is none."""
    parts = dotted.split(".")
    while parts and isinstance(data, dict):
        name, parts = _next_step(data, parts, dotted)
        data = data.get(name)
    return None if parts else data


def _next_step(block: Any, parts: list[str], dotted: str) -> tuple[str | int, list[str]]:
    if isinstance(block, dict):
        # A name may have dots of its own, as the limit state `drift 0.5%` has.
        taken = next((n for n in range(len(parts), 1, -1) if ".".join(parts[:n]) in block), 1)
        return ".".join(parts[:taken]), parts[taken:]
    if isinstance(block, list) and parts[0] in map(str, range(len(block))):
        return int(parts[0]), parts[1:]
    cure = f"Pick an item from 0 to {len(block) - 1}" if isinstance(block, list) else "Shorten the key"
    raise InputError(f"there is no '{parts[0]}' to set in {dotted}. {cure}.")


def flattened(block: Mapping[str, Any], prefix: str = "", lists: bool = False) -> Iterator[tuple[str, Any]]:
    """Every value under its dotted key. With `lists`, a list's items follow it under their numbers."""
    for key, value in block.items():
        if isinstance(value, dict):
            yield from flattened(value, f"{prefix}{key}.", lists)
            continue
        yield f"{prefix}{key}", value
        if lists and isinstance(value, list):
            yield from flattened({str(i): item for i, item in enumerate(value)}, f"{prefix}{key}.", lists)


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
    if count > _limits.CASES:
        raise InputError(
            f"it makes {count:,} cases, more than the limit of {_limits.CASES:,}. Sweep fewer values.",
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
