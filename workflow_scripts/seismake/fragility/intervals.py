"""Turns the fits to resamples into the values that the true median and dispersion may have."""

from __future__ import annotations

import math
from dataclasses import dataclass

import numpy as np

from seismake.base.arrays import Floats
from seismake.fragility.curves import normal_cdf

MOST_UNIDENTIFIED = 0.1
"""If a larger share of the resamples than this give no fit, the rest say too little for an interval."""
_WIDENING = 1.08
"""Calibrated on simulated studies of 11 to 100 records, whose 90% intervals cover about 88% without it."""


@dataclass(frozen=True, eq=False)
class Draws:
    """Plausible lognormal curves, one for each resample, about a fit with this `median` and `dispersion`.

    A resample that gives no fit has NaN. The draws of one case come from the same resamples, in order.
    """

    median: float
    dispersion: float
    medians: Floats
    dispersions: Floats

    @classmethod
    def of(
        cls, median: float, dispersion: float, medians: Floats, dispersions: Floats, records: int
    ) -> Draws:
        """Turns the fits to resamples into draws, by the studentised bootstrap (Davison & Hinkley 1997).

        A resample stands to the fit as the fit stands to the truth. Its error in ln median is measured in its
        own dispersions, so the draws have the heavy tails of Student's t where the records are few.
        """
        with np.errstate(divide="ignore", invalid="ignore"):
            shift, stretch = np.log(medians / median), np.log(dispersions / dispersion)
        known = np.isfinite(shift) & np.isfinite(stretch)
        stretch = np.where(known, stretch, 0.0)
        if known.sum() > 1 and (spread := stretch[known].std()) > 0:
            stretch *= max(1.0, _least_spread(shift[known], dispersion, records) / spread)
        ratio = np.exp(-_WIDENING * stretch.clip(-10, 10))
        drawn = median * np.exp((-_WIDENING * shift * ratio).clip(-50, 50))
        return cls(median, dispersion, drawn, np.where(known, dispersion * ratio, np.nan))

    def moved(self, median: float, dispersion: float, narrowing: float) -> Draws:
        """Returns the draws about another fit, with their distances from it in logs times `narrowing`."""
        medians = median * (self.medians / self.median) ** narrowing
        return Draws(
            median, dispersion, medians, dispersion * (self.dispersions / self.dispersion) ** narrowing
        )

    def band(self, im: Floats) -> Floats:
        """Returns how far the central 90% of the draws lie below and above the fitted curve, at each
        intensity.
        """
        known, x = ~np.isnan(self.medians * self.dispersions), np.log(np.maximum(im, 1e-300))
        drawn = normal_cdf(x - np.log(self.medians[known, None]), self.dispersions[known, None])
        fitted = normal_cdf(x - math.log(self.median), self.dispersion)
        return np.asarray(np.quantile(drawn, [0.05, 0.95], axis=0, method="weibull") - fitted)

    def columns(self) -> dict[str, float]:
        """Returns the intervals under their names in the table of fits."""
        names = ("median_low", "median_high", "dispersion_low", "dispersion_high")
        return dict(zip(names, (*interval(self.medians), *interval(self.dispersions)), strict=True))


def _least_spread(shifts: Floats, dispersion: float, records: int) -> float:
    """Returns the standard error that normal theory gives ln dispersion, 1 / √(2 (n - 2)).

    Few records seldom show their tails, so resampling them understates it. It is scaled down where the median
    is known better than n values alone could tell it, as when samples of the structure add to the scatter.
    """
    share = min(1.0, records * float(shifts.var()) / dispersion**2)
    return share * math.sqrt(0.5 / (records - 2))


def interval(drawn: Floats) -> tuple[float, float]:
    """Returns the central 90% of the draws, or NaN if too many of them are NaN."""
    known = drawn[~np.isnan(drawn)]
    if not len(known) or len(known) < (1 - MOST_UNIDENTIFIED) * len(drawn):
        return math.nan, math.nan
    low, high = np.quantile(known, [0.05, 0.95], method="weibull")
    return float(low), float(high)
