"""Analyses of a model on the implicit solver."""

from __future__ import annotations

import math
from collections.abc import Generator, Iterator
from functools import partial
from weakref import WeakKeyDictionary

import numpy as np

from seismake.base.accelerations import G
from seismake.base.arrays import Floats, Ints
from seismake.dynamics.engine import SETTLING_DAMPING, SETTLING_PERIODS, TAIL_PERIODS, Engine, Progress
from seismake.dynamics.kernel import COLLAPSE, FAILED, OK
from seismake.motions.record import RecordSet
from seismake.simd.duals import WIDTH
from seismake.simd.threads import for_each, thread_count
from seismake.structures.implicit import lane
from seismake.structures.implicit import layout as at
from seismake.structures.implicit.shaking import Analysis, Lane, Motion, Shaker
from seismake.structures.implicit.solver import Solver
from seismake.structures.model import NUDGE_M_S2, RUNAWAY, Model

_NUDGE_STEP_S, _NUDGE_S = 2.0, 20.0
_LEAST_RESPONSE = 0.01
"""The floors surely pass this share of the speed that the peak of the ground gives in T₁ / 2π."""
_NOT_CONVERGED = "it did not converge, even in steps 256 times shorter"
_SHAKERS: WeakKeyDictionary[Model, Shaker | None] = WeakKeyDictionary()


def solver_of(model: Model) -> Solver | None:
    """Returns a model's solver under gravity, or None if it does not stand."""
    assert model.implicit
    solver = Solver(model.implicit.assembly)
    return solver if solver.apply_gravity() else None


def shaker_of(model: Model) -> Shaker | None:
    assert model.implicit
    if model not in _SHAKERS:
        solver = solver_of(model)
        _SHAKERS[model] = Shaker(solver, model.implicit.metres) if solver else None
    return _SHAKERS[model]


def motion_of(model: Model, records: RecordSet, record: int, scale: float, substeps: int) -> Motion:
    """Returns a record as the solver takes it."""
    assert model.implicit
    factor = scale * G / model.implicit.metres
    speed = _LEAST_RESPONSE * abs(factor) * records.pga_g[record] * model.period / (2 * math.pi)
    return Motion(
        records._starts(record),
        int(records.npts[record]),
        factor,
        float(records.dt_s[record]),
        substeps,
        speed,
    )


def set_limits(own: Lane, model: Model, numbers: dict[tuple[str, int], int], limits: Floats) -> None:
    """Makes a lane stop as a collapse once a floor's drift, acceleration or sway reaches its limit."""
    assert model.implicit
    weights, floors = model.implicit.metres / limits, range(len(model.mass))
    own.floors[at.DRIFT_WEIGHT] = [weights[numbers["link", i]] for i in floors]
    own.floors[at.ACCELERATION_WEIGHT] = [weights[numbers["mass", i]] for i in floors]
    for i, gauge in enumerate(model.gauges):
        own.floors[at.SWAY_WEIGHT, max(gauge.plus, gauge.minus)] = weights[numbers["gauge", i]]


class ImplicitEngine(Engine):
    def _prepare(self) -> None:
        self.fallen = np.array([shaker_of(model) is None for model in self._models])

    def _peaks(
        self, records: RecordSet, record: Ints, scale: Floats, model: Ints, limits: Floats, progress: Progress
    ) -> tuple[Floats, Ints]:
        peaks, status = np.zeros((len(record), len(self._numbers))), np.full(len(record), COLLAPSE)
        substeps = self.substeps(records.dt_s[record], model)

        def analyse(i: int, own: Lane) -> Generator[None, None, None]:
            number = int(model[i])
            motion = motion_of(self._models[number], records, record[i], scale[i], int(substeps[i]))
            status[i] = yield from self._analyse(own, self._models[number], motion, limits[number], peaks[i])
            progress(1 / len(record))

        def run_lanes(task: tuple[Shaker, Iterator[Analysis]]) -> None:
            task[0].run(task[1], records._samples)

        tasks, waiting = [], []
        longest_first = np.argsort(-substeps * records.npts[record], kind="stable")
        for number in np.unique(model):
            if shaker := shaker_of(self._models[number]):
                waiting.append([partial(analyse, i) for i in longest_first[model[longest_first] == number]])
                threads = min(thread_count(), math.ceil(len(waiting[-1]) / WIDTH))
                tasks += [(shaker, iter(waiting[-1]))] * threads
        try:
            for_each(run_lanes, tasks)
        finally:
            for each in waiting:
                each.clear()  # so that an interrupt does not wait for the rest
        if failed := int((status == FAILED).sum()):
            self.failures[_NOT_CONVERGED] += failed
        return peaks, status

    def _analyse(
        self, own: Lane, model: Model, motion: Motion, limits: Floats, peaks: Floats
    ) -> Generator[None, None, int]:
        """Shakes a model, lets it come to rest, and sees whether it still stands. It fills in `peaks`."""
        assert model.implicit
        metres, count, floors = model.implicit.metres, len(model.mass), own.floors
        links, masses, residuals = (
            [self._numbers[x, i] for i in range(count)] for x in ("link", "mass", "residual")
        )
        gauges = [self._numbers["gauge", i] for i in range(len(model.gauges))]
        roofs = [max(gauge.plus, gauge.minus) for gauge in model.gauges]
        set_limits(own, model, self._numbers, limits)
        own.shake(motion)
        own.run_for(motion.npts * motion.dt_s + TAIL_PERIODS * model.period)
        yield
        peaks[links], peaks[masses] = metres * floors[at.PEAK_DRIFT], metres * floors[at.PEAK_ACCELERATION]
        peaks[gauges] = metres * floors[at.PEAK_SWAY, roofs]
        if own.state == lane.STOPPED:
            floors[[at.ACCELERATION_WEIGHT, at.SWAY_WEIGHT]] = 0.0
            own.come_to_rest(4 * math.pi * SETTLING_DAMPING / model.period)
            own.run_for(SETTLING_PERIODS * model.period)
            yield
        peaks[residuals] = metres * np.abs(floors[at.DRIFT])
        if own.state != lane.STOPPED:
            peaks[links] = np.maximum(peaks[links], peaks[residuals])
            return COLLAPSE if own.state == lane.COLLAPSED else FAILED
        # Without P-delta, the floors above a broken spring float, and may never reach the drift of collapse.
        floors[at.DRIFT_ORIGIN] = floors[at.DRIFT]
        floors[at.DRIFT_WEIGHT] = [metres / (RUNAWAY * link.unstable_at) for link in model.links[:count]]
        for sign in (1, -1):
            own.push([sign * NUDGE_M_S2 / metres] * model.ways, _NUDGE_STEP_S)
            own.run_for(_NUDGE_S)
            yield
            if own.state != lane.STOPPED:
                return COLLAPSE if own.state == lane.COLLAPSED else FAILED
        return OK
