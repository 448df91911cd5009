"""Oscillators that follow a capacity curve, and the thresholds that come from it."""

import math

import numpy as np
import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

import seismake as sm
from seismake.structures.capacity.points import corners_of
from support.capacity_curves import CURVES, errors
from support.examples import OSCILLATOR, records, write_study
from support.portfolios import STATES

POINTS = [[0, 0], [0.002, 0.1], [0.016, 0.2], [0.05, 0.16], [0.12, 0.17]]
STUDY = {
    "records": {"synthetic": {"count": 4}},
    "structure": {"type": "capacity_curve", "points": POINTS},
    "analysis": {"type": "ida", "levels": [0.2, 0.5]},
    "limit_states": STATES,
}


def test_the_period_and_the_two_displacements_are_the_curves():
    curve = sm.CapacityCurve(points=POINTS, sd_factor=2, sa_factor=0.5)
    assert curve.periods["main"][0] == pytest.approx(2 * math.pi * math.sqrt(0.004 / (0.05 * 9.80665)))
    assert (curve.yield_displacement_m, curve.ultimate_displacement_m) == (0.032, 0.24)


@pytest.mark.parametrize("count", [4, 9, 200])
def test_a_push_follows_the_curve(count):
    sd = np.linspace(0, 0.2, count + 1)
    sa = 0.4 * np.tanh(sd / 0.04) - 0.6 * np.maximum(sd - 0.12, 0)
    curve = sm.CapacityCurve(points=np.column_stack([sd, sa]).tolist())
    pushed = sm.pushover(curve)[:-1]
    expected = np.interp(pushed["roof_displacement_m"], sd, sa)
    assert len(pushed) > 150 and pushed["base_shear_ratio"].to_numpy() == pytest.approx(expected, abs=0.002)
    assert curve._warnings() == []


@given(st.lists(st.floats(0.01, 1), min_size=5, max_size=60))
def test_the_corners_are_points_of_the_curve_and_their_miss_is_told(sa):
    points = [(0.01 * number, each) for number, each in enumerate(sa, 1)]
    corners, miss = corners_of(points)
    joined = np.interp([sd for sd, _ in points], *np.transpose([(0, 0), *corners]))
    assert set(corners) <= set(points) and corners[-1] == points[-1] and 2 <= len(corners) <= 16
    assert np.abs(joined - sa).max() == pytest.approx(miss * max(sa), abs=1e-12)


def test_more_corners_on_the_same_lines_change_nothing():
    def peaks(backbone):
        law = sm.Pinching(yield_acceleration_g=0.15, backbone=backbone, strength_loss=0.3, stiffness_loss=0.2)
        demands = sm.analyse(
            sm.Oscillator(period_s=0.5, hysteresis=law), records(4), sm.Ida(levels=[0.4, 1.2])
        )
        return demands["ductility"].to_numpy()

    few = peaks([(3, 1.4), (7, 1.0), (12, 1.1)])
    assert few.max() > 7 and peaks([(2, 1.2), (3, 1.4), (5, 1.2), (7, 1.0), (12, 1.1)]) == pytest.approx(few)


def test_the_ultimate_displacement_is_collapse_unless_it_does_not_break():
    levels = sm.Ida(levels={"from": 0.3, "to": 3, "count": 8})
    free, breaking = (
        sm.analyse(sm.CapacityCurve(points=POINTS, breaks=x), records(3), levels) for x in (False, True)
    )
    beyond = free["displacement"] >= 0.12
    assert 0 < beyond.sum() < len(free) and set(free["status"]) == {"ok"}
    assert (breaking["status"] == "collapse").equals(beyond)


@pytest.mark.parametrize("name", ["infilled", pytest.param("deteriorating", marks=pytest.mark.slow)])
def test_the_response_is_that_of_opensees(opensees, name):
    found = errors(CURVES[name], count=3)
    assert len(found) >= 6 and np.median(found) < 0.01


@pytest.mark.slow
def test_gems_curves_have_the_response_of_opensees(opensees, shared):
    paths = sorted((shared / "data/references").glob("gem_capacity_*.csv"))
    medians = [
        np.median(errors({"points": np.loadtxt(x, delimiter=",", skiprows=1).tolist()}, 3)) for x in paths
    ]
    assert len(medians) == 5 and max(medians) < 0.01


