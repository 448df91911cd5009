"""The annual rate at which each demand is exceeded (Cornell et al. 2002), with no fitted curve."""

from __future__ import annotations

import math

import pandas as pd

from seismake.fragility.curves import Empirical
from seismake.risk.assessment import NOTABLE_SHARE
from seismake.risk.convolution import HazardCurve, contributions
from seismake.risk.coverage import misses
from seismake.risk.hazard_table import HazardTable


def demand_hazard(shares: pd.DataFrame, hazard: HazardCurve, span: tuple[float, float]) -> pd.DataFrame:
    """`shares` is as `shares_by_demand` gives it. A rate is that of a limit state's `empirical` row."""
    rows = []
    for (edp, demand), own in shares.groupby(["edp", "demand"], sort=False):
        curve, rate, is_bound = Empirical(tuple(own["im"]), tuple(own["probability"])), math.nan, False
        if len(own) > 1 and any(curve.probabilities):
            parts = contributions(curve, hazard, span)
            if not (isinstance(hazard, HazardTable) and misses(curve, hazard, parts)):
                unseen = (1 - curve.probabilities[-1]) * float(hazard.rate(curve.levels[-1]))
                rate, is_bound = (
                    parts.total,
                    curve.probabilities[0] > 0.5 or unseen > NOTABLE_SHARE * parts.total,
                )
        rows.append((edp, demand, rate, is_bound))
    return pd.DataFrame(rows, columns=["edp", "demand", "annual_rate", "is_lower_bound"])
