"""A peak-oriented law with a capping point, softening, a residual strength and pinching."""

from __future__ import annotations

import math
from dataclasses import replace
from typing import Annotated, Literal, Self

from pydantic import AfterValidator, Field, model_validator

from seismake.base.errors import InputError
from seismake.base.settings import Fraction, NonNegative, Number, Positive
from seismake.simd.kinds import Lanes, Rows, any_lane, piece, where
from seismake.structures.laws.hysteresis import Hysteresis
from seismake.structures.links import Link, Spring

# The cell. Deformations are in yield deformations, and forces in yield forces.
STRENGTH, PER_YIELD, HARDENING, SOFTENING, INTERCEPT, RESIDUAL, PINCH_X, PINCH_Y = range(8)
LAST_X, LAST_FORCE, FARTHEST_FORWARD, FARTHEST_BACKWARD, CROSSING = range(8, 13)
# The branch ahead, in its own direction: its pinch, the slopes on either side of that, and its end.
PINCH_AT, PINCH_FORCE, FIRST, SECOND, TARGET = range(13, 18)


def _below_yield(share: float) -> float:
    if share >= 1:
        raise InputError(
            f"this is {share:g} times the yield strength, and this law can keep only less than the yield "
            "strength. Give a share below 1, or write % after a percentage."
        )
    return share


class PeakOriented(Hysteresis):
    """The backbone of Ibarra, Medina & Krawinkler (2005), without cyclic loss of strength.

    It unloads elastically, and reloads towards the farthest point reached, as OpenSees's Hysteretic does.
    """

    type: Literal["peak_oriented"] = "peak_oriented"
    hardening: Fraction = 0.0
    """The stiffness after yield, as a fraction of the elastic one."""
    capping_ductility: Annotated[Number, Field(ge=1)]
    """The deformation at the greatest strength, as a multiple of that at yield."""
    softening: Annotated[Positive, Field(le=1)] = 0.1
    """The falling slope beyond the cap, as a fraction of the elastic stiffness."""
    residual_strength: Annotated[NonNegative, AfterValidator(_below_yield)] = 0.0
    """The strength that is left at large deformations, as a fraction of the yield strength."""
    pinch_deformation: Annotated[Positive, Field(le=1)] = 1.0
    """The share of the deformation to the farthest point reached at which reloading turns.

    One gives no pinching.
    """
    pinch_force: Annotated[Positive, Field(le=1)] = 1.0
    """The share of the force at the farthest point reached at which reloading turns. One gives no pinching.
    """

    @model_validator(mode="after")
    def _pinches(self) -> Self:
        if self.pinch_deformation < self.pinch_force:
            raise InputError(
                "this would fatten the loops. Give at least pinch_force.", key="pinch_deformation"
            )
        return self

    def _applied(self, elastic: Link, strength: float, geometric: float) -> Link:
        cap, per_yield = self.capping_ductility, elastic.stiffness / strength
        intercept = 1 + self.hardening * (cap - 1) + self.softening * cap
        backbone = (self.hardening, self.softening, intercept, self.residual_strength)
        cell = (
            strength,
            per_yield,
            *backbone,
            self.pinch_deformation,
            self.pinch_force,
            0,
            0,
            1,
            1,
            *[0] * 6,
        )
        lost = geometric / elastic.stiffness
        rising = (1 - self.hardening) / (lost - self.hardening) if lost > self.hardening else math.inf
        residual = self.residual_strength / lost if lost else math.inf if self.residual_strength else 0.0
        spent = max(min(rising, intercept / (self.softening + lost)), residual)
        spring = Spring("peak_oriented", cell, elastic.stiffness, elastic_range=1 / per_yield)
        return replace(elastic, stiffness=-geometric, spring=spring, unstable_at=spent / per_yield)

    def _reach(self) -> float:
        cap = self.capping_ductility
        return 1.1 * (cap + (1 + self.hardening * (cap - 1) - self.residual_strength) / self.softening)


def force(deformation: Lanes, rate: Lanes, cell: Rows) -> Lanes:
    """Returns the elastic trial force, held under the reloading curve of the side on which it lies."""
    x, last = deformation * cell[PER_YIELD], cell[LAST_FORCE]
    unloaded = cell[LAST_X] - last
    trial = x - unloaded
    sign = math.copysign(1.0, trial)
    ahead, crosses = sign * x, sign * last <= 0
    if any_lane(crosses | (ahead > cell[TARGET])):
        cell[CROSSING] = where(crosses, sign * unloaded, cell[CROSSING])
        _aim(cell, ahead, sign > 0)
    past = ahead - cell[PINCH_AT]
    reloading = cell[PINCH_FORCE] + where(past < 0, cell[FIRST], cell[SECOND]) * past
    held = math.copysign(min(abs(trial), max(reloading, 0.0)), trial)
    cell[LAST_X], cell[LAST_FORCE] = x, held
    return held * cell[STRENGTH]


@piece
def _aim(cell: Rows, ahead: Lanes, is_forward: bool) -> None:
    """Lays the branch from the last zero force to the farthest point. Only those two change it."""
    forward, backward = cell[FARTHEST_FORWARD], cell[FARTHEST_BACKWARD]
    farthest = cell[TARGET] = max(where(is_forward, forward, backward), ahead)
    cell[FARTHEST_FORWARD] = where(is_forward, farthest, forward)
    cell[FARTHEST_BACKWARD] = where(is_forward, backward, farthest)
    top = min(1 + cell[HARDENING] * (farthest - 1), cell[INTERCEPT] - cell[SOFTENING] * farthest)
    top = max(top, cell[RESIDUAL])
    low = cell[PINCH_FORCE] = cell[PINCH_Y] * top
    way = cell[PINCH_X] * (farthest - (top - low) - cell[CROSSING])
    pinch = cell[PINCH_AT] = cell[CROSSING] + way
    cell[FIRST], cell[SECOND] = low / max(way, 1e-9), (top - low) / max(farthest - pinch, 1e-9)
