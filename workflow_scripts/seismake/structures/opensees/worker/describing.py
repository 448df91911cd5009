"""What seismake must know of a model before it shakes it: its floors, masses, modes and damping."""

from __future__ import annotations

import math
from contextlib import suppress
from itertools import pairwise
from pathlib import Path
from typing import Any

from seismake.structures.opensees.worker.built import Built, TiesPartedError
from seismake.structures.opensees.worker.commands import GIVEN
from seismake.structures.opensees.worker.imports import is_local, local_modules
from seismake.structures.opensees.worker.modes import Mode, damping_of, sway_modes
from seismake.structures.opensees.worker.scratch import SCRATCH
from seismake.structures.opensees.worker.ties import HANDLERS

_NEGLIGIBLE_MASS = 1e-3


def describe(request: dict[str, Any]) -> dict[str, Any]:
    request, model, modes = _with_ties_kept(request)
    found = outline(model, modes)
    return found | {
        "handler": request["handler"],
        "mass": max(_whole_mass(model), sum(found["masses"])),  # OpenSees leaves out nodes on rigid links
        "version": model.ops.version(),
        # Afresh, since finding modes replaces those that modal damping acts on.
        "damping": damping_of(Built(request), modes[0]),
    }


def outline(model: Built, modes: list[Mode]) -> dict[str, Any]:
    """Returns what is described in the same way for either engine."""
    ops, nodes = model.ops, model.ops.getNodeTags()
    points = {node: ops.nodeCoord(node) for node in nodes}
    up = _vertical_axis(model, points)
    level = {node: 0.0 if up is None else point[up] for node, point in points.items()}
    ground = min(level.values()) if model.base is None else level[model.base]
    lines = [ends for ends in map(ops.eleNodes, ops.getEleTags()) if len(ends) == 2 and up is not None]
    across = _across(model, up)
    for measure in model.edps.values():
        float(measure())
    return {
        "elevations": [level[floor] - ground for floor in model.floors],
        "masses": _floor_masses(model, level, ground),
        "modes": [
            (mode.period, [mode.shape[x][model.direction - 1] for x in model.floors]) for mode in modes
        ],
        "lines": [
            [x for end in ends for x in (points[end][model.direction - 1], level[end] - ground)]
            for ends in lines
        ],
        "plane": [model.direction - 1, up, ground],
        "across": across,
        "across_periods": [mode.period for mode in sway_modes(model, across)] if across else [],
        "edps": list(map(str, model.edps)),
        "beams_with_mass": sorted(
            {str(x.arguments[0]) for x in GIVEN if x.name == "element" and model.size == 2}
        ),
        "left_out": [pattern.tag for pattern in model.left_out],
        "imports": sorted({*local_modules().values(), *filter(_is_input, SCRATCH.read)}),
        "directions": model.loaded.directions,
        "pushes_at": model.loaded.pushes_at,
    }


def _across(model: Built, up: int | None) -> int | None:
    """Returns the other horizontal direction, if the floors can sway that way and have mass in it."""
    if model.size < 3 or up is None:
        return None
    ops, (across,) = model.ops, {1, 2, 3} - {model.direction, up + 1}
    masses = [sum(ops.nodeMass(node, way) for node in ops.getNodeTags()) for way in (model.direction, across)]
    is_held = any(across in ops.getFixedDOFs(floor) for floor in model.floors)
    return None if is_held or masses[1] < _NEGLIGIBLE_MASS * masses[0] else across


def _is_input(path: str) -> bool:
    is_hidden = any(part.startswith(".") for part in Path(path).parts[-3:])  # such as a library's cache
    is_systems = path.startswith(("/proc/", "/sys/", "/etc/", "/usr/"))
    return is_local(path) and not (is_hidden or is_systems) and Path(path).is_file()


def _with_ties_kept(request: dict[str, Any]) -> tuple[dict[str, Any], Built, list[Mode]]:
    """Finds the first constraint handler under which the model's modes keep its nodes tied."""
    for handler in HANDLERS:
        attempt = request | {"handler": handler}
        try:
            model = Built(attempt)
            return attempt, model, sway_modes(model)
        except TiesPartedError as error:
            reason = error
    raise reason


def _vertical_axis(model: Built, points: dict[int, list[float]]) -> int | None:
    """Returns the axis that points up: floors rise along it, gravity opposes it, supports share it."""
    supports = [points[node] for node in model.ops.getFixedNodes() if model.is_support(node)] or [
        *points.values()
    ]

    def evidence(axis: int) -> tuple[bool, bool, bool, int]:
        feet = [point[axis] for point in supports]
        rises = all(a < b for a, b in pairwise([min(feet), *(points[node][axis] for node in model.floors)]))
        is_loaded = sum(pattern.nodal_force(axis + 1) for pattern in model.gravity) < 0
        return rises, is_loaded, min(feet) == max(feet), axis

    return max(
        (axis for axis in range(model.size) if axis != model.direction - 1), key=evidence, default=None
    )


def _floor_masses(model: Built, level: dict[int, float], ground: float) -> list[float]:
    """Gives each node's mass to the nearest floor, or to the ground."""
    levels = [ground, *(level[floor] for floor in model.floors)]
    if not all(a < b for a, b in pairwise(levels)):  # a stick without heights
        return [model.ops.nodeMass(floor, model.direction) for floor in model.floors]
    masses = [0.0] * len(levels)
    for node, height in level.items():
        nearest = min(range(len(levels)), key=lambda i: (abs(levels[i] - height), -i))
        masses[nearest] += model.ops.nodeMass(node, model.direction)
    return masses[1:]


def _whole_mass(model: Built) -> float:
    """Returns the mass that the ground shakes, with that of the elements, or zero if OpenSees cannot tell."""
    with suppress(Exception):
        mass = float(model.ops.modalProperties("-return")["totalFreeMass"][model.direction - 1])
        return mass if math.isfinite(mass) else 0.0
    return 0.0
