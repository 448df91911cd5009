"""Start each analysis of a bilinear chain where it is about to yield.

Until then, the response to a scaled record is a multiple of the elastic response to the record itself. So one
elastic run leads all the levels of a record, and each level follows from the last tile that leaves it short
of yield and of every limit. That tile depends on its own scale alone, so its result is the same in any batch.
"""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from seismake.base.arrays import Floats, Ints
from seismake.dynamics.layout import CELL, DISPLACEMENT, HALF_VELOCITY, PEAK, VELOCITY, Layout, row_of
from seismake.dynamics.queue import LaneState, Queue
from seismake.simd.compiler import inlined
from seismake.structures.laws.bilinear import AT_YIELD


class Starts(NamedTuple):
    """Where each analysis starts. The followers of a leader stand in a row, with their factors rising."""

    rows: Ints
    """The rows of the workspace that grow in proportion to the record."""
    states: Floats
    """Those rows for each follower, under a factor of one."""
    position: Ints
    """The sample at which each follower starts."""
    factor: Floats
    weakest: Ints
    """The first follower of each leader."""
    strongest: Ints
    """The last follower of each leader that has not yet been given its start."""


class Leaders(NamedTuple):
    """The elastic runs, as the kernel takes them. Their limits include the deformations at yield."""

    columns: Floats
    limits: Floats
    queue: Queue


def planned(layout: Layout, columns: Floats, limits: Floats, queue: Queue) -> tuple[Starts, Leaders]:
    """Returns the starts, all at rest so far, and the elastic runs that will move them on."""
    count, follows = len(queue.model), np.diff(queue.factor) >= 0
    for each in (queue.model, queue.first, queue.length, queue.duration, queue.step_s):
        follows &= np.diff(each) == 0
    weakest = np.flatnonzero(np.append(True, ~follows))
    own = Queue._make(each[weakest] for each in queue)
    elastic, bounds, links = columns[own.model], limits[own.model], layout.links[:, 2]
    places = {row: place for place, row in enumerate(layout.peaks.tolist())}
    watched, at_yield = [places[row + PEAK] for row in links.tolist()], links + CELL + AT_YIELD
    bounds[:, watched] = np.minimum(bounds[:, watched], elastic[:, at_yield])
    elastic[:, at_yield] = math.inf
    motion = [
        row_of(i) + row for i in range(layout.masses) for row in (DISPLACEMENT, VELOCITY, HALF_VELOCITY)
    ]
    rows, strongest = np.append(motion, layout.peaks), np.append(weakest[1:], count) - 1
    starts = Starts(rows, np.zeros((count, len(rows))), 0 * queue.model, queue.factor, weakest, strongest)
    unscaled = own._replace(model=np.arange(len(weakest)), factor=np.ones(len(weakest)))
    return starts, Leaders(elastic, bounds, unscaled)


@inlined
def lead(lanes: LaneState, lane: int, layout: Layout, queue: Queue, starts: Starts) -> bool:
    """Moves a leader's followers on to the end of this tile if they are still elastic there.

    Returns whether all of them have their starts. Only the strongest that is left holds the latest state.
    """
    leader, position = lanes.analysis[lane], lanes.position[lane]
    reach = 0.0 if position < queue.duration[leader] else math.inf
    for peak in range(len(layout.peaks)):
        reach = max(reach, lanes.work[layout.peaks[peak], lane] / lanes.limits[peak, lane])
    i = starts.strongest[leader]
    while not (starts.factor[i] > 0 and starts.factor[i] * reach < 1):
        if i == starts.weakest[leader] or not starts.factor[i - 1] > 0:
            return True
        i -= 1
        starts.position[i] = starts.position[i + 1]
        for row in range(len(starts.rows)):
            starts.states[i, row] = starts.states[i + 1, row]
    starts.strongest[leader], starts.position[i] = i, position
    for row in range(len(starts.rows)):
        starts.states[i, row] = lanes.work[starts.rows[row], lane]
    return False


@inlined
def follow(lanes: LaneState, lane: int, starts: Starts, i: int) -> None:
    """Moves an analysis that has just been given a lane on to its start."""
    lanes.position[lane] = starts.position[i]
    for row in range(len(starts.rows) if starts.position[i] else 0):
        lanes.work[starts.rows[row], lane] = starts.factor[i] * starts.states[i, row]
