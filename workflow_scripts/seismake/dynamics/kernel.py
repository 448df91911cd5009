"""The kernel that feeds a queue of analyses through the vector lanes.

Time advances in tiles of some samples. After each tile, a lane whose analysis has ended or collapsed hands
over its peaks and takes the next one, so no lane idles beside a longer record. An analysis counts tiles
from its own start, so where it stops does not depend on the others.
"""

from __future__ import annotations

import math

import numpy as np

from seismake.base.arrays import Floats, Ints
from seismake.dynamics.chains import OSCILLATOR_TILE, STOREY_ROWS, TILE
from seismake.dynamics.elastic_ends import Ends, comes_to_rest, keep_course, planned_ends
from seismake.dynamics.elastic_starts import Starts, at_rest, can_follow, follow, lead, planned
from seismake.dynamics.frame_layout import FrameLayout
from seismake.dynamics.layout import (
    DISPLACEMENT,
    HALF_VELOCITY,
    INFLUENCE,
    MASS_DAMPING,
    MASS_ROWS,
    Layout,
    Packed,
)
from seismake.dynamics.link_forces import OtherLaws, other_laws_of
from seismake.dynamics.queue import LaneState, Queue
from seismake.dynamics.tile import IDLE, MOST_ROWS, advance, fetch_ground
from seismake.simd.compiler import Kernel, inlined
from seismake.simd.kinds import Width
from seismake.simd.lanes import NARROW, fixed, local_rows, rows, workspace

OK, COLLAPSE, FAILED = range(3)


def integrate(
    packed: Packed, columns: Floats, limits: Floats, samples: Floats, queue: Queue, substeps: int
) -> tuple[Floats, Ints, Floats]:
    """The peaks, status and trace of each analysis.

    An analysis collapses when a peak reaches its limit.
    """
    layout, width, starts, ends = packed.layout, packed.width, at_rest(queue), None
    is_quick = layout.is_chain and not layout.pushed and not len(layout.traced)
    oscillator = (is_quick and packed.is_oscillator) or None
    storeys = workspace(layout.masses * STOREY_ROWS, width) if is_quick and not oscillator else None
    shape = fixed(width), packed.frame, other_laws_of(layout), oscillator, storeys
    lanes = _idle_lanes(packed, columns.shape[1], queue)
    peaks = np.empty((len(queue.model), len(layout.peaks) + len(layout.residuals)))
    status = np.empty(len(queue.model), dtype=np.int64)
    if can_follow(layout, columns):
        starts, leaders = planned(layout, columns, limits, queue)
        ends = planned_ends(starts, leaders) if oscillator else None
        _KERNEL(*shape, starts, ends, True, *leaders, samples, substeps, lanes, peaks, status)
    _KERNEL(
        *shape, starts, ends, False, layout, columns, limits, queue, samples, substeps, lanes, peaks, status
    )
    return peaks, status, lanes.trace


def _idle_lanes(packed: Packed, count: int, queue: Queue) -> LaneState:
    """Returns lanes that have `count` rows of workspace."""
    layout, width = packed.layout, packed.width
    tile = OSCILLATOR_TILE if packed.is_oscillator else TILE
    return LaneState(
        work=workspace(count, width),
        tile=tile,
        first=np.zeros(width, dtype=np.int64),
        length=np.zeros(width, dtype=np.int64),
        starts=np.zeros(width, dtype=np.int64),
        factor=workspace(1, width),
        step_s=workspace(1, width),
        limits=workspace(len(layout.peaks), width),
        excess=workspace(1, width),
        latest=workspace(2, width),
        analysis=np.full(width, IDLE),
        position=np.zeros(width, dtype=np.int64),
        is_settling=np.zeros(width, dtype=np.int64),
        trace=np.full(
            (len(queue.model), (queue.duration + queue.settling).max() + 2 * tile, len(layout.traced)), np.nan
        ),
    )


@inlined
def _admit(
    lanes: LaneState,
    lane: int,
    layout: Layout,
    columns: Floats,
    limits: Floats,
    samples: Floats,
    queue: Queue,
    i: int,
) -> None:
    model = queue.model[i]
    for row in range(columns.shape[1]):
        lanes.work[row, lane] = columns[model, row]
    for peak in range(len(layout.peaks)):
        lanes.limits[peak, lane] = limits[model, peak]
    # Starting from rest, the first sample acts for half a step only.
    kick = 0.5 * queue.step_s[i] * queue.factor[i] * samples[queue.first[i]]
    for mass in range(MASS_ROWS, (layout.masses + 1) * MASS_ROWS, MASS_ROWS):
        lanes.work[mass + HALF_VELOCITY, lane] = kick * columns[model, mass + INFLUENCE]
    lanes.step_s[0, lane], lanes.factor[0, lane] = queue.step_s[i], queue.factor[i]
    lanes.analysis[lane], lanes.first[lane], lanes.length[lane] = i, queue.first[i], queue.length[i]
    lanes.position[lane] = lanes.is_settling[lane] = 0


