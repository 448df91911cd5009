"""One tile of time in every lane: fetching its samples, and stepping through them."""

from __future__ import annotations

from seismake.base.arrays import Floats
from seismake.dynamics.frame_layout import FrameLayout
from seismake.dynamics.layout import DISPLACEMENT, MASS_ROWS, PEAK, Layout
from seismake.dynamics.link_forces import OtherLaws
from seismake.dynamics.queue import LaneState, Queue
from seismake.dynamics.step import chain_step, oscillator_step, step
from seismake.simd.compiler import inlined
from seismake.simd.kinds import Lanes, Rows, Width
from seismake.simd.lanes import rows, set_lane
from seismake.simd.transposing import BLOCK, transpose

TILE, OSCILLATOR_TILE = 32, 64
"""An oscillator's step is so quick that the work between tiles would match it."""
MOST_ROWS = OSCILLATOR_TILE + 1
IDLE = -1
_TREMOR = 1e-100
"""A ground acceleration that keeps a dying motion out of the denormal numbers, which can be very slow."""


@inlined
def fetch_ground(ground: Rows, lanes: LaneState, samples: Floats, queue: Queue) -> None:
    """A tile of every lane's record, and the sample after it. The ground is still after the record's end."""
    tile = lanes.tile
    for lane in range(len(lanes.starts)):
        start = queue.first[max(lanes.analysis[lane], 0)] + lanes.position[lane]
        lanes.starts[lane] = min(start, len(samples) - tile - 1)
    for lane in range(0, len(lanes.starts) if len(samples) > tile else 0, BLOCK):
        for t in range(0, tile, BLOCK):
            transpose(samples, lanes.starts, ground, t, lane)
    for lane in range(len(lanes.starts)):
        i, position = max(lanes.analysis[lane], 0), lanes.position[lane]
        left = queue.length[i] - position
        if left > tile:
            set_lane(ground + tile, lane, samples[lanes.starts[lane] + tile])
        elif left <= 0:
            lanes.factor[0, lane] = 0.0
        else:
            for t in range(tile + 1):
                set_lane(ground + t, lane, samples[queue.first[i] + position + t] if t < left else 0.0)


@inlined
def _keep(lanes: LaneState, layout: Layout, t: int) -> None:
    for lane in range(len(lanes.analysis)):
        i, sample = lanes.analysis[lane], lanes.position[lane] + t
        for row in range(len(layout.traced) if i != IDLE else 0):
            lanes.trace[i, sample, row] = lanes.work[layout.traced[row], lane]


@inlined
def advance(
    ground: Rows,
    lanes: LaneState,
    width: Width,
    layout: Layout,
    frame: FrameLayout | None,
    other_laws: OtherLaws,
    substeps: int,
) -> None:
    work, h, factor = rows(lanes.work, width), rows(lanes.step_s, width)[0], rows(lanes.factor, width)[0]
    if (
        frame is not None
        or other_laws is not None
        or not layout.is_chain
        or len(layout.traced)
        or layout.pushed
    ):
        for t in range(lanes.tile):
            for k in range(substeps):
                step(work, layout, frame, other_laws, _shaking(ground + t, k / substeps, factor), h)
            if len(layout.traced):
                _keep(lanes, layout, t)
    elif lanes.tile != OSCILLATOR_TILE:
        _advance_chain(ground, factor, work, layout, substeps, h)
    elif substeps == 1:
        for t in range(OSCILLATOR_TILE):
            oscillator_step(work, ground[t] * factor + _TREMOR, h)
    else:
        for t in range(OSCILLATOR_TILE):
            for k in range(substeps):
                oscillator_step(work, _shaking(ground + t, k / substeps, factor), h)


@inlined
def _advance_chain(ground: Rows, factor: Lanes, work: Rows, layout: Layout, substeps: int, h: Lanes) -> None:
    roof = work + (layout.masses * MASS_ROWS + DISPLACEMENT)
    highest = lowest = roof[0]
    for t in range(TILE):
        for k in range(substeps):
            highest, lowest = max(highest, roof[0]), min(lowest, roof[0])
            chain_step(work, layout.masses, _shaking(ground + t, k / substeps, factor), h)
    forwards, backwards = work + layout.gauges[0, 2], work + layout.gauges[1, 2]
    forwards[PEAK], backwards[PEAK] = max(forwards[PEAK], highest), max(backwards[PEAK], -lowest)


@inlined
def _shaking(ground: Rows, share: float, factor: Lanes) -> Lanes:
    return (ground[0] + (ground[1] - ground[0]) * share) * factor + _TREMOR
