"""Reading the workspace inside a kernel."""

from __future__ import annotations

from seismake.base.arrays import Ints
from seismake.dynamics.layout import (
    FORCE,
    HALF_VELOCITY,
    INFLUENCE,
    INVERSE_MASS,
    MASS_DAMPING,
    VELOCITY,
)
from seismake.simd.compiler import inlined
from seismake.simd.kinds import Lanes, Rows

TREMOR = 1e-100
"""A ground acceleration that keeps a dying motion out of the denormal numbers, which can be very slow."""


@inlined
def between(ground: Rows, share: float) -> Lanes:
    """Returns the ground's motion at a share of the way from one sample to the next."""
    return ground[0] + (ground[1] - ground[0]) * share


@inlined
def ends(work: Rows, table: Ints, i: int) -> tuple[Rows, Rows, Rows]:
    row = max(i, 0)  # tells the compiler that the index does not wrap
    return work + table[row, 0], work + table[row, 1], work + table[row, 2]


@inlined
def next_half_velocity(mass: Rows, ground: Lanes, h: Lanes) -> Lanes:
    """Returns a mass's velocity at the next half step, under the forces gathered so far."""
    absolute = mass[FORCE] * mass[INVERSE_MASS] - mass[MASS_DAMPING] * mass[VELOCITY]
    return mass[HALF_VELOCITY] + h * (absolute - mass[INFLUENCE] * ground)
