"""Intensity measures as other programs and people's column headers name them."""

from __future__ import annotations

import re

from seismake._errors import InputError
from seismake._units import IN_G, find_unit
from seismake.motions._intensity import Intensity

_NAMES = {
    "avg_sa": r"avg_? ?sa|sa_? ?avg",
    "pga": r"pga|peak ground acceleration",
    "pgv": r"pgv|peak ground velocity",
    "sa": r"p?sa|spectral acceleration",
}
_PERIOD = re.compile(
    r"(?:sa|avg)[ _(\[]*(?:t1?\s*=\s*)?(\d+(?:[.,p]\d+)?)(?![\d.,]*\s*%)|(\d+\.?\d*)\s*s(?:ec|\b)"
)
_IN_M_S = {"m/s": 1.0, "cm/s": 0.01, "mm/s": 0.001, "in/s": 0.0254}
_PERIOD_TOLERANCE = 0.01


def intensity_named(text: str) -> Intensity | None:
    """From `PGA`, `SA(1.0)`, `SA0P2`, `Sa(T1)`, `1.00 Second Spectral Acceleration` and the like."""
    text = text[:200].lower()
    named = (key for key, pattern in _NAMES.items() if re.search(rf"(?<![a-z])({pattern})(?![a-z])", text))
    measure, period = next(named, None), _PERIOD.search(text)
    if measure is None:
        return None
    if period is None or measure in ("pga", "pgv"):
        return Intensity.model_validate({"measure": measure})
    period_s = float(re.sub("[,p]", ".", period[1] or period[2]))
    if period_s == 0:
        return Intensity(measure="pga")
    return (
        Intensity.model_validate({"measure": measure, "period_s": period_s})
        if 0.005 <= period_s <= 100
        else None
    )


def are_alike(a: Intensity, b: Intensity) -> bool:
    """A period that is not stated agrees with any."""
    if a.measure != b.measure or a.measure in ("pga", "pgv"):
        return a.measure == b.measure
    periods_agree = not a.period_s or not b.period_s or abs(a.period_s / b.period_s - 1) <= _PERIOD_TOLERANCE
    return periods_agree and a.damping == b.damping


def as_setting(intensity: Intensity) -> str:
    period = f", period_s: {intensity.period_s:g}" if intensity.period_s else ""
    return f"`intensity: {{measure: {intensity.measure}{period}}}`"


def stated_factor(header: str, intensity: Intensity | None) -> float:
    """What turns a column's values into g or m/s, if its header names a unit. Otherwise one."""
    header = header[:200].lower()
    tails = [header[match.end() :] for match in re.finditer("[_ ]", header)]
    for text in [*re.findall(r"[(\[]([^()\[\]]+)[)\]]", header), *tails]:
        acceleration = find_unit(text)
        velocity = _IN_M_S.get(text.strip().replace("_", "/").replace("sec", "s"))
        if intensity and (acceleration if intensity.measure == "pgv" else velocity):
            raise InputError(
                f"the column '{header}' is in {text}, which is no unit of {intensity.label}. Check the "
                "measure."
            )
        if factor := IN_G[acceleration] if acceleration else velocity:
            return factor
    return 1.0
