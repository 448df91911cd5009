"""The smooth law of Bouc (1967) and Wen (1976)."""

from __future__ import annotations

import math
from dataclasses import replace
from typing import Annotated, Literal

from pydantic import Field

from seismake.base.settings import Fraction, NonNegative, Number, Positive
from seismake.simd.kinds import Lanes, Rows
from seismake.structures.laws.bilinear import Bilinear
from seismake.structures.laws.hysteresis import Hysteresis
from seismake.structures.links import Link, Spring

STRENGTH, PER_YIELD, SHARPNESS, UNLOADING, LAST_X, Z = range(6)
ASYMMETRY, WEAKENING, SOFTENING, ENERGY = range(6, 10)
_PARTS = 3


class BoucWen(Hysteresis):
    """A smooth law: η dz/dx = 1 - ν |z|^n (β sgn(z dx) + 1 - β + δ sgn z), with x in yield deformations.

    By default δ is zero and ν and η are one, so that z saturates at one. With degradation, ν and η grow with
    the energy ε, which is the integral of z dx (Baber & Wen 1981).
    """

    type: Literal["bouc_wen"] = "bouc_wen"
    hardening: Fraction = 0.0
    """The stiffness after yield, as a fraction of the elastic one."""
    sharpness: Annotated[Number, Field(ge=1, le=10)] = 1.0
    """The exponent n, which sets how sharply the spring yields.

    The law tends to the bilinear one as it grows.
    """
    beta: Annotated[Positive, Field(le=1)] = 0.5
    """The parameter β, which sets how the spring unloads: elastically at a half, and more stiffly above that.
    """
    asymmetry: Annotated[Number, Field(ge=-0.9, le=0.9)] = 0.0
    """The parameter δ. The strength is divided by the nth root of 1 + δ forwards, and of 1 - δ backwards."""
    strength_degradation: Annotated[NonNegative, Field(le=1)] = 0.0
    """The rate at which ν grows with the energy ε. The strength is divided by the nth root of ν."""
    stiffness_degradation: Annotated[NonNegative, Field(le=1)] = 0.0
    """The rate at which η grows with the energy ε. The hysteretic stiffness is divided by η."""

    def _applied(self, elastic: Link, strength: float, geometric: float) -> Link:
        share = 1 - self.hardening
        cell: tuple[float, ...] = (
            share * strength,
            elastic.stiffness / strength,
            self.sharpness,
            self.beta,
            0.0,
            0.0,
        )
        initial = share * elastic.stiffness
        skew, extra = (
            abs(self.asymmetry),
            (self.asymmetry, self.strength_degradation, self.stiffness_degradation),
        )
        law, cell = ("degrading_bouc_wen", (*cell, *extra, 0.0)) if any(extra) else ("bouc_wen", cell)
        stiffening = initial * max(0.0, (2 * self.beta - 1 + skew) / (1 - skew))
        spring = Spring(law, cell, initial, stiffening=stiffening)
        strongest = strength * (1 - skew) ** (-1 / self.sharpness)
        limit = Bilinear(hardening=self.hardening)._applied(elastic, strongest, geometric)
        return replace(limit, spring=spring)


def force(deformation: Lanes, rate: Lanes, cell: Rows) -> Lanes:
    """Returns the force by the linearly implicit trapezoidal rule, which is of second order and stable for
    any increment.
    """
    x = deformation * cell[PER_YIELD]
    sign, part = math.copysign(1.0, x - cell[LAST_X]), abs(x - cell[LAST_X]) * (1 / _PARTS)
    z = sign * cell[Z]
    for _ in range(_PARTS):
        weight = 1 - cell[UNLOADING] + math.copysign(cell[UNLOADING], z)
        slope = weight * (abs(z) + 1e-30) ** (cell[SHARPNESS] - 1)
        stiffening = 0.5 * part * cell[SHARPNESS] * slope * math.copysign(1.0, z)
        z = min(z + part * (1 - slope * abs(z)) / max(1 + stiffening, 0.5), 1.0)
    cell[LAST_X], cell[Z] = x, sign * z
    return cell[STRENGTH] * cell[Z]


def degrading_force(deformation: Lanes, rate: Lanes, cell: Rows) -> Lanes:
    """Returns the force with asymmetry and degradation, by the same rule. The plain law is quicker."""
    x = deformation * cell[PER_YIELD]
    sign, part = math.copysign(1.0, x - cell[LAST_X]), abs(x - cell[LAST_X]) * (1 / _PARTS)
    z, energy, skew = sign * cell[Z], cell[ENERGY], sign * cell[ASYMMETRY]
    for _ in range(_PARTS):
        spent = max(energy + 0.5 * part * z, 0.0)
        side, run = math.copysign(1.0, z), part / (1 + cell[SOFTENING] * spent)
        weight = (1 + cell[WEAKENING] * spent) * (1 - cell[UNLOADING] + (cell[UNLOADING] + skew) * side)
        slope = weight * (abs(z) + 1e-30) ** (cell[SHARPNESS] - 1)
        stiffening = 0.5 * run * cell[SHARPNESS] * slope * side
        change = run * (1 - slope * abs(z)) / max(1 + stiffening, 0.5)
        energy += part * (z + 0.5 * change)
        z += change
    z = min(z, (1 + skew) ** (-1 / cell[SHARPNESS]))
    cell[LAST_X], cell[Z], cell[ENERGY] = x, sign * z, energy
    return cell[STRENGTH] * cell[Z]
