"""Base shear against roof displacement, under forces in the shape of the first mode."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

import numpy as np
import pandas as pd

from seismake.base.accelerations import G
from seismake.base.arrays import Floats
from seismake.base.errors import InputError
from seismake.base.misuse import explains_misuse
from seismake.dynamics.layout import BASE_SHEAR, DISPLACEMENT, row_of
from seismake.dynamics.time_step import longest_step
from seismake.dynamics.tracing import standing, trace
from seismake.structures.capacity.capacity_curve import CapacityCurve
from seismake.structures.laws.mounting import undamped
from seismake.structures.model import Model, first_mode
from seismake.structures.opensees.script_model import along_first_direction
from seismake.structures.oscillator import Oscillator
from seismake.structures.registry import Single, buildings
from seismake.structures.structure import Structure
from seismake.structures.torsion_deck import TorsionDeck

_ROOF_DRIFT = 0.04
_POINTS = 200
_PERIODS, _DAMPING = 80, 0.1
"""The push is slow enough, and damped enough, to be static."""


@explains_misuse
def pushover(structure: Structure, reach_m: float | None = None) -> pd.DataFrame:
    """Pushes each building sideways on its own, after gravity.

    Args:
        structure: The structure to push.
        reach_m: The roof displacement at which to stop, in m, unless it collapses first.

    Returns:
        The columns `building`, `roof_displacement_m`, `roof_drift`, `base_shear_n` and `base_shear_ratio`,
            which is the shear over the weight.

    Examples:
        >>> round(float(sm.pushover(oscillator, reach_m=0.2)["base_shear_ratio"].max()), 2)
        0.2
    """
    if reach_m is not None and not 0 < reach_m < math.inf:
        raise InputError("give a positive reach_m.")
    tables = [_curve(each, reach_m).assign(building=name) for name, each in buildings(structure).items()]
    return pd.concat(tables, ignore_index=True)[["building", *tables[0].columns[:-1]]]


@dataclass(frozen=True)
class Pushed:
    roof_m: Floats
    shear_ratio: Floats
    """The base shear over the weight."""
    sways_m: Floats
    """The displacement of each of the model's masses, with a row for each point."""
    weight_n: float
    """The weight, or NaN if the structure does not give it."""
    participation: float
    """The roof's displacement in the first mode, as a multiple of the spectral displacement."""
    ends_early: bool
    """Whether the building collapsed, or the analysis stopped converging, before the end of the push."""


def _curve(building: Single, reach_m: float | None) -> pd.DataFrame:
    pushed = push(building, reach_m)
    return pd.DataFrame(
        {
            "roof_displacement_m": pushed.roof_m,
            "roof_drift": pushed.roof_m / _height(building),
            "base_shear_n": pushed.shear_ratio * pushed.weight_n,
            "base_shear_ratio": pushed.shear_ratio,
        }
    )


def _height(building: Single) -> float:
    sketch = building._sketch()
    return sketch.elevations[-1] if sketch.to_scale else math.nan


