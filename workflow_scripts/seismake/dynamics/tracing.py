"""The whole course of one analysis, for pushovers and time histories."""

from __future__ import annotations

from dataclasses import replace

import numpy as np

from seismake.base.arrays import Floats, Ints
from seismake.dynamics.engine import collapse_limits
from seismake.dynamics.gravity import require_standing, under_gravity
from seismake.dynamics.kernel import integrate
from seismake.dynamics.layout import Packed, pack, peak_numbers
from seismake.dynamics.queue import Queue
from seismake.dynamics.time_step import longest_step
from seismake.structures.model import Model


def standing(model: Model) -> Packed:
    """Returns the packed model in its state under gravity."""
    packed = pack(model)
    columns, fallen = under_gravity([model], packed, packed.column[None], np.array([longest_step(model)]))
    require_standing(fallen)
    return replace(packed, column=columns[0])


def trace(
    model: Model,
    packed: Packed,
    rows: Ints,
    samples: Floats,
    step_s: float,
    substeps: int,
    collapse: tuple[str, float] | None = None,
) -> Floats:
    """The rows after each sample, up to any collapse."""
    limits = collapse_limits(model, peak_numbers(model), collapse)[None, : len(packed.layout.peaks)].copy()
    zero, length = np.zeros(1, dtype=np.int64), np.array([len(samples)])
    queue = Queue(zero, zero, length, length, np.ones(1), np.array([step_s]), zero, np.zeros(1))
    traced = replace(packed, layout=packed.layout._replace(traced=np.asarray(rows, dtype=np.int64)))
    found = integrate(traced, packed.column[None].copy(), limits, samples, queue, substeps)[2][
        0, : len(samples) - 1
    ]
    return found[np.logical_and.accumulate(np.isfinite(found).all(axis=1))]
