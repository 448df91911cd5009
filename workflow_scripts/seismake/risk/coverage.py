"""Whether a hazard table reaches far enough, and is fine enough, for a fragility curve."""

from __future__ import annotations

import numpy as np

from seismake.fragility.curves import Curve
from seismake.risk.convolution import Contributions, annual_rate
from seismake.risk.hazard_table import HazardTable

NOTABLE_OFF_TABLE, MOST_OFF_TABLE = 0.05, 0.5
NOTABLE_BEND = 0.05
_FEW_LEVELS, _WIDE_STEP = 6, 2.0
LEAST_AT_CEILING = 0.01


def misses(curve: Curve, hazard: HazardTable, parts: Contributions) -> str:
    """Why the table cannot give this curve's rate, if it cannot."""
    if (
        _off_table(curve, hazard, parts) > MOST_OFF_TABLE
        or curve.probability(hazard.levels[0]) > 0.5
        or (hazard.ceiling and curve.probability(hazard.ceiling) < LEAST_AT_CEILING)
    ):
        return f"{_named(hazard)} misses the intensities that drive this rate; extend it"
    return ""


def doubts(curve: Curve, hazard: HazardTable, parts: Contributions) -> list[str]:
    notes = []
    if (off := _off_table(curve, hazard, parts)) > NOTABLE_OFF_TABLE:
        notes.append(f"{off:.0%} of the rate rests on extrapolating {_named(hazard)}")
    coarse = "the hazard table is too coarse to interpolate well"
    if abs(change := annual_rate(curve, smoothed(hazard)) / parts.total - 1) > NOTABLE_BEND:
        notes.append(
            f"{coarse}: a smooth curve through its points changes the rate by {change:+.0%}; add levels"
        )
    elif has_few_levels(hazard):
        notes.append(f"{coarse}: {len(hazard.levels)} levels cannot show its shape; add levels")
    return notes


def has_few_levels(hazard: HazardTable) -> bool:
    return len(hazard.levels) < _FEW_LEVELS and np.diff(np.log(hazard.levels)).max() > np.log(_WIDE_STEP)


def _named(hazard: HazardTable) -> str:
    return f"the hazard table ({hazard.levels[0]:.3g} to {hazard.levels[-1]:.3g})"


def _off_table(curve: Curve, hazard: HazardTable, parts: Contributions) -> float:
    """The share of the rate that the table's own points do not guarantee."""
    if parts.total <= 0:
        return 1.0
    beyond = float(curve.probability(hazard.levels[-1])) * hazard.rates[-1]
    return 1 - parts.share(hazard.levels[0], hazard.levels[-1]) - beyond / parts.total


def smoothed(hazard: HazardTable, points: int = 2000) -> HazardTable:
    """A monotone cubic through the points in log-log space (Fritsch & Butland 1984)."""
    from scipy.interpolate import PchipInterpolator  # slow to load, and a power law needs none

    x = np.log(hazard.levels)
    fine = np.linspace(x[0], x[-1], points)
    rates = np.minimum.accumulate(np.exp(PchipInterpolator(x, np.log(hazard.rates))(fine)))
    return HazardTable(tuple(np.exp(fine)), tuple(rates), hazard.ceiling)
