"""Three captured sticks on one core, beside the quickest OpenSeesPy script that gives their peaks."""

import math
import os
import runpy
import tempfile
from functools import partial
from pathlib import Path

import openseespy.opensees as ops
from comparison import ROOT, SAME_PEAKS, Comparison, error, in_turn, motions, spread, tuned

import seismake as sm

ops.logFile(os.devnull, "-noEcho")

MODELS = {"sdof_imk": 3.0, "stick_mixed": 3.3, "stick_pinching4": 3.0}
"""Each script, and the height of its storeys."""
IDA = sm.Ida(levels={"from": 0.1, "to": 0.7, "count": 20})
SOLVERS = {  # algorithm, integrator
    "Newton": (["Newton"], ["Newmark", 0.5, 0.25]),
    "no iterations": (["Linear"], ["Newmark", 0.5, 0.25]),
    "central differences": (["Linear", "-factorOnce"], ["CentralDifference"]),
    "explicit Newmark": (["Linear", "-factorOnce"], ["NewmarkExplicit", 0.5]),
}


def peak(build, tail_s, motion, solver, substeps):
    """Returns the largest deformation of any storey, from one call of `analyze` and one envelope recorder."""
    acceleration_g, dt_s = motion
    build()
    ops.timeSeries("Path", 1, "-dt", dt_s, "-values", *acceleration_g.tolist(), "-factor", 9.80665)
    ops.pattern("UniformExcitation", 1, 1, "-accel", 1)
    ops.wipeAnalysis()
    ops.constraints("Plain")
    ops.numberer("Plain")
    ops.system("FullGeneral")
    ops.test("NormDispIncr", 1e-5, 50)
    ops.algorithm(*SOLVERS[solver][0])
    ops.integrator(*SOLVERS[solver][1])
    ops.analysis("Transient")
    with tempfile.NamedTemporaryFile() as file:
        ops.recorder("EnvelopeElement", "-file", file.name, "-ele", *ops.getEleTags(), "deformation")
        failed = ops.analyze(math.ceil((len(acceleration_g) + tail_s / dt_s) * substeps), dt_s / substeps)
        ops.wipe()
        return math.nan if failed else max(map(float, Path(file.name).read_text().split()))


def beside_opensees(name, height_m):
    path, records = ROOT / f"tests/scripts/models/{name}.py", sm.synthesise(sm.Synthetic(count=128))
    structure = sm.OpenSees(script=str(path), storey_height_m=height_m, engine="seismake")
    demands = sm.analyse(structure, records, IDA)
    some = spread(demands)
    sample = motions(records, some)
    script = partial(peak, runpy.run_path(str(path))["build"], 2 * structure.periods["main"][0])
    truth = [script(motion, "Newton", 10) for motion in sample]
    own_error = error(some["idr"] * height_m, truth)
    tuning = tuned(script, sample, SOLVERS, truth, own_error, enough=SAME_PEAKS)
    own, peer = in_turn(
        lambda: sm.analyse(structure, records, IDA), lambda: [script(x, *tuning[:2]) for x in sample]
    )
    seconds, errors = (own / len(demands), peer / len(sample)), (own_error, tuning.error)
    return Comparison(f"`{name}.py`", f"{tuning.setting}, {tuning.step}", *seconds, 200, 800, errors)


def comparisons():
    return (beside_opensees(name, height_m) for name, height_m in MODELS.items())
