"""The process that runs a user's script: one JSON request to a line, and one reply to each.

It is run as a file and imports nothing of seismake, so that it starts at once. Replies are in the script's
own unit of length.
"""

from __future__ import annotations

import json
import math
import os
import runpy
import signal
import site
import sys
import sysconfig
import traceback
from collections.abc import Callable
from functools import partial
from importlib.machinery import SourceFileLoader
from pathlib import Path
from typing import Any

_TAG = 987_654  # clear of the script's own tags
_RETRIES = (("Newton", 4), ("KrylovNewton", 16), ("NewtonLineSearch", 64))
_PATHS = [sysconfig.get_path(name) for name in ("stdlib", "purelib", "platlib")]
_LIBRARIES = (*_PATHS, *site.getsitepackages(), site.getusersitepackages(), __file__)


class Built:
    """The user's model, made afresh."""

    def __init__(self, request: dict[str, Any]) -> None:
        import openseespy.opensees as ops

        for name in _local_modules():  # they may hold state, such as a counter of tags
            del sys.modules[name]
        ops.wipe()
        function = runpy.run_path(request["script"], run_name="model").get(request["function"])
        if not callable(function):
            raise ValueError(f"it has no function {request['function']}()")
        given = function(**request["parameters"])
        given = given if isinstance(given, dict) else {"floors": given}
        if unknown := set(given) - {"floors", "direction", "edps", "solver"}:
            raise ValueError(f"its function returns the unknown key {unknown.pop()!r}")
        self.ops, self.direction, self.edps = ops, given.get("direction", 1), given.get("edps", {})
        self._solver: Callable[[], object] = given.get("solver") or (lambda: None)
        self._metres = request["metres"]
        nodes, self.floors = (
            set(ops.getNodeTags()),
            list(() if given.get("floors") is None else given["floors"]),
        )
        if not self.floors or not nodes.issuperset(self.floors):
            raise ValueError(
                "its function must return the tags of one node on each floor, from the bottom up"
            )
        self.floors, self.base = list(map(int, self.floors)), None
        if self.floors[0] in ops.getFixedNodes() and self.direction in ops.getFixedDOFs(self.floors[0]):
            self.base = self.floors.pop(0)
        ops.loadConst("-time", 0.0)

    def prepare(self) -> None:
        self.ops.wipeAnalysis()
        self.ops.constraints("Transformation")
        self.ops.numberer("RCM")
        self.ops.system("BandGeneral")
        self.ops.test("NormDispIncr", 1e-8 / self._metres, 30)
        self.ops.algorithm("Newton")
        self._solver()

    def sways(self) -> list[float]:
        return [self.ops.nodeDisp(node, self.direction) for node in self.floors]

    def advance(self, attempt: Callable[[int], int]) -> bool:
        """`attempt` covers what is left of a step in so many parts."""
        if attempt(1) == 0:
            return True
        for algorithm, parts in _RETRIES:
            self.ops.algorithm(algorithm)
            if attempt(parts) == 0:
                self.ops.algorithm("Newton")
                return True
        return False


def describe(model: Built, request: dict[str, Any]) -> dict[str, Any]:
    ops, nodes = model.ops, model.ops.getNodeTags()
    points = {node: ops.nodeCoord(node) for node in nodes}
    size = len(points[nodes[0]])
    level = {node: point[-1] if size > 1 else 0.0 for node, point in points.items()}
    ground = min(level.values()) if model.base is None else level[model.base]
    masses = [
        sum(ops.nodeMass(node, model.direction) for node in nodes if level[node] == level[floor])
        if level[floor] > ground
        else ops.nodeMass(floor, model.direction)
        for floor in model.floors
    ]
    lines = [ends for ends in map(ops.eleNodes, ops.getEleTags()) if len(ends) == 2 and size > 1]
    for measure in model.edps.values():
        float(measure())
    return {
        "elevations": [level[floor] - ground for floor in model.floors],
        "masses": masses,
        "modes": _modes(model, nodes, size),
        "lines": [
            [x for end in ends for x in (points[end][model.direction - 1], level[end] - ground)]
            for ends in lines
        ],
        "edps": list(map(str, model.edps)),
        "imports": sorted(_local_modules().values()),
        "version": ops.version(),
    }


def _modes(model: Built, nodes: list[int], size: int) -> list[tuple[float, list[float]]]:
    """The periods and floor shapes of the first few modes that sway along the shaking."""
    ops, count = model.ops, min(3, len(model.floors))
    model.prepare()
    try:
        squares = ops.eigen(count * max(1, size - 1) + size - 1)
    except Exception:  # ARPACK needs more masses than modes
        model.prepare()
        squares = ops.eigen("-fullGenLapack", count * max(1, 2 * size - 3))
    modes = []
    for mode, square in enumerate(squares, 1):
        if not square > 0:
            raise ValueError("its model is a mechanism, or buckles under gravity")
        shape = [ops.nodeEigenvector(node, mode, model.direction) for node in model.floors]
        largest = max(abs(x) for node in nodes for x in ops.nodeEigenvector(node, mode)[:size])
        if square < 1e9 and max(map(abs, shape)) > 0.3 * largest:
            modes.append((2 * math.pi / math.sqrt(square), shape))
    if not modes:
        raise ValueError("no mode of its model moves the floors. Give them mass")
    return modes[:count]


