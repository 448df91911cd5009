"""The risk integral: the annual rate of exceedance is ∫ P(exceedance | im) |dH(im)|."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Protocol

import numpy as np
from numpy.typing import ArrayLike

from seismake.base.arrays import Floats
from seismake.base.misuse import explains_misuse
from seismake.fragility.curves import Empirical
from seismake.risk.hazard_settings import PowerLaw
from seismake.risk.hazard_table import HazardTable

HazardCurve = PowerLaw | HazardTable

_STEP = 1e-3  # in ln intensity; the midpoint rule's error is below 1e-6 for any real hazard slope
_BELOW, _ABOVE = 25.0, 12.0  # how far the grid reaches from the curve, in ln intensity


class Curve(Protocol):
    def probability(self, im: ArrayLike) -> Floats: ...

    def _landmarks(self) -> list[float]: ...


@dataclass(frozen=True)
class Contributions:
    """The rate that each narrow band of intensity adds. The last band has no upper end."""

    im: Floats
    rate: Floats

    @property
    def total(self) -> float:
        return float(self.rate.sum())

    def share(self, low: float = 0.0, high: float = math.inf) -> float:
        return (
            float(self.rate[(self.im > low) & (self.im < high)].sum()) / self.total
            if self.total
            else math.nan
        )


def contributions(curve: Curve, hazard: HazardCurve, edges: tuple[float, ...] = ()) -> Contributions:
    """Bands also end at each of `edges`, so that shares up to them are exact."""
    landmarks = np.log(curve._landmarks())
    corners = [
        *edges,
        *((*hazard.levels, hazard.ceiling or hazard.levels[0]) if isinstance(hazard, HazardTable) else ()),
    ]
    low, high = max(landmarks.min(), -12) - _BELOW, min(landmarks.max(), 12) + _ABOVE
    if isinstance(curve, Empirical):  # zero below its first mark, and constant above its last
        low, high = landmarks.min() - 2, landmarks.max() + 1
    grid = np.exp(
        np.unique(np.concatenate([np.arange(low, high, _STEP), landmarks.clip(low, high), np.log(corners)]))
    )
    middles = np.append(np.sqrt(grid[:-1] * grid[1:]), grid[-1])
    occurrence = np.maximum(-np.diff(hazard.rate(grid), append=0.0), 0)
    return Contributions(middles, curve.probability(middles) * occurrence)


@explains_misuse
def annual_rate(curve: Curve, hazard: HazardCurve) -> float:
    """Integrates a fragility curve over a hazard curve, tails included.

    Args:
        curve: The probability of exceedance against intensity.
        hazard: The site's hazard curve, in the same measure of intensity.

    Returns:
        The mean rate of exceedance, per year.

    Examples:
        >>> rate = sm.annual_rate(sm.Lognormal(1.0, 0.4), sm.PowerLaw(k0=1e-4, k1=2.5))
        >>> f"{rate:.2e}"  # k0 exp((k1 x 0.4)² / 2)
        '1.65e-04'
    """
    return contributions(curve, hazard).total


@explains_misuse
def probability_in(years: float, rate: float) -> float:
    """Finds the probability of at least one exceedance in some years, for Poisson occurrences.

    Args:
        years: The time of exposure, in years.
        rate: The mean rate of exceedance, per year.

    Returns:
        The probability, as a fraction.

    Examples:
        >>> round(sm.probability_in(50, 1 / 475), 2)
        0.1
    """
    return -math.expm1(-rate * years)
