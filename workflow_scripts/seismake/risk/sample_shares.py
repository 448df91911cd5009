"""Share a curve's annual rate out among the samples of an uncertain structure."""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np

from seismake.base.arrays import Floats
from seismake.fragility.curves import Curve
from seismake.fragility.result import Fragility
from seismake.risk.convolution import HazardCurve, annual_rate

_SIGNIFICANT = 1.645
POOLED = (
    "the samples have too few records each to tell their differences from the records', so the probability "
    "takes the structure as new at each earthquake, and is an upper bound; use `pairing: crossed`"
)


def sample_shares(
    fragility: Fragility, name: str, hazard: HazardCurve, own: Sequence[HazardCurve], method: str
) -> tuple[Floats, str]:
    """Returns each sample's rate over the mean, and any note. `own` has each sample's hazard, or is empty.

    `method` is `empirical` for a curve that is fitted to all the samples together.
    """
    curves, pooled = fragility.by_sample.get((name, method), []), fragility.curves.get((name, method))
    rates = _rates(curves, hazard)
    if rates.any() and name not in fragility.by_half:
        return (np.array(list(map(annual_rate, curves, own))) if own else rates) / rates.mean(), ""
    shares, note = np.ones(1), POOLED if name in fragility.by_half else ""
    halves = np.array([_rates(half, hazard) for half in fragility.by_half.get(name, ())])
    if rates.any() and (kept := float(share_of_structure(halves, rates))):
        shares, note = 1 + kept * (rates / rates.mean() - 1), ""
    if own and pooled and (nominal := annual_rate(pooled, hazard)):
        shares = shares * np.array([annual_rate(pooled, each) for each in own]) / nominal
    return shares, note


def _rates(curves: Sequence[Curve], hazard: HazardCurve) -> Floats:
    return np.array([annual_rate(curve, hazard) for curve in curves])


def share_of_structure(halves: Floats, rates: Floats) -> Floats:
    """Returns the part of the spread of the samples' rates that is not the luck of their records.

    Two halves of a sample's records share its properties and nothing else, so the covariance of their rates
    is the variance that the properties cause (Spearman 1910). It counts only if it is significant at 5%.
    `halves` has the rates by half and sample. They and `rates` may have a last axis of sites.
    """
    if not len(halves):
        return np.zeros(rates.shape[1:])
    first, second = halves - halves.mean(axis=1, keepdims=True)
    shared = (first * second).sum(axis=0) / (len(rates) - 1)
    by_chance = _SIGNIFICANT * first.std(axis=0, ddof=1) * second.std(axis=0, ddof=1)
    with np.errstate(divide="ignore", invalid="ignore"):
        share = np.minimum(1.0, np.sqrt(shared / rates.var(axis=0, ddof=1)))
    return np.where(shared * math.sqrt(len(rates) - 1) > by_chance, share, 0.0)