def shake(model: Built, request: dict[str, Any]) -> dict[str, Any]:
    """Peaks of each storey's drift, each floor's acceleration, the roof's sway and the script's own EDPs."""
    ops, step, count = model.ops, request["step_s"], len(model.floors)
    ops.timeSeries("Path", _TAG, "-dt", request["dt_s"], "-values", *request["ground"])
    ops.pattern("UniformExcitation", _TAG, model.direction, "-accel", _TAG)
    model.prepare()
    ops.integrator("Newmark", 0.5, 0.25)
    ops.analysis("Transient")
    peaks, limits, drifts = [0.0] * len(request["limits"]), request["limits"], [0.0] * count
    last, resting = request["steps"], request["resting_steps"]
    for number in range(1, last + resting + 1):
        if number == last + 1:
            ops.rayleigh(request["resting_damping"], 0.0, 0.0, 0.0)
        if not model.advance(partial(_step_to, ops, number * step)):
            return {"error": "OpenSees did not converge, even at a step 64 times smaller"}
        sways = model.sways()
        drifts = [abs(upper - lower) for upper, lower in zip(sways, [0.0, *sways], strict=False)]
        if number <= last:
            ground = ops.getLoadFactor(_TAG)
            floors = [abs(ops.nodeAccel(node, model.direction) + ground) for node in model.floors]
            now = [
                *drifts,
                *floors,
                sways[-1],
                -sways[-1],
                *(abs(float(each())) for each in model.edps.values()),
            ]
            if not math.isfinite(sum(now)):
                return {"error": "its response was not a number"}
            peaks = list(map(max, peaks, now))
            if any(peak >= limit for peak, limit in zip(peaks, limits, strict=True)):
                return {"peaks": peaks + drifts, "collapsed": True}
    return {"peaks": peaks + drifts, "collapsed": False}


def _step_to(ops: Any, time: float, parts: int) -> int:
    return int(ops.analyze(parts, (time - ops.getTime()) / parts))


def push(model: Built, request: dict[str, Any]) -> dict[str, Any]:
    """The base shear at each roof displacement, as far as OpenSees converges."""
    ops, roof, start = model.ops, model.floors[-1], model.sways()[-1]
    ops.timeSeries("Linear", _TAG)
    ops.pattern("Plain", _TAG, _TAG)
    for node, force in zip(model.floors, request["forces"], strict=True):
        ops.load(node, *(force * (dof == model.direction) for dof in range(1, len(ops.nodeDisp(node)) + 1)))
    model.prepare()
    ops.integrator("LoadControl", 0.0)
    ops.analysis("Static")
    shears: list[float] = []

    def attempt(parts: int) -> int:
        stride = start + request["displacements"][len(shears)] - model.sways()[-1]
        ops.integrator("DisplacementControl", roof, model.direction, stride / parts)
        return int(ops.analyze(parts))

    while len(shears) < len(request["displacements"]) and model.advance(attempt):
        shears.append(ops.getLoadFactor(_TAG))
    return {"shears": shears}


def _is_local(path: str | None) -> bool:
    return path is not None and Path(path).is_absolute() and not path.startswith(_LIBRARIES)


def _local_modules() -> dict[str, str]:
    files = {name: getattr(module, "__file__", None) for name, module in list(sys.modules.items())}
    return {name: path for name, path in files.items() if path and _is_local(path) and name != "__main__"}


def _compile_local_modules_afresh() -> None:
    """Python trusts a compiled file whose source has kept its size and time stamp."""
    usual = SourceFileLoader.get_code

    def get_code(loader: Any, name: str) -> Any:
        is_local = _is_local(loader.path)
        return (
            loader.source_to_code(loader.get_data(loader.path), loader.path)
            if is_local
            else usual(loader, name)
        )

    SourceFileLoader.get_code = get_code  # type: ignore[method-assign,assignment]


def _answer(request: dict[str, Any]) -> dict[str, Any]:
    try:
        import openseespy.opensees  # noqa: F401
    except Exception as error:
        return {"error": str(error), "missing": True}
    try:
        return {"describe": describe, "shake": shake, "push": push}[request["do"]](Built(request), request)
    except BaseException as error:  # a script may well call exit()
        own = [
            (x.filename, x.lineno) for x in traceback.extract_tb(error.__traceback__) if _is_local(x.filename)
        ]
        own += [(error.filename or "", error.lineno)] if isinstance(error, SyntaxError) else []
        text = f"{type(error).__name__}: {error}" if own or not isinstance(error, ValueError) else str(error)
        return {"error": text, "place": own[-1] if own else None}


def main() -> None:
    requests, replies = os.fdopen(os.dup(0)), os.fdopen(os.dup(1), "w")
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)
    sys.path.insert(0, str(Path.cwd()))
    _compile_local_modules_afresh()
    for line in requests:
        request = json.loads(line)
        signal.setitimer(
            signal.ITIMER_REAL, request["time_limit_s"]
        )  # ends it even inside OpenSees, or orphaned
        reply = _answer(request)
        signal.setitimer(signal.ITIMER_REAL, 0)
        print(json.dumps(reply), file=replies, flush=True)


if __name__ == "__main__":
    main()
