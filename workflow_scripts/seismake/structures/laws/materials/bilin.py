"""The older form of the bilinear law of Ibarra, Medina & Krawinkler (2005)."""

from __future__ import annotations

from collections.abc import Sequence

from seismake.simd.kinds import Lanes, Rows, any_lane, piece, where
from seismake.structures.laws import deterioration as at
from seismake.structures.laws.deterioration import (
    Backbone,
    elastic_range,
    has_yielded,
    shared_rows,
    soften_unloading,
    swap_sides,
    wear,
)
from seismake.structures.laws.material import TINY, Law, Material, Part, Word, numbers, require

HEADING = at.SHARED_ROWS
# It aims at no peak. Those rows hold a line with the first falling slope, on which its cap always lies, and
# the level strength that it keeps once its yield strength has fallen to the residual one.
CAP_LINE, CAP_SLOPE, LAST_STRENGTH = at.FAR_X, at.FAR_FORCE, at.NEAR_FORCE


def force(deformation: Lanes, rate: Lanes, cell: Rows) -> Lanes:
    """Returns the elastic trial force, held within the backbone. Any unloading softens the spring."""
    change, side = deformation - cell[at.LAST_X], cell + at.AHEAD
    unloads = (cell[at.SIGN] * change < 0) & (change * cell[HEADING] < 0)
    cell[HEADING] = where(change != 0, change, cell[HEADING])
    if any_lane(unloads):
        soften_unloading(cell, unloads)
    trial = cell[at.LAST_FORCE] + cell[at.UNLOADING] * change
    crosses = (cell[at.SIGN] * trial < 0) & (cell[at.SIGN] * change < 0)
    if any_lane(crosses):
        _cross(cell, crosses)
    x = cell[at.SIGN] * deformation
    hardened = side[at.STRENGTH] + side[at.HARDENING] * (x - side[at.STRENGTH] / cell[at.ELASTIC])
    capped = max(side[at.CAP_INTERCEPT] - side[at.SOFTENING] * x, side[at.RESIDUAL])
    bound = min(hardened, capped)
    broken = cell[at.BROKEN] = where((capped <= 0) | (x >= side[at.ULTIMATE]), 1.0, cell[at.BROKEN])
    held = where(broken > 0, 0.0, cell[at.SIGN] * min(cell[at.SIGN] * trial, bound))
    cell[at.ENERGY] += 0.5 * (held + cell[at.LAST_FORCE]) * change
    cell[at.LAST_X], cell[at.LAST_FORCE] = deformation, held
    return held


@piece
def _cross(cell: Rows, crosses: bool) -> None:
    swap_sides(cell, crosses, at.SIDE_ROWS)
    side, (basic, post_cap, _) = cell + at.AHEAD, wear(cell, crosses & has_yielded(cell))
    weakened, hardening = side[at.STRENGTH] * (1 - basic), side[at.HARDENING] * (1 - basic)
    flatter = (weakened - side[at.RESIDUAL]) / (side[at.STRENGTH] - side[at.RESIDUAL] + TINY)
    softening = side[at.SOFTENING] * where(crosses, max(flatter, 0.0), 1.0)
    side[CAP_LINE] *= 1 - post_cap
    strength = where(
        crosses, min(weakened, side[CAP_LINE] / (1 + side[CAP_SLOPE] / cell[at.ELASTIC])), weakened
    )
    cap_x = (side[CAP_LINE] - strength * (1 - hardening / cell[at.ELASTIC])) / (hardening + side[CAP_SLOPE])
    falling = where(crosses, side[CAP_LINE] - (side[CAP_SLOPE] - softening) * cap_x, side[at.CAP_INTERCEPT])
    is_spent = crosses & (strength < side[at.RESIDUAL])
    side[at.RESIDUAL] = where(is_spent, side[LAST_STRENGTH], side[at.RESIDUAL])
    side[at.STRENGTH], side[at.HARDENING] = (
        where(is_spent, side[LAST_STRENGTH], strength),
        where(is_spent, 0.0, hardening),
    )
    for mode in (at.BASIC, at.POST_CAP, at.STIFFNESS_MODE):  # after which nothing deteriorates further
        cell[mode] = where(is_spent, at.ENDLESS, cell[mode])
    side[at.SOFTENING], side[at.CAP_INTERCEPT] = softening, falling


LAW = Law("bilin", force, broken_row=at.BROKEN)


def older_rows(given: Sequence[float]) -> tuple[float, ...]:
    """Returns the shared rows from the arguments that both of the older forms take."""
    stiffness, (basic, post_cap, accelerated, unloading) = given[0], given[5:9]
    require(stiffness > 0 and given[3] > 0 > given[4], "strengths that are not positive and then negative")
    sides = []
    for i in range(2):
        strength, (plastic, falling, residual, ultimate) = abs(given[3 + i]), given[13 + i : 21 : 2]
        cap_ratio = 1 + given[1 + i] * stiffness * plastic / strength
        sides.append(Backbone(plastic, falling, ultimate, strength, cap_ratio, residual))
    # Their unloading stiffness has twice the reference energy.
    return shared_rows(
        stiffness, sides, (basic, post_cap, accelerated, 2 * unloading), given[9:13], given[21:23]
    )


def _read(words: Sequence[Word]) -> list[Part]:
    given = numbers(words, 23, 24)
    require(not any(given[23:]), "an nFactor")
    given[7] = 0.0  # nothing reloads towards a peak, so there is no accelerated deterioration
    cell = [*older_rows(given), 0]
    for side in (at.AHEAD, at.BEHIND):
        cell[side + CAP_LINE], cell[side + CAP_SLOPE] = (
            cell[side + at.CAP_INTERCEPT],
            cell[side + at.SOFTENING],
        )
        cell[side + LAST_STRENGTH] = cell[side + at.RESIDUAL] / (1 + cell[side + at.SOFTENING] / given[0])
    return [Part(LAW, tuple(cell), given[0], elastic_range=elastic_range(cell))]


ARGUMENTS = (
    "K0 asPlus asNeg MyPlus MyNeg LamdaS LamdaC LamdaA LamdaK cS cC cA cK, then thetaP thetaPC Res thetaU "
    "and D, each for both sides"
)
EXPONENTS = "With a `c` other than one, OpenSees's breaks down in some histories, and this does not."
MATERIAL = Material(
    "Bilin",
    f"{ARGUMENTS} [nFactor = 0]",
    _read,
    f"{EXPONENTS} Its force does not jump near the residual strength, as OpenSees's can.",
)
