"""A stick in three dimensions is two sticks on the explicit solver."""

import numpy as np
import pytest

import seismake as sm
from support.examples import records
from support.script_frames import MODELS

STICK = str(MODELS / "stick_pinching4.py")


def pairs():
    single = list(records(6, duration_s=6))
    return sm.RecordSet(a.paired_with(b) for a, b in zip(single[::2], single[1::2], strict=True))


@pytest.mark.slow
def test_both_directions_have_the_demands_and_the_curve_of_opensees(opensees):
    ours, theirs = (sm.OpenSees(script=STICK, engine=x, step_s=0.001) for x in ("seismake", "opensees"))
    assert not ours._model().implicit and ours.edps == theirs.edps
    assert ours.periods["across"] == pytest.approx(theirs.periods["across"])
    a, b = (sm.analyse(each, pairs(), sm.Ida(levels=[0.1, 0.6])) for each in (ours, theirs))
    assert b["y.idr"].max() > 0.01
    for edp in ("idr", "x.idr_2", "y.idr", "y.idr_4", "y.roof_drift", "y.acceleration"):
        assert list(a[edp]) == pytest.approx(list(b[edp]), rel=0.005), edp
    a, b = (sm.pushover(each) for each in (ours, theirs))
    assert list(a) == list(b) and a["base_shear_ratio"].max() == pytest.approx(0.35, rel=0.005)


def test_a_history_has_both_directions_and_the_peaks_of_its_analysis():
    stick, pair = sm.OpenSees(script=STICK, engine="seismake"), pairs()[0]
    for record in (pair, pair.components[0]):
        history = sm.time_history(stick, record, 2.0)
        found = sm.analyse(stick, sm.RecordSet([record._times(2.0)]), sm.Cloud()).iloc[0]
        peaks = history[["u_1", "y.u_1"]].abs().max() / 3
        assert list(peaks) == pytest.approx([found["x.idr_1"], found["y.idr_1"]], rel=1e-6, abs=1e-15)
        assert np.any(history["y.ground_g"]) == (record is pair) == (found["y.idr"] > 0)


def test_a_storey_that_breaks_in_the_second_direction_is_a_collapse():
    weak, strong = pairs()[0].components
    pair = weak._times(0.1).paired_with(strong._times(12))
    found = sm.analyse(sm.OpenSees(script=STICK, engine="seismake"), sm.RecordSet([pair]), sm.Cloud()).iloc[0]
    assert found["status"] == "collapse" and found["x.idr"] < 0.004 and found["y.idr"] >= 0.05
