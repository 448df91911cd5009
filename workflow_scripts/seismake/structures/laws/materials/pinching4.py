"""The pinching law of Lowes, Mitra & Altoontash (2003), with its three kinds of damage."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace
from itertools import pairwise

from seismake.simd.kinds import Lanes, Rows, any_lane, piece, where
from seismake.structures.laws.material import TINY, Force, Law, Material, Part, Word, numbers, require

LAST_X, LAST_FORCE, SIGN, ENERGY, CYCLES, BY_CYCLES, PER_ENERGY, PER_ULTIMATE, KEPT = range(9)
# Each kind of damage has its two factors, its two exponents, its limit and its present value.
UNLOADING_DAMAGE, RELOADING_DAMAGE, STRENGTH_DAMAGE, FORWARD = range(9, 28, 6)
LIMIT, VALUE = 4, 5
# The rows of a side, which measure deformation and force in that side's own direction.
X1, X2, X3, X4, SLOPE1, SLOPE2, SLOPE3, SLOPE4, SLOPE5, RELOAD_X, RELOAD_FORCE, UNLOAD_FORCE = range(12)
THIRD_FORCE, FOURTH_FORCE, SIDE_ROWS = range(12, 15)
BACKWARD = FORWARD + SIDE_ROWS
# The farthest points of the side ahead and of the side behind.
FARTHEST, FARTHEST_BEHIND = BACKWARD + SIDE_ROWS, BACKWARD + SIDE_ROWS + 1
# The path ahead: its two corners and its target, its three slopes, and the unloading stiffness in use.
FIRST_X, FIRST_FORCE, SECOND_X, SECOND_FORCE, TARGET, LEAVING, MIDDLE, ARRIVING = range(
    FARTHEST_BEHIND + 1, FARTHEST_BEHIND + 9
)


# A long backbone serves both sides. Each of its corners has its deformation and its change of slope.
LONG_BACKBONE, MOST_CORNERS = ARRIVING + 1, 16
_AT_REST = 1e-4
"""Until it has passed this share of its farther first corner, a reversal leaves no trace, as in OpenSees."""


def _force_along(backbone: Callable[[Rows, bool, Lanes], Lanes]) -> Force:
    """Returns the law for a backbone, which gives the force from the cell, a direction and a deformation."""

    def force(deformation: Lanes, rate: Lanes, cell: Rows) -> Lanes:
        """Each reversal lays a path of three lines to the farthest point of the other side."""
        change = deformation - cell[LAST_X]
        turns = cell[SIGN] * change < 0
        # Damage stops growing beyond the backbone's last point, so it is also brought up to date there.
        passes = (abs(deformation) * cell[PER_ULTIMATE] >= 1) & (abs(cell[LAST_X]) * cell[PER_ULTIMATE] < 1)
        if any_lane(turns | passes):
            at_rest = _AT_REST * max(cell[FORWARD + X1], cell[BACKWARD + X1])
            has_moved = (cell[TARGET] > 0) | (abs(cell[LAST_X]) > at_rest)
            turns = turns & (has_moved | (cell[SIGN] * deformation < 0))
            limits = (
                cell[UNLOADING_DAMAGE + LIMIT]
                + cell[RELOADING_DAMAGE + LIMIT]
                + cell[STRENGTH_DAMAGE + LIMIT]
            )
            if any_lane(limits > 0):
                ahead = backbone(cell, cell[SIGN] > 0, cell[FARTHEST])
                behind = backbone(cell, cell[SIGN] < 0, cell[FARTHEST_BEHIND])
                _update_damage(cell, (turns | passes) & has_moved, ahead, behind)
            last_x, last_force = cell[SIGN] * cell[LAST_X], cell[SIGN] * cell[LAST_FORCE]
            _turn(cell, turns, last_x)
            target = cell[FARTHEST] * (1 + cell[RELOADING_DAMAGE + VALUE])
            top = cell[KEPT] * backbone(cell, cell[SIGN] > 0, target)
            _lay_path(cell, turns & has_moved, -last_x, -last_force, target, top)
        x = cell[SIGN] * deformation
        early, late = x - cell[FIRST_X], x - cell[SECOND_X]
        held = where(
            late < 0,
            cell[FIRST_FORCE] + where(early < 0, cell[LEAVING], cell[MIDDLE]) * early,
            cell[SECOND_FORCE] + cell[ARRIVING] * late,
        )
        if any_lane(x > cell[TARGET]):
            held = where(x > cell[TARGET], cell[KEPT] * backbone(cell, cell[SIGN] > 0, x), held)
        held *= cell[SIGN]
        cell[ENERGY] += 0.5 * (held + cell[LAST_FORCE]) * change
        if any_lane(cell[BY_CYCLES] > 0):
            cell[CYCLES] += abs(change) / (4 * max(cell[FARTHEST], cell[FARTHEST_BEHIND]))
        cell[LAST_X], cell[LAST_FORCE] = deformation, held
        return held

    return force


@piece
def _of(cell: Rows, is_forward: bool, row: int) -> Lanes:
    """Returns a row of one side or the other."""
    return where(is_forward, cell[FORWARD + row], cell[BACKWARD + row])


@piece
def _four_lines(cell: Rows, is_forward: bool, x: Lanes) -> Lanes:
    return where(is_forward, _of_side(cell + FORWARD, x), _of_side(cell + BACKWARD, x))


@piece
def _of_side(side: Rows, x: Lanes) -> Lanes:
    first, second, third, fourth = min(x, side[X1]), min(x, side[X2]), min(x, side[X3]), min(x, side[X4])
    rising = side[SLOPE1] * first + side[SLOPE2] * (second - first) + side[SLOPE3] * (third - second)
    return rising + side[SLOPE4] * (fourth - third) + side[SLOPE5] * (x - fourth)


@piece
def _many_lines(cell: Rows, is_forward: bool, x: Lanes) -> Lanes:
    held = cell[FORWARD + SLOPE1] * x
    for corner in range(MOST_CORNERS):
        row = LONG_BACKBONE + 2 * corner
        held += cell[row + 1] * max(x - cell[row], 0.0)
    return held


@piece
def _damage(rows: Rows, reach: Lanes, use: Lanes) -> Lanes:
    return min(
        rows[0] * reach ** rows[2] + where(use > 0, rows[1] * (abs(use) + TINY) ** rows[3], 0.0), rows[LIMIT]
    )


@piece
def _turn(cell: Rows, turns: bool, x: Lanes) -> None:
    ahead, behind = cell[FARTHEST], cell[FARTHEST_BEHIND]
    reached = where(x > cell[TARGET], max(ahead * (1 + cell[RELOADING_DAMAGE + VALUE]), x), ahead)
    cell[FARTHEST], cell[FARTHEST_BEHIND] = where(turns, behind, ahead), where(turns, reached, behind)
    cell[SIGN] = where(turns, -cell[SIGN], cell[SIGN])
    cell[KEPT] = where(turns, 1 - cell[STRENGTH_DAMAGE + VALUE], cell[KEPT])


@piece
def _update_damage(cell: Rows, is_due: bool, ahead: Lanes, behind: Lanes) -> None:
    """`ahead` and `behind` are the backbone's forces at the farthest points of the two sides."""
    slope, other_slope = _of(cell, cell[SIGN] > 0, SLOPE1), _of(cell, cell[SIGN] < 0, SLOPE1)
    x, held = cell[SIGN] * cell[LAST_X], cell[LAST_FORCE]
    stiffness = where(x > 0, slope, other_slope) * (1 - cell[UNLOADING_DAMAGE + VALUE])
    spent = (cell[ENERGY] - 0.5 * held * held / stiffness) * cell[PER_ENERGY]
    use = where(cell[BY_CYCLES] > 0, cell[CYCLES], spent)
    reach = max(cell[FARTHEST], cell[FARTHEST_BEHIND]) * cell[PER_ULTIMATE]
    secant = max(
        cell[KEPT] * ahead / (cell[FARTHEST] * slope),
        cell[KEPT] * behind / (cell[FARTHEST_BEHIND] * other_slope),
    )
    updates, is_spent = is_due & (abs(x) * cell[PER_ULTIMATE] < 1), cell[ENERGY] * cell[PER_ENERGY] >= 1
    for row in (UNLOADING_DAMAGE, RELOADING_DAMAGE, STRENGTH_DAMAGE):
        damage = where(is_spent, cell[row + LIMIT], _damage(cell + row, reach, use))
        if row == UNLOADING_DAMAGE:
            damage = min(damage, max(1 - secant, 0.0))
        cell[row + VALUE] = where(updates, damage, cell[row + VALUE])


