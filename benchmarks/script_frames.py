"""Seven captured frames on one core, beside the quickest OpenSeesPy script that gives their peaks."""

import math
import os
import runpy
import tempfile
from functools import partial
from itertools import pairwise
from pathlib import Path

import numpy as np
import openseespy.opensees as ops
from comparison import ERROR_ALLOWANCE, Comparison, duration, in_turn, no_better_than, quickest, spread
from frames import solver_name

import seismake as sm
from seismake.structures.opensees.worker.tcl import source
from support.script_frames import COLLAPSE, FRAMES, MODELS, Frame, panel_floors

ops.logFile(os.devnull, "-noEcho")

HINGED, OTHERS = (80, 300), (30, 100)
GOALS = {"steel_imk": HINGED, "rc_infill": HINGED, "steel_panels": HINGED}
SAME_PEAKS = np.array([0.01, 0.05])
"""The median and the 90th percentile of the errors. A few chaotic analyses would rule a mean."""
SYSTEMS = ("BandSPD", "BandGeneral", "ProfileSPD", "SparseSYM", "UmfPack")
SOLVERS = [
    ("Linear", 1.0),
    ("KrylovNewton", 1e-3),
    ("KrylovNewton", 1e-5),
    ("Newton", 1e-3),
    ("Newton", 1e-5),
]
RETRIES = [("KrylovNewton", 1), ("Newton", 4), ("KrylovNewton", 10), ("NewtonLineSearch", 40)]


class Peer:
    """One call of `analyze` and one envelope recorder. Only a step that fails goes back to Python."""

    def __init__(self, frame):
        self._frame, self._model = frame, frame.structure()._model()
        self._metres, self._path = self._model.implicit.metres, MODELS / frame.file
        self._build = runpy.run_path(str(self._path))["build"] if self._path.suffix == ".py" else None

    def peak(self, record, system, solver, substeps):
        """Returns the roof's largest sway in metres, in either direction."""
        if self._build:
            floors = self._build()
        else:
            floors = self._frame.keys["floors"]
            source(ops, str(self._path), {})
        for way, part in enumerate(record.components, 1):
            values = part.acceleration_g.tolist()
            ops.timeSeries(
                "Path", 900 + way, "-dt", record.dt_s, "-values", *values, "-factor", 9.80665 / self._metres
            )
            ops.pattern("UniformExcitation", 900 + way, way, "-accel", 900 + way)
        ops.wipeAnalysis()
        ops.constraints("Transformation" if record.second else "Plain")
        ops.numberer("RCM")
        ops.system(system)
        ops.test("NormDispIncr", solver[1] / self._metres, 20)
        ops.algorithm(solver[0])
        ops.integrator("Newmark", 0.5, 0.25)
        ops.analysis("Transient")
        with tempfile.NamedTemporaryFile() as file:
            ways = range(1, len(record.components) + 1)
            ops.recorder("EnvelopeNode", "-file", file.name, "-node", floors[-1], "-dof", *ways, "disp")
            is_done = self._run(
                record.npts * record.dt_s + 2 * self._model.period, record.dt_s / substeps, solver[0]
            )
            ops.wipe()
            return (
                self._metres * max(map(float, Path(file.name).read_text().split())) if is_done else math.nan
            )

    def _run(self, end_s, step_s, usual):
        while ops.analyze(max(1, round((end_s - ops.getTime()) / step_s)), step_s):
            for algorithm, parts in RETRIES:
                ops.algorithm(algorithm)
                if not ops.analyze(parts, step_s / parts):
                    break
            else:
                return False
            ops.algorithm(usual)
        return True


def _records_and_ida(structure):
    """The IDA goes up to the intensity at which the median record drifts by 3%, so most analyses yield."""
    records = sm.synthesise(sm.Synthetic(count=16, duration_s=15))
    if structure._model().ways == 2:
        records = sm.RecordSet(a.paired_with(b) for a, b in pairwise(records))
    trial = sm.analyse(
        structure, records, sm.Ida(levels={"from": 0.1, "to": 4, "count": 20}, collapse=COLLAPSE)
    )
    top = (trial.groupby("im")["idr"].median() > 0.03).idxmax()
    return records, sm.Ida(levels={"from": top / 10, "to": top, "count": 20}, collapse=COLLAPSE)