def push(building: Single, reach_m: float | None) -> Pushed:
    model = along_first_direction(building._model())
    weight = known = G * sum(model.mass)
    if isinstance(building, Oscillator):
        law, unit = building.hysteresis, building.participation * G * (building.period_s / (2 * math.pi)) ** 2
        reach_m = reach_m or unit * (law._reach() * (law.yield_acceleration_g or 1) if law else 1)
        weight, known = weight * building.participation, weight if building.mass_kg else math.nan
    if isinstance(building, CapacityCurve):
        reach_m, known = reach_m or building.ultimate_displacement_m, math.nan
    if isinstance(building, TorsionDeck):
        force = building.hysteresis._reach() * building._strength() if building.hysteresis else G
        reach_m, weight, known = reach_m or force * (building.period_s / (2 * math.pi)) ** 2, G, math.nan
    reach_m = reach_m or _ROOF_DRIFT * _height(building)
    if model.script and (model.runs_in_opensees or model.implicit):
        masses, shape = np.array(model.script.found["masses"]), np.array(model.script.found["modes"][0][1])
        forces = shape * (masses if masses.all() else 1)
        roof, shear, sways = _pushed_statically(model, forces, reach_m)
        weight = G / model.script.call["metres"] * model.script.found["mass"] or math.nan
        participation = shape[-1] * forces.sum() / (forces @ shape)
    else:
        shape = first_mode(model)[2]
        participation = shape[_roof_of(model)]
        roof, shear, sways = (
            _pushed_statically(model, shape * model.mass, reach_m)
            if model.implicit
            else _pushed(model, reach_m)
        )
    if model.script:  # whose unit of force is not known
        known = math.nan
    last = int(np.argmax(np.append(shear[1:], 0.0) <= 0)) + 2
    ratio = np.maximum(shear[:last], 0.0) / weight
    participation = 1.0 if isinstance(building, TorsionDeck) else float(participation)
    return Pushed(roof[:last], ratio, sways[:last], known, participation, len(ratio) <= _POINTS)


def _roof_of(model: Model) -> int:
    """A script's other masses follow its floors."""
    return model.gauges[0].plus if model.script else len(model.mass) - 1


def _pushed(model: Model, reach_m: float) -> tuple[Floats, Floats, Floats]:
    period, _, shape, _ = first_mode(model)
    shape = shape if all(model.influence) else np.array(model.influence)  # a deck, at its centre of mass
    top = _roof_of(model)
    step, roof = longest_step(model), row_of(top)
    links = tuple(
        replace(
            link,
            damping=0.0,
            spring=undamped(link.spring) if link.spring and link.spring.kind == "hysteretic" else None,
        )
        for link in model.links
    )
    edps = {name: edp for name, edp in model.edps.items() if edp.unit != "N"}
    damping = (4 * math.pi * _DAMPING / period,) * len(shape)
    static = replace(model, links=links, edps=edps, influence=tuple(shape / shape[top]), mass_damping=damping)
    packed = standing(static)
    packed = replace(packed, layout=packed.layout._replace(pushed=roof))
    substeps, start = math.ceil(_PERIODS * period / step / _POINTS), packed.column[roof + DISPLACEMENT]
    # The push speeds up evenly, since a jolt would ring. That also puts most points before yield.
    samples = reach_m * np.linspace(0, 1, _POINTS * substeps + 1) ** 2
    rows = np.array([BASE_SHEAR, *(row_of(mass) + DISPLACEMENT for mass in range(len(shape)))])
    found = trace(static, packed, rows, np.append(start + samples, start + [reach_m] * 2), step, 1)
    found = np.vstack([[0.0, *packed.column[rows[1:]]], found[substeps + 1 :: substeps]])[: _POINTS + 1]
    return samples[::substeps][: len(found)], found[:, 0], found[:, 1:]


def _pushed_statically(model: Model, forces: Floats, reach_m: float) -> tuple[Floats, Floats, Floats]:
    """Pushes with Newton's method, on the implicit solver or else in OpenSees, as far as that converges."""
    roof, forces = reach_m * np.linspace(0, 1, _POINTS + 1) ** 2, forces / forces.sum()
    if model.implicit:
        from seismake.dynamics.implicit import solver_of

        solver, metres = solver_of(model), model.implicit.metres
        points = solver.push(forces, roof[1:] / metres) if solver else []
    else:
        assert model.script
        metres = model.script.call["metres"]
        with model.script.runner() as runner:
            reply = runner.ask("push", forces=forces.tolist(), displacements=(roof[1:] / metres).tolist())
        points = reply.get("points", [])
    found = np.zeros((1 + len(points), 1 + len(model.mass)))
    found[1:, : 1 + len(forces)] = np.reshape(points, (-1, 1 + len(forces)))
    return roof[: len(found)], found[:, 0], metres * found[:, 1:]
