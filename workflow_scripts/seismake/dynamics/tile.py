"""One tile of time in every lane: fetching its samples, and stepping through them."""

from __future__ import annotations

from seismake.base.arrays import Floats
from seismake.dynamics.chains import OSCILLATOR_TILE, advance_oscillator, advance_storeys
from seismake.dynamics.frame_layout import FrameLayout
from seismake.dynamics.layout import Layout
from seismake.dynamics.link_forces import OtherLaws
from seismake.dynamics.queue import LaneState
from seismake.dynamics.rows import TREMOR, between
from seismake.dynamics.step import step
from seismake.simd.compiler import inlined
from seismake.simd.kinds import Rows, Width
from seismake.simd.lanes import NARROW, rows, set_lane
from seismake.simd.transposing import BLOCK, transpose

MOST_ROWS = OSCILLATOR_TILE + 1
IDLE = -1


@inlined
def fetch_ground(ground: Rows, lanes: LaneState, width: Width, samples: Floats) -> None:
    """Fetches a tile of every lane's record, and the sample after it. After its end the ground is still."""
    tile, count = lanes.tile, NARROW * len(width)
    last_start, is_near_end = len(samples) - tile - 1, False
    for lane in range(count):
        start, left = lanes.first[lane] + lanes.position[lane], lanes.length[lane] - lanes.position[lane]
        lanes.starts[lane] = start = max(min(start, last_start), 0)
        if left > tile:
            set_lane(ground + tile, lane, samples[start + tile])
        elif left <= 0:
            lanes.factor[0, lane] = 0.0
        else:
            is_near_end = True
    for lane in range(0, count if last_start >= 0 else 0, BLOCK):
        for t in range(0, tile, BLOCK):
            transpose(samples, lanes.starts, ground, t, lane)
    for lane in range(count if is_near_end else 0):
        start, left = lanes.first[lane] + lanes.position[lane], lanes.length[lane] - lanes.position[lane]
        for t in range(tile + 1 if 0 < left <= tile else 0):
            set_lane(ground + t, lane, samples[start + t] if t < left else 0.0)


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
        latest = rows(lanes.latest, width)
        if substeps == 1:  # the usual case, which is compiled without the inner loop
            advance_oscillator(ground, factor, work, latest, 1, h)
        else:
            advance_oscillator(ground, factor, work, latest, substeps, h)
    elif storeys is not None:
        advance_storeys(ground, factor, work, rows(storeys, width), layout, substeps, h)
    else:
        share = 1 / substeps
        for t in range(lanes.tile):
            for k in range(substeps):
                step(work, layout, frame, other_laws, between(ground + t, k * share) * factor + TREMOR, h)
            if len(layout.traced):
                _keep(lanes, layout, t)
