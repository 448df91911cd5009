"""Find where each of many parallel lines crosses a limit state, with as few analyses as will do."""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from seismake.base.arrays import Flags, Floats
from seismake.reliability.search import UNMEASURED_FAILURE, Search

_NEAR = 0.15
"""A root is read off the secant once that lies within this many standard deviations of an analysis."""
_LONGEST_STRIDE = 4.0
_MOST_ROUNDS = 10
_FLATTEST = 0.2
"""The least slope that a secant is followed at, as a share of the expected one."""


class Ruler(NamedTuple):
    """The direction of the lines, and a measure of load along them in which the margin is nearly linear."""

    direction: Floats
    distances: Floats
    """Rising distances along a line, in standard deviations. No root is sought beyond their ends."""
    loads: Floats
    """The load at each of those distances."""
    slope: float
    """By how much the margin is expected to fall for each unit of load."""

    def load(self, distance: Floats) -> Floats:
        return np.interp(distance, self.distances, self.loads)

    def distance(self, load: Floats) -> Floats:
        return np.interp(load, self.loads, self.distances)


@dataclass(frozen=True)
class Roots:
    distances: Floats
    """Where each line starts to fail. It is infinite if it never changes, and NaN if it cannot be told."""
    analyses: int
    are_settled: Flags
    """Whether each line's search ended by itself, and not for want of analyses."""
    are_proportional: bool
    """Whether every margin fell at just the expected slope, as that of an elastic structure does."""


def find_roots(
    feet: Floats,
    guesses: Floats,
    ruler: Ruler,
    budget: int,
    is_proportional: bool = False,
    at_guesses: Floats | None = None,
) -> Search[Roots]:
    """Follows the secant on the line through each of `feet`, and bisects where that leaves the bracket.

    If the margin `is_proportional` to the load, one analysis gives a root. `at_guesses` has the margins
    of the first round, if those are known already. They count against the budget.
    """
    lines = [_Line(ruler, guess, is_proportional) for guess in guesses.tolist()]
    spent = 0
    for _ in range(_MOST_ROUNDS):
        unsettled = [i for i, line in enumerate(lines) if not line.is_settled]
        # The last analyses go to the lines that decide the answer: those with the likeliest roots.
        chosen = sorted(unsettled, key=lambda i: abs(lines[i].root))[: budget - spent]
        if not chosen:
            break
        if at_guesses is not None and not spent:
            margins = at_guesses[chosen]
        else:
            margins = yield feet[chosen] + np.outer([lines[i].root for i in chosen], ruler.direction)
        spent += len(chosen)
        for i, margin in zip(chosen, margins.tolist(), strict=True):
            lines[i].take(margin)
    return Roots(
        np.array([line.root for line in lines]),
        spent,
        np.array([line.is_settled for line in lines]),
        all(line.is_proportional() for line in lines),
    )


class _Line:
    """The search on one line. `root` is the best estimate so far, at which the next analysis is made."""

    def __init__(self, ruler: Ruler, guess: float, trusts_slope: bool) -> None:
        self._ruler, self._trusts_slope = ruler, trusts_slope
        self._ends = float(ruler.distances[0]), float(ruler.distances[-1])
        self._safe, self._failing = -np.inf, np.inf
        self._measured: list[tuple[float, float]] = []
        self.root, self.is_settled = float(np.clip(guess, *self._ends)), False

    def take(self, margin: float) -> None:
        """Takes the margin at `root`, and moves that."""
        here, survives = self.root, margin > 0
        if np.isnan(margin):
            self.root, self.is_settled = np.nan, True
            return
        if here == self._ends[survives]:
            self.root, self.is_settled = (np.inf if survives else -np.inf), True
            return
        self._safe, self._failing = (here, self._failing) if survives else (self._safe, here)
        is_measured = margin != UNMEASURED_FAILURE and np.isfinite(margin)
        if is_measured:
            self._measured.append((float(self._ruler.load(np.array(here))), margin))
        aim = self._secant(here) if is_measured else here - 1
        if self._safe <= aim <= self._failing:
            is_known = self._trusts_slope and abs(aim - here) < _LONGEST_STRIDE and aim not in self._ends
            self.root, self.is_settled = aim, is_measured and (is_known or abs(aim - here) < _NEAR)
        else:
            self.root = (self._safe + self._failing) / 2
        self.is_settled |= self._failing - self._safe < _NEAR
        self.root = float(np.clip(self.root, *self._ends))

    def _secant(self, here: float) -> float:
        load, margin = self._measured[-1]
        slopes = self._slopes()
        slope = max(slopes[-1], _FLATTEST * self._ruler.slope) if slopes else self._ruler.slope
        aim = float(self._ruler.distance(np.array(load + margin / slope)))
        return float(np.clip(aim, here - _LONGEST_STRIDE, here + _LONGEST_STRIDE))

    def _slopes(self) -> list[float]:
        pairs = zip(self._measured, self._measured[1:], strict=False)
        return [(first[1] - second[1]) / (second[0] - first[0]) for first, second in pairs]

    def is_proportional(self) -> bool:
        has_jumped = self._failing < np.inf and all(margin > 0 for _, margin in self._measured)
        return not has_jumped and all(abs(each / self._ruler.slope - 1) < 0.03 for each in self._slopes())
