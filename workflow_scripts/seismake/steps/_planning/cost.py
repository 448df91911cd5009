"""Rough estimates of work, which size the jobs and weigh the progress bar. No result depends on them."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from typing import TypeVar

from seismake.dynamics._time_step import longest_step
from seismake.structures._model import Model

_Item = TypeVar("_Item")

_SECONDS_PER_LINK_STEP = 1.5e-9
_LONGEST_JOB_S = 600.0
_JOBS_PER_STAGE = 32


def seconds_per_sample(model: Model, dt_s: float, refinement: int) -> float:
    """Of one analysis, for each sample of its record."""
    return (
        _SECONDS_PER_LINK_STEP * (len(model.links) + 1) * math.ceil(dt_s / longest_step(model)) * refinement
    )


def batches(items: Sequence[_Item], seconds: Callable[[_Item], float], least_s: float) -> list[list[_Item]]:
    """Runs of consecutive items, each long enough to be worth starting a process for."""
    costs = [seconds(item) for item in items]
    target = min(max(least_s, sum(costs) / _JOBS_PER_STAGE), _LONGEST_JOB_S)
    groups: list[list[_Item]] = []
    filled = math.inf
    for item, cost in zip(items, costs, strict=True):
        if filled + cost > target:
            groups.append([])
            filled = 0.0
        groups[-1].append(item)
        filled += cost
    return groups
