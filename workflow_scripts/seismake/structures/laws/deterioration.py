"""What the laws of Ibarra, Medina & Krawinkler (2005) share: a capped backbone that spent energy wears down.

A side's rows measure deformation and force in its own direction. The reference energy of each mode of
deterioration is Λ times the yield force (Lignos & Krawinkler 2011).
"""

from __future__ import annotations

from collections.abc import Sequence
from dataclasses import dataclass

from seismake.simd.kinds import Lanes, Rows, any_lane, piece, where
from seismake.structures.laws.material import TINY, require

# The rows of a side: its backbone, its rate of deterioration, and the two peaks that reloading aims at.
STRENGTH, HARDENING, CAP_INTERCEPT, SOFTENING, RESIDUAL, ULTIMATE, RATE = range(7)
FAR_X, FAR_FORCE, NEAR_X, NEAR_FORCE, SIDE_ROWS = range(7, 12)
# The rows of the whole spring. Each mode has a reference energy and then an exponent.
ELASTIC, UNLOADING, LAST_X, LAST_FORCE, ENERGY, SPENT, BROKEN, SIGN = range(8)
BASIC, POST_CAP, ACCELERATED, STIFFNESS_MODE, AHEAD = range(8, 17, 2)
BEHIND = AHEAD + SIDE_ROWS
SHARED_ROWS = BEHIND + SIDE_ROWS
ENDLESS = 1e100
"""The reference energy of a mode that does not deteriorate."""


@dataclass(frozen=True)
class Backbone:
    """One side of the backbone. Every number is positive."""

    plastic: float
    """The deformation from yield to the cap."""
    post_cap: float
    """The deformation from the cap to where the falling line meets zero force."""
    ultimate: float
    """The deformation at which the spring breaks."""
    strength: float
    cap_ratio: float
    """The force at the cap, over `strength`."""
    residual_ratio: float

    def rows(self, stiffness: float, rate: float) -> tuple[float, ...]:
        require(
            min(self.plastic, self.post_cap, self.ultimate, self.strength) > 0,
            "a backbone that is not positive",
        )
        require(
            0 <= self.residual_ratio <= min(1, self.cap_ratio), "a residual strength above the yield strength"
        )
        at_yield, cap = self.strength / stiffness, self.cap_ratio * self.strength
        hardening, softening = (cap - self.strength) / self.plastic, cap / self.post_cap
        require(hardening < stiffness, "hardening that is stiffer than the elastic line")
        intercept, peak = cap + softening * (at_yield + self.plastic), (at_yield, self.strength)
        residual = self.residual_ratio * self.strength
        return self.strength, hardening, intercept, softening, residual, self.ultimate, rate, *peak, *peak


def shared_rows(
    stiffness: float,
    sides: Sequence[Backbone],
    capacities: Sequence[float],
    exponents: Sequence[float],
    rates: Sequence[float],
) -> tuple[float, ...]:
    """Returns the rows at rest. `capacities` are Λ of the four modes in order, and zero turns a mode off."""
    require(
        stiffness > 0 and min(capacities) >= 0 and min(exponents) > 0,
        "a stiffness, Λ or c that is not positive",
    )
    require(all(0 <= rate <= 1 for rate in rates), "a rate of deterioration outside 0 to 1")
    modes = [
        each
        for capacity, exponent in zip(capacities, exponents, strict=True)
        for each in ((capacity * sides[0].strength, exponent) if capacity else (ENDLESS, 1.0))
    ]
    backbones = [row for side, rate in zip(sides, rates, strict=True) for row in side.rows(stiffness, rate)]
    return stiffness, stiffness, 0, 0, 0, 0, 0, 1, *modes, *backbones


def elastic_range(rows: Sequence[float]) -> float:
    """Returns the deformation at which the weaker side of a spring at rest yields, or breaks."""
    return min(min(rows[side + STRENGTH] / rows[ELASTIC], rows[side + ULTIMATE]) for side in (AHEAD, BEHIND))


@piece
def has_yielded(cell: Rows) -> bool:
    """Whether the spring has spent more energy than it stores, by more than round-off."""
    strength, held = cell[AHEAD + STRENGTH], cell[LAST_FORCE]
    return 2 * cell[ENERGY] * cell[UNLOADING] - held * held > 1e-9 * strength * strength


@piece
def envelope(side: Rows, x: Lanes, elastic: Lanes) -> Lanes:
    hardened = side[STRENGTH] + side[HARDENING] * (x - side[STRENGTH] / elastic)
    return max(min(hardened, side[CAP_INTERCEPT] - side[SOFTENING] * x), side[RESIDUAL])


@piece
def loss(mode: Rows, excursion: Lanes, total: Lanes) -> Lanes:
    """Returns β of Ibarra et al.'s Eq. 1, which is one or more once the mode's energy is used up."""
    share = max(excursion, 0.0) / max(mode[0] - total, TINY)
    if any_lane(mode[1] != 1):
        share = where((mode[1] == 1) | (share == 0), share, (share + TINY) ** mode[1])
    return share


@piece
def swap_sides(cell: Rows, swaps: bool, rows: int) -> None:
    """Swaps the first so many rows of the two sides, which are all that the law uses."""
    for row in range(rows):
        ahead, behind = cell[AHEAD + row], cell[BEHIND + row]
        cell[AHEAD + row], cell[BEHIND + row] = where(swaps, behind, ahead), where(swaps, ahead, behind)
    cell[SIGN] = where(swaps, -cell[SIGN], cell[SIGN])


@piece
def soften_unloading(cell: Rows, unloads: bool) -> None:
    """Lowers the unloading stiffness by the energy that has been spent since the force last changed sign."""
    total = cell[ENERGY] - 0.5 * cell[LAST_FORCE] * cell[LAST_FORCE] / cell[UNLOADING]
    lost = where(unloads, loss(cell + STIFFNESS_MODE, total - cell[SPENT], total), 0.0)
    cell[BROKEN] = where(lost >= 1, 1.0, cell[BROKEN])
    cell[UNLOADING] *= where(lost >= 1, 1.0, 1 - lost)


@piece
def wear(cell: Rows, ends: bool) -> tuple[Lanes, Lanes, Lanes]:
    """Ends an excursion, and returns the side ahead's basic, post-cap and accelerated losses.

    The side's rate of deterioration is applied to the first two.
    """
    total, rate = cell[ENERGY], cell[AHEAD + RATE]
    excursion = where(ends, total - cell[SPENT], 0.0)
    cell[SPENT] = where(ends, total, cell[SPENT])
    basic, post_cap = loss(cell + BASIC, excursion, total), loss(cell + POST_CAP, excursion, total)
    accelerated = loss(cell + ACCELERATED, excursion, total)
    cell[BROKEN] = where(max(max(basic, post_cap), accelerated) >= 1, 1.0, cell[BROKEN])
    return min(basic, 1.0) * rate, min(post_cap, 1.0) * rate, min(accelerated, 1.0)
