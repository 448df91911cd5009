"""The `solve` block of a study, and the values that it tries."""

from __future__ import annotations

from dataclasses import dataclass
from typing import Annotated

import numpy as np
from pydantic import Field, StrictFloat, StrictInt, StrictStr

from seismake.base.settings import Fraction, Settings, Whole

_Bound = StrictInt | StrictFloat | StrictStr
_WIDE = 4
"""Bounds that are further apart than this factor have their trials evenly spaced in logarithms."""


class Solve(Settings):
    """The value of one key at which a limit state has a target probability."""

    key: str
    """The dotted key of the number that is sought."""
    between: tuple[_Bound, _Bound]
    """The least and the largest value that it may have. Each may carry a unit."""
    limit_state: str
    """The name of the limit state."""
    probability: Annotated[Fraction, Field(gt=0)]
    """The target probability of reaching that state in `hazard.years`."""
    trials: Annotated[Whole, Field(ge=3, le=200)] = 13
    """The number of values that are tried from one bound to the other. Each is a case."""


@dataclass(frozen=True)
class Trial:
    """A case that is one of the values which `solve` tries."""

    solve: Solve
    case: str
    """The name of the case that it is a trial of."""
    value: float
    is_whole: bool
    """Whether the key takes whole numbers only."""


def is_logarithmic(low: float, high: float) -> bool:
    return 0 < _WIDE * low < high


def trial_values(low: float, high: float, count: int, is_whole: bool) -> list[float]:
    """Returns rising values that are rounded as far as their spacing allows."""
    values = (np.geomspace if is_logarithmic(low, high) else np.linspace)(low, high, count)
    if is_whole:
        return sorted({round(value) for value in values.tolist()})
    places = 2 - np.floor(np.log10(np.diff(values)[1:])).astype(int)
    return [low, *map(round, values[1:-1].tolist(), places.tolist()), high]
