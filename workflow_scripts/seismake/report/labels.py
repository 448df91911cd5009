"""The words, symbols and units that figures and tables show in place of the names in result files."""

from __future__ import annotations

import re
from collections.abc import Iterable
from dataclasses import replace

from seismake.base.quantities import RATIO, unit_of_key
from seismake.motions.intensity import Intensity
from seismake.report.formatting import number
from seismake.report.summary import TextTable
from seismake.structures.floors import FLOOR_DEMAND
from seismake.study.sweeps import as_text

_METHODS = {
    "empirical": "empirical",
    "moments": "moments",
    "mle": "maximum likelihood",
    "percentiles": "IDA percentiles",
    "psdm": "linear demand model",
    "psdm_bilinear": "bilinear demand model",
    "psdm_censored": "censored demand model",
    "leading": "each state's leading method",
    "abs": "ABS rule",
    "srss": "SRSS rule",
    "ddc": "DDC rule",
    "effective_ddc": "effective DDC rule",
    "modified_ddc": "modified DDC rule",
    "form": "FORM",
    "response_surface": "response surface",
    "monte_carlo": "Monte Carlo",
    "importance_sampling": "importance sampling",
    "line_sampling": "line sampling",
    "subset": "subset simulation",
    "outcrossing": "out-crossing",
}
_METHODS |= {
    name + ending: words + bound
    for name, words in (("poisson", "Poisson"), ("cvm", "classical Vanmarcke"), ("mvm", "modified Vanmarcke"))
    for ending, bound in (("", ""), ("_lower", ", lower bound"), ("_upper", ", upper bound"))
}
_DEMANDS = {
    "idr": "Peak storey drift",
    "roof_drift": "Peak roof drift",
    "residual_drift": "Residual storey drift",
    "displacement": "Peak displacement",
    "residual_displacement": "Residual displacement",
    "acceleration": "Peak floor acceleration",
    "ductility": "Ductility",
    "curvature_ductility": "Curvature ductility",
    "damper_force": "Peak damper force",
    "damper_stroke": "Peak damper stroke",
    "impact_force": "Peak impact force",
    "approach": "Peak approach",
    "sway": "Peak sway at the lower roof",
    "edge_displacement": "Peak edge displacement",
    "edge_ratio": "Edge over centre",
    "flexible_edge_ratio": "Flexible edge over centre",
    "edges_mean_ratio": "Edge over the edges' mean",
    "static_edge_ratio": "Static edge over centre",
    "radius_ratio": "Mass radius over stiffness radius",
}
_OF_A_FLOOR = {
    "idr": "Peak drift of storey",
    "acceleration": "Peak acceleration of floor",
    "residual_drift": "Residual drift of storey",
}
_PARTS = {"a.": ", building a", "b.": ", building b", "x.": " along x", "y.": " along y"}
_SHOWN_UNITS = {"m": ("m", 1.0), "g": ("g", 1.0), "N": ("kN", 1e-3), "drift": ("%", 100.0)}
_KEY_ENDING = re.compile(r"(_(n|m|mm|s|g|kg|km|pa|mpa|rad|deg|hz|per|m[234]))+$")
_SETTING = re.compile(r"([A-Za-z_][\w.]*)=(-?\d+(?:\.\d+)?(?:e[-+]?\d+)?)(?=, |$)")
_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


def method_words(method: str) -> str:
    return _METHODS.get(method, method)


def in_words(table: TextTable) -> TextTable:
    """Returns a table with words for its methods and cases. The terminal keeps their short names."""
    words = [{"Method": method_words, "Case": case_words}.get(name, str) for name in table.header]
    rows = [[say(cell) for say, cell in zip(words, row, strict=True)] for row in table.rows]
    return replace(table, rows=rows)


def demand_words(edp: str) -> str:
    """The name of a user's own demand stays as it is."""
    if (of_a_floor := FLOOR_DEMAND.fullmatch(edp)) is not None:
        return f"{_OF_A_FLOOR[of_a_floor['kind']]} {of_a_floor['floor']}{_PARTS.get(of_a_floor['part'], '')}"
    part, name = (edp[:2], edp[2:]) if edp[:2] in _PARTS else ("", edp)
    if name.startswith("curvature_ductility_"):
        return f"Curvature ductility of {name.removeprefix('curvature_ductility_')}{_PARTS.get(part, '')}"
    return _DEMANDS[name] + _PARTS.get(part, "") if name in _DEMANDS else edp


