"""Turns the values in a hazard file into annual rates that fall as intensity rises."""

from __future__ import annotations

import numpy as np

from seismake.base.arrays import Floats
from seismake.base.errors import InputError
from seismake.risk.hazard_settings import Hazard, Ordinate
from seismake.risk.hazard_table import HazardTable
from seismake.risk.readers.listed import Listed

_CERTAIN = 0.999999
"""The probability beyond which its seven printed digits no longer fix its rate."""
_LARGEST_RISE = 0.25
_LARGEST_LEVEL = 1000
_LARGEST_RATE = 1e6


class NoCurveError(InputError):
    """A site has no hazard to speak of, as one far from every source may."""


def meaning(curve: Listed, hazard: Hazard) -> tuple[Ordinate | None, float | None]:
    """The ordinate and the investigation time, from the file or else from the study."""
    for key, stated, given in (
        ("ordinate", curve.ordinate, hazard.ordinate),
        ("investigation_years", curve.years, hazard.investigation_years),
    ):
        if stated and given and stated != given:
            raise InputError(f"it states {stated}, but `hazard.{key}` is {given}. Remove that key.")
    ordinate = curve.ordinate or hazard.ordinate or ("probability" if hazard.investigation_years else None)
    years = curve.years or hazard.investigation_years or (1.0 if curve.rate_is_usual else None)
    if ordinate != "probability" and hazard.investigation_years:
        raise InputError("it holds no probabilities. Remove `hazard.investigation_years`.")
    if ordinate == "probability" and not (years and 1e-3 <= years <= 1e9):
        raise InputError(
            "it does not say what time its probabilities refer to. Set `hazard.investigation_years`, "
            "or write a header such as `probability in 50 years`."
        )
    return ordinate, years


def as_table(
    levels: Floats, values: Floats, ordinate: Ordinate | None, years: float | None
) -> tuple[HazardTable, list[str]]:
    """The curve, and any warning. Values of no stated kind are annual rates."""
    levels, values = _ordered(levels, values)
    if ordinate == "probability":
        if values.max() > 1:
            raise InputError(f"a probability is {values.max():g}. Give fractions, or put % in the header.")
        levels = levels[values < _CERTAIN]
        rates: Floats = -np.log1p(-values[values < _CERTAIN]) / (years or 1)
    elif ordinate == "return_period":
        levels, rates = levels[values > 1e-9], 1 / values[values > 1e-9]
    else:
        rates = values
    falling, warnings = _falling(levels, rates, ordinate)
    count = int(np.count_nonzero(falling))
    if count < 2:
        raise NoCurveError(
            f"only {count} of its levels have a rate that is neither zero nor certain, and a curve needs "
            "two. Choose another site, or compute the hazard at other levels."
        )
    if falling[0] > _LARGEST_RATE:
        raise InputError(f"an annual rate is {falling[0]:g}. Check the order and the meaning of the columns.")
    ceiling = float(levels[count]) if count < len(levels) else None
    return HazardTable(tuple(levels[:count].tolist()), tuple(falling[:count].tolist()), ceiling), warnings


def _ordered(levels: Floats, values: Floats) -> tuple[Floats, Floats]:
    if len(levels) != len(values) or not len(levels):
        raise InputError(f"it has {len(levels)} levels and {len(values)} values. Export it again.")
    if not (np.isfinite(values).all() and np.isfinite(levels).all()) or min(values.min(), levels.min()) < 0:
        raise InputError("a level or a value is negative or missing. Give plain values, not logarithms.")
    if levels.max() > _LARGEST_LEVEL or (levels.min() > 5 and levels.max() > 20):
        raise InputError(
            f"its intensities run from {levels.min():g} to {levels.max():g}. Put the intensity first, in g "
            "(PGV in m/s), or name the columns and the unit, as in `return period, PGA (cm/s2)`."
        )
    pairs = np.unique(np.column_stack([levels, values])[levels > 1e-12], axis=0)
    if (twice := np.diff(pairs[:, 0]) == 0).any():
        raise InputError(f"the level {pairs[np.argmax(twice), 0]:g} has two different values. Keep one.")
    if len(pairs) < 2:
        raise InputError("a hazard curve needs two or more positive levels. Add some.")
    return pairs[:, 0], pairs[:, 1]


def _falling(levels: Floats, rates: Floats, ordinate: Ordinate | None) -> tuple[Floats, list[str]]:
    """Curves that were interpolated or pieced together can rise a little. The higher rate is kept."""
    falling = np.maximum.accumulate(rates[::-1])[::-1]
    lifted = falling > rates * (1 + 1e-6)
    if (steep := falling / (1 + _LARGEST_RISE) > rates).any():
        advice = (
            "Mend it" if ordinate else "If these are return periods, set `hazard.ordinate: return_period`"
        )
        raise InputError(
            f"the rate rises with intensity beyond {levels[np.argmax(steep)]:g}, which no hazard curve "
            f"does. {advice}."
        )
    if not lifted.any():
        return falling, []
    rise = (falling[lifted] / rates[lifted]).max() - 1
    return falling, [
        f"The hazard file's rate rises with intensity, by up to {rise:.1%}, at places between "
        f"{levels[lifted][0]:.3g} and {levels[lifted][-1]:.3g}. The higher rate is used there."
    ]
