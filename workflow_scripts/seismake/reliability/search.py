"""The types and helpers that the reliability methods share.

A method is a generator. It yields points in standard normal space, a row for each, and is sent their
margins g. Failure is g <= 0, and NaN is a point that cannot be analysed. So the searches of many records and
limit states can advance together, and fill the engine's lanes.
"""

from __future__ import annotations

import math
from collections.abc import Callable, Generator, Mapping
from dataclasses import dataclass
from typing import TypeVar

import numpy as np
from scipy.special import ndtr, ndtri

from seismake.base.arrays import Floats

_Key = TypeVar("_Key")
_Result = TypeVar("_Result")
_Asked = TypeVar("_Asked")
_Sent = TypeVar("_Sent")
Search = Generator[Floats, Floats, _Result]
Z_90 = 1.6448536269514722
UNMEASURED_FAILURE = -1e-3
"""The margin of a point that fails without saying by how much, as a collapse below the threshold does."""


@dataclass(frozen=True)
class FailureEstimate:
    beta: float = math.nan
    probability: float = math.nan
    note: str = ""
    beta_error: float = math.nan
    """One standard error of sampling."""
    low: float = math.nan
    high: float = math.nan
    """Bounds on the probability: its 90% interval, for a sampling method."""
    point: Floats | None = None
    alpha: Floats | None = None
    iterations: int = 0
    checks: int = 0
    """Analyses that only test the result."""
    is_poor_surface: bool = False
    """Whether a response surface misses the model at its design point."""
    drops_too_much: bool = False
    """Whether a response surface leaves out variables that matter."""

    @classmethod
    def at(cls, beta: float, point: Floats, alpha: Floats, iterations: int) -> FailureEstimate:
        return cls(beta, float(ndtr(-beta)), point=point, alpha=alpha, iterations=iterations)

    @classmethod
    def sampled(
        cls, share: float, error: float, of_survival: bool = False, note: str = ""
    ) -> FailureEstimate:
        """Makes an estimate from the probability of failure, or of survival, and its standard error."""
        beta, spread = -float(ndtri(share)), math.exp(Z_90 * error / share)
        beta_error = error * math.sqrt(2 * math.pi) * math.exp(beta**2 / 2)
        low, high = share / spread, min(share * spread, 1.0)
        if of_survival:
            return cls(-beta, 1 - share, note, beta_error, 1 - high, 1 - low)
        return cls(beta, share, note, beta_error, low, high)


def in_step(
    searches: Mapping[_Key, Search[_Result]],
) -> Generator[dict[_Key, Floats], Mapping[_Key, Floats], dict[_Key, _Result]]:
    """Yields the points that every unfinished search wants next."""
    results: dict[_Key, _Result] = {}
    margins: Mapping[_Key, Floats | None] = dict.fromkeys(searches)
    while True:
        wanted = {}
        for key, margin in margins.items():
            try:
                wanted[key] = next(searches[key]) if margin is None else searches[key].send(margin)
            except StopIteration as end:
                results[key] = end.value
        if not wanted:
            return {key: results[key] for key in searches}
        margins = yield wanted


def finish(search: Generator[_Asked, _Sent, _Result], answer: Callable[[_Asked], _Sent]) -> _Result:
    try:
        asked = next(search)
        while True:
            asked = search.send(answer(asked))
    except StopIteration as end:
        result: _Result = end.value
        return result


def stacked(wanted: Mapping[_Key, Floats]) -> tuple[Floats, dict[_Key, slice]]:
    """Returns the points of all searches in one array, and where each search's are."""
    ends = np.cumsum([0, *map(len, wanted.values())]).tolist()
    return np.vstack(list(wanted.values())), {key: slice(*ends[i : i + 2]) for i, key in enumerate(wanted)}
