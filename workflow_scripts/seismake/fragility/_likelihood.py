"""Maximum likelihood for a lognormal curve, for many sets of weights at once.

Both likelihoods are concave in the probit's own parameters, z = a + b x, so Newton's method with step
halving reaches the one maximum wherever the data identify it.
"""

from __future__ import annotations

from collections.abc import Callable

import numpy as np
from scipy.special import log_ndtr

from seismake._arrays import Flags, Floats

_Terms = Callable[[Floats, Floats], tuple[Floats, Floats, Floats]]
"""From z and b: each point's log-likelihood, and its first and minus its second derivative in z."""

_ITERATIONS = 100
_TOLERANCE = 1e-9
_SOME = 1e-3
"""A smaller expected count, which an uncertain capacity leaves at every level, is no evidence."""


def overlap(x: Floats, exceeded: Floats, survived: Floats) -> Flags:
    """Whether some record survives above a level at which another exceeds (Albert & Anderson 1984)."""
    lowest = np.where(exceeded > _SOME, x, np.inf).min(axis=1, initial=np.inf)
    return lowest < np.where(survived > _SOME, x, -np.inf).max(axis=1, initial=-np.inf)


def fit_counts(x: Floats, exceeded: Floats, survived: Floats) -> tuple[Floats, Floats]:
    """ln median and dispersion from binomial counts at ln intensities `x` (Baker 2015).

    NaN if unidentified.
    """
    usable = overlap(x, exceeded, survived) & overlap(x, survived, exceeded)
    up, down = exceeded[usable], survived[usable]

    def terms(z: Floats, _: Floats) -> tuple[Floats, Floats, Floats]:
        (log_p, slope_p, bend_p), (log_q, slope_q, bend_q) = _log_cdf(z), _log_cdf(-z)
        return up * log_p + down * log_q, up * slope_p - down * slope_q, up * bend_p + down * bend_q

    return _maximise(terms, x, np.zeros(len(up)), usable)


def fit_censored(x: Floats, seen: Flags, weights: Floats) -> tuple[Floats, Floats]:
    """ln median and dispersion from ln capacities, of which those not `seen` are lower bounds."""
    low = np.where(seen & (weights > 0), x, np.inf).min(axis=1)
    usable = low + 1e-12 < np.where(weights > 0, x, -np.inf).max(axis=1)
    w = weights[usable]

    def terms(z: Floats, b: Floats) -> tuple[Floats, Floats, Floats]:
        value, slope, bend = np.log(np.maximum(b, 1e-300)) - z**2 / 2, -z, np.ones_like(z)
        value[:, ~seen], survival_slope, bend[:, ~seen] = _log_cdf(-z[:, ~seen])
        slope[:, ~seen] = -survival_slope
        return w * value, w * slope, w * bend

    return _maximise(terms, x, w @ seen, usable)


def fit_median(x: Floats, exceeded: Floats, survived: Floats, dispersion: Floats) -> Floats:
    """ln median for a given dispersion, which any one exceedance and one survival identify."""
    reach = 8 * dispersion
    low, high = x.min() - reach, x.max() + reach
    for _ in range(45):
        middle = (low + high) / 2
        z = (x - middle[:, None]) / dispersion[:, None]
        too_high = (exceeded * _log_cdf(z)[1] - survived * _log_cdf(-z)[1]).sum(axis=1) > 0
        low, high = np.where(too_high, low, middle), np.where(too_high, middle, high)
    return low


def _log_cdf(z: Floats) -> tuple[Floats, Floats, Floats]:
    z = np.clip(z, -1e3, 1e3)
    value = log_ndtr(z)
    slope = np.exp(-(z**2) / 2 - value) / np.sqrt(2 * np.pi)
    return value, slope, slope * (slope + z)


def _maximise(terms: _Terms, x: Floats, densities: Floats, usable: Flags) -> tuple[Floats, Floats]:
    """`densities` is the weight of the points whose likelihood has the factor b."""
    log_median, dispersion = np.full((2, len(usable)), np.nan)
    if not usable.any():
        return log_median, dispersion
    centre, spread = x.mean(), x.std()
    u = (x - centre) / spread
    best = np.tile([0.0, 1.0], (len(densities), 1))
    best_value, move = np.full(len(best), -np.inf), np.zeros_like(best)
    for _ in range(_ITERATIONS):
        trial = best + move
        a, b = trial[:, :1], trial[:, 1:]
        value, slope, bend = terms(a + b * u, b)
        total = value.sum(axis=1)
        better = total >= best_value - 1e-12 * np.abs(total)
        best[better], best_value[better] = trial[better], total[better]
        move = np.where(better[:, None], _newton(slope, bend, u, densities, b[:, 0]), move / 2)
        settled = np.abs(move).max(axis=1) < _TOLERANCE * (1 + np.abs(best).max(axis=1))
        if settled.all():
            break
    a, b = best[:, 0], np.where(settled & (best[:, 1] > 1e-6), best[:, 1], np.nan)
    log_median[usable], dispersion[usable] = centre - spread * a / b, spread / b
    return log_median, dispersion


def _newton(slope: Floats, bend: Floats, u: Floats, densities: Floats, b: Floats) -> Floats:
    b = np.maximum(np.abs(b), 1e-100)
    ga, gb = slope.sum(axis=1), slope @ u + densities / b
    haa, hab, hbb = bend.sum(axis=1), bend @ u, bend @ u**2 + densities / b**2
    determinant = np.maximum(haa * hbb - hab**2, 1e-200)
    return np.column_stack([hbb * ga - hab * gb, haa * gb - hab * ga]) / determinant[:, None]
