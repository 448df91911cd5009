"""Fits a curve to where the 16, 50 and 84% IDA curves cross the threshold (Flenga & Favvata 2021, Eq. 7)."""

from __future__ import annotations

import numpy as np

from seismake.base.arrays import Flags, Floats, Ints
from seismake.fragility.ida_curves import capacities, crossing
from seismake.fragility.limit_states import LimitState
from seismake.fragility.weighted_demands import Estimate, Sample


def fit(sample: Sample, limit: LimitState) -> Estimate:
    if sample.demands.design == "cloud":
        return Estimate.none(sample, "needs several records at each level, which a cloud lacks")
    if sample.demands.curves < 2:
        return Estimate.none(sample, "needs at least two records")
    if np.isinf(sample.prepared.ranked[0][1]).mean() >= 0.5:
        return Estimate.none(
            sample, "half the records or more collapse at the lowest level; add lower levels"
        )
    median = _crossing(sample, limit, 0.5)
    late, early = _crossing(sample, limit, 0.16), _crossing(sample, limit, 0.84)
    missing = "50%" if np.isnan(median[0]) else "16%"
    return Estimate.lognormal(
        np.log(median),
        np.log(late / early) / 2,
        otherwise=f"the {missing} curve never reaches the threshold; add higher levels",
    )


def _crossing(sample: Sample, limit: LimitState, share: float) -> Floats:
    """Returns the intensity at which a quantile of demand over capacity first reaches one.

    Most levels need no quantile at all.
    """
    found = np.full(len(sample.weights), np.nan)
    levels, capacity = sample.prepared.ranked, capacities(limit)
    for i, (im, values, curves) in enumerate(levels):
        if values[-1] < capacity[0]:
            continue
        rows = np.flatnonzero(np.isnan(found))
        rows = rows[_may_reach(values, curves, capacity, sample.weights, share)[rows]]
        if len(rows):
            here = _ratio_quantile(values, curves, capacity, sample.weights[rows], share)
            rows, here = rows[here >= 1], here[here >= 1]
            im0 = levels[i - 1][0] if i else 0.0
            before = (
                _ratio_quantile(*levels[i - 1][1:], capacity, sample.weights[rows], share)
                if i
                else np.zeros_like(here)
            )
            found[rows] = crossing(np.full(len(rows), im0), before, np.full(len(rows), im), here, 1.0)
        if not np.isnan(found).any():
            break
    return found


def _may_reach(values: Floats, curves: Ints, capacity: Floats, weights: Floats, share: float) -> Flags:
    """Counting is cheaper than ranking, and rules out a quantile that lies well below the capacity."""
    size = weights.shape[1]
    above = weights @ np.bincount(curves, np.searchsorted(capacity, values, side="right"), size)
    total = weights @ np.bincount(curves, minlength=size) * len(capacity)
    return (above > 0) & (above >= (1 - share) * (total - 1) - 2)


def _ratio_quantile(values: Floats, curves: Ints, capacity: Floats, weights: Floats, share: float) -> Floats:
    ratios = (values / capacity[:, None]).ravel()
    order = np.argsort(ratios, kind="stable")
    counts = weights.take(np.tile(curves, len(capacity))[order], axis=1)  # an index would scatter each row
    return weighted_quantile(ratios[order], counts, share)


def weighted_quantile(rising: Floats, counts: Floats, share: float) -> Floats:
    """The linear quantile of values repeated `counts` times, for each row of counts.

    The counts need not be whole. Infinity ranks highest.
    """
    ranks = np.cumsum(counts, axis=1)
    position = share * (ranks[:, -1] - 1)
    below, above = (
        rising[np.minimum((ranks <= rank[:, None] + 0.5).sum(axis=1), len(rising) - 1)]
        for rank in (np.floor(position + 1e-9), np.ceil(position - 1e-9))
    )
    with np.errstate(invalid="ignore"):
        between = below + (position - np.floor(position + 1e-9)) * (above - below)
    return np.where(np.isinf(above), np.inf, between)