def beside_opensees(name, frame):
    usual, peer = frame.structure(), Peer(frame)
    records, ida = _records_and_ida(usual)
    demands = sm.analyse(usual, records, ida)
    some, height = spread(demands), usual._sketch().elevations[-1]
    sample = [records[record]._times(scale) for record, scale in some[["record", "scale"]].to_numpy()]
    system = _quickest_system(peer, sample[-1])

    def peak(record, solver, substeps):
        return peer.peak(record, system, solver, substeps)

    truth = np.array([peak(record, ("KrylovNewton", 1e-7), 4) for record in sample])

    def errors_of(peaks):
        """An analysis that either program did not finish counts as an error of 100%."""
        return np.quantile(np.nan_to_num(np.abs(peaks / truth - 1), nan=1.0), [0.5, 0.9])

    def own_errors(table):
        return errors_of(table["roof_drift"].to_numpy()[some.index] * height)

    # Both programs get the longest step at which they pass the same test.
    structure, own_error, dt_s = usual, own_errors(demands)[0], float(records.dt_s[0])
    allowed = np.maximum(SAME_PEAKS, ERROR_ALLOWANCE * own_errors(demands))
    for substeps in range(1, math.ceil(dt_s / usual._model().implicit.step_s)):
        coarse = frame.structure(step_s=dt_s / substeps)
        errors = own_errors(sm.analyse(coarse, records, ida))
        if (errors <= allowed).all():
            structure, own_error = coarse, errors[0]
            break
    chosen = quickest(peak, sample, SOLVERS, lambda peaks: (errors_of(peaks) <= allowed).all())
    tuning = no_better_than(own_error, peak, sample, *chosen, lambda peaks: errors_of(peaks)[0])
    structures = [structure] if structure is usual else [structure, usual]
    theirs, own, *by_default = in_turn(
        lambda: [peak(record, *tuning[:2]) for record in sample],
        *(partial(sm.analyse, each, records, ida) for each in structures),
        rounds=2,
    )
    note = "".join(
        f" with `step_s: {structure.step_s:.2g}`; {duration(seconds / len(demands))} by default"
        for seconds in by_default
    )
    seconds, goals = (own / len(demands), theirs / len(sample)), GOALS.get(name, OTHERS)
    how = f"{solver_name(tuning.setting)}, {system}, {tuning.step}"
    return Comparison(f"`{frame.file}`", how, *seconds, *goals, (own_error, tuning.error), note)


def _quickest_system(peer, record):
    """They take turns, since one timing of each on a shared machine may choose a slow one."""
    works = {each: partial(peer.peak, record, each, SOLVERS[2], 1) for each in SYSTEMS}
    works = {each: work for each, work in works.items() if math.isfinite(work())}
    return list(works)[np.argmin(in_turn(*works.values(), rounds=3))]


def comparisons():
    return (beside_opensees(name, frame) for name, frame in FRAMES.items())


def growth():
    """Yields the storeys, the unknowns and the seconds of a step of ever taller frames with panel zones."""
    records = sm.synthesise(sm.Synthetic(count=16, duration_s=10))
    for storeys in (5, 10, 20):
        sizes = {"storeys": storeys, "bays": 3, "weight": 150.0, "columnMoment": 30000.0}
        keys = {"length_unit": "in", "floors": panel_floors(storeys, 3), "step_s": 0.01}
        structure = Frame("steel_panels.tcl", (), sizes, keys).structure()
        ida = sm.Ida(levels=[0.2, 0.4, 0.6, 0.8])
        (seconds,) = in_turn(lambda: sm.analyse(structure, records, ida), rounds=3)  # noqa: B023
        steps = 64 * (10 + 4 * structure.periods["main"][0]) / 0.01
        yield storeys, structure._model().implicit.assembly.size, seconds / steps
