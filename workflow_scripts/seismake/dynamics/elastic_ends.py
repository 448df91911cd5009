"""End each analysis of a bilinear oscillator once the rest of its record can change no demand.

While it does not yield, it moves about its place of rest as the scaled elastic response does, plus a free
vibration that can only die away. The elastic run of `elastic_starts.py` gives the largest response that is
still to come. If that and the free vibration together can neither yield the spring nor raise a peak, the
peaks stand, and the place of rest is the residual.
"""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from seismake.base.arrays import Floats, Ints
from seismake.dynamics.chains import OSCILLATOR_TILE
from seismake.dynamics.elastic_starts import Leaders, Starts
from seismake.dynamics.layout import (
    CELL,
    DAMPING,
    DISPLACEMENT,
    HALF_VELOCITY,
    INVERSE_MASS,
    MASS_DAMPING,
    MASS_ROWS,
    PEAK,
    PEAK_ACCELERATION,
    STIFFNESS,
    VELOCITY,
)
from seismake.dynamics.queue import LaneState
from seismake.simd.compiler import inlined
from seismake.structures.laws import bilinear

_SWAY, _HALF_VELOCITY, _VELOCITY, _LATER_SWAY, _LATER_ACCELERATION, _COLUMNS = range(6)
_MASS, _LINK = MASS_ROWS, 2 * MASS_ROWS
_MARGIN = 1.25
"""Covers the few percent by which the amplitude of a free vibration wobbles from step to step."""


class Ends(NamedTuple):
    course: Floats
    """A row for each tile of each leader: its motion at the end of that tile, and its peaks after that."""
    of_leader: Ints
    """The first row of each leader, and then the number of rows."""
    of_follower: Ints
    """The first row of each analysis's leader."""


def planned_ends(starts: Starts, leaders: Leaders) -> Ends:
    """Returns room for the leaders' courses, which they fill in as they run."""
    firsts = np.append(0, np.cumsum(-(-leaders.queue.duration // OSCILLATOR_TILE)))
    followers = np.diff(starts.weakest, append=len(starts.factor))
    return Ends(np.zeros((firsts[-1], _COLUMNS)), firsts, firsts[:-1].repeat(followers))


@inlined
def keep_course(lanes: LaneState, lane: int, ends: Ends) -> bool:
    """Notes a leader's latest tile, and returns whether that was its last."""
    course, leader = ends.course, lanes.analysis[lane]
    first, end = ends.of_leader[leader], ends.of_leader[leader + 1]
    row = first + lanes.position[lane] // OSCILLATOR_TILE - 1
    course[row, _SWAY] = lanes.work[_MASS + DISPLACEMENT, lane]
    course[row, _HALF_VELOCITY] = lanes.work[_MASS + HALF_VELOCITY, lane]
    course[row, _VELOCITY] = lanes.work[_MASS + VELOCITY, lane]
    for peak in range(2 if row > first else 0):
        course[row - 1, _LATER_SWAY + peak] = lanes.latest[peak, lane]
    if row < end - 1:
        return False
    for row in range(end - 2, first, -1):
        for peak in range(_LATER_SWAY, _COLUMNS):
            course[row - 1, peak] = max(course[row - 1, peak], course[row, peak])
    return True


@inlined
def comes_to_rest(lanes: LaneState, lane: int, ends: Ends, factor: float) -> bool:
    """Puts an oscillator at its place of rest, and says so, if nothing to come can change a demand."""
    work = lanes.work
    row = ends.of_follower[lanes.analysis[lane]] + lanes.position[lane] // OSCILLATOR_TILE - 1
    course, at_yield = ends.course[row], work[_LINK + CELL + bilinear.AT_YIELD, lane]
    driven = abs(factor) * course[_LATER_SWAY]
    if not driven < at_yield:
        return False
    yielding, plastic = (
        work[_LINK + CELL + bilinear.STIFFNESS, lane],
        work[_LINK + CELL + bilinear.PLASTIC, lane],
    )
    stiffness, per_mass = work[_LINK + STIFFNESS, lane] + yielding, work[_MASS + INVERSE_MASS, lane]
    rest, omega = yielding * plastic / stiffness, math.sqrt(stiffness * per_mass)
    sway = work[_MASS + DISPLACEMENT, lane] - rest - factor * course[_SWAY]
    speed = max(
        abs(work[_MASS + HALF_VELOCITY, lane] - factor * course[_HALF_VELOCITY]),
        abs(work[_MASS + VELOCITY, lane] - factor * course[_VELOCITY]),
    )
    free = _MARGIN * math.sqrt(sway**2 + (speed / omega) ** 2)
    damping = work[_MASS + MASS_DAMPING, lane] + work[_LINK + DAMPING, lane] * per_mass
    acceleration = abs(factor) * course[_LATER_ACCELERATION] + free * omega * (omega + damping)
    is_over = (
        abs(rest - plastic) + driven + free < at_yield
        and abs(rest) + driven + free < work[_LINK + PEAK, lane]
        and acceleration < work[_MASS + PEAK_ACCELERATION, lane]
    )
    if is_over:
        work[_MASS + DISPLACEMENT, lane] = rest
    return is_over
