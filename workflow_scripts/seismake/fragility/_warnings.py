"""What a reader must know before trusting the curves."""

from __future__ import annotations

from collections.abc import Mapping
from itertools import pairwise

import numpy as np

from seismake.fragility._curves import Curve
from seismake.fragility._settings import LimitState

_VISIBLE = 1e-3
"""A reversal smaller than this probability changes no decision."""


def crossing_curves(
    curves: Mapping[tuple[str, str], Curve], limits: Mapping[str, LimitState], span: tuple[float, float]
) -> list[str]:
    """Where a worse limit state is likelier than the one before it, within the intensities analysed.

    Limit states on one EDP follow their thresholds. Those on different EDPs have no order.
    """
    im = np.geomspace(*span, 400)
    ordered = sorted(limits, key=lambda name: (limits[name].edp, limits[name].threshold))
    warnings = []
    for milder, worse in pairwise(ordered):
        if limits[milder].edp != limits[worse].edp or limits[milder].threshold == limits[worse].threshold:
            continue
        found = []
        for method in (m for name, m in curves if name == milder and (worse, m) in curves):
            excess = curves[worse, method].probability(im) - curves[milder, method].probability(im)
            if excess.max() > _VISIBLE:
                found.append(f"{method} (by up to {excess.max():.3f}, at {im[excess.argmax()]:.3g})")
        if found:
            warnings.append(
                f"The curves of {milder} and {worse} cross, so the worse state is the likelier at some "
                f"intensities: {', '.join(found)}."
            )
    return warnings


def extrapolation(median: float, span: tuple[float, float]) -> str:
    if span[0] <= median <= span[1]:
        return ""
    side = "below the lowest" if median < span[0] else "above the highest"
    return f"extrapolated: the median lies {side} intensity analysed"
