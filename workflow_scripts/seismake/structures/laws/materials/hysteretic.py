"""A trilinear spring with pinching, damage and softer unloading, as OpenSees's manual describes it."""

from __future__ import annotations

import math
from collections.abc import Sequence
from itertools import pairwise

from seismake.simd.kinds import Lanes, Rows, any_lane, piece, where
from seismake.structures.laws.material import TINY, Law, Material, Part, Word, numbers, require

PINCH_X, PINCH_Y, DUCTILITY_DAMAGE, ENERGY_DAMAGE, BETA, LAST_X, LAST_FORCE, HEADING, ENERGY, BROKEN = range(
    10
)
FORWARD = 10
# The rows of each side, which measure deformation and force in that side's own direction.
X1, X2, X3, SLOPE1, SLOPE2, SLOPE3, SLOPE4, FARTHEST, CROSSING, UNLOADING, SOFTENED_AT, SIDE_ROWS = range(12)
BACKWARD = FORWARD + SIDE_ROWS
# The branch ahead: where it leaves zero force, its pinch, its target, and the slopes between them.
FROM_X, PINCH_AT, PINCH_FORCE, FIRST, SECOND, TARGET, RELOADING, LEAVING = range(
    BACKWARD + SIDE_ROWS, BACKWARD + SIDE_ROWS + 8
)
_FARTHEST = 1e12
"""The ductility at which damage stops. Each side's damage feeds the other's, and would overflow."""


def force(deformation: Lanes, rate: Lanes, cell: Rows) -> Lanes:
    """Unloads to zero force, and reloads through the pinch to the farthest point, which damage moves on."""
    change, last = deformation - cell[LAST_X], cell[LAST_FORCE]
    turns = (change != 0) & (change * cell[HEADING] <= 0)
    if any_lane(turns):
        _turn(cell, turns, math.copysign(1.0, change))
    sign = cell[HEADING]
    ahead, before, way = sign * deformation, sign * last, sign * change
    past = ahead - cell[PINCH_AT]
    pinched = cell[PINCH_FORCE] + where(past < 0, cell[FIRST], cell[SECOND]) * past
    reloaded = where(ahead <= cell[FROM_X], 0.0, min(before + cell[RELOADING] * way, pinched))
    held = where(before + cell[LEAVING] * way < 0, before + cell[LEAVING] * way, reloaded)
    is_beyond = ahead >= cell[TARGET]
    if any_lane(is_beyond):
        backbone = where(sign > 0, _backbone(cell + FORWARD, ahead), _backbone(cell + BACKWARD, ahead))
        held = where(is_beyond, backbone, held)
        cell[BROKEN] = where(is_beyond & (backbone <= 0) & (ahead > 0), 1.0, cell[BROKEN])
        cell[FORWARD + FARTHEST] = max(cell[FORWARD + FARTHEST], deformation)
        cell[BACKWARD + FARTHEST] = max(cell[BACKWARD + FARTHEST], -deformation)
    held *= sign
    cell[ENERGY] += 0.5 * (last + held) * change
    cell[LAST_X], cell[LAST_FORCE] = deformation, held
    return held


@piece
def _backbone(side: Rows, x: Lanes) -> Lanes:
    first, second, third = min(x, side[X1]), min(x, side[X2]), min(x, side[X3])
    rising = side[SLOPE1] * first + side[SLOPE2] * (second - first)
    return rising + side[SLOPE3] * (third - second) + side[SLOPE4] * (x - third)


@piece
def _soften(cell: Rows, side: Rows, turns: bool) -> None:
    """Brings a side's unloading stiffness up to date with its farthest point."""
    has_grown = turns & (side[FARTHEST] > side[SOFTENED_AT]) & (cell[BETA] > 0)
    if any_lane(has_grown):
        softer = side[SLOPE1] * (max(side[FARTHEST], side[X1]) / side[X1]) ** -cell[BETA]
        side[UNLOADING] = where(has_grown, softer, side[UNLOADING])
        side[SOFTENED_AT] = where(has_grown, side[FARTHEST], side[SOFTENED_AT])


@piece
def _turn(cell: Rows, turns: bool, sign: Lanes) -> None:
    forward, backward = cell + FORWARD, cell + BACKWARD
    _soften(cell, forward, turns)
    _soften(cell, backward, turns)
    if any_lane(turns & (sign > 0)):
        _aim(cell, forward, backward, turns & (sign > 0), 1.0)
    if any_lane(turns & (sign < 0)):
        _aim(cell, backward, forward, turns & (sign < 0), -1.0)
    cell[HEADING] = where(turns, sign, cell[HEADING])


