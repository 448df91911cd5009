"""Line sampling (Koutsourelakis, Pradlwarter & Schuëller 2004), stratified on the structure's period.

Under one record, peak response is smooth in the record's scale and jagged in the period. So each line
runs along the scale, where the probability beyond its root is exact, and the lines are spread evenly over
the period. Nothing is fitted and no derivative is taken, so jaggedness costs only variance.

Where another variable, such as the threshold or a strength, counts about as much as the scale, lines along
the scale would miss most of the probability. The first few lines show that, and the rest are then tilted.
"""

from __future__ import annotations

import math
from dataclasses import replace
from typing import NamedTuple

import numpy as np
from scipy.special import log_ndtr, ndtr, ndtri

from seismake.base.arrays import Floats
from seismake.reliability.line_roots import Roots, Ruler, find_roots
from seismake.reliability.nataf import Nataf
from seismake.reliability.search import UNMEASURED_FAILURE, FailureEstimate, Search

_DISTANCES = np.linspace(-15, 15, 601)
_PILOT = np.linspace(-4, 4, 11)
"""The places on the period's axis, in standard deviations, of the lines that show where failure is likely."""
_AXIS = np.linspace(-8, 8, 641)
_DEFENSIVE_SHARE, _DEFENSIVE_WIDTH = 0.3, 1.5
"""The share of the lines that ignore the pilot, in case it missed a peak, and their deviation."""
_ANALYSES_PER_LINE = 2.4
_FEW = 10
_PROBES, _LEAST_TILTED = 12, 40
"""How many lines test the direction, and how many analyses must be left to start again in another."""
_MOST_SCATTER = 0.5
"""The scatter of roots at one period, in standard deviations, beyond which the lines are tilted."""


class Guides(NamedTuple):
    """What is known of a limit state without a time history."""

    scale: int | None = None
    """The number of the variable that multiplies the ground motion, if there is one."""
    period: Floats | None = None
    """The gradient of the period's logarithm in standard normal space."""


def line_sampling(space: Nataf, guides: Guides, budget: int, seed: int) -> Search[FailureEstimate]:
    """Returns an estimate from at most `budget` analyses. Each line must cross the limit state only once."""
    if ruler := _along_the_scale(space, guides.scale):
        return (yield from _sample(ruler, guides.period, budget, seed, may_tilt=True))
    if 4 * space.size > budget:
        note = f"its {space.size} variables need {4 * space.size} analyses or more; raise line_analyses"
        return FailureEstimate(note=note)
    ruler = yield from _down_the_slope(np.zeros(space.size), np.zeros(space.size))
    return (yield from _sample(ruler, guides.period, budget - 2 * space.size, seed))


