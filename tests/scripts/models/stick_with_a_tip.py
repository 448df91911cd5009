"""stick_pinching4.py with a massless node on its roof, which changes only the solver that it needs."""

import runpy
from pathlib import Path

import openseespy.opensees as ops


def build():
    floors = runpy.run_path(str(Path(__file__).with_name("stick_pinching4.py")))["build"]()
    ops.node(99, *ops.nodeCoord(floors[-1]))
    ops.fix(99, 0, 1, 1, 1, 1, 1)
    ops.uniaxialMaterial("Elastic", 2, 1e3)
    ops.element("zeroLength", 99, floors[-1], 99, "-mat", 2, "-dir", 1)
    return floors