@piece
def _aim(cell: Rows, side: Rows, other: Rows, turns: bool, sign: float) -> None:
    """Sets the branch of the lanes that turn towards this side."""
    x, held = sign * cell[LAST_X], sign * cell[LAST_FORCE]
    unloads = turns & (held <= 0)
    crossing = side[CROSSING] = where(unloads, x - held / other[UNLOADING], side[CROSSING])
    spent = cell[ENERGY] - 0.5 * held * held / other[UNLOADING]
    damage = cell[ENERGY_DAMAGE] * spent + cell[DUCTILITY_DAMAGE] * (other[FARTHEST] / other[X1] - 1)
    farthest = side[FARTHEST] * where(unloads & (other[FARTHEST] > other[X1]), 1 + damage, 1.0)
    farthest = where(
        turns & (cell[HEADING] != 0), min(max(farthest, side[X1]), _FARTHEST * side[X1]), side[FARTHEST]
    )
    side[FARTHEST] = farthest
    _soften(cell, side, turns)
    top = _backbone(side, farthest)
    low = cell[PINCH_Y] * top
    pinch = crossing + cell[PINCH_X] * (farthest - (top - low) / side[UNLOADING] - crossing)
    cell[FROM_X] = where(turns, crossing, cell[FROM_X])
    cell[PINCH_AT] = where(turns, pinch, cell[PINCH_AT])
    cell[PINCH_FORCE] = where(turns, low, cell[PINCH_FORCE])
    cell[FIRST] = where(turns, low / (pinch - crossing + TINY), cell[FIRST])
    cell[SECOND] = where(turns, (top - low) / (farthest - pinch + TINY), cell[SECOND])
    cell[TARGET] = where(turns, farthest, cell[TARGET])
    cell[RELOADING] = where(turns, side[UNLOADING], cell[RELOADING])
    cell[LEAVING] = where(turns, other[UNLOADING], cell[LEAVING])


LAW = Law("hysteretic", force, broken_row=BROKEN)


def _side(given: Sequence[float]) -> tuple[tuple[float, ...], float]:
    """Returns a side's rows, and the area under its backbone."""
    forces, xs = [0.0, *given[::2]], [0.0, *given[1::2]]
    if len(xs) == 3:
        forces.insert(2, (forces[1] + forces[2]) / 2)
        xs.insert(2, (xs[1] + xs[2]) / 2)
    require(all(a < b for a, b in pairwise(xs)), "a backbone whose points are out of order")
    require(min(forces[1:3]) > 0 and forces[3] >= 0, "a backbone that passes through zero force")
    segments = list(pairwise(zip(xs, forces, strict=True)))
    slopes = [(g - f) / (b - a) for (a, f), (b, g) in segments]
    area = sum(0.5 * (f + g) * (b - a) for (a, f), (b, g) in segments)
    return (*xs[1:], *slopes, max(slopes[2], 0.0), 0.0, 0.0, slopes[0], xs[1]), area


def _read(words: Sequence[Word]) -> list[Part]:
    given = numbers(words, 12, 13, 16, 17)
    count = 6 if len(given) > 13 else 4
    (forward, area), (backward, other_area) = (
        _side(given[:count]),
        _side([-x for x in given[count : 2 * count]]),
    )
    pinch_x, pinch_y, ductility, energy, beta = [*given[2 * count :], 0.0][:5]
    require(0 <= pinch_x <= 1 and 0 <= pinch_y <= 1, "pinching outside 0 to 1")
    require(min(ductility, energy, beta) >= 0, "negative damage")
    head = (pinch_x, pinch_y, ductility, energy / (area + other_area), beta, 0, 0, 0, 0, 0)
    stiffest = max(*forward[SLOPE1:SLOPE4], *backward[SLOPE1:SLOPE4])
    cell = (*head, *forward, *backward, 0, 0, 0, 0, 0, 1, 0, 0)
    # Damage moves the farthest points on from wherever elastic cycles have left them.
    forgets = not (ductility or energy) and forward[SLOPE1] == backward[SLOPE1]
    elastic_range = min(forward[X1], backward[X1]) if forgets else 0.0
    return [Part(LAW, cell, forward[SLOPE1], stiffest, elastic_range=elastic_range)]


MATERIAL = Material(
    "Hysteretic",
    "s1p e1p s2p e2p [s3p e3p] s1n e1n s2n e2n [s3n e3n] pinchX pinchY damage1 damage2 [beta]",
    _read,
)