def _sample(
    ruler: Ruler | None, period: Floats | None, budget: int, seed: int, may_tilt: bool = False
) -> Search[FailureEstimate]:
    """Samples lines in the ruler's direction. If it `may_tilt`, it starts again where that suits badly."""
    from scipy.stats import qmc

    if ruler is None:
        return FailureEstimate(note="it found no slope for its lines to follow; subset simulation applies")
    size = len(ruler.direction)
    centre = yield from find_roots(np.zeros((1, size)), np.zeros(1), ruler, budget // 4)
    if np.isnan(centre.distances[0]):
        return FailureEstimate(note="its line through the medians could not be analysed; sampling applies")
    budget -= centre.analyses
    axis = _across(period, ruler.direction)
    pilot = np.full(len(_PILOT), np.clip(centre.distances[0], *_DISTANCES[[0, -1]]))
    is_proportional = False
    if axis.any():
        found = yield from find_roots(np.outer(_PILOT, axis), pilot, ruler, max(budget // 4, len(_PILOT)))
        pilot = np.where(np.isnan(found.distances), pilot, found.distances).clip(*_DISTANCES[[0, -1]])
        is_proportional, budget = centre.are_proportional and found.are_proportional, budget - found.analyses
    counts_survivals = bool(centre.distances[0] < 0)
    count = budget if is_proportional else int(budget / _ANALYSES_PER_LINE)
    random = np.random.default_rng([seed, 3])
    places, weights = _strata(-pilot if counts_survivals else pilot, count, random)
    feet = ndtri(qmc.LatinHypercube(size, rng=random).random(count))
    feet -= np.outer(feet @ ruler.direction, ruler.direction) + np.outer(feet @ axis - places, axis)
    guesses, margins = np.interp(places, _PILOT, pilot), None
    if may_tilt and (left := budget - _PROBES - 2 * size) >= _LEAST_TILTED:
        guesses = guesses.clip(*ruler.distances[[0, -1]])
        points, margins = feet + np.outer(guesses, ruler.direction), np.empty(count)
        probes = np.isin(np.arange(count) - (count - _PROBES) // 2, range(_PROBES))
        margins[probes] = yield points[probes]
        if _scatter(margins[probes], guesses[probes], ruler) > _MOST_SCATTER:
            tilted = yield from _down_the_slope(centre.distances[0].clip(-2, 2) * ruler.direction, axis)
            return (yield from _sample(tilted, period, left, seed))
        margins[~probes] = yield points[~probes]
    roots = yield from find_roots(feet, guesses, ruler, budget, is_proportional, margins)
    return _estimate(roots, weights if axis.any() else np.ones(count), counts_survivals)


def _along_the_scale(space: Nataf, scale: int | None) -> Ruler | None:
    """The margin of an elastic structure falls by one for each unit of the scale's logarithm."""
    if scale is None or np.count_nonzero(space.correlation[scale]) > 1:
        return None
    direction = np.eye(space.size)[scale]
    factors = space.physical(np.outer(_DISTANCES, direction))[:, scale]
    usable = (factors > 0) & (np.diff(factors, prepend=-np.inf) > 1e-9 * factors)
    return Ruler(direction, _DISTANCES[usable], np.log(factors[usable]), 1.0)


def _scatter(margins: Floats, distances: Floats, ruler: Ruler) -> float:
    """Returns how much the roots of neighbouring strata differ, in standard deviations along the lines."""
    steps = np.diff(np.where(margins == UNMEASURED_FAILURE, np.nan, margins))
    fall = ruler.slope * np.interp(
        distances.mean(), ruler.distances, np.gradient(ruler.loads, ruler.distances)
    )
    steps = steps[np.isfinite(steps)]
    return math.sqrt(np.mean(steps**2) / 2) / fall if len(steps) else 0.0


def _down_the_slope(start: Floats, held: Floats) -> Search[Ruler | None]:
    """Differences over a whole standard deviation on either side see the trend through any jaggedness.

    The differences and the lines stay square to `held`, which is a unit vector or zeros.
    """
    size = len(start)
    steps = np.eye(size) - np.outer(held, held)
    margins = yield start + np.vstack([steps, -steps])
    fall = np.nan_to_num(margins[size:] - margins[:size]) / 2
    fall -= (fall @ held) * held
    slope = float(np.linalg.norm(fall))
    return Ruler(fall / slope, _DISTANCES, _DISTANCES, slope) if 1e-10 < slope < math.inf else None


def _across(gradient: Floats | None, direction: Floats) -> Floats:
    """Returns the unit vector along the part of the gradient that is square to the lines, or else zeros."""
    rest = 0 * direction if gradient is None else gradient - (gradient @ direction) * direction
    return rest / size if (size := np.linalg.norm(rest)) > 1e-6 else 0 * direction


def _strata(pilot: Floats, count: int, random: np.random.Generator) -> tuple[Floats, Floats]:
    """Returns a rising place in each of `count` strata of the period's axis, and the weight of each.

    The strata are narrowest where the pilot's roots say that most of the probability lies.
    """
    log_share = log_ndtr(-np.interp(_AXIS, _PILOT, pilot)) - _AXIS**2 / 2
    likely, wide = np.exp(log_share - log_share.max()), np.exp(-((_AXIS / _DEFENSIVE_WIDTH) ** 2) / 2)
    density = (1 - _DEFENSIVE_SHARE) * likely / likely.sum() + _DEFENSIVE_SHARE * wide / wide.sum()
    cells = (density[1:] + density[:-1]) / 2
    below = np.append(0, np.cumsum(cells / cells.sum()))
    shares = (np.arange(count) + random.random(count)) / count
    cell = np.searchsorted(below, shares, side="right") - 1
    return np.interp(shares, below, _AXIS), np.diff(ndtr(_AXIS))[cell] / np.diff(below)[cell]


def _estimate(roots: Roots, weights: Floats, counts_survivals: bool) -> FailureEstimate:
    """The error comes from the differences between neighbouring strata (Wolter 2007, chapter 8)."""
    lost = np.isnan(roots.distances)
    shares = np.nan_to_num(weights * ndtr(roots.distances if counts_survivals else -roots.distances))
    if not 0 < (share := float(shares.mean())) < 1:
        return FailureEstimate(note="none of its lines crosses the limit state; sampling applies")
    relative = shares / share
    error = share * math.sqrt(np.mean(np.diff(relative) ** 2) / 2 / len(shares))
    notes = []
    if len(shares) ** 2 / np.sum(relative**2) < _FEW:
        notes.append("rough: a few lines carry it, so β may be far off; raise line_analyses, or use subset")
    elif np.mean(relative * ~roots.are_settled) > 0.2:
        notes.append("rough: the analyses ran out before its roots were found; raise line_analyses")
    found = FailureEstimate.sampled(share, error, counts_survivals, "; ".join(notes))
    unknown = float(np.mean(weights * lost))
    if counts_survivals:
        return replace(found, low=max(found.low - unknown, 0.0))
    return replace(found, high=min(found.high + unknown, 1.0))
