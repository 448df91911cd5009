"""One tile of time in every lane: fetching its samples, and stepping through them."""

from __future__ import annotations

from seismake.base.arrays import Floats
from seismake.dynamics.chains import OSCILLATOR_TILE, advance_oscillator, advance_storeys
from seismake.dynamics.frame_layout import FrameLayout
from seismake.dynamics.layout import Layout
from seismake.dynamics.link_forces import OtherLaws
from seismake.dynamics.queue import LaneState, Queue
from seismake.dynamics.rows import TREMOR, between
from seismake.dynamics.step import step
from seismake.simd.compiler import inlined
from seismake.simd.kinds import Rows, Width
from seismake.simd.lanes import rows, set_lane
from seismake.simd.transposing import BLOCK, transpose

MOST_ROWS = OSCILLATOR_TILE + 1
IDLE = -1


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
    oscillator: bool | None,
    storeys: Floats | None,
    substeps: int,
) -> None:
    """Steps through a tile. What is None is left out of the compiled kernel."""
    work, h, factor = rows(lanes.work, width), rows(lanes.step_s, width)[0], rows(lanes.factor, width)[0]
    if oscillator is not None:
        if substeps == 1:  # the usual case, which is compiled without the inner loop
            advance_oscillator(ground, factor, work, 1, h)
        else:
            advance_oscillator(ground, factor, work, substeps, h)
    elif storeys is not None:
        advance_storeys(ground, factor, work, rows(storeys, width), layout, substeps, h)
    else:
        share = 1 / substeps
        for t in range(lanes.tile):
            for k in range(substeps):
                step(work, layout, frame, other_laws, between(ground + t, k * share) * factor + TREMOR, h)
            if len(layout.traced):
                _keep(lanes, layout, t)
