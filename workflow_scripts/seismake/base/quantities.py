"""Numbers that carry their unit, such as `13 ft`, and the unit that a key's name states."""

from __future__ import annotations

import math
import re
from functools import cache
from typing import TYPE_CHECKING, Any

from seismake.base.errors import InputError, excerpt

if TYPE_CHECKING:
    import pint

PATTERN = r"^\s*([-+]?(?:\d+[.,]?\d*|\.\d+)(?:[eE][-+]?\d+)?)\s*((?![eE][-+]?\d)[A-Za-z%°µμ/].*|1\s*/.*)$"
"""A number and then a unit. Editors read it too, in the JSON Schema."""
RATIO = "1"

_UNIT_OF_ENDING = {
    "moment_n_m": "N*m",
    "n_m_rad": "N*m/rad",
    "n_s_m": "N*s/m",
    "n_m": "N/m",
    "kg_m3": "kg/m^3",
    "km_s": "km/s",
    "m_s": "m/s",
    "s_km": "s/km",
    "rad_s": "rad/s",
    "per_s": "1/s",
    "m2": "m^2",
    "m3": "m^3",
    "m4": "m^4",
    "mpa": "MPa",
    "pa": "Pa",
    "hz": "Hz",
    "n": "N",
    "lon": "deg",
    "lat": "deg",
    **{unit: unit for unit in ("m", "mm", "km", "kg", "s", "g", "deg", "years")},
}
"""The longer endings come first."""

# pint's own list would read g as a gram, gal as a gallon and 1 Hz as 1 rad/s, and takes long to load.
_DEFINITIONS = """
giga- = 1e9 = G-
mega- = 1e6 = M-
kilo- = 1e3 = k-
centi- = 1e-2 = c-
milli- = 1e-3 = m-
metre = [length] = m = meter
second = [time] = s = sec
kg = [mass] = _ = kilogram
radian = [angle] = rad
inch = 0.0254 m = in = inches
foot = 12 inch = ft = feet
mile = 5280 foot = mi
minute = 60 s = min
hour = 3600 s = h
year = 365.25 * 24 hour = yr
degree = 3.141592653589793 / 180 * rad = deg
hertz = 360 deg / s = Hz
g = 9.80665 m / s ** 2
gal = 0.01 m / s ** 2 = Gal
tonne = 1000 kg = t = Mg
lb = 0.45359237 kg = _ = lbm
newton = kg * m / s ** 2 = N
Nm = N * m
kgf = kg * g
tf = t * g = _ = tonf
lbf = lb * g
kip = 1000 lbf
slug = lbf * s ** 2 / ft
plf = lbf / ft
klf = kip / ft
pascal = N / m ** 2 = Pa
bar = 1e5 Pa
psi = lbf / inch ** 2
ksi = kip / inch ** 2
psf = lbf / ft ** 2
ksf = kip / ft ** 2
percent = 0.01
"""
_FACTOR = r"\(*(?:[A-Za-z]+|1(?=/))(?:\^-?\d(?:\.\d+)?)?(?:\)(?:\^-?\d(?:\.\d+)?)?)*"
_LONGEST_UNIT = 40
_KNOWN = "Write one number and one unit, minding its letter case, as in 13 ft, 400 t, 856 kip/in or 30 MPa"


def is_quantity(value: Any) -> bool:
    return isinstance(value, str) and re.match(PATTERN, value) is not None


def unit_of_key(key: str) -> str:
    """Returns the unit that a key's ending states, such as N/m for `stiffness_n_m`, or else `RATIO`."""
    endings = (unit for ending, unit in _UNIT_OF_ENDING.items() if f"_{key}".endswith(f"_{ending}"))
    return next(endings, RATIO)


def split(text: str) -> tuple[str, str]:
    """Returns a quantity's number and its unit."""
    match = re.match(PATTERN, text)
    assert match
    return match[1], match[2].strip()


def factor(given: str, wanted: str) -> float:
    """Returns what a number in the `given` unit is multiplied by, to be in the `wanted` one."""
    size, dimension = _measured(given)
    wanted_size, wanted_dimension = (1.0, {}) if wanted == RATIO else _measured(wanted)
    if dimension == wanted_dimension:
        return size / wanted_size
    if wanted == RATIO:
        raise InputError(
            f"this is a pure number, and has no unit such as {given}. Remove the unit, or use %."
        )
    advice = f"Give it in {wanted}, or in another unit of that kind"
    if "[mass]" in wanted_dimension and _measured(f"({given})/g")[1] == wanted_dimension:
        advice = f"For the mass of that weight, write {given}/g"
    elif "[mass]" in dimension and _measured(f"({given})*g")[1] == wanted_dimension:
        advice = "For a force, write lbf, kgf or tf"
    raise InputError(f"{given} cannot be converted to {wanted}. {advice}.")


@cache
def _measured(unit: str) -> tuple[float, dict[str, float]]:
    """Returns a unit's size in SI units, and the power of each of its dimensions."""
    import pint

    spelt = _respelt(unit)
    try:
        if len(unit) > _LONGEST_UNIT or not re.fullmatch(rf"{_FACTOR}(?:[*/]{_FACTOR})*", spelt):
            raise ValueError(unit)
        base = _registry().Quantity(1.0, _registry().parse_units(spelt)).to_root_units()
        if not 0 < base.magnitude < math.inf or spelt.count("(") != spelt.count(")"):
            raise ValueError(unit)
    except Exception as error:  # pint's parser raises many kinds
        is_ton = isinstance(error, pint.UndefinedUnitError) and re.search(r"\btons?\b", spelt)
        advice = "Tons differ: write t for 1,000 kg, or give kg or lb" if is_ton else _KNOWN
        raise InputError(f"{excerpt(unit)} is not a known unit. {advice}.") from None
    powers = {name: round(float(str(power)), 9) for name, power in base.dimensionality.items()}
    return float(base.magnitude), {name: power for name, power in powers.items() if power}


def _respelt(unit: str) -> str:
    """Turns `kN-m`, `in4`, `m/s²` and the like into products and powers."""
    text = unit.translate(str.maketrans({"²": "^2", "³": "^3", "⁴": "^4", "°": "deg", "·": "*", "⋅": "*"}))
    text = re.sub(r"%\s*g\b", "cg", text).replace("%", "percent").replace("**", "^")
    text = re.sub(r"\s*([*/^])\s*", r"\1", text)
    text = re.sub(r"(?<=[A-Za-z])(\d)(?![\d.])", r"^\1", text)
    text = re.sub(r"(?<=[A-Za-z\d)])(?:[-.]|\s+)(?=[A-Za-z(])", "*", text)
    if re.search(r"/[^()/*]+\*", text):
        raise InputError(f"{excerpt(unit)} can be read in two ways. Put what it is divided by in brackets.")
    return f"1{text}" if text.startswith("/") else text


@cache
def _registry() -> pint.UnitRegistry[float]:
    import pint

    registry: pint.UnitRegistry[float] = pint.UnitRegistry(None)
    registry.load_definitions(_DEFINITIONS.strip().split("\n"))
    return registry
