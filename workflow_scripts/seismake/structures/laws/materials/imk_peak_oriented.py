"""The peak-oriented law of Ibarra, Medina & Krawinkler (2005), with four modes of deterioration."""

from __future__ import annotations

from collections.abc import Sequence

from seismake.simd.kinds import Lanes, Rows, any_lane, piece, where
from seismake.structures.laws import deterioration as at
from seismake.structures.laws.deterioration import (
    Backbone,
    elastic_range,
    envelope,
    shared_rows,
    soften_unloading,
    swap_sides,
    wear,
)
from seismake.structures.laws.material import TINY, Law, Material, Part, numbers, require

# The path of reloading: its start, two corners, and the three slopes that lead on to the farthest peak.
START_X, START_FORCE, FIRST_X, SECOND_X, SECOND_FORCE, SLOPE1, SLOPE2, SLOPE3 = range(
    at.SHARED_ROWS, at.SHARED_ROWS + 8
)
HAS_YIELDED, PINCHES, PINCH_FORCE, PINCH_WAY, IS_OLDER = range(at.SHARED_ROWS + 8, at.SHARED_ROWS + 13)


@piece
def force(deformation: Lanes, rate: Lanes, cell: Rows) -> Lanes:
    """Unloads to zero force, and reloads towards the latest peak if that is on the way to the farthest."""
    change, side = deformation - cell[at.LAST_X], cell + at.AHEAD
    unloads = (cell[at.SIGN] * change < 0) & (cell[at.SIGN] * cell[at.LAST_X] > cell[START_X])
    if any_lane(unloads):
        _unload(cell, unloads)
    trial = cell[at.LAST_FORCE] + cell[at.UNLOADING] * change
    crosses = cell[at.SIGN] * trial < 0
    if any_lane(crosses):
        _cross(cell, crosses)
    x = cell[at.SIGN] * deformation
    past = x - cell[SECOND_X]
    reloading = where(
        x < cell[FIRST_X],
        cell[START_FORCE] + cell[SLOPE1] * (x - cell[START_X]),
        cell[SECOND_FORCE] + where(past < 0, cell[SLOPE2], cell[SLOPE3]) * past,
    )
    loading = reloading
    if any_lane(x >= side[at.FAR_X]):
        loading = where(x < side[at.FAR_X], reloading, envelope(side, x, cell[at.ELASTIC]))
    is_loading = x > cell[START_X]
    breaks = is_loading & ((loading <= 0) | (x >= side[at.ULTIMATE]))
    broken = cell[at.BROKEN] = where(breaks, 1.0, cell[at.BROKEN])
    held = where(broken > 0, 0.0, where(is_loading, cell[at.SIGN] * loading, trial))
    cell[at.ENERGY] += 0.5 * (held + cell[at.LAST_FORCE]) * change
    cell[at.LAST_X], cell[at.LAST_FORCE] = deformation, held
    return held


@piece
def _unload(cell: Rows, unloads: bool) -> None:
    side, x, held = cell + at.AHEAD, cell[at.SIGN] * cell[at.LAST_X], abs(cell[at.LAST_FORCE])
    is_farthest = unloads & (x > side[at.FAR_X])
    side[at.FAR_X], side[at.FAR_FORCE] = (
        where(is_farthest, x, side[at.FAR_X]),
        where(is_farthest, held, side[at.FAR_FORCE]),
    )
    side[at.NEAR_X] = where(unloads, x, side[at.NEAR_X])
    side[at.NEAR_FORCE] = where(unloads, held, side[at.NEAR_FORCE])
    soften_unloading(cell, unloads)
    cell[HAS_YIELDED] = where(unloads, 1.0, cell[HAS_YIELDED])
    _aim(cell, unloads, x, held)