@piece
def _lay_path(cell: Rows, turns: bool, x: Lanes, held: Lanes, target: Lanes, top: Lanes) -> None:
    is_forward, kept = cell[SIGN] > 0, 1 - cell[UNLOADING_DAMAGE + VALUE]
    own = kept * _of(cell, is_forward, SLOPE1)
    leaving = where(x < 0, kept * _of(cell, cell[SIGN] < 0, SLOPE1), own)
    reloads, unloads = _of(cell, is_forward, RELOAD_FORCE), _of(cell, is_forward, UNLOAD_FORCE)
    third, fourth = _of(cell, is_forward, THIRD_FORCE), _of(cell, is_forward, FOURTH_FORCE)
    stiffest = max(own, leaving)
    peak = cell[KEPT] * where(cell[FARTHEST] > _of(cell, is_forward, X3), fourth, third)
    second_force = where(
        reloads - unloads > 1e-8, top * reloads, max(peak * unloads, cell[KEPT] * fourth) * (1 + 1e-6)
    )
    second_x = min(target * _of(cell, is_forward, RELOAD_X), target - (top - second_force) / own)
    first_force = peak * unloads
    first_x = x + (first_force - held) / leaving
    is_straight = (x >= 0) | (second_x < x)
    is_behind = first_x < x
    middle = (second_force - first_force) / (second_x - first_x + TINY)
    # The two are equal in some small loops. Round-off decides those in OpenSees, and mostly this way.
    is_straight = is_straight | ((first_x >= x) & (middle > stiffest * (1 - 1e-9)))
    is_tangled = (first_x >= x) & ((second_x < first_x) | (middle < 0))
    moves_first = is_behind | (is_tangled & (first_x > 0))
    moves_second = is_tangled & (first_x <= 0) & (second_x < 0)
    moves_both = is_tangled & (second_x >= 0) & (first_x <= 0)
    mean = 0.5 * (first_force + second_force)
    lower, upper = mean - abs(mean) / 100, mean + abs(mean) / 100
    both_first = x + (lower - held) / leaving
    both_second = target - (top - upper) * (target - second_x) / (top - second_force + TINY)
    first_x = where(moves_first, 0.5 * (x + second_x), where(moves_both, both_first, first_x))
    first_force = where(moves_first, 0.5 * (held + second_force), where(moves_both, lower, first_force))
    second_x = where(moves_second, 0.5 * (first_x + target), where(moves_both, both_second, second_x))
    second_force = where(moves_second, 0.5 * (first_force + top), where(moves_both, upper, second_force))
    turns_back = (first_x < x) | (second_x < first_x) | (target < second_x)
    falls = (first_force < held) | (second_force < first_force) | (top < second_force)
    slope = (top - held) / (target - x + TINY)
    is_low = (slope > 1e-8) & (slope < where(is_forward, held / (x + TINY), top / target))
    is_flat = is_low & (turns_back | falls) & (where(is_straight, 1.0, 0.0) == 0)
    is_straight = is_straight | turns_back | falls
    first_x, first_force = (
        where(is_straight, where(is_flat, 0.0, x), first_x),
        where(is_straight, where(is_flat, 0.0, held), first_force),
    )
    second_x, second_force = (
        where(is_straight, first_x, second_x),
        where(is_straight, first_force, second_force),
    )
    cell[FIRST_X], cell[SECOND_X] = (
        where(turns, first_x, cell[FIRST_X]),
        where(turns, second_x, cell[SECOND_X]),
    )
    cell[FIRST_FORCE] = where(turns, first_force, cell[FIRST_FORCE])
    cell[SECOND_FORCE] = where(turns, second_force, cell[SECOND_FORCE])
    cell[TARGET] = where(turns, target, cell[TARGET])
    cell[LEAVING] = where(turns, (first_force - held) / (first_x - x + TINY), cell[LEAVING])
    cell[MIDDLE] = where(turns, (second_force - first_force) / (second_x - first_x + TINY), cell[MIDDLE])
    cell[ARRIVING] = where(turns, (top - second_force) / (target - second_x + TINY), cell[ARRIVING])


