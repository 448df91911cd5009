"""The hazard of many sites on one grid of intensities, so that a risk integral is a product of matrices."""

from __future__ import annotations

import math
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from seismake.base.arrays import Flags, Floats
from seismake.fragility.intervals import Draws
from seismake.risk import coverage
from seismake.risk.convolution import Curve
from seismake.risk.hazard_table import HazardTable

_STEP = 0.02  # in ln intensity, at which the midpoint rule errs by under 0.1% for a dispersion of 0.2 or more
_EDGES = np.arange(math.log(1e-6), math.log(1e3), _STEP)
_MIDDLES = np.exp(np.append(_EDGES[:-1] + _STEP / 2, _EDGES[-1]))
"""The intensity of each band. The last band has no upper end."""
_LARGEST_RATIO = 1e30  # which single precision holds


class Rates(NamedTuple):
    """A curve's annual rate at each site, and what that rests on."""

    rate: Floats
    below: Floats
    """The share that comes from below the intensities analysed."""
    above: Floats
    off_table: Floats
    """The share that the hazard table's own points do not guarantee."""
    is_missed: Flags
    """Whether the table misses the intensities that drive the rate."""
    is_coarse: Flags
    is_unbounded: Flags
    """Whether the curve is so wide that ever smaller intensities dominate the rate."""


class SiteGrid:
    """It makes the checks of `coverage` for all sites at once."""

    def __init__(self, tables: Sequence[HazardTable]) -> None:
        edges = np.exp(_EDGES)
        self._exceeding = np.array([table.rate(edges) for table in tables]).T
        self._occurring = _in_bands(self._exceeding)
        self._smoothly = _in_bands(
            np.array([coverage.smoothed(table, 300).rate(edges) for table in tables]).T
        )
        self._first, self._last = np.array([(table.levels[0], table.levels[-1]) for table in tables]).T
        self._last_rate = np.array([table.rates[-1] for table in tables])
        self._ceiling = np.array([table.ceiling or math.nan for table in tables])
        self._has_few_levels = np.array(list(map(coverage.has_few_levels, tables)))
        self._within = self._occurring * (_under(self._last) - _under(self._first))

    def annual_rates(self, curves: Sequence[Curve]) -> Floats:
        """Returns the rates by curve and site."""
        return np.array([curve.probability(_MIDDLES) for curve in curves]) @ self._occurring

    def rates(self, curve: Curve, span: tuple[float, float]) -> Rates:
        under = _under(np.array([*span, math.exp(_EDGES[0] + 1)])).T
        probability = curve.probability(_MIDDLES)
        total, below, within, lowest = np.vstack([probability, probability * under]) @ self._occurring
        with np.errstate(divide="ignore", invalid="ignore"):
            guaranteed = probability @ self._within + curve.probability(self._last) * self._last_rate
            off_table = np.where(total > 0, 1 - guaranteed / total, 1.0)
            bend = np.abs(probability @ self._smoothly / total - 1)
            shares = below / total, np.maximum(1 - within / total, 0)
        is_missed = (off_table > coverage.MOST_OFF_TABLE) | (curve.probability(self._first) > 0.5)
        has_ceiling = ~np.isnan(self._ceiling)
        is_missed[has_ceiling] |= curve.probability(self._ceiling[has_ceiling]) < coverage.LEAST_AT_CEILING
        is_coarse = (bend > coverage.NOTABLE_BEND) | self._has_few_levels
        return Rates(total, *shares, off_table, is_missed, is_coarse, lowest > 1e-3 * total)

    def rate_ratios(self, draws: Draws | None) -> Floats:
        """Returns by site and draw what `intervals.rate_ratios` gives for one site, in single precision."""
        if draws is None:
            return np.full((len(self._first), 1), np.nan, dtype=np.float32)
        centre, stride = math.log(draws.median), min(max(int(draws.dispersion / (4 * _STEP)), 1), 6)
        ends = np.searchsorted(
            _EDGES, [centre - 1 - 12 * draws.dispersion, centre + 1 + 7 * draws.dispersion]
        )
        rows = slice(min(ends[0], len(_EDGES) - 1), ends[1] + 1, stride)
        medians = np.log(np.append(draws.median, draws.medians))
        dispersions = np.append(draws.dispersion, draws.dispersions).clip(_STEP / 2, 10)
        scores = (_EDGES[rows, None] - medians.clip(_EDGES[rows][0], _EDGES[rows][-1])) / dispersions
        density = np.exp(-np.minimum(scores**2 / 2, 40))
        density *= density > math.exp(-39)  # as numbers that are nearly zero are slow to multiply
        density /= density.sum(axis=0)
        hazard = self._exceeding[rows].T
        with np.errstate(divide="ignore", invalid="ignore"):
            relative = np.minimum(hazard / (hazard @ density[:, :1]), _LARGEST_RATIO)
        ratios: Floats = (relative * (relative > 1e-12)).astype(np.float32) @ density[:, 1:].astype(
            np.float32
        )
        return ratios


def _in_bands(exceeding: Floats) -> Floats:
    return np.maximum(-np.diff(exceeding, axis=0, append=0.0), 0)


def _under(levels: Floats) -> Floats:
    """Returns the share of each band that lies under each level."""
    return ((np.log(np.maximum(levels, 1e-300)) - _EDGES[:, None]) / _STEP).clip(0, 1)
