"""Resample whole records, since one record's analyses are not independent."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np

from seismake._arrays import Floats, Ints
from seismake.fragility._demands import Demands
from seismake.fragility._settings import Bootstrap

FEWEST_RECORDS = 5
_BATCH_VALUES = 2_000_000
_LARGE = 2_000
"""Records, or distinct intensities."""
_MOST_UNIDENTIFIED = 0.1


def resampled_weights(demands: Demands, bootstrap: Bootstrap) -> Iterator[Floats]:
    """Batches of rows that say how many times each curve is drawn."""
    size = max(demands.curves, len(demands.levels))
    resamples = (200 if size > _LARGE else 1000) if bootstrap.resamples is None else bootstrap.resamples
    generator = np.random.default_rng(bootstrap.seed)
    strata = _strata(demands)
    records = sum(map(len, strata))
    batch = max(2, _BATCH_VALUES // size)
    for first in range(0, resamples, batch):
        # A batch of one row would pass for the original sample.
        weights = np.empty((max(2, min(batch, resamples - first)), records))
        for row in weights:
            drawn = [members[generator.integers(len(members), size=len(members))] for members in strata]
            row[:] = np.bincount(np.concatenate(drawn), minlength=records)
        yield weights if records == demands.curves else weights[:, demands.record_of_curve]


def _strata(demands: Demands) -> list[Ints]:
    """Stripes that share no record keep their sizes."""
    records = int(demands.record_of_curve.max()) + 1
    if demands.design == "stripes" and len(demands.im) == records:
        return [np.flatnonzero(demands.level == level) for level in range(len(demands.levels))]
    return [np.arange(records)]


def interval(medians: Floats) -> tuple[float, float, str]:
    """The 90% percentile interval, or why there is none."""
    unidentified = np.isnan(medians).mean()
    if unidentified > _MOST_UNIDENTIFIED:
        return np.nan, np.nan, f"no interval, as {unidentified:.0%} of the resamples do not identify the fit"
    low, high = np.nanquantile(medians, [0.05, 0.95])
    return float(low), float(high), ""
