"""The bilinear law of Ibarra, Medina & Krawinkler (2005), with three modes of cyclic deterioration."""

from __future__ import annotations

from collections.abc import Sequence

from seismake.simd.kinds import Lanes, Rows, any_lane, piece, where
from seismake.structures.laws import deterioration as at
from seismake.structures.laws.deterioration import (
    Backbone,
    elastic_range,
    envelope,
    has_yielded,
    shared_rows,
    soften_unloading,
    swap_sides,
    wear,
)
from seismake.structures.laws.material import TINY, Law, Material, Part, Word, numbers

IS_YIELDING, IS_WORN = at.SHARED_ROWS, at.SHARED_ROWS + 1


def force(deformation: Lanes, rate: Lanes, cell: Rows) -> Lanes:
    """Returns the elastic trial force, held within the backbone of the side on which it lies."""
    change, side = deformation - cell[at.LAST_X], cell + at.AHEAD
    unloads = (cell[at.SIGN] * change < 0) & (cell[IS_YIELDING] > 0)
    if any_lane(unloads):
        soften_unloading(cell, unloads)
        # Once it has reached its residual strength, it unloads at half its first stiffness for good.
        is_worn = unloads & ((abs(cell[at.LAST_FORCE]) <= side[at.RESIDUAL]) | (cell[IS_WORN] > 0))
        cell[IS_WORN] = where(is_worn, 1.0, cell[IS_WORN])
        cell[at.UNLOADING] = where(is_worn, 0.5 * cell[at.ELASTIC], cell[at.UNLOADING])
    trial = cell[at.LAST_FORCE] + cell[at.UNLOADING] * change
    crosses = cell[at.SIGN] * trial < 0
    if any_lane(crosses):
        _cross(cell, crosses)
    x, ahead = cell[at.SIGN] * deformation, cell[at.SIGN] * trial
    bound = envelope(side, x, cell[at.ELASTIC])
    cell[IS_YIELDING] = where(ahead > bound, 1.0, where(change == 0, cell[IS_YIELDING], 0.0))
    broken = cell[at.BROKEN] = where((bound <= 0) | (x >= side[at.ULTIMATE]), 1.0, cell[at.BROKEN])
    held = where(broken > 0, 0.0, cell[at.SIGN] * min(ahead, bound))
    cell[at.ENERGY] += 0.5 * (held + cell[at.LAST_FORCE]) * change
    cell[at.LAST_X], cell[at.LAST_FORCE] = deformation, held
    return held


@piece
def _cross(cell: Rows, crosses: bool) -> None:
    swap_sides(cell, crosses, at.FAR_X)
    side, (basic, post_cap, _) = cell + at.AHEAD, wear(cell, crosses & has_yielded(cell))
    kept, residual = 1 - basic, side[at.RESIDUAL]
    strength, hardening = side[at.STRENGTH] * kept, side[at.HARDENING] * kept
    flatter = (strength - residual) / (side[at.STRENGTH] - residual + TINY)
    softening = side[at.SOFTENING] = side[at.SOFTENING] * where(crosses, max(flatter, 0.0), 1.0)
    side[at.CAP_INTERCEPT] *= 1 - post_cap
    # If need be, the line of hardening turns about the cap to meet reloading at the residual strength.
    meets = (
        cell[at.SIGN] * (cell[at.LAST_X] - cell[at.LAST_FORCE] / cell[at.UNLOADING])
        + residual / cell[at.UNLOADING]
    )
    intercept = strength * (1 - hardening / cell[at.ELASTIC])
    cap_x = (side[at.CAP_INTERCEPT] - intercept) / (hardening + softening + TINY)
    turned = (intercept + hardening * cap_x - residual) / (cap_x - meets + TINY)
    is_low = crosses & (intercept + hardening * meets < residual)
    side[at.HARDENING] = where(is_low, turned, hardening)
    side[at.STRENGTH] = where(is_low, (residual - turned * meets) / (1 - turned / cell[at.ELASTIC]), strength)


LAW = Law("imk_bilin", force, broken_row=at.BROKEN)


def bilinear(rows: tuple[float, ...]) -> Part:
    return Part(LAW, (*rows, 0, 0), rows[at.ELASTIC], elastic_range=elastic_range(rows))


def _read(words: Sequence[Word]) -> list[Part]:
    given = numbers(words, 21)
    (basic, post_cap, stiffness), (c_basic, c_post_cap, c_stiffness) = given[13:16], given[16:19]
    sides = [Backbone(*given[1:7]), Backbone(*given[7:13])]
    modes = (basic, post_cap, 0, stiffness), (c_basic, c_post_cap, 1, c_stiffness)
    return [bilinear(shared_rows(given[0], sides, *modes, given[19:]))]


MATERIAL = Material(
    "IMKBilin",
    "Ke, then dp dpc du Fy FmaxFy FresFy of each side, LamdaS LamdaC LamdaK cS cC cK Dpos Dneg",
    _read,
    "Past `du` it has no strength either way, where OpenSees's keeps its residual strength in the other "
    "direction.",
)
