"""The formulas and the tabulated values of FEMA P695."""

from __future__ import annotations

import math
from statistics import NormalDist

from seismake.p695.p695_settings import Ratings

_MCE_G = {
    "Dmax": (1.5, 0.9),
    "Dmin": (0.75, 0.3),
    "Cmax": (0.75, 0.3),
    "Cmin": (0.5, 0.2),
    "Bmax": (0.5, 0.2),
    "Bmin": (0.25, 0.1),
}
"""SMS and SM1 by seismic design category (Tables 5-1A and 5-1B)."""
_DISPERSIONS = {"A": 0.1, "B": 0.2, "C": 0.35, "D": 0.5}
IN_THREE_DIMENSIONS = 1.2
"""The factor on a margin that was found under both components at once (section 6.4.5)."""


def mce_demand(category: str, period_s: float) -> float:
    """Returns SMT in g, the spectral acceleration of the maximum considered earthquake (Eqs. 6-2 and 6-3)."""
    plateau, at_one_second = _MCE_G[category]
    return min(plateau, at_one_second / period_s)


def has_short_period(category: str, period_s: float) -> bool:
    """Whether a period lies on the plateau of the category's spectrum, up to Ts."""
    plateau, at_one_second = _MCE_G[category]
    return period_s <= round(at_one_second / plateau, 6)


def design_shear_ratio(category: str, period_s: float, r_factor: float) -> float:
    """Returns the seismic response coefficient Cs, with its lower bound (Eqs. 5-2 and 5-3)."""
    least = max(0.044 * 2 / 3 * _MCE_G[category][0], 0.01)
    return max(2 / 3 * mce_demand(category, period_s) / r_factor, least)


def spectral_shape_factor(
    category: str, period_s: float, ductility: float, near_field: bool = False
) -> float:
    """Returns the factor for the peaked spectra of rare motions, which the records lack (Eqs. B-1 to B-4).

    As in Table 7-1, only the category Dmax expects an epsilon of 1.5.
    """
    slope = 0.14 * (min(ductility, 8) - 1) ** 0.42
    expected = 1.5 if category == "Dmax" else 1.0
    of_records = 0.2 * (period_s - 1.5) if near_field else 0.6 * (1.5 - period_s)
    return math.exp(slope * (expected - min(max(of_records, 0), 0.2 if near_field else 0.6)))


def total_uncertainty(ratings: Ratings, ductility: float) -> float:
    """Returns βTOT (Eqs. 7-2 and 7-5), to the nearest 0.025 as Table 7-2 has it."""
    record_to_record = min(0.1 + 0.1 * ductility, 0.4)
    rated = (_DISPERSIONS[each] for each in (ratings.design, ratings.test_data, ratings.model))
    return round(40 * math.hypot(record_to_record, *rated)) / 40


def acceptable_ratio(uncertainty: float, probability: float) -> float:
    """Returns the adjusted margin at which the MCE has this probability of causing collapse (Table 7-3)."""
    return math.exp(-NormalDist().inv_cdf(probability) * uncertainty)
