"""What a reader must know before trusting the curves."""

from __future__ import annotations

from collections.abc import Mapping
from itertools import pairwise

import numpy as np

from seismake.fragility.limit_states import LimitState
from seismake.fragility.order import known_pairs, mildest_first
from seismake.fragility.result import Fragility

_VISIBLE = 1e-3
"""A reversal smaller than this probability changes no decision."""
_CLEARLY_BEFORE = 0.98


def about_order(fragility: Fragility, limits: Mapping[str, LimitState]) -> tuple[list[str], list[str]]:
    """Says where a worse limit state comes before a milder one, or is the likelier at some intensities.

    What concerns the leading curves comes first, and then what concerns the other methods'.
    """
    medians, leaders = fragility.medians, fragility.leaders
    pairs = known_pairs(limits)
    if fragility.design == "counts":  # their series are taken for successive states, whatever their names
        pairs = list(dict.fromkeys([*pairs, *pairwise(mildest_first(limits, medians))]))
    warnings, asides = [], []
    for milder, worse in pairs:
        if medians.get(worse, np.inf) < _CLEARLY_BEFORE * medians.get(milder, 0):
            warnings.append(
                f"{worse} is reached before {milder}, which should be the milder state: their medians are "
                f"{medians[worse]:.3g} and {medians[milder]:.3g}. Check their thresholds."
            )
        elif not any((milder, between) in pairs and (between, worse) in pairs for between in limits):
            leading = [(leaders[milder], leaders[worse])] if milder in leaders and worse in leaders else []
            every = [
                (m, m) for name, m in fragility.curves if name == milder and (worse, m) in fragility.curves
            ]
            warnings += _crossing(fragility, milder, worse, leading)
            asides += _crossing(fragility, milder, worse, [each for each in every if each not in leading])
    return warnings, asides


def _crossing(fragility: Fragility, milder: str, worse: str, methods: list[tuple[str, str]]) -> list[str]:
    """`methods` has the method of the milder curve and that of the worse one, for each pair of curves."""
    im, curves = np.geomspace(*fragility.span, 400), fragility.curves
    found, places = [], list[float]()
    for of_milder, of_worse in methods:
        method = " and ".join(dict.fromkeys((of_milder, of_worse)))
        excess = curves[worse, of_worse].probability(im) - curves[milder, of_milder].probability(im)
        if excess.max() > _VISIBLE:
            found.append(f"{method} (by up to {excess.max():.3f}, at {im[excess.argmax()]:.3g})")
            for i in np.flatnonzero(excess[:-1] * excess[1:] < 0):
                places.append(im[i] + (im[i + 1] - im[i]) * excess[i] / (excess[i] - excess[i + 1]))
    where = f" at {places[0]:.3g}" if places else ""
    warning = (
        f"The curves of {milder} and {worse} cross{where}, so the worse state is the likelier at some "
        f"intensities: {', '.join(found)}."
    )
    return [warning] if found else []


def extrapolation(median: float, span: tuple[float, float]) -> str:
    if span[0] <= median <= span[1]:
        return ""
    side = "below the lowest" if median < span[0] else "above the highest"
    return f"extrapolated: the median lies {side} intensity analysed"
