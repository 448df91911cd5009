"""Habits of OpenSees and of its users that give a wrong answer with no error."""

import math
from textwrap import dedent

import numpy as np
import pytest

import seismake as sm
from support.examples import records
from support.paths import ROOT

pytestmark = pytest.mark.usefixtures("opensees")
MODELS = ROOT / "tests/scripts/models"
STIFFNESS, MASS, HEIGHT = 3 * 2e11 * 1e-4 / 4**3, 2e4, 4.0
COLUMN = f"""
    ops.model("basic", "-ndm", 2, "-ndf", 3)
    ops.node(1, 0.0, 0.0)
    ops.node(2, 0.0, {HEIGHT}, "-mass", {MASS}, 0.0, 0.0)
    ops.fix(1, 1, 1, 1)
    ops.geomTransf("PDelta", 1)
    ops.element("elasticBeamColumn", 1, 1, 2, 0.02, 2e11, 1e-4, 1)
"""
OMEGA, WEIGHT = math.sqrt(STIFFNESS / MASS), 0.3 * STIFFNESS * HEIGHT
STATIC = "ops.integrator('LoadControl', 1.0); ops.analysis('Static'); ops.analyze(1)"


def script(folder, *parts, **keys):
    body = "\n".join(dedent(part) for part in parts).replace("\n", "\n    ")
    path = folder / f"model{len(list(folder.iterdir()))}.py"
    path.write_text(f"import openseespy.opensees as ops\n\ndef build():\n    {body}\n")
    return sm.OpenSees(script=str(path), **keys)


def shaken(structure, scale=1.0):
    record = records(1, duration_s=4)[0]
    motion = sm.Record("one", record.dt_s, scale * record.acceleration_g / record.pga_g)
    return sm.analyse(structure, sm.RecordSet([motion]), sm.Cloud()).iloc[0]


@pytest.mark.parametrize("series", ["Constant", "Linear"])
@pytest.mark.parametrize(
    "ending", ["", "ops.loadConst('-time', 0.0)", STATIC], ids=["defined", "held", "run"]
)
def test_gravity_acts_whether_or_not_the_script_analyses_it(tmp_path, series, ending):
    load = f"ops.timeSeries({series!r}, 1); ops.pattern('Plain', 1, 1); ops.load(2, 0.0, {-WEIGHT}, 0.0)"
    result = "return {'floors': [2], 'edps': {'axial': lambda: ops.basicForce(1)[0]}}"
    column = script(tmp_path, COLUMN, load, ending, result)
    assert column.periods["main"][0] == pytest.approx(2 * math.pi / OMEGA / math.sqrt(0.7))
    assert shaken(column, 0.1)["axial"] == pytest.approx(WEIGHT)


def test_a_pushover_pattern_that_is_never_analysed_is_named_and_left_out(tmp_path):
    load = "ops.timeSeries('Linear', 1); ops.pattern('Plain', 7, 1); ops.load(2, 1e4, 0.0, 0.0)"
    pushed, plain = script(tmp_path, COLUMN, load, "return [2]"), script(tmp_path, COLUMN, "return [2]")
    assert "load pattern 7" in pushed._warnings()[-1]
    assert shaken(pushed)["idr"] == shaken(plain)["idr"]


@pytest.mark.parametrize(
    ("command", "ratio"),
    [
        ("", 0.0),
        (f"ops.rayleigh({0.1 * OMEGA}, 0.0, 0.0, 0.0)", 0.05),
        (f"ops.rayleigh(0.0, 0.0, {0.04 / OMEGA}, 0.0)", 0.02),
        ("ops.eigen('-fullGenLapack', 1); ops.modalDamping(0.03)", 0.03),
    ],
)
def test_the_damping_is_measured_and_none_draws_a_warning(tmp_path, command, ratio):
    column = script(tmp_path, COLUMN, command, "return [2]")
    assert column._described().found["damping"] == pytest.approx(ratio, abs=1e-5)
    assert any("next to no damping" in warning for warning in column._warnings()) == (ratio == 0)


