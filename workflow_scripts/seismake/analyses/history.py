"""The course of one analysis, with its forces and its balance of energy."""

from __future__ import annotations

import math

import numpy as np
import pandas as pd

from seismake.analyses.histories.course import Course, chains_of
from seismake.analyses.histories.explicit import explicit_course
from seismake.base.errors import InputError
from seismake.base.misuse import explains_misuse
from seismake.dynamics.engine import TAIL_PERIODS
from seismake.dynamics.time_step import longest_step, steps_per_sample
from seismake.motions.record import Record
from seismake.structures.structure import Structure


@explains_misuse
def time_history(structure: Structure, record: Record, scale: float = 1.0) -> pd.DataFrame:
    """Follows one analysis step by step, up to the record's end or to collapse.

    A frame on the implicit solver has a row for each sample. There, and in OpenSees, the forces come from the
    floors' inertia and so include damping. A script's forces and energies take its own unit of mass.

    Args:
        structure: The structure to shake.
        record: The ground motion. A structure in three dimensions also takes a pair.
        scale: The factor on the record.

    Returns:
        The columns `time_s`, `ground_g`, and for each floor its displacement `u_1` in m, its storey's shear
            `force_1` in N, and its absolute `acceleration_1` in g. The relative energies (Uang & Bertero
            1990) are `input_j`, `kinetic_j`, `damping_j` and `strain_j`, of which OpenSees gives the first
            two. Each comes from its own forces, so their balance checks the analysis. In three dimensions, a
            script also has `y.ground_g`, `y.u_1` and so on.

    Examples:
        >>> history = sm.time_history(oscillator, records[0], scale=2)
        >>> round(history["force_1"].abs().max() / 9.80665, 1).item()  # on 1 kg, so in g
        0.2
    """
    model = structure._model()
    course = course_of(structure, record, scale)
    table = as_table(course, model.ways if model.script else 1)
    if model.implicit:
        return table[:: round(record.dt_s / course.step_s)][: record.npts].reset_index(drop=True)
    return table[table["time_s"] < (record.npts - 1) * record.dt_s - course.step_s / 2]


def course_of(
    structure: Structure,
    record: Record,
    scale: float,
    refinement: int = 1,
    collapse: tuple[str, float] | None = None,
) -> Course:
    """Follows an analysis as the engine runs it: through the record and two periods more, or to collapse."""
    model, chains, scaled = structure._model(), chains_of(structure), record._times(scale)
    if record.second and model.ways == 1:
        raise InputError(
            "this structure's history is found under one component. Give one of `record.components`."
        )
    if model.runs_in_opensees:
        from seismake.analyses.histories.scripted import scripted_course

        return scripted_course(model, chains, scaled, refinement, collapse)
    count = int(steps_per_sample(np.array([record.dt_s]), longest_step(model))[0]) * refinement
    steps = count * (record.npts + math.ceil(TAIL_PERIODS * model.period / record.dt_s)) + 1
    if model.implicit:
        from seismake.analyses.histories.implicit import implicit_course  # which most studies need not import

        return implicit_course(model, chains, scaled, count, steps, collapse)
    at, known = np.arange(steps) / count, np.arange(record.npts + 1)
    grounds = np.array([np.interp(at, known, np.append(x.acceleration_g, 0)) for x in scaled.components])
    if model.script and len(grounds) < model.ways:  # whose table always has both directions
        grounds = np.vstack([grounds, 0 * grounds])
    return explicit_course(model, chains, grounds, record.dt_s / count, collapse)


def as_table(course: Course, ways: int) -> pd.DataFrame:
    """With two `ways`, the second half of the masses are named as the floors of the direction `y`."""
    floors = len(course.sways_m) // ways
    names = [f"{way}{{}}_{floor}" for way in ("", "y.")[:ways] for floor in range(1, floors + 1)]
    table = {"time_s": course.time_s}
    for way, prefix in enumerate(("", "y.")[: len(course.ground_g)]):
        table[f"{prefix}ground_g"] = course.ground_g[way]
        table |= {names[i].format("u"): course.sways_m[i] for i in range(way * floors, len(names))[:floors]}
    table |= course.energies
    for quantity, rows in (("force", course.shears), ("acceleration", course.accelerations_g)):
        table |= {name.format(quantity): row for name, row in zip(names, rows, strict=True)}
    return pd.DataFrame(table)