def shown_unit(unit: str) -> tuple[str, float]:
    """Returns the unit in which a demand is shown, which may be none, and the factor to it."""
    return _SHOWN_UNITS.get(unit, ("", 1.0))


def in_shown_unit(value: float, unit: str, is_exact: bool = False) -> str:
    """An exact value, such as a threshold, has no digits added."""
    shown, factor = shown_unit(unit)
    digits = f"{factor * value:.3g}" if is_exact and abs(factor * value) < 1e3 else number(factor * value)
    return f"{with_powers(digits)}{' ' * (shown not in ('', '%'))}{shown}"


def own_measures(intensities: Iterable[Intensity | None]) -> str:
    """Returns the label of an axis on which each case has an intensity measure of its own."""
    units = dict.fromkeys(each.unit for each in intensities if each)
    return "Each case's own intensity" + f" ({' or '.join(units)})" * bool(units)


def key_label(key: str) -> str:
    """Returns a study's dotted key in words, with its unit, such as `Dampers, viscous (N s/m)`."""
    words, unit = _key_words(key)
    return capitalised(words) + f" ({unit})" * bool(unit)


def _key_words(key: str) -> tuple[str, str]:
    parts = [part for part in key.split(".") if part not in ("structure", "sections", "parameters")] or [key]
    last = max((i for i, part in enumerate(parts) if not part.isdigit()), default=0)
    unit = unit_of_key(parts[last])
    if unit != RATIO:
        parts[last] = _KEY_ENDING.sub("", parts[last])
    words = ", ".join(f"item {int(x) + 1}" if x.isdigit() else x.replace("_", " ") for x in parts)
    return words, "" if unit == RATIO or parts[last] == unit else _plain_unit(unit)


def _plain_unit(unit: str) -> str:
    return re.sub(r"\^(\d)", lambda power: power[1].translate(_SUPERSCRIPTS), unit).replace("*", " ")


def column_words(name: str) -> str:
    """Returns the words for a method, a demand, a key or a column. Any other text stays as it is."""
    if name in _METHODS:
        return _METHODS[name]
    if (words := demand_words(name)) != name:
        return words
    return key_label(name) if re.fullmatch(r"[a-z]+([._][a-z\d]+)+", name) else case_words(name)


def case_words(name: str) -> str:
    """Returns a swept case's name with its numbers' units, such as `viscous = 2 × 10⁶ N s/m`.

    An id that only looks like a setting, as `N=007` or `v=1.2.3` do, stays as it is.
    """
    return _SETTING.sub(
        lambda x: setting_words(x[1], float(x[2])) if as_text(float(x[2])) == x[2] else x[0], name
    )


def setting_words(key: str, value: float, label: str = "") -> str:
    """`label` takes the place of the key's own words."""
    words, unit = _key_words(key)
    digits = f"{value:.5g}" if abs(value) < 1e5 else re.sub(r"\.?0*e", "e", f"{value:.4e}")
    return f"{label or words} = {with_powers(digits)} {unit}".rstrip()


def with_powers(text: str) -> str:
    """Returns text with each number such as 3.7e-04 written as 3.7 × 10⁻⁴."""
    return re.sub(r"(?<=\d)e([-+]\d+)\b", lambda found: f" × {power_of_ten(int(found[1]))}", text)


def power_of_ten(exponent: int) -> str:
    return "10" + str(exponent).translate(_SUPERSCRIPTS)


def capitalised(words: str) -> str:
    return words[:1].upper() + words[1:]


def in_a_sentence(words: str) -> str:
    """Lowers the capital of seismake's own words for a demand, and leaves a user's as they are."""
    is_ours = words.startswith(
        ("Peak ", "Residual ", "Ductility", "Curvature ", "Edge ", "Flexible ", "Static ", "Mass ")
    )
    return words[0].lower() + words[1:] if is_ours else words