@piece
def _cross(cell: Rows, crosses: bool) -> None:
    swap_sides(cell, crosses, at.SIDE_ROWS)
    side, wears = cell + at.AHEAD, crosses & (cell[HAS_YIELDED] > 0)
    crossing = cell[at.SIGN] * (cell[at.LAST_X] - cell[at.LAST_FORCE] / cell[at.UNLOADING])
    basic, post_cap, accelerated = wear(cell, wears)
    strength = side[at.STRENGTH] * (1 - basic)
    side[at.HARDENING] = where(strength < side[at.RESIDUAL], 0.0, side[at.HARDENING] * (1 - basic))
    side[at.STRENGTH] = max(strength, side[at.RESIDUAL])
    side[at.CAP_INTERCEPT] *= 1 - post_cap
    far = side[at.FAR_X] = side[at.FAR_X] * (1 + accelerated * where(cell[IS_OLDER] > 0, 1.0, side[at.RATE]))
    side[at.FAR_FORCE] = where(wears, envelope(side, far, cell[at.ELASTIC]), side[at.FAR_FORCE])
    _aim(cell, crosses, where(wears, crossing, far), where(wears, 0.0, side[at.FAR_FORCE]))


@piece
def _aim(cell: Rows, starts: bool, x: Lanes, held: Lanes) -> None:
    """Lays the path from this point to the farthest peak."""
    side = cell + at.AHEAD
    far_x, far_force, near_x, near_force = (
        side[at.FAR_X],
        side[at.FAR_FORCE],
        side[at.NEAR_X],
        side[at.NEAR_FORCE],
    )
    first_x, first_force = x, held
    if any_lane(cell[PINCHES] > 0):
        pinch_x = (1 - cell[PINCH_WAY]) * (far_x - far_force / cell[at.UNLOADING])
        pinch_force = cell[PINCH_FORCE] * far_force * (pinch_x - x) / (far_x - x + TINY)
        # After a partial unloading, the pinch stays where it was.
        pinch_x = where(held == 0, pinch_x, cell[FIRST_X])
        pinch_force = where(held == 0, pinch_force, held + cell[SLOPE1] * (pinch_x - x))
        pinches = (cell[PINCHES] > 0) & (x < pinch_x)
        first_x, first_force = where(pinches, pinch_x, x), where(pinches, pinch_force, held)
    is_steeper = (near_force - first_force) * (far_x - first_x) > (far_force - first_force) * (
        near_x - first_x
    )
    is_on_the_way = (near_x > first_x) & (near_force < far_force) & is_steeper
    second_x, second_force = (
        where(is_on_the_way, near_x, first_x),
        where(is_on_the_way, near_force, first_force),
    )
    cell[START_X], cell[START_FORCE] = where(starts, x, cell[START_X]), where(starts, held, cell[START_FORCE])
    cell[FIRST_X], cell[SECOND_X] = (
        where(starts, first_x, cell[FIRST_X]),
        where(starts, second_x, cell[SECOND_X]),
    )
    cell[SECOND_FORCE] = where(starts, second_force, cell[SECOND_FORCE])
    cell[SLOPE1] = where(starts, (first_force - held) / (first_x - x + TINY), cell[SLOPE1])
    cell[SLOPE2] = where(starts, (second_force - first_force) / (second_x - first_x + TINY), cell[SLOPE2])
    cell[SLOPE3] = where(starts, (far_force - second_force) / (far_x - second_x + TINY), cell[SLOPE3])


LAW = Law("imk_peak_oriented", force, broken_row=at.BROKEN)


def peak_oriented(rows: tuple[float, ...], pinching: Sequence[float] = (), is_older: bool = False) -> Part:
    """Returns the spring that has these shared rows. `pinching` is κF and κD, if it pinches."""
    require(all(0 <= each <= 1 for each in pinching), "pinching outside 0 to 1")
    start = rows[at.AHEAD + at.FAR_X], rows[at.AHEAD + at.FAR_FORCE]
    path = (*start, start[0], *start, 0, 0, 0, 0, bool(pinching), *(pinching or (0, 0)), is_older)
    return Part(LAW, rows + path, rows[at.ELASTIC], elastic_range=elastic_range(rows))


def read_rows(given: Sequence[float]) -> tuple[float, ...]:
    sides = [Backbone(*given[1:7]), Backbone(*given[7:13])]
    return shared_rows(given[0], sides, given[13:17], given[17:21], given[21:23])


ARGUMENTS = (
    "Ke, then dp dpc du Fy FmaxFy FresFy of each side, LamdaS LamdaC LamdaA LamdaK cS cC cA cK Dpos Dneg"
)
MATERIAL = Material(
    "IMKPeakOriented", ARGUMENTS, lambda words: [peak_oriented(read_rows(numbers(words, 23)))]
)
