"""Finds where the risk of some trials crosses a target, with the interval of that place."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from seismake.base.arrays import Flags, Floats
from seismake.risk.solve_settings import is_logarithmic

_POINTS_A_TRIAL = 400
_NOTABLE_BEND = 0.05


class Solution(NamedTuple):
    value: float
    value_low: float
    value_high: float
    probability: float
    note: str


def solutions(
    values: Sequence[float], probabilities: Floats, target: float, is_whole: bool
) -> list[Solution]:
    """Returns each value at which the probability is the target, or else one row that says why there is none.

    `probabilities` has three rows: each trial's probability, and the two ends of its interval. A monotone
    cubic joins their logarithms (Fritsch & Butland 1984), so it crosses the target only between two trials
    that lie on either side.
    """
    axis = _Axis(values)
    with np.errstate(divide="ignore"):
        excess = np.log(probabilities / target)
    central, low, high = (_joined(axis.trials, row, axis.fine) for row in excess)
    lacking = int((~np.isfinite(excess[0])).sum())
    gaps = [f"{lacking} of the {len(values)} trials have no answer, and it may also lie by them"] * (
        lacking > 0
    )
    places = np.flatnonzero(
        np.isfinite(central[:-1] + central[1:]) & ((central[:-1] > 0) != (central[1:] > 0))
    )
    if not len(places):
        return [_out_of_reach(values, probabilities[0], target, gaps)]
    found, is_plausible = [], np.minimum(low, central) * np.maximum(high, central) <= 0
    for place in places.tolist():
        notes = [f"the target is reached at {len(places)} values"] * (len(places) > 1) + gaps
        at = float(np.interp(0, *_rising(central[place : place + 2], axis.fine[place : place + 2])))
        ends, about_ends = _interval(axis, is_plausible, np.isfinite(low + high), place)
        notes += about_ends + _about_spacing(axis.trials, excess[0], at)
        if is_whole:
            safe = math.ceil if central[place] > 0 else math.floor
            notes.append(
                f"the key takes whole numbers, and {safe(axis.value(at))} is the nearest that meets it"
            )
        found.append(Solution(axis.value(at), ends[0], ends[1], target, "; ".join(notes)))
    return found


class _Axis:
    """The values, or their logarithms if the trials are spaced in those."""

    def __init__(self, values: Sequence[float]) -> None:
        self._is_logarithmic = is_logarithmic(values[0], values[-1])
        self.trials: Floats = np.log(values) if self._is_logarithmic else np.array(values, dtype=float)
        steps = np.arange((len(values) - 1) * _POINTS_A_TRIAL + 1) / _POINTS_A_TRIAL
        self.fine = np.interp(steps, np.arange(len(values)), self.trials)

    def value(self, at: float) -> float:
        return math.exp(at) if self._is_logarithmic else float(at)


def _joined(x: Floats, y: Floats, fine: Floats) -> Floats:
    """Interpolates within each run of trials that have an answer, and gives NaN elsewhere."""
    from scipy.interpolate import PchipInterpolator  # slow to load, and most reports need none

    curve, known = np.full(len(fine), np.nan), np.flatnonzero(np.isfinite(y))
    for run in np.split(known, np.flatnonzero(np.diff(known) > 1) + 1):
        if len(run) > 1:
            within = (fine >= x[run[0]]) & (fine <= x[run[-1]])
            curve[within] = PchipInterpolator(x[run], y[run])(fine[within])
    return curve


def _rising(y: Floats, x: Floats) -> tuple[Floats, Floats]:
    return (y, x) if y[0] < y[-1] else (y[::-1], x[::-1])


def _interval(axis: _Axis, is_plausible: Flags, is_known: Flags, place: int) -> tuple[list[float], list[str]]:
    """Returns the ends of the stretch about a crossing in which the risk's own interval holds the target."""
    if not is_known[place]:
        return [math.nan, math.nan], ["it has no interval, as the risk beside it has none"]
    outside, ends, notes = np.flatnonzero(~is_plausible), [], []
    for side, beyond in (("lower", outside[outside <= place][-1:]), ("upper", outside[outside > place][:1])):
        is_closed = len(beyond) > 0 and is_known[beyond[0]]
        ends.append(axis.value(axis.fine[beyond[0]]) if is_closed else math.nan)
        notes += [f"the {side} end of its interval lies beyond the trials that have one"] * (not is_closed)
    return ends, notes


def _about_spacing(x: Floats, y: Floats, at: float) -> list[str]:
    """A straight line between the two trials shows how much rests on the shape of the curve."""
    known = np.isfinite(y)
    bend = abs(float(np.interp(at, x[known], y[known])))
    note = f"the trials are far apart, so its probability may be off by {bend:.0%}; raise `trials`"
    return [note] if bend > _NOTABLE_BEND else []


def _out_of_reach(values: Sequence[float], central: Floats, target: float, gaps: list[str]) -> Solution:
    if not (known := central > 0).any():
        return Solution(
            math.nan, math.nan, math.nan, math.nan, "no trial has a probability; see the warnings"
        )
    nearest = int(np.abs(np.log(np.where(known, central, np.inf) / target)).argmin())
    found = f"{100 * central[nearest]:.3g}% at {values[nearest]:.4g}"
    if (central[known] > target).all():
        why = f"the target is out of reach within the bounds: the least probability is {found}"
    elif (central[known] < target).all():
        why = f"every value within the bounds is safer than the target: the largest probability is {found}"
    else:
        why = "the target lies between trials that are not neighbours"
    return Solution(math.nan, math.nan, math.nan, float(central[nearest]), "; ".join([why, *gaps]))
