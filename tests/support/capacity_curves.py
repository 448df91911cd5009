"""Capacity curves beside the oscillators that a user would write for them in OpenSees."""

import math
import tempfile
from pathlib import Path

import numpy as np

import seismake as sm

G = 9.80665
_INFILLED = {"points": [[0.002, 0.11], [0.012, 0.22], [0.035, 0.18], [0.09, 0.185]]}
CURVES = {
    "infilled": _INFILLED,
    "deteriorating": _INFILLED | {"strength_loss": 0.4, "stiffness_loss": 0.2, "energy_capacity": 5},
    "trilinear": {"points": [[0.012, 0.12], [0.05, 0.22], [0.22, 0.23]]},
}


def errors(keys, count):
    """Returns the relative errors of the peak displacement under real records, up to near collapse."""
    curve, found = sm.CapacityCurve(**keys, breaks=False), []
    for record in sm.read_record_set("p695-far-field")[:: 44 // count][:count]:
        levels = sm.Ida(levels=(max(sa for _, sa in keys["points"]) * np.geomspace(0.6, 5, 5)).tolist())
        ours = sm.analyse(curve, sm.RecordSet([record]), levels, sm.Intensity(measure="sa"))
        for row in ours[ours["displacement"] < keys["points"][-1][0]].itertuples():
            found.append(abs(row.displacement / _peak_in_opensees(keys, record, row.scale) - 1))
    return np.array(found)


def _peak_in_opensees(keys, record, scale):
    import openseespy.opensees as ops

    points = [point for point in keys["points"] if point[0] > 0]
    while len(points) < 4:
        points.insert(-1, np.mean(points[-2:], axis=0).tolist())
    omega = math.sqrt(G * points[0][1] / points[0][0])
    losses = keys.get("stiffness_loss", 0), 0, keys.get("strength_loss", 0)
    backbone = [value for sd, sa in points for value in (G * sa, sd)]
    damage = [float(value) for lost in losses for value in (0, lost, 1, 1, lost)]
    ops.wipe()
    ops.model("basic", "-ndm", 1, "-ndf", 1)
    ops.node(1, 0.0)
    ops.node(2, 0.0, "-mass", 1.0)
    ops.fix(1, 1)
    ops.uniaxialMaterial(
        "Pinching4", 1, *backbone, 0.5, 0.25, 0.05, *damage, keys.get("energy_capacity", 10.0), "energy"
    )
    ops.element("zeroLength", 1, 1, 2, "-mat", 1, "-dir", 1)
    ops.rayleigh(2 * 0.05 * omega, 0, 0, 0)
    ops.timeSeries("Path", 1, "-dt", record.dt_s, "-values", *record.acceleration_g, "-factor", G * scale)
    ops.pattern("UniformExcitation", 1, 1, "-accel", 1)
    substeps = math.ceil(record.dt_s * omega / 0.05)
    with tempfile.TemporaryDirectory() as folder:
        path = Path(folder) / "peak.txt"
        ops.recorder("EnvelopeNode", "-file", str(path), "-precision", 9, "-node", 2, "-dof", 1, "disp")
        ops.constraints("Plain")
        ops.numberer("Plain")
        ops.system("FullGeneral")
        ops.test("NormDispIncr", 1e-11, 50)
        ops.algorithm("KrylovNewton")
        ops.integrator("Newmark", 0.5, 0.25)
        ops.analysis("Transient")
        assert ops.analyze(record.npts * substeps, record.dt_s / substeps) == 0
        ops.wipe()
        return np.loadtxt(path)[-1]
