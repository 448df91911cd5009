"""The course of an analysis that runs in OpenSees, of which only the floors are seen."""

from __future__ import annotations

import numpy as np

from seismake.analyses.histories.course import Chain, Course, shears_of_inertia, work_done
from seismake.base.accelerations import G
from seismake.base.errors import InputError
from seismake.dynamics.scripted import ScriptEngine
from seismake.motions.record import Record, RecordSet
from seismake.structures.model import Model


def scripted_course(
    model: Model, chains: list[Chain], record: Record, refinement: int, collapse: tuple[str, float] | None
) -> Course:
    assert model.script
    engine = ScriptEngine([model], collapse, refinement)
    engine.keeps_steps = True
    engine.run(RecordSet([record]), np.zeros(1, dtype=np.int64), np.ones(1))
    if engine.last_steps is None or engine.last_steps[1].shape[1] < 3:
        raise InputError(f"its analysis failed: {'; '.join(engine.failures)}.", file=model.script.path)
    step_s, steps = engine.last_steps
    drifts, accelerations = np.split(steps, 2)
    sways = np.vstack([drifts[chain.masses].cumsum(axis=0) for chain in chains])
    at, ground_g = step_s / record.dt_s * np.arange(steps.shape[1]), np.zeros((model.ways, steps.shape[1]))
    for row, component in zip(ground_g, record.components, strict=False):
        row[:] = np.interp(at, np.arange(component.npts), component.acceleration_g, right=0.0)
    mass = np.array(model.script.found["masses"] * model.ways)[:, None]
    energies = {
        "input_j": work_done(-mass * G * ground_g.repeat(len(sways) // model.ways, axis=0), sways),
        "kinetic_j": (mass * np.gradient(sways, step_s, axis=1) ** 2).sum(axis=0) / 2,
    }
    shears = shears_of_inertia(model, accelerations / G, chains)
    return Course(step_s, ground_g, sways, accelerations / G, shears, energies, shears_have_damping=True)
