"""Time histories in lanes. A lane takes the next analysis as soon as its own has ended."""

from __future__ import annotations

import math
from collections.abc import Callable, Generator, Iterator
from typing import NamedTuple

import numpy as np

from seismake.base.arrays import Floats
from seismake.simd.duals import WIDTH
from seismake.structures.implicit import kernel, lane
from seismake.structures.implicit import layout as at
from seismake.structures.implicit.solver import Solver, Workspace

_FASTEST_M_S, _SLOWEST_M_S = 1e3, 1e-7
"""No move is longer than the first speed makes it in a usual step, and the second is as good as rest."""


class Motion(NamedTuple):
    """A scaled record of one component or two."""

    firsts: list[int]
    """Where each component starts among the samples."""
    npts: int
    scale: float
    dt_s: float
    substeps: int
    least_speed: float
    """A speed that the floors will surely pass, by which the error is judged until they do."""


class Lane:
    """One analysis's view of the workspace. Its methods set the next stretch of time that the kernel runs."""

    def __init__(self, shaker: Shaker, rows: Floats) -> None:
        self._shaker, self._rows = shaker, rows
        layout = shaker.solver.layout
        count = len(layout.floors.starts) - 1
        self.floors = rows[layout.places.floors :][: at.FLOOR_ROWS * count].reshape(count, at.FLOOR_ROWS).T
        """The floors' rows, by the names in `layout`, with a column for each floor in each direction."""

    @property
    def rows(self) -> Floats:
        return self._rows

    @property
    def state(self) -> int:
        return int(self._rows[lane.STATE])

    def shake(self, motion: Motion) -> None:
        rows, ways = self._rows, len(motion.firsts)
        rows[lane.WHOLE_S] = rows[lane.LAST_STEP_S] = motion.dt_s / motion.substeps
        rows[lane.SAMPLES_A_STEP], rows[lane.SCALE] = 1 / motion.substeps, motion.scale
        rows[lane.FIRST_SAMPLE :][:ways], rows[lane.SAMPLES :][:ways] = motion.firsts, motion.npts
        rows[lane.ENERGY] = self._shaker.mass * max(motion.least_speed, self._shaker.slowest) ** 2

    def come_to_rest(self, damping: float) -> None:
        """Adds this damping per mass, in 1/s."""
        self._rows[lane.RESTING] = damping

    def push(self, accelerations: list[float], step_s: float) -> None:
        """Accelerates the ground steadily, and takes steps so long that the model all but stands still."""
        rows = self._rows
        rows[lane.PUSH :][: len(accelerations)], rows[lane.WHOLE_S] = accelerations, step_s
        rows[lane.RESTING] = rows[lane.SLACK] = 0.0

    def run_for(self, seconds: float) -> None:
        rows = self._rows
        rows[lane.STOP] = rows[lane.TIME] + max(1, math.ceil(seconds / rows[lane.WHOLE_S] - 1e-9))
        rows[lane.STATE] = lane.STARTING


Analysis = Callable[[Lane], Generator[None, None, None]]
"""A function that sets a stretch of time on its lane, and yields until the kernel has run that stretch."""


class Shaker:
    def __init__(self, solver: Solver, metres: float) -> None:
        """`solver` holds the model under its gravity, and `metres` is its unit of length."""
        self.solver, self._rest, self.slowest = solver, solver.at_rest(), _SLOWEST_M_S / metres
        self.mass = sum(x.mass * x.influence[solver.model.axes[0]] ** 2 for x in solver.model.masses)
        solver.layout.largest_move[0] = self.mass * (_FASTEST_M_S / metres) ** 2
        floors, position = Lane(self, self._rest).floors, solver.position
        sways = np.array(
            [[solver.vector(x)[: len(position)] @ position for x in own] for own in solver.model.floors]
        )
        floors[at.LAST_SWAY] = floors[at.EARLIER_SWAY] = sways.ravel()
        floors[at.DRIFT] = np.diff(sways, prepend=0).ravel()

    def run(self, analyses: Iterator[Analysis], samples: Floats) -> None:
        """Runs analyses until there are none left. Several threads may draw on the same iterator."""
        space = Workspace(self.solver.layout, self._rest, samples)
        running: dict[int, Generator[None, None, None]] = {}
        lanes, waiting = [Lane(self, space.rows[:, i]) for i in range(WIDTH)], list(range(WIDTH))
        while True:
            for i in waiting:
                if i not in running or next(running[i], True):
                    running.pop(i, None)
                    space.put(i, self._rest)
                    if analysis := next(analyses, None):
                        running[i] = analysis(lanes[i])
                        next(running[i])
            if not running:
                return
            space.run(kernel.SHAKE)
            waiting = [i for i, state in enumerate(space.rows[lane.STATE].tolist()) if state > lane.RUNNING]
