"""Analyses of a user's OpenSees model, in processes of their own."""

from __future__ import annotations

import math
from collections import Counter, deque
from collections.abc import Sequence

import numpy as np

from seismake.base.accelerations import G
from seismake.base.arrays import Floats, Ints
from seismake.base.errors import InputError
from seismake.dynamics.engine import SETTLING_DAMPING, SETTLING_PERIODS, TAIL_PERIODS, Engine, Progress
from seismake.dynamics.kernel import COLLAPSE, FAILED, OK
from seismake.dynamics.uncoupled import UncoupledEngine
from seismake.motions.record import RecordSet
from seismake.simd.threads import for_each, thread_count
from seismake.structures.model import NUDGE_M_S2, RUNAWAY, Model
from seismake.structures.opensees.script import WorkerProcess


def engine_for(models: Sequence[Model]) -> type[Engine]:
    if models[0].implicit:
        from seismake.dynamics.implicit import ImplicitEngine  # which most studies need not import

        return ImplicitEngine
    if models[0].runs_in_opensees:
        return ScriptEngine
    return UncoupledEngine if models[0].across_influence else Engine


class ScriptEngine(Engine):
    keeps_steps = False
    last_steps: tuple[float, Floats] | None = None
    """With `keeps_steps`, the last analysis's step, and its drifts and then its accelerations at each, in SI.
    """

    def _prepare(self) -> None:
        for script in (model.script for model in self._models if model.script):
            if not script.is_current():
                raise InputError("it, or a file that it uses, has just changed. Run again.", file=script.path)

    def _peaks(
        self, records: RecordSet, record: Ints, scale: Floats, model: Ints, limits: Floats, progress: Progress
    ) -> tuple[Floats, Ints]:
        peaks, status = np.full((len(record), len(self._numbers)), np.nan), np.full(len(record), FAILED)
        errors = []
        for number in np.unique(model):
            waiting = deque(np.flatnonzero(model == number).tolist())

            def work(_: int, waiting: deque[int] = waiting, own: Model = self._models[number]) -> None:
                assert own.script
                with own.script.runner() as runner:
                    while (i := _next(waiting)) is not None:
                        found = self._shake(runner, own, records, record[i], scale[i], limits[model[i]])
                        if isinstance(found, str):
                            errors.append(found)
                        else:
                            peaks[i], status[i] = found
                        progress(1 / len(record))

            try:
                for_each(work, range(min(thread_count(), len(waiting))))
            finally:
                waiting.clear()  # so that an interrupt does not wait for the rest
        self.failures += Counter(errors)
        return peaks, status

    def _shake(
        self,
        runner: WorkerProcess,
        model: Model,
        records: RecordSet,
        record: int,
        scale: float,
        limits: Floats,
    ) -> tuple[Floats, int] | str:
        assert model.script
        n, metres, motion = len(model.mass), model.script.call["metres"], records[int(record)]
        order = [(source, i) for source in ("link", "mass") for i in range(n)]
        order += [("gauge", i) for i in range(len(model.gauges))] + [("residual", i) for i in range(n)]
        places = np.array([self._numbers[key] for key in order])
        units = np.array(
            [1.0 if source == "gauge" and i >= 2 * model.ways else metres for source, i in order]
        )
        usual = motion.dt_s / math.ceil(motion.dt_s / model.script.step_s - 1e-9) / self._refinement
        duration = len(motion.acceleration_g) * motion.dt_s + TAIL_PERIODS * model.period
        # A force-based element that has failed once may fail at every retry, so only a new start helps.
        for step, algorithm in ((usual, "Newton"), (usual, "KrylovNewton"), (usual / 2, "KrylovNewton")):
            reply = runner.ask(
                "shake",
                grounds=[(x.acceleration_g * (scale * G / metres)).tolist() for x in motion.components],
                across=model.script.found["across"],
                dt_s=motion.dt_s,
                step_s=step,
                algorithm=algorithm,
                steps=math.ceil(duration / step),
                resting_steps=math.ceil(SETTLING_PERIODS * model.period / step),
                resting_damping=4 * math.pi * SETTLING_DAMPING / model.period,
                limits=(limits[places] / units)[:-n].tolist(),
                keeps_steps=self.keeps_steps,
                nudge=NUDGE_M_S2 / metres,
                runaways=[RUNAWAY * link.unstable_at / metres for link in model.links],
            )
            if not reply.get("stuck"):
                break
        if self.keeps_steps and "steps" in reply:
            self.last_steps = step, metres * np.array(reply["steps"]).T
        if "error" in reply:
            return " ".join(reply["error"].split())[:300]
        peaks = np.empty(len(places))
        peaks[places] = units * reply["peaks"]
        return peaks, COLLAPSE if reply["collapsed"] else OK


def _next(waiting: deque[int]) -> int | None:
    try:
        return waiting.popleft()
    except IndexError:
        return None
