"""Probabilistic seismic demand models, linear (Cornell et al. 2002) and bilinear in log space."""

from __future__ import annotations

import math

import numpy as np
from scipy.special import ndtr

from seismake.base.arrays import Floats
from seismake.fragility.curves import DemandCurve, Lognormal
from seismake.fragility.limit_states import LimitState
from seismake.fragility.regression import Lines
from seismake.fragility.weighted_demands import Estimate, Sample

_FLAT = 1e-3
_NEWTON_STEPS, _STEP_LIKE = 7, 1e-9


def fit(sample: Sample, limit: LimitState) -> Estimate:
    return _estimate(sample, limit, sample.line, "needs three analyses without collapse, at two intensities")


def fit_bilinear(sample: Sample, limit: LimitState) -> Estimate:
    needs = "needs two intensities and five analyses without collapse on each side of a break"
    return _estimate(sample, limit, sample.two_lines, needs)


def _estimate(sample: Sample, limit: LimitState, lines: Lines, needs: str) -> Estimate:
    """The median and dispersion are those of the branch that holds the median, combined with collapse."""
    if zeros := int((sample.demands.value == 0).sum()):  # leaving them out would overstate the demand
        return Estimate.none(sample, f"{zeros:,} demands are zero, which a lognormal one cannot be")
    collapse_x, collapse_dispersion, borrowed = sample.collapse
    rising = (lines.slopes > _FLAT).all(axis=0)
    slopes = np.where(rising, lines.slopes, np.nan)
    centres = lines.knee_x + (math.log(limit.threshold) - lines.knee_y) / slopes
    spreads = np.hypot(lines.dispersions, limit.dispersion) / slopes
    low, middle, high = (
        _reaching(z, centres, spreads, collapse_x, collapse_dispersion) for z in (-1.0, 0.0, 1.0)
    )
    upper = middle[0] > lines.knee_x
    log_median = np.where(upper, np.maximum(middle[1], lines.knee_x), middle[0])
    dispersion = np.where(upper, high[1] - low[1], high[0] - low[0]) / 2
    model = lines.first()
    estimate = Estimate.lognormal(log_median, dispersion)
    if model is None or estimate.curve is None:
        reason = needs if model is None else "the median demand does not rise with intensity throughout"
        return Estimate(estimate.median, dispersion, None, reason)
    collapse, note = None, ""
    if np.isfinite(collapse_x[0]):
        collapse = Lognormal(math.exp(np.clip(collapse_x[0], -50, 50)), float(collapse_dispersion[0]))
        note = "combined with the probability of collapse"
        note += ", whose dispersion is the demand model's, as the collapses identify none" if borrowed else ""
    return Estimate(
        estimate.median, dispersion, DemandCurve(model, limit.threshold, limit.dispersion, collapse), note
    )


def _reaching(
    score: float, centres: Floats, spreads: Floats, collapse_x: Floats, collapse_spread: Floats
) -> Floats:
    """Returns the ln intensity at which either of two independent lognormal events has the probability
    Φ(score).

    It starts where the likelier event alone has it, which is the answer if the other is a step or never
    comes. The logarithm of the chance of neither is concave, so Newton's steps from there never overshoot.
    """
    start = x = np.minimum(centres + score * spreads, collapse_x + score * collapse_spread)
    with np.errstate(divide="ignore", invalid="ignore", over="ignore"):
        for _ in range(_NEWTON_STEPS):
            excess, slope = np.full_like(x, -math.log(ndtr(-score))), np.zeros_like(x)
            for centre, spread in ((centres, spreads), (collapse_x, collapse_spread)):
                z = (x - centre) / spread
                excess += np.log(spared := ndtr(-z))
                slope += np.exp(-(z**2) / 2) / (math.sqrt(2 * math.pi) * spread * spared)
            x = x + excess / slope
    return np.where(np.isfinite(x) & (np.minimum(spreads, collapse_spread) > _STEP_LIKE), x, start)
