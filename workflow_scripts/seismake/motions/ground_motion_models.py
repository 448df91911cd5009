"""The median and the scatter of Sa that published ground-motion models give, by the library pygmm."""

from __future__ import annotations

import warnings
from typing import Literal, NamedTuple

import numpy as np

from seismake.base.arrays import Floats
from seismake.base.errors import InputError

ModelName = Literal["ASK14", "BSSA14", "CB14", "CY14", "ASB14"]
Mechanism = Literal["strike_slip", "reverse", "normal"]
SHORTEST_S = 0.01
"""The period that stands for the peak ground acceleration."""
_CODES = {"strike_slip": "SS", "reverse": "RS", "normal": "NS"}
_DIPS_DEG = {"strike_slip": 90.0, "reverse": 40.0, "normal": 50.0}
"""Usual dips (Kaklamanos, Baise & Boore 2011)."""


class _Model(NamedTuple):
    in_pygmm: str
    magnitudes: tuple[float, float]
    farthest_km: float
    vs30_m_s: tuple[float, float]
    longest_s: float = 10.0


MODELS: dict[str, _Model] = {
    "ASK14": _Model("AbrahamsonSilvaKamai2014", (3, 8.5), 300, (180, 1000)),
    "BSSA14": _Model("BooreStewartSeyhanAtkinson2014", (3, 8.5), 300, (150, 1500)),
    "CB14": _Model("CampbellBozorgnia2014", (3.3, 8.5), 300, (150, 1500)),
    "CY14": _Model("ChiouYoungs2014", (3.5, 8.5), 300, (180, 1500)),
    "ASB14": _Model("AkkarSandikkayaBommer2014", (4, 8), 200, (150, 1200), 4.0),
}
_LARGEST_MAGNITUDES = {
    ("BSSA14", "normal"): 7.0,
    ("CB14", "normal"): 7.5,
    ("CB14", "reverse"): 8.0,
    ("CY14", "normal"): 8.0,
    ("CY14", "reverse"): 8.0,
}


class Earthquake(NamedTuple):
    """An earthquake as a site feels it. The site is not on the hanging wall."""

    magnitude: float
    distance_km: float
    """The distance to the rupture."""
    distance_jb_km: float
    """The distance to the ground above the rupture, after Joyner and Boore."""
    vs30_m_s: float
    mechanism: Mechanism


def check_range(model: ModelName, earthquake: Earthquake) -> None:
    """Raises an `InputError` if the model's authors do not vouch for it under this earthquake."""
    own, mechanism = MODELS[model], earthquake.mechanism
    largest = _LARGEST_MAGNITUDES.get((model, mechanism), own.magnitudes[1])
    ranges = {
        "magnitude": (own.magnitudes[0], largest, f" for {mechanism.replace('_', '-')} faults"),
        "distance_km": (0, own.farthest_km, " km"),
        "vs30_m_s": (*own.vs30_m_s, " m/s"),
    }
    for key, (low, high, words) in ranges.items():
        if not low <= (value := getattr(earthquake, key)) <= high:
            raise InputError(
                f"{value:.4g} is outside the range of {model}, which is {low:g} to {high:g}{words}. Mend it, "
                "or choose another `model`.",
                key=key,
            )


def check_periods(model: ModelName, periods_s: Floats) -> None:
    if periods_s.min() < SHORTEST_S * (1 - 1e-9) or periods_s.max() > MODELS[model].longest_s * (1 + 1e-9):
        raise InputError(
            f"{model} runs from {SHORTEST_S:g} to {MODELS[model].longest_s:g} s, but is needed from "
            f"{periods_s.min():.3g} to {periods_s.max():.3g} s. Narrow `period_range`."
        )


def predicted(model: ModelName, earthquake: Earthquake, periods_s: Floats) -> tuple[Floats, Floats]:
    """Returns the mean and the standard deviation of ln Sa in g, for a typical horizontal direction."""
    import pygmm

    scenario = pygmm.Scenario(
        mag=earthquake.magnitude,
        dist_rup=earthquake.distance_km,
        dist_jb=earthquake.distance_jb_km,
        dist_x=-earthquake.distance_jb_km,
        v_s30=earthquake.vs30_m_s,
        mechanism=_CODES[earthquake.mechanism],
        dip=_DIPS_DEG[earthquake.mechanism],
    )
    with warnings.catch_warnings(action="ignore"):  # of the ranges, which `check_range` words better
        found = getattr(pygmm, MODELS[model].in_pygmm)(scenario)
    wanted, known = np.log(periods_s), np.log(found.periods)
    return np.interp(wanted, known, np.log(found.spec_accels)), np.interp(wanted, known, found.ln_stds)


def correlations(periods_s: Floats) -> Floats:
    """Returns the correlation of ln Sa between each two periods (Baker & Jayaram 2008)."""
    from pygmm.baker_jayaram_2008 import calc_correls

    return np.array([calc_correls(periods_s, period) for period in periods_s])
