"""Parallel systems by FORM, and from them the rate of out-crossing (Hagen & Tvedt 1991)."""

from __future__ import annotations

import math
from collections.abc import Sequence
from itertools import pairwise

import numpy as np
from scipy.special import ndtr, ndtri

from seismake.base.arrays import Floats, Ints
from seismake.reliability.form import Precision, form
from seismake.reliability.search import FailureEstimate, Search, in_step, stacked

_PILOT_POINTS, _MOST_INSTANTS, _BEYOND_LIKELIEST = 128, 1000, 2.0
_NODES, _WEIGHTS = np.polynomial.legendre.leggauss(200)


def both(a: float, b: float, rho: float) -> float:
    """Φ₂(a, b; ρ), by Plackett's (1954) integral from ρ = -1, which keeps its digits where it is small."""
    half = (math.asin(max(-1.0, min(1.0, rho))) + math.pi / 2) / 2
    angle = half * (_NODES + 1)  # from ρ = -1
    squared = ((a + b) ** 2 - 4 * a * b * np.sin(angle / 2) ** 2) / np.maximum(np.sin(angle) ** 2, 1e-300)
    overlap = ndtr(min(a, b)) - ndtr(-max(a, b))
    return float(max(overlap, 0.0) + half * (_WEIGHTS @ np.exp(-squared / 2)) / (2 * math.pi))


def intersection(components: Sequence[FailureEstimate]) -> float:
    """Returns the probability that all components fail, with each limit state a plane at its own design
    point.
    """
    from scipy.stats import multivariate_normal

    limits, alphas = [-each.beta for each in components], np.array([each.alpha for each in components])
    if len(components) <= 2:
        return both(limits[0], limits[-1], float(alphas[0] @ alphas[-1]))
    normal = multivariate_normal(
        cov=alphas @ alphas.T, allow_singular=True, seed=1, abseps=1e-14, releps=1e-5
    )
    return float(normal.cdf(limits))


def crossings(
    size: int, precision: Precision, at_every_instant: bool = False
) -> Search[tuple[Floats, Floats, int]]:
    """It is sent a column of margins for each instant.

    It gives the probability of being failed at each instant, that of a crossing from safe to failed in each
    interval, and the number of instants at which FORM found no design point. Unless `at_every_instant`, it
    takes the instants at which failure is unlikely as safe, since each costs a search.
    """
    starts, count = yield from _likely_instants(size, precision)
    if at_every_instant:
        starts = {t: starts.get(t, np.zeros(size)) for t in range(count)}
    searches = in_step({t: form(start, precision) for t, start in starts.items()})
    try:
        wanted = next(searches)
        while True:
            points, places = stacked(wanted)
            margins = yield points
            wanted = searches.send({t: margins[place, t] for t, place in places.items()})
    except StopIteration as end:
        found: dict[int, FailureEstimate] = {
            t: each for t, each in end.value.items() if each.alpha is not None
        }
    failed = np.array([found[t].probability if t in found else 0.0 for t in range(count)])
    crossing = failed[1:].copy()
    for before, after in pairwise(sorted(found)):
        if after == before + 1:
            rho = float(np.dot(found[before].alpha, found[after].alpha))  # type: ignore[arg-type]
            crossing[before] = both(found[before].beta, -found[after].beta, -rho)
    return failed, crossing, len(starts) - len(found)


def _likely_instants(size: int, precision: Precision) -> Search[tuple[dict[int, Floats], int]]:
    """Each with a point to start from: the nearest failure of a pilot sample, or else the origin."""
    pilot = 1.5 * np.random.default_rng(0).standard_normal((_PILOT_POINTS, size))
    pilot = pilot[np.argsort(np.linalg.norm(pilot, axis=1))]
    margins = yield np.vstack([np.zeros(size), precision.difference * np.eye(size), pilot])
    slopes = np.linalg.norm(margins[1 : size + 1] - margins[0], axis=0) / precision.difference
    betas, fails = np.nan_to_num(margins[0] / (slopes + 1e-30), nan=np.inf), margins[size + 1 :] <= 0
    is_seen = fails.any(axis=0)
    instants: Ints = np.flatnonzero(
        is_seen | (betas < max(betas.min(), 0) + _BEYOND_LIKELIEST * ~is_seen.any())
    )
    instants = instants[np.lexsort((betas[instants], -fails.sum(axis=0)[instants]))][:_MOST_INSTANTS]
    starts = np.where((is_seen & (margins[0] > 0))[:, None], pilot[fails.argmax(axis=0)], 0.0)
    return {t: starts[t] for t in instants.tolist()}, margins.shape[1]


def outcrossing(size: int, precision: Precision) -> Search[FailureEstimate]:
    """The mean number of crossings bounds the probability from above, and the worst instant from below.

    The estimate takes the crossings as Poisson's. Under one record they are far from independent.
    """
    failed, crossing, unsolved = yield from crossings(size, precision)
    if not failed.any():
        return FailureEstimate(note="FORM found a design point at no instant; sampling applies")
    mean, worst = float(crossing.sum()), float(failed.max())
    probability = max(worst, float(failed[0] - (1 - failed[0]) * math.expm1(-mean)))
    note = f"a mean of {mean:.3g} crossings, taken as independent, which overstates the probability"
    note += f"; {unsolved} instants with no design point are left out" if unsolved else ""
    beta = -float(ndtri(probability)) if probability < 1 else math.nan
    return FailureEstimate(beta, probability, note, low=worst, high=min(1.0, max(worst, failed[0] + mean)))
