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


class Watch:
    """What follows the floors of a model's analyses: where their peaks go, and the limits that stop them."""

    def __init__(self, model: Model, numbers: dict[tuple[str, int], int], limits: Floats) -> None:
        assert model.implicit
        self._model, self._metres, floors = model, model.implicit.metres, range(len(model.mass))
        self._links, self._masses, self._residuals = (
            np.array([numbers[source, i] for i in floors]) for source in ("link", "mass", "residual")
        )
        self._gauges = np.array([numbers["gauge", i] for i in range(len(model.gauges))])
        self._roofs = np.array([max(gauge.plus, gauge.minus) for gauge in model.gauges])
        weights = self._metres / limits
        self._weights = np.array([weights[self._links], weights[self._masses], np.zeros(len(floors))])
        self._weights[2, self._roofs] = weights[self._gauges]
        self._runaway = np.array([self._metres / (RUNAWAY * model.links[i].unstable_at) for i in floors])

    def set_limits(self, own: Lane) -> None:
        """Makes a lane stop as a collapse once a floor's drift, acceleration or sway reaches its limit."""
        own.floors[at.DRIFT_WEIGHT : at.SWAY_WEIGHT + 1] = self._weights

    def analyse(self, own: Lane, motion: Motion, peaks: Floats) -> Generator[None, None, int]:
        """Shakes the model, lets it come to rest, and sees whether it still stands. It fills in `peaks`."""
        metres, period, floors = self._metres, self._model.period, own.floors
        self.set_limits(own)
        own.shake(motion)
        own.run_for(motion.npts * motion.dt_s + TAIL_PERIODS * period)
        yield
        peaks[self._links] = metres * floors[at.PEAK_DRIFT]
        peaks[self._masses] = metres * floors[at.PEAK_ACCELERATION]
        peaks[self._gauges] = metres * floors[at.PEAK_SWAY][self._roofs]
        if own.state == lane.STOPPED:
            floors[at.ACCELERATION_WEIGHT] = floors[at.SWAY_WEIGHT] = 0.0
            own.come_to_rest(4 * math.pi * SETTLING_DAMPING / period)
            own.run_for(SETTLING_PERIODS * period)
            yield
        peaks[self._residuals] = metres * np.abs(floors[at.DRIFT])
        if own.state != lane.STOPPED:
            peaks[self._links] = np.maximum(peaks[self._links], peaks[self._residuals])
            return COLLAPSE if own.state == lane.COLLAPSED else FAILED
        # Without P-delta, the floors above a broken spring float, and may never reach the drift of collapse.
        floors[at.DRIFT_ORIGIN], floors[at.DRIFT_WEIGHT] = floors[at.DRIFT], self._runaway
        for sign in (1, -1):
            own.push([sign * NUDGE_M_S2 / metres] * self._model.ways, _NUDGE_STEP_S)
            own.run_for(_NUDGE_S)
            yield
            if own.state != lane.STOPPED:
                return COLLAPSE if own.state == lane.COLLAPSED else FAILED
        return OK


class ImplicitEngine(Engine):
    def _prepare(self) -> None:
        self.fallen = np.array([shaker_of(model) is None for model in self._models])

    def _peaks(
        self, records: RecordSet, record: Ints, scale: Floats, model: Ints, limits: Floats, progress: Progress
    ) -> tuple[Floats, Ints]:
        peaks, status = np.zeros((len(record), len(self._numbers))), np.full(len(record), COLLAPSE)
        substeps = self.substeps(records.dt_s[record], model)
        watches = {i: Watch(self._models[i], self._numbers, limits[i]) for i in np.unique(model).tolist()}

        def analyse(i: int, own: Lane) -> Generator[None, None, None]:
            number = int(model[i])
            motion = motion_of(self._models[number], records, record[i], scale[i], int(substeps[i]))
            status[i] = yield from watches[number].analyse(own, motion, peaks[i])
            progress(1 / len(record))

        def run_lanes(task: tuple[Shaker, Iterator[Analysis]]) -> None:
            task[0].run(task[1], records._samples)

        tasks, waiting = [], []
        # Lanes that shake about as hard yield in the same places. The longest go first, to end together.
        strength = np.round(2 * np.log2(np.abs(scale) * records.pga_g[record] + 1e-30))
        order = np.lexsort((-substeps * records.npts[record], -strength))
        for number in watches:
            if shaker := shaker_of(self._models[number]):
                waiting.append([partial(analyse, i) for i in order[model[order] == number]])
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
