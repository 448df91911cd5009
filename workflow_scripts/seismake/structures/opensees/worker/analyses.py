"""The time history and the pushover of a user's model."""

from __future__ import annotations

import math
from itertools import zip_longest
from typing import Any

from seismake.structures.opensees.worker.built import TAG, Built

_NUDGE_STEPS, _NUDGE_STEP_S = 10, 10.0


def shake(request: dict[str, Any]) -> dict[str, Any]:
    """Peaks of each storey's drift, each floor's acceleration, the roof's sway and the script's own EDPs.

    If it sways in two directions, each of the first three comes for one and then for the other. With
    `keeps_steps`, it also gives the drifts and the accelerations at every step.
    """
    model = Built(request)
    ops, step, limits = model.ops, request["step_s"], request["limits"]
    ways = [way for way in (model.direction, request["across"]) if way]
    for tag, (way, ground) in enumerate(zip_longest(ways, request["grounds"], fillvalue=[0.0, 0.0]), TAG):
        ops.timeSeries("Path", tag, "-dt", request["dt_s"], "-values", *ground)
        ops.pattern("UniformExcitation", tag, way, "-accel", tag)
    model.begin("Transient", "Newmark", 0.5, 0.25)
    peaks, drifts = [0.0] * len(limits), list[float]()
    steps = [[*model.drifts(ways), *[0.0] * len(ways) * len(model.floors)]]
    last, has_collapsed = request["steps"], False
    for number in range(1, last + request["resting_steps"] + 1):
        if number == last + 1:
            ops.rayleigh(request["resting_damping"], 0.0, 0.0, 0.0)
        if not model.step_to(number * step):
            return {
                "error": "OpenSees did not converge, with any algorithm or step",
                "stuck": True,
                "steps": steps,
            }
        drifts = list(map(abs, model.drifts(ways)))
        if number > last:
            continue
        grounds = {way: ops.getLoadFactor(tag) for tag, way in enumerate(ways, TAG)}
        floors = [ops.nodeAccel(node, way) + grounds[way] for way in ways for node in model.floors]
        roofs = [sign * ops.nodeDisp(model.floors[-1], way) for way in ways for sign in (1, -1)]
        now = [*drifts, *map(abs, floors), *roofs, *(abs(float(each())) for each in model.edps.values())]
        if not math.isfinite(sum(now)):
            return {"error": "its response was not a number"}
        peaks = list(map(max, peaks, now))
        if request.get("keeps_steps"):
            steps.append([*model.drifts(ways), *floors])
        if has_collapsed := any(peak >= limit for peak, limit in zip(peaks, limits, strict=True)):
            break
    model.check_ties()
    return {
        "peaks": peaks + drifts,
        "steps": steps,
        "collapsed": has_collapsed or _gives_way(model, ways, request["nudge"], request["runaways"]),
    }


def _gives_way(model: Built, ways: list[int], nudge: float, runaways: list[float]) -> bool:
    """Whether a storey drifts by its `runaway` under a slight, steady push either way, after the earthquake.

    Without P-delta, the floors above a broken spring float, and may never reach the drift of collapse.
    """
    ops, before = model.ops, model.drifts(ways)
    ops.rayleigh(0.0, 0.0, 0.0, 0.0)
    for first, sign in ((TAG + 2, 1), (TAG + 4, -1)):
        for tag, way in enumerate(ways, first):
            ops.remove("loadPattern", tag - 2)
            ops.timeSeries("Constant", tag, "-factor", sign * nudge)
            ops.pattern("UniformExcitation", tag, way, "-accel", tag)
        model.begin("Transient", "Newmark", 1.5, 1.0)  # which damps all vibration at such long steps
        for _ in range(_NUDGE_STEPS):
            if not model.step_to(ops.getTime() + _NUDGE_STEP_S):
                return False
            if any(
                abs(a - b) > most for a, b, most in zip(model.drifts(ways), before, runaways, strict=True)
            ):
                return True
    return False


def push(request: dict[str, Any]) -> dict[str, Any]:
    """The base shear and the floors' sways at each roof displacement, as far as OpenSees converges."""
    model = Built(request)
    ops, roof, start = model.ops, model.floors[-1], model.sways()[-1]
    ops.timeSeries("Linear", TAG)
    ops.pattern("Plain", TAG, TAG)
    for node, force in zip(model.floors, request["forces"], strict=True):
        ops.load(node, *(force * (dof == model.direction) for dof in range(1, len(ops.nodeDisp(node)) + 1)))
    model.begin("Static", "LoadControl", 0.0)
    points: list[list[float]] = []

    def attempt(parts: int) -> int:
        stride = start + request["displacements"][len(points)] - model.sways()[-1]
        ops.integrator("DisplacementControl", roof, model.direction, stride / parts)
        return int(ops.analyze(parts))

    while len(points) < len(request["displacements"]) and model.advance(attempt):
        points.append([ops.getLoadFactor(TAG), *model.sways()[-len(model.floors) :]])
    return {"points": points}
