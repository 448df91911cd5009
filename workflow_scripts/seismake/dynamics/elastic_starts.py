"""Start each analysis where it is about to yield, if its springs are linear until then.

Until then, the response to a scaled record is a multiple of the elastic response to the record itself. So one
elastic run leads all the levels of a record, and each level follows from the last tile that leaves it short
of yield and of every limit. That tile depends on its own scale alone, so its result is the same in any batch.
"""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from seismake.base.arrays import Floats, Ints
from seismake.dynamics.layout import (
    CELL,
    DISPLACEMENT,
    HALF_VELOCITY,
    PEAK,
    STIFFNESS,
    VELOCITY,
    Layout,
    row_of,
)
from seismake.dynamics.queue import LaneState, Queue
from seismake.simd.compiler import inlined
from seismake.structures.laws import bilinear

_NONE = np.zeros(0, dtype=np.int64)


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
    """The last follower of each leader that has not yet been given its start, or -1 if none is left."""


class Leaders(NamedTuple):
    """The elastic runs, as the kernel takes them."""

    layout: Layout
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
    motion = [
        row_of(i) + row for i in range(layout.masses) for row in (DISPLACEMENT, VELOCITY, HALF_VELOCITY)
    ]
    rows, strongest = np.append(motion, layout.peaks), np.append(weakest[1:], count) - 1
    starts = Starts(rows, np.zeros((count, len(rows))), 0 * queue.model, queue.factor, weakest, strongest)
    elastic, links = columns[own.model], layout.links[:, 2]
    elastic[:, links + STIFFNESS] += elastic[:, layout.elastic :: 2]
    if layout.is_chain:  # whose steps always hold the law
        elastic[:, links + CELL + bilinear.STIFFNESS] = 0.0
    without_laws = layout._replace(law_starts=np.sign(np.arange(len(layout.law_starts))) * len(links))
    unscaled = own._replace(model=np.arange(len(weakest)), factor=np.ones(len(weakest)))
    return starts, Leaders(without_laws, elastic, limits[own.model], unscaled)


def at_rest(queue: Queue) -> Starts:
    """Returns the starts of analyses that follow no leader."""
    return Starts(_NONE, np.zeros((0, 0)), 0 * queue.model, queue.factor, _NONE, _NONE)


def can_follow(layout: Layout, columns: Floats) -> bool:
    """Whether any of these models yields, and is linear until then."""
    if not layout.elastic or layout.pushed or len(layout.traced):
        return False
    ranges = columns[:, layout.elastic + 1 :: 2].min(axis=1)
    return bool(np.any((ranges > 0) & (ranges < math.inf)))


@inlined
def _reach(lanes: LaneState, lane: int, layout: Layout) -> float:
    """Returns the largest share of a limit or of an elastic range that a leader has reached."""
    reach, work = 0.0, lanes.work
    for peak in range(len(layout.peaks)):
        reach = max(reach, work[layout.peaks[peak], lane] / lanes.limits[peak, lane])
    for i in range(len(layout.links)):
        upper, lower, link = layout.links[i, 0], layout.links[i, 1], layout.links[i, 2]
        now = abs(work[upper + DISPLACEMENT, lane] - work[lower + DISPLACEMENT, lane])  # not yet in the peak
        elastic_range = work[layout.elastic + 2 * i + 1, lane]
        reach = max(reach, max(now, work[link + PEAK, lane]) / elastic_range if elastic_range else math.inf)
    return reach


@inlined
def lead(lanes: LaneState, lane: int, layout: Layout, queue: Queue, starts: Starts) -> bool:
    """Moves a leader's followers on to the end of this tile if they are still elastic there.

    Returns whether all of them have their starts. Only the strongest that is left holds the latest state.
    """
    leader, position = lanes.analysis[lane], lanes.position[lane]
    i = starts.strongest[leader]
    if i < 0:
        return True
    reach = _reach(lanes, lane, layout) if position < queue.duration[leader] else math.inf
    while not (starts.factor[i] > 0 and starts.factor[i] * reach < 1):
        if i == starts.weakest[leader] or not starts.factor[i - 1] > 0:
            starts.strongest[leader] = -1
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
