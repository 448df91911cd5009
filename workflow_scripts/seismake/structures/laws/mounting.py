"""A material's part as the spring of a link: with its units, limits and damping."""

from __future__ import annotations

import math
from dataclasses import replace

from seismake.base.discovery import declared_in
from seismake.simd.kinds import Lanes, Rows, any_lane, piece, where
from seismake.structures.laws import materials
from seismake.structures.laws.material import Force, Law, Part
from seismake.structures.links import Spring

# The rows before the law's own cell. GAIN turns the link's deformation into the law's, and WEIGHT its force
# back.
GAIN, WEIGHT, LOW, HIGH, BROKEN, BETA, INITIAL, STIFFEST, LAST_X, LAST_FORCE, TANGENT, HEADER = range(12)
LAWS = {law.name: law for law in declared_in(materials, Law)}


def mounted(part: Part, gain: float = 1.0, weight: float = 1.0, beta: float = 0.0) -> Spring:
    """Returns the spring of a part. `beta`, in seconds, is Rayleigh's factor on its tangent stiffness.

    The link must have `beta` times the initial stiffness as its own damping. The spring adds the rest.
    """
    law, weight = part.law, weight * part.factor
    assert law
    initial, stiffest = (gain * weight * k for k in (part.stiffness, max(part.stiffness, part.stiffest)))
    header = (gain, weight, part.low, part.high, 0, beta, initial, abs(stiffest), 0, 0, initial)
    stiffening = max(stiffest - initial, 0.0)
    can_break = law.broken_row is not None or math.isfinite(part.low) or math.isfinite(part.high)
    return Spring(
        law.name,
        tuple(map(float, (*header, *part.cell))),
        initial,
        kind="hysteretic" if law.step_row is None else "viscous",
        stiffening=stiffening,
        dashpot=beta * stiffening,
        broken=_broken_row(law) if can_break else None,
        elastic_range=part.linear_range / abs(gain),
    )


def undamped(spring: Spring) -> Spring:
    """Returns a spring without any damping on its tangent."""
    if spring.law not in LAWS:
        return spring
    return replace(spring, cell=(*spring.cell[:BETA], 0.0, *spring.cell[BETA + 1 :]))


def _broken_row(law: Law) -> int:
    return BROKEN if law.broken_row is None else HEADER + law.broken_row


def mounted_force(law: Law) -> Force:
    """Returns the `force` of a link that holds this law."""
    own_force, broken = piece(law.force), _broken_row(law)

    def force(deformation: Lanes, rate: Lanes, cell: Rows) -> Lanes:
        x = cell[GAIN] * deformation
        breaks = (x <= cell[LOW]) | (x >= cell[HIGH])
        if any_lane(breaks):
            cell[WEIGHT], cell[broken] = where(breaks, 0.0, cell[WEIGHT]), where(breaks, 1.0, cell[broken])
        held = cell[WEIGHT] * own_force(x, cell[GAIN] * rate, cell + HEADER)
        if any_lane(cell[BETA] != 0):
            held += cell[BETA] * (_tangent(cell, deformation, held) - cell[INITIAL]) * rate
        return held

    return force


@piece
def _tangent(cell: Rows, deformation: Lanes, held: Lanes) -> Lanes:
    """Returns the slope over the last step. A jump in force, as when a spring breaks, is no slope."""
    way, most = deformation - cell[LAST_X], cell[STIFFEST]
    slope = min(max((held - cell[LAST_FORCE]) / where(way == 0, 1.0, way), -most), most)
    tangent = cell[TANGENT] = where(most * abs(way) > 1e-10 * abs(held), slope, cell[TANGENT])
    cell[LAST_X], cell[LAST_FORCE] = deformation, held
    return tangent