@inlined
def _compare_with_limits(lanes: LaneState, width: Width, layout: Layout) -> None:
    work, limits, excess = rows(lanes.work, width), rows(lanes.limits, width), rows(lanes.excess, width)
    excess[0] = -math.inf
    for peak in range(len(layout.peaks)):
        excess[0] = max(excess[0], work[layout.peaks[peak]] - limits[peak])


@inlined
def _report(lanes: LaneState, lane: int, layout: Layout, peaks: Floats, status: Ints) -> None:
    i = lanes.analysis[lane]
    total = 0.0
    for peak in range(len(layout.peaks)):
        peaks[i, peak] = lanes.work[layout.peaks[peak], lane]
        total += peaks[i, peak]
    for mass in range(layout.masses):
        total += lanes.work[(mass + 1) * MASS_ROWS + DISPLACEMENT, lane]
    status[i] = FAILED if not math.isfinite(total) else COLLAPSE if lanes.excess[0, lane] >= 0 else OK


@inlined
def _retire(lanes: LaneState, lane: int, layout: Layout, peaks: Floats) -> None:
    for number in range(len(layout.residuals)):
        upper, lower = layout.residuals[number, 0], layout.residuals[number, 1]
        deformation = lanes.work[upper + DISPLACEMENT, lane] - lanes.work[lower + DISPLACEMENT, lane]
        peaks[lanes.analysis[lane], len(layout.peaks) + number] = abs(deformation)
    lanes.analysis[lane] = IDLE
    lanes.step_s[0, lane] = 0.0  # holds the lane still


@inlined
def _has_ended(
    lanes: LaneState, lane: int, layout: Layout, queue: Queue, ends: Ends | None, peaks: Floats, status: Ints
) -> bool:
    i, position = lanes.analysis[lane], lanes.position[lane]
    if lanes.is_settling[lane]:
        return position >= queue.duration[i] + queue.settling[i]
    if position < queue.duration[i] and not lanes.excess[0, lane] >= 0:
        if ends is None or not comes_to_rest(lanes, lane, ends, queue.factor[i]):
            return False
        _report(lanes, lane, layout, peaks, status)
        return True
    _report(lanes, lane, layout, peaks, status)
    lanes.is_settling[lane] = True
    for mass in range(layout.masses):
        lanes.work[(mass + 1) * MASS_ROWS + MASS_DAMPING, lane] += queue.settling_damping[i]
    return status[i] != OK or not queue.settling[i]


def _run_queue(
    width: Width,
    frame: FrameLayout | None,
    other_laws: OtherLaws,
    oscillator: bool | None,
    storeys: Floats | None,
    starts: Starts,
    ends: Ends | None,
    are_leaders: bool,
    layout: Layout,
    columns: Floats,
    limits: Floats,
    queue: Queue,
    samples: Floats,
    substeps: int,
    lanes: LaneState,
    peaks: Floats,
    status: Ints,
) -> None:
    """Runs a queue. One of leaders only fills in `starts` and `ends`, which the next queue then uses."""
    admitted = retired = 0
    ground = local_rows(MOST_ROWS, width)
    for t in range(MOST_ROWS):
        ground[t] = 0.0
    while retired < len(queue.model):
        for lane in range(NARROW * len(width)):
            if lanes.analysis[lane] == IDLE and admitted < len(queue.model):
                _admit(lanes, lane, layout, columns, limits, samples, queue, admitted)
                if not are_leaders:
                    follow(lanes, lane, starts, admitted)
                admitted += 1
        fetch_ground(ground, lanes, width, samples)
        advance(ground, lanes, width, layout, frame, other_laws, oscillator, storeys, substeps)
        _compare_with_limits(lanes, width, layout)
        for lane in range(NARROW * len(width)):
            lanes.position[lane] += lanes.tile
            if lanes.analysis[lane] == IDLE:
                continue
            if are_leaders:
                is_done = lead(lanes, lane, layout, queue, starts)
                if is_done if ends is None else keep_course(lanes, lane, ends):
                    lanes.analysis[lane], lanes.step_s[0, lane] = IDLE, 0.0
                    retired += 1
            elif _has_ended(lanes, lane, layout, queue, ends, peaks, status):
                _retire(lanes, lane, layout, peaks)
                retired += 1


_KERNEL = Kernel(_run_queue, "dynamics/*.py", "structures/laws/*.py", "structures/laws/materials/*.py")