LAW, LONG_LAW = Law("pinching4", _force_along(_four_lines)), Law("long_pinching", _force_along(_many_lines))


def _slopes_and_area(corners: Sequence[tuple[float, float]]) -> tuple[list[float], float]:
    segments = list(pairwise([(0.0, 0.0), *corners]))
    slopes = [(g - f) / (b - a) for (a, f), (b, g) in segments]
    return slopes, sum(0.5 * (f + g) * (b - a) for (a, f), (b, g) in segments)


def _side(given: Sequence[float], pinching: Sequence[float]) -> tuple[tuple[float, ...], float]:
    """Returns a side's rows, and the area under its backbone."""
    forces, xs = [0.0, *given[::2]], [0.0, *given[1::2]]
    require(all(a < b for a, b in pairwise(xs)), "a backbone whose points are out of order")
    require(min(forces[1:4]) > 0 and forces[4] >= 0, "a backbone that passes through zero force")
    slopes, area = _slopes_and_area(list(zip(xs[1:], forces[1:], strict=True)))
    return (*xs[1:], *slopes, max(slopes[3], 0.0), *pinching, *forces[3:]), area


def pinched(
    backbones: Sequence[Sequence[float]],
    pinching: Sequence[Sequence[float]],
    damage: Sequence[float],
    capacity: float,
    by_cycles: bool = False,
) -> Part:
    """Returns the spring with these two sides. A backbone is four pairs of positive force and deformation."""
    (forward, area), (backward, other_area) = map(_side, backbones, pinching)
    require(capacity > 0 and min(damage) >= 0, "a gE that is not positive, or negative damage")
    head = (
        0,
        0,
        1,
        0,
        0,
        by_cycles,
        1 / (capacity * max(area, other_area)),
        1 / max(forward[X4], backward[X4]),
        1,
    )
    kinds = [row for start in (0, 5, 10) for row in (*damage[start : start + 5], 0.0)]
    stiffest = max(*forward[SLOPE1:SLOPE5], *backward[SLOPE1:SLOPE5])
    cell = (*head, *kinds, *forward, *backward, forward[X1], backward[X1], *[0] * 8)
    return Part(LAW, cell, forward[SLOPE1], stiffest)


