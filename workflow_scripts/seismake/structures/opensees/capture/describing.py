"""Answer a request to capture a model: its description, with its masses and links."""

from __future__ import annotations

from contextlib import suppress
from dataclasses import asdict
from typing import Any

import numpy as np

from seismake.structures.laws.material import UnsupportedError, require
from seismake.structures.opensees.capture.assembling import assembled
from seismake.structures.opensees.capture.domain import Sum
from seismake.structures.opensees.capture.module import STAND_IN
from seismake.structures.opensees.capture.solution import statics_of
from seismake.structures.opensees.capture.stick import Stick, stick_of
from seismake.structures.opensees.worker.built import Built
from seismake.structures.opensees.worker.describing import outline
from seismake.structures.opensees.worker.ending import LeftToOpenSees
from seismake.structures.opensees.worker.modes import sway_modes

_TOKEN = 1e-10


def capture(request: dict[str, Any]) -> dict[str, Any]:
    model = Built(request | {"handler": "Transformation", "is_quiet": True})
    try:
        require(not model.edps, "demands of its own, under `edps`")
        model.begin("Transient", "Newmark", 0.5, 0.25)  # which calls any `solver` of the script's
        require(not STAND_IN.has_other_modes(), "modal damping on modes that change afterwards")
        dashpots, STAND_IN.is_built = STAND_IN.modal_dashpots(), True
        found: dict[str, Any] = outline(model, sway_modes(model)) | {"version": ""}
        if STAND_IN.solution.is_linear:
            with suppress(UnsupportedError):
                return found | _sticks(model, found["across"])
        return found | _frame(model, found, dashpots)
    except UnsupportedError as error:
        raise LeftToOpenSees(str(error)) from None


def _sticks(model: Built, across: int | None) -> dict[str, Any]:
    """Returns the part of the description that the explicit solver gives: a stick for each direction."""
    stick = stick_of(STAND_IN.domain, model.floors, model.direction, model.metres)
    found = {"mass": sum(stick.mass), "damping": _first_modes_damping(stick), "stick": asdict(stick)}
    if across:
        other = stick_of(STAND_IN.domain, model.floors, across, model.metres)
        require(len(stick.mass) == len(other.mass) == len(model.floors), "masses that are not floors")
        found["across_stick"] = asdict(other)
    return found


def _frame(model: Built, found: dict[str, Any], dashpots: list[tuple[Sum, float]]) -> dict[str, Any]:
    """Returns the part of the description that the implicit solver gives."""
    axes = [way - 1 for way in (model.direction, found["across"]) if way]
    own = assembled(STAND_IN.domain, model.metres, model.floors, axes, dashpots)
    floors = own.assembly.floors[0]
    require(
        all(floors) and len({tuple(x.items()) for x in floors}) == len(floors),
        "floors that are fixed, or tied to each other",
    )
    mass = sum(each.mass * each.influence[axes[0]] ** 2 for each in own.assembly.masses)
    # Scripts give token masses to the freedoms that have none, for the sake of OpenSees's eigensolver.
    masses = [each for each in own.assembly.masses if not 0 < each.mass < _TOKEN * mass]
    return {
        "mass": mass,
        "damping": statics_of(STAND_IN.domain, own).damping_at(found["modes"][0][0]),
        "assembly": own.assembly._replace(masses=masses),
    }


def _first_modes_damping(stick: Stick) -> float:
    """Returns the damping ratio of the linear dashpots in the undamped first mode."""
    size = len(stick.mass)
    stiffness, damping = np.zeros((2, size + 1, size + 1))  # the ground is the spare last row
    for link in stick.links:
        ends, signs = np.ix_(*[[link.upper, link.lower]] * 2), np.array([[1, -1], [-1, 1]])
        stiffness[ends] += link.initial_stiffness * signs
        damping[ends] += link.damping * signs
    scale = np.outer(stick.mass, stick.mass) ** -0.5
    squares, shapes = np.linalg.eigh(stiffness[:-1, :-1] * scale)
    per_mass = damping[:-1, :-1] * scale + np.diag(stick.mass_damping)
    return float(shapes[:, 0] @ per_mass @ shapes[:, 0] / (2 * np.sqrt(squares[0])))
