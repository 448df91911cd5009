"""The bilinear law with kinematic hardening."""

from __future__ import annotations

import math
from dataclasses import replace
from typing import Literal

from seismake.base.settings import Fraction
from seismake.simd.kinds import Lanes, Rows
from seismake.structures.laws.hysteresis import Hysteresis
from seismake.structures.links import Link, Spring

STIFFNESS, AT_YIELD, PLASTIC = range(3)


class Bilinear(Hysteresis):
    """A linear spring beside an elastic, perfectly plastic one, as OpenSees's Steel01."""

    type: Literal["bilinear"] = "bilinear"
    hardening: Fraction = 0.0
    """The stiffness after yield, as a fraction of the elastic one."""

    def _applied(self, elastic: Link, strength: float, geometric: float) -> Link:
        plastic, at_yield = (1 - self.hardening) * elastic.stiffness, strength / elastic.stiffness
        after_yield = self.hardening * elastic.stiffness - geometric
        return replace(
            elastic,
            stiffness=after_yield,
            spring=Spring("bilinear", (plastic, at_yield, 0.0), plastic, elastic_range=at_yield),
            unstable_at=(1 - self.hardening) * strength / -after_yield if after_yield < 0 else math.inf,
        )


def force(deformation: Lanes, rate: Lanes, cell: Rows) -> Lanes:
    """Returns the force of the elastic, perfectly plastic part."""
    plastic = min(max(cell[PLASTIC], deformation - cell[AT_YIELD]), deformation + cell[AT_YIELD])
    cell[PLASTIC] = plastic
    return cell[STIFFNESS] * (deformation - plastic)
