"""The flag-shaped spring of Christopoulos, Tremblay, Kim & Lacerte (2008)."""

from __future__ import annotations

import math
from collections.abc import Sequence

from seismake.simd.kinds import Lanes, Rows
from seismake.structures.laws.material import Law, Material, Part, Word, numbers, require

STIFFNESS, AFTER, UPPER, LOWER, SLIP, BEARING, BEARING_STIFFNESS, SLIPPED, LAST_X, LAST_FORCE = range(10)


def force(deformation: Lanes, rate: Lanes, cell: Rows) -> Lanes:
    """Returns the elastic trial force, held between the flag's upper and lower edges."""
    free = min(max(deformation, -cell[BEARING]), cell[BEARING])
    slipped = cell[SLIPPED] = min(max(cell[SLIPPED], free - cell[SLIP]), free + cell[SLIP])
    x = free - slipped
    sign, ahead = math.copysign(1.0, x), abs(x)
    elastic, after = cell[STIFFNESS] * ahead, cell[AFTER] * ahead
    trial = sign * (cell[LAST_FORCE] + cell[STIFFNESS] * (x - cell[LAST_X]))
    held = sign * min(max(min(trial, after + cell[UPPER]), after + cell[LOWER]), elastic)
    cell[LAST_X], cell[LAST_FORCE] = x, held
    return held + cell[BEARING_STIFFNESS] * (deformation - free)


LAW = Law("self_centering", force)
_NEVER = 1e30


def flag(
    stiffness: float,
    after: float,
    strength: float,
    height: float,
    slip: float = 0,
    bearing: float = 0,
    ratio: float = 0,
) -> Part:
    """Returns the spring that activates at `strength`, and returns at `1 - height` times that."""
    require(0 <= after < stiffness and strength > 0 and 0 <= height <= 1, "a k2 or a beta out of its range")
    require(not slip or slip > strength / stiffness, "slip before activation")
    require(not bearing or bearing > strength / stiffness, "bearing before activation")
    require(not (slip and bearing), "both slip and bearing, whose result in OpenSees depends on the step")
    upper = strength * (1 - after / stiffness)
    cell = (
        stiffness,
        after,
        upper,
        upper * (1 - height),
        slip or _NEVER,
        bearing or _NEVER,
        ratio * stiffness,
    )
    return Part(
        LAW,
        (*cell, 0, 0, 0),
        stiffness,
        ratio * stiffness if bearing else 0.0,
        elastic_range=strength / stiffness,
    )


def _read(words: Sequence[Word]) -> list[Part]:
    return [flag(*numbers(words, 4, 5, 7))]


MATERIAL = Material(
    "SelfCentering",
    "k1 k2 sigAct beta [epsSlip] [epsBear rBear]",
    _read,
    "OpenSees's lags by up to a step where it closes, and this is its limit for short steps. A spring with "
    "both slip and bearing is left to OpenSees.",
)