@pytest.mark.parametrize("up", ["y", "z"])
def test_a_frame_in_three_dimensions_may_have_either_axis_up(tmp_path, up):
    """Four cantilevers under a rigid diaphragm, which leaves their tops free to tilt."""
    frame = f"""
        point = lambda x, side, h: (x, h, side) if {up == "y"} else (x, side, h)
        ops.model("basic", "-ndm", 3, "-ndf", 6)
        ops.geomTransf("Linear", 1, 1.0, 0.0, 0.0)
        for i, (x, side) in enumerate([(0.0, 0.0), (6.0, 0.0), (6.0, 6.0), (0.0, 6.0)], 1):
            ops.node(i, *point(x, side, 0.0))
            ops.node(10 + i, *point(x, side, 4.0))
            ops.fix(i, 1, 1, 1, 1, 1, 1)
            ops.element("elasticBeamColumn", i, i, 10 + i, 0.02, 2e11, 8e10, 1e-4, 1e-4, 1e-4, 1)
        ops.node(20, *point(3.0, 3.0, 4.0))
        ops.mass(20, *point(8e4, 8e4, 0.0), *point(0.0, 0.0, 4e5))
        ops.fix(20, *point(0, 0, 1), *point(1, 1, 0))
        ops.rigidDiaphragm({2 if up == "y" else 3}, 20, 11, 12, 13, 14)
        return [20]
    """
    end = sm.pushover(script(tmp_path, frame)).iloc[-1]
    assert end["roof_displacement_m"] == pytest.approx(end["roof_drift"] * HEIGHT)
    assert end["base_shear_ratio"] == pytest.approx(OMEGA**2 * end["roof_displacement_m"] / 9.80665)


@pytest.mark.parametrize("storeys", [1, 2, 3, 4, 5])
def test_a_stick_in_three_dimensions_has_the_periods_of_its_shear_building(storeys):
    stick = sm.OpenSees(script=str(MODELS / "stick_pinching4.py"), parameters={"storeys": storeys})
    floor = np.arange(1, storeys + 1)
    share = 1 - 0.7 * floor * (floor - 1) / (storeys * (storeys + 1))
    stiffness = 0.75 * share * 0.35 * 9.80665 * 180e3 * storeys / 0.012
    twin = sm.ShearBuilding(storeys=storeys, storey_height_m=3, mass_kg=180e3, stiffness_n_m=tuple(stiffness))
    assert stick.periods["main"] == pytest.approx(twin.periods["main"][:3])


@pytest.mark.parametrize(("scale", "status"), [(0.02, "ok"), (0.4, "collapse")])
def test_a_storey_whose_spring_has_broken_has_collapsed(tmp_path, scale, status):
    spring = """
        ops.model("basic", "-ndm", 1, "-ndf", 1)
        ops.node(1, 0.0)
        ops.node(2, 0.0, "-mass", 1.0)
        ops.fix(1, 1)
        ops.uniaxialMaterial("Elastic", 1, 100.0)
        ops.uniaxialMaterial("MinMax", 2, 1, "-min", -0.015, "-max", 0.015)
        ops.element("zeroLength", 1, 1, 2, "-mat", 2, "-dir", 1)
        ops.rayleigh(1.0, 0.0, 0.0, 0.0)
        return [1, 2]
    """
    found = shaken(script(tmp_path, spring, storey_height_m=3), scale)
    assert found["status"] == status and found["idr"] < 0.25


def test_the_scripts_own_algorithm_returns_after_a_retry(tmp_path):
    """The script's `analyze` fails once, and its EDP counts the steps that another algorithm ends."""
    watched = """
        if not hasattr(ops, "real"):
            ops.real = ops.analyze, ops.algorithm
        state = {"calls": 0, "foreign": 0}
        def algorithm(name):
            state["algorithm"] = name
            ops.real[1](name)
        def analyze(*words):
            state["calls"] += 1
            state["foreign"] += state["algorithm"] != "KrylovNewton"
            return -3 if state["calls"] == 20 else ops.real[0](*words)
        ops.analyze, ops.algorithm = analyze, algorithm
        solver = lambda: ops.algorithm("KrylovNewton")
        return {"floors": [2], "solver": solver, "edps": {"foreign": lambda: state["foreign"]}}
    """
    assert shaken(script(tmp_path, COLUMN, watched))["foreign"] == 1


@pytest.mark.parametrize("solver", [None, "Transformation"])
def test_tied_nodes_stay_tied_through_retries(tmp_path, solver):
    """OpenSees's own answer, with the Plain handler, is in steel_imk.opensees.csv."""
    choice = f"lambda: ops.constraints({solver!r})" if solver else None
    floors = f"__import__('runpy').run_path({str(MODELS / 'steel_imk.py')!r})['build']()"
    frame = script(tmp_path, f"return {{'floors': {floors}, 'solver': {choice}}}")
    record = sm.read_record_set("p695-far-field")["LOS000"]
    motion = sm.Record("one", record.dt_s, 1.91 * record.acceleration_g)
    found = sm.analyse(frame, sm.RecordSet([motion]), sm.Cloud()).iloc[0]
    assert found["status"] == "ok" and found["idr"] == pytest.approx(0.035294, rel=0.01)