@pytest.mark.parametrize(
    ("text", "keys"),
    [
        ("Sd [m],Sa [g]\n0,0\n0.002,0.1\n0.05,0.2\n", {}),
        ("Sa (%g);Sd (mm)\n10;2\n20;50\n", {}),
        ("A frame\nstep\tsd_cm\tsa_g\n1\t0,2\t0,1\n2\t5\t0,2\n", {}),
        ("Spectral displacement (cm),Spectral acceleration (g)\n0.2,0.1\n5,0.2\n", {"units": ["m", "g"]}),
        ("2 0.1\n50 0.2\n", {"units": ["mm", "g"]}),
    ],
)
def test_a_file_is_read_in_its_own_units(tmp_path, text, keys):
    (tmp_path / "curve.csv").write_text(text)
    points = sm.CapacityCurve(file=str(tmp_path / "curve.csv"), **keys).points
    assert np.array(points[-2:]) == pytest.approx(np.array([[0.002, 0.1], [0.05, 0.2]]))


def test_a_workbook_is_read(tmp_path):
    book = openpyxl.Workbook()
    for row in (["Sd (m)", "Sa (g)"], *POINTS):
        book.active.append(row)
    book.save(tmp_path / "curve.xlsx")
    assert (
        sm.CapacityCurve(file=str(tmp_path / "curve.xlsx")).points == sm.CapacityCurve(points=POINTS).points
    )


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("0.002,0.1\n0.05,0.2\n", "curve.csv: it does not state its units"),
        ("Sd,Sa\n0.002,0.1\n0.05,0.2\n", "does not state its units"),
        ("Sd (m),Sa (g)\n0.002,0.1\n0.05,0.2\n0.04,0.2\n", "curve.csv, line 4: Sd must rise"),
        ("Sd (m),Sa (g)\n0.001,0\n0.05,0.2\n0.1,0.2\n", "line 2: the curve must start from the origin"),
        ("Sd (m),Sa (g)\n-0.002,-0.1\n-0.05,-0.2\n", "negative"),
        ("Sd (m),Sa (g)\n2,0.1\n50,0.2\n", "Check the units"),
        ("Sd (m),Sa (g)\n0,0\n0.05,0.2\n", "two points beyond the origin"),
        ("Sd (m),Sa (kN)\n0.002,100\n0.05,200\n", r"column Sa \(kN\)"),
        ("Roof (m),Shear (kN)\n0.002,100\n0.05,200\n", "must first be converted"),
    ],
)
def test_a_bad_file_is_named_with_its_line(tmp_path, text, message):
    (tmp_path / "curve.csv").write_text(text)
    with pytest.raises(sm.InputError, match=message):
        sm.load_study(write_study(tmp_path, STUDY, structure={"type": "capacity_curve", "file": "curve.csv"}))


def test_thresholds_follow_the_curve_in_each_sample(tmp_path):
    varied = {"structure.sd_factor": {"distribution": "lognormal", "cov": 0.2}}
    states = STATES | {"twice": {"edp": "ductility", "threshold": {"yield": 2}}}
    (case,) = sm.load_study(write_study(tmp_path, STUDY, random_variables=varied, limit_states=states)).cases
    assert len(case.samples) > 5
    for factor, study in [
        (1, case.study),
        *((x.values["structure.sd_factor"], x.study) for x in case.samples),
    ]:
        found = [limit.threshold for limit in study.limit_states.values()]
        assert found == pytest.approx([*(factor * np.array([0.012, 0.0476, 0.0844, 0.12])), 2])


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"structure": OSCILLATOR}, "slight.threshold: only a `capacity_curve` has"),
        (
            {"limit_states": {"a": {"edp": "acceleration", "threshold": {"yield": 1}}}},
            "a.edp: its threshold is a",
        ),
        ({"limit_states": {"a": {"edp": "displacement", "threshold": {"yeild": 1}}}}, "Did you mean 'yield'"),
        ({"structure": {"type": "capacity_curve"}}, "exactly one of `file` and `points`"),
        ({"structure": STUDY["structure"] | {"yield_m": 0.2}}, "yield_m: the curve would yield beyond"),
    ],
)
def test_what_does_not_fit_a_curve_is_refused(tmp_path, changes, message):
    with pytest.raises(sm.InputError, match=message):
        sm.load_study(write_study(tmp_path, STUDY, **changes))