def pinched_alike(
    corners: Sequence[tuple[float, float]],
    pinching: Sequence[float],
    damage: Sequence[float],
    capacity: float,
) -> Part:
    """Returns the spring whose sides both have these corners of deformation and force: four, or up to 16.

    The rules of the loops take the last two corners of a long backbone as the third and the fourth.
    """
    four = [value for x, held in (*corners[:2], *corners[-2:]) for value in (held, x)]
    if len(corners) == 4:
        return pinched([four] * 2, [pinching] * 2, damage, capacity)
    slopes, area = _slopes_and_area(corners)
    part = pinched([four] * 2, [pinching] * 2, damage, capacity * area / _side(four, pinching)[1])
    changes = [after - before for before, after in pairwise([*slopes, max(slopes[-1], 0.0)])]
    rows = [value for (x, _), change in zip(corners, changes, strict=True) for value in (x, change)]
    cell = (*part.cell, *rows, *[0.0] * (2 * MOST_CORNERS - len(rows)))
    return replace(part, law=LONG_LAW, cell=cell, stiffest=max(slopes))


def _read(words: Sequence[Word]) -> list[Part]:
    require(
        bool(words) and str(words[-1]).lower() in ("energy", "cycle"),
        "a damage type other than energy or cycle",
    )
    given = numbers(words[:-1], 27, 38)
    if len(given) == 27:
        backbones, pinching = [given[:8]] * 2, [given[8:11]] * 2
    else:
        backbones, pinching = [given[:8], [-x for x in given[8:16]]], [given[16:19], given[19:22]]
    return [pinched(backbones, pinching, given[-16:-1], given[-1], str(words[-1]).lower() == "cycle")]


MATERIAL = Material(
    "Pinching4",
    "four points [four negative points] rDispP rForceP uForceP [rDispN rForceN uForceN], gK1 to gKLim, gD1 "
    "to gDLim, gF1 to gFLim, gE, and energy or cycle",
    _read,
    "If `uForce` is zero and `rDisp` is large, round-off decides whether a small loop is pinched in "
    "OpenSees. Here it never is.",
)
