"""Intensity measures as other programs and people's column headers name them."""

from __future__ import annotations

import re

from seismake.base.accelerations import IN_G, find_unit
from seismake.base.errors import InputError
from seismake.motions.intensity import Intensity

_NAMES = {
    "avg_sa": r"avg_? ?sa|sa_? ?avg",
    "pga": r"pga|peak ground acceleration",
    "pgv": r"pgv|peak ground velocity",
    "sa": r"p?sa(?:t1)?|spectral acc\w*|aceleraci.n espectral|accelerazione spettrale",
}
_PERIOD = re.compile(
    r"(?:sa|avg(?![23](?![\d.,p])))[ _(\[]*(?:t1?\s*=\s*)?(\d+(?:[.,p]\d+)?)(?![\d.,]*\s*%)"
    r"|(\d+\.?\d*)\s*s(?:ec|\b)"
)
_FREQUENCY = re.compile(r"(?:f\s*=\s*)?(\d+(?:[.,]\d+)?)[ _]*(?:hz|hertz)")
_RANGED = re.compile(r"sa_avg([23])\s*\(\s*(\d+\.?\d*)\s*\)")
"""OpenQuake's Sa_avg2(T) and Sa_avg3(T), which average from 0.2 T to 2 T and to 3 T."""
_IN_M_S = {"m/s": 1.0, "cm/s": 0.01, "mm/s": 0.001, "in/s": 0.0254}
_LIKE_A_UNIT = re.compile(
    r"^\W*\w*(m|in|ft|pies|g)\s*[/^]|^\w*gals?$|^(milli|micro|[uμ%]|percent).{0,4}g$|10\^?-?\d\s*g$"
)
_PERIOD_TOLERANCE = 0.01


def intensity_named(text: str) -> Intensity | None:
    """Returns the measure that a name stands for, such as `PGA`, `SA(1.0)`, `SA0P2`, `Sa(T1)` or `1.00 Second
    Spectral Acceleration`.
    """
    text = text[:200].lower()
    if ranged := _RANGED.search(text):
        period_s, longest = float(ranged[2]), float(ranged[1])
        is_usual = 0.005 <= period_s <= 100
        return (
            Intensity(measure="avg_sa", period_s=period_s, period_range=(0.2, longest)) if is_usual else None
        )
    named = (key for key, pattern in _NAMES.items() if re.search(rf"(?<![a-z])({pattern})(?![a-z])", text))
    text = _FREQUENCY.sub(lambda hz: f" {1 / max(float(hz[1].replace(',', '.')), 1e-9):.6g} s", text)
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


def measure_in(titles: list[str]) -> str:
    """Returns the one measure that some lines of titles name, or nothing.

    Sa counts only with its period, since the letters may stand for much else.
    """
    found = {}
    for title in titles:
        if (named := intensity_named(title)) and (named.period_s or named.measure in ("pga", "pgv")):
            written = re.search(r"(?i)\w*sa\w*\s*\([^)]*\)", title[:200])
            found[named.label] = (
                written[0] if written and intensity_named(written[0]) == named else named.label
            )
    return next(iter(found.values())) if len(found) == 1 else ""


def states_range(named: Intensity) -> bool:
    """Whether a name said which periods its average takes."""
    return "period_range" in named.model_fields_set


def are_alike(named: Intensity, wanted: Intensity) -> bool:
    """A period, or a range of periods, that is not stated agrees with any."""
    if named.measure != wanted.measure or named.measure in ("pga", "pgv"):
        return named.measure == wanted.measure
    if states_range(named) and (wanted.periods_s or named.period_range != wanted.period_range):
        return False
    if named.period_s and wanted.period_s and abs(named.period_s / wanted.period_s - 1) > _PERIOD_TOLERANCE:
        return False
    return named.damping == wanted.damping


def as_setting(intensity: Intensity) -> str:
    period = f", period_s: {intensity.period_s:g}" if intensity.period_s else ""
    periods = (
        ", period_range: [{:g}, {:g}]".format(*intensity.period_range) if states_range(intensity) else ""
    )
    return f"`intensity: {{measure: {intensity.measure}{period}{periods}}}`"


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
    for text in re.findall(r"[(\[]([^()\[\]]+)[)\]]", header):
        if _LIKE_A_UNIT.search(text):
            raise InputError(
                f"the unit {text} of the column '{header}' is not known. Use one of: {', '.join(IN_G)}."
            )
    return 1.0
