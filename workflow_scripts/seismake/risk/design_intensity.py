"""The intensity that has a given probability of being exceeded."""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np

from seismake.base.errors import InputError
from seismake.risk.hazard_settings import PowerLaw
from seismake.risk.hazard_table import HazardTable


def design_intensity(hazard: PowerLaw | HazardTable, probability: float, years: float) -> float:
    """The intensity that has this probability of being exceeded in the design life."""
    reach = -np.expm1(-years * hazard.rate(np.array(_span(hazard)[::-1])))
    if not reach[0] <= probability <= reach[1]:
        raise InputError(
            f"no intensity of the hazard curve has this probability of being exceeded in {years:g} years: "
            f"it runs from {reach[0]:.3g} to {reach[1]:.3g}. So the target is out of reach. Choose one "
            "within that range, or extend the curve. For the probability of pounding at a given gap, use "
            "`type: mcs` with a limit state on `approach`.",
            key="analysis.target_probability",
        )
    return _exceeded_at(hazard, -math.log1p(-probability) / years)


def return_period_levels(hazard: PowerLaw | HazardTable, periods_years: Sequence[float]) -> tuple[float, ...]:
    """Returns the intensity that is exceeded once in each of these periods, on average."""
    shortest, longest = 1 / np.maximum(hazard.rate(np.array(_span(hazard))), 1e-300)
    for years in periods_years:
        if not shortest <= years <= longest:
            raise InputError(
                f"the hazard curve does not reach {years:g} years: it runs from {shortest:.3g} to "
                f"{longest:.3g}. Choose a period within that range, or extend the curve.",
                key="analysis.return_periods_years",
            )
    if len(set(levels := tuple(_exceeded_at(hazard, 1 / years) for years in periods_years))) < len(levels):
        raise InputError("two of these give the same level. Keep one.", key="analysis.return_periods_years")
    return levels


def _span(hazard: PowerLaw | HazardTable) -> tuple[float, float]:
    return (hazard.levels[0], hazard.levels[-1]) if isinstance(hazard, HazardTable) else (1e-6, 100.0)


def _exceeded_at(hazard: PowerLaw | HazardTable, rate: float) -> float:
    low, high = _span(hazard)
    for _ in range(60):
        middle = math.sqrt(low * high)
        low, high = (middle, high) if hazard.rate(middle) > rate else (low, middle)
    return float(f"{low:.5g}")
