"""The risk table: every curve convolved with the hazard, with what the result rests on."""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cache, partial

import numpy as np
import pandas as pd

from seismake.base.arrays import Floats
from seismake.base.misuse import explains_misuse
from seismake.fragility.curves import Curve, Empirical
from seismake.fragility.intervals import interval
from seismake.fragility.result import Fragility, joined
from seismake.risk.convolution import HazardCurve, annual_rate, contributions, probability_in
from seismake.risk.coverage import doubts, misses
from seismake.risk.hazard_table import HazardTable
from seismake.risk.intervals import rate_ratios
from seismake.risk.sample_shares import sample_shares

_COLUMNS = [
    "limit_state",
    "method",
    "annual_rate",
    "probability",
    "years",
    "note",
    "share_below",
    "share_above",
    "annual_rate_low",
    "annual_rate_high",
    "probability_low",
    "probability_high",
    "leads",
]
NOTABLE_SHARE = 0.1
_ABOUT_EMPIRICAL = {"cloud": "from bins of the cloud", "traced": "from the traced curves, interpolated"}


@dataclass(frozen=True)
class _Result:
    rate: float = math.nan
    notes: tuple[str, ...] = ()
    below: float = math.nan
    above: float = math.nan


@explains_misuse
def assess_risk(
    fragility: Fragility,
    hazard: HazardCurve,
    years: float = 50.0,
    *,
    sample_hazards: Sequence[HazardCurve] = (),
) -> pd.DataFrame:
    """Finds the annual rate of each limit state, and its probability in some years.

    Args:
        fragility: The curves, as `fit_fragility` gives them.
        hazard: The site's hazard curve, in the same measure of intensity.
        years: The time of exposure, in years.
        sample_hazards: A curve for each sample, where the hazard is uncertain too.

    Returns:
        One row for each limit state and method. The columns that end in `_low` and `_high` bound 90%
            intervals, for the fits that have them. `share_below` and `share_above` are the parts of the
            rate from beyond the intensities analysed.

    Examples:
        >>> sm.assess_risk(fragility, hazard, years=50).query("leads")["limit_state"].tolist()
        ['moderate', 'severe']
    """
    rows, leaders = [], fragility.leaders
    for name, fits in fragility.fits.groupby("limit_state", sort=False):
        results = {"empirical": _empirical(fragility, str(name), hazard)}
        for method, note in zip(fits["method"], fits["note"], strict=True):
            curve = fragility.curves.get((str(name), method))
            found = (
                _convolved(curve, hazard, fragility.span) if curve else _Result(notes=(f"no curve: {note}",))
            )
            if objection := fragility.unsupported.get((str(name), method)):
                found = replace(found, notes=(objection, *found.notes))
            results[method] = found
        shared_out = cache(partial(sample_shares, fragility, str(name), hazard, sample_hazards))
        for method, r in results.items():
            shares, about_samples = shared_out(
                method if (name, method) in fragility.by_sample else "empirical"
            )
            rates, note = r.rate * shares, joined(*r.notes, about_samples * (r.rate > 0))
            ends = interval(rate_ratios(fragility.draws.get((str(name), method)), hazard))
            answer = (rates.mean(), _mean_probability(years, rates), years, note)
            bounds = [rates.mean() * end for end in ends] + [
                _mean_probability(years, rates * end) for end in ends
            ]
            rows.append((name, method, *answer, r.below, r.above, *bounds, method == leaders.get(str(name))))
    return pd.DataFrame(rows, columns=_COLUMNS)


def _mean_probability(years: float, rates: Floats) -> float:
    """A structure keeps its properties for life, so each sample has a Poisson process of its own.

    See Der Kiureghian (2005), and Tubaldi, Barbato & Dall'Asta (2014), Eq. 13.
    """
    return float(np.mean([probability_in(years, rate) for rate in rates]))


def _convolved(curve: Curve, hazard: HazardCurve, span: tuple[float, float]) -> _Result:
    parts = contributions(curve, hazard, span)
    if parts.share(high=parts.im[0] * math.e) > 1e-3:
        return _Result(notes=("the curve is so wide that ever smaller intensities dominate the rate",))
    notes = []
    if isinstance(hazard, HazardTable):
        if reason := misses(curve, hazard, parts):
            return _Result(notes=(reason,))
        notes = doubts(curve, hazard, parts)
    below, above = parts.share(high=span[0]), parts.share(low=span[1])
    for share, side in ((below, "below"), (above, "above")):
        if share > NOTABLE_SHARE:
            notes.append(f"{share:.0%} of the rate comes from {side} the intensities analysed")
    return _Result(parts.total, tuple(notes), below, above)


def _empirical(fragility: Fragility, name: str, hazard: HazardCurve) -> _Result:
    curve = fragility.curves.get((name, "empirical"))
    if not isinstance(curve, Empirical):
        needs = (
            "a simulation that exceeds"
            if fragility.design == "vibration"
            else "results at two levels or more"
        )
        return _Result(notes=(f"needs {needs}",))
    if not any(curve.probabilities):
        bound = float(hazard.rate(curve.levels[-1]))
        return _Result(
            notes=(f"no analysis exceeds; intensities above the highest level have a rate of {bound:.2g}",)
        )
    result = _convolved(curve, hazard, fragility.span)
    if math.isnan(result.rate):
        return result
    notes = [
        _ABOUT_EMPIRICAL.get(fragility.design, ""),
        *result.notes,
        *_bounds(fragility, name, curve, hazard, result.rate),
    ]
    return _Result(result.rate, tuple(filter(None, notes)), result.below, result.above)


def _bounds(fragility: Fragility, name: str, curve: Empirical, hazard: HazardCurve, rate: float) -> list[str]:
    notes = []
    if curve.probabilities[0] > 0.5:
        notes.append("a lower bound, as most records exceed at the lowest level already; add lower levels")
    unseen = (1 - curve.probabilities[-1]) * float(hazard.rate(curve.levels[-1]))
    if unseen > NOTABLE_SHARE * rate:
        notes.append(f"a lower bound: intensities above the highest level could add {unseen / rate:.0%}")
    counts = fragility.empirical[fragility.empirical["limit_state"] == name]
    if counts["failed"].any():
        low, high = (
            annual_rate(Empirical(tuple(counts["im"]), tuple(counts[column])), hazard)
            for column in ("probability_low", "probability_high")
        )
        notes.append(f"between {low:.3g} and {high:.3g} a year, with failed analyses counted both ways")
    return notes
