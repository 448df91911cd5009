"""What a careful user writes for OpenSeesPy: one material a storey, one `analyze`, and only an envelope.

As a command it runs a pickled list of analyses on two processes, and pickles their peaks beside it.
"""

import math
import multiprocessing
import os
import pickle
import sys
import tempfile
from pathlib import Path

import openseespy.opensees as ops

ops.logFile(os.devnull, "-noEcho")

SOLVERS = {  # system, algorithm, integrator
    "Newton": ("ProfileSPD", ["Newton"], ["Newmark", 0.5, 0.25]),
    "Newton, banded": ("BandSPD", ["Newton"], ["Newmark", 0.5, 0.25]),
    "no iterations": ("ProfileSPD", ["Linear"], ["Newmark", 0.5, 0.25]),
    "central differences": ("ProfileSPD", ["Linear", "-factorOnce"], ["CentralDifference"]),
    "explicit Newmark": ("ProfileSPD", ["Linear", "-factorOnce"], ["NewmarkExplicit", 0.5]),
}


def peak(chain, motion, solver, substeps):
    """Returns the largest deformation of any storey. `chain` has `storeys`, `rayleigh` and `tail_s`."""
    acceleration_g, dt_s = motion
    ops.wipe()
    ops.model("basic", "-ndm", 1, "-ndf", 1)
    ops.node(0, 0.0)
    ops.fix(0, 1)
    on_mass, on_stiffness = chain["rayleigh"]
    for i, (mass, material, *numbers) in enumerate(chain["storeys"], 1):
        ops.node(i, 0.0, "-mass", mass)
        ops.uniaxialMaterial(material, i, *numbers)
        ops.element("zeroLength", i, i - 1, i, "-mat", i, "-dir", 1, "-doRayleigh", int(on_stiffness > 0))
    ops.rayleigh(on_mass, 0.0, on_stiffness, 0.0)
    ops.timeSeries("Path", 1, "-dt", dt_s, "-values", *acceleration_g.tolist(), "-factor", 9.80665)
    ops.pattern("UniformExcitation", 1, 1, "-accel", 1)
    system, algorithm, integrator = SOLVERS[solver]
    ops.constraints("Plain")
    ops.numberer("Plain")
    ops.system(system)
    ops.test("NormUnbalance", 1e-4 * chain["storeys"][-1][2], 50)
    ops.algorithm(*algorithm)
    ops.integrator(*integrator)
    ops.analysis("Transient")
    with tempfile.NamedTemporaryFile() as file:
        ops.recorder(
            "EnvelopeElement", "-file", file.name, "-precision", 9, "-ele", *ops.getEleTags(), "deformation"
        )
        steps = math.ceil((len(acceleration_g) + chain["tail_s"] / dt_s) * substeps)
        failed = ops.analyze(steps, dt_s / substeps)
        ops.wipe()
        return math.nan if failed else max(map(float, Path(file.name).read_text().split()))


if __name__ == "__main__":
    path = Path(sys.argv[1])
    with multiprocessing.Pool(2) as pool:
        peaks = pool.starmap(peak, pickle.loads(path.read_bytes()), chunksize=2)
    path.with_name("peaks").write_bytes(pickle.dumps(peaks))
