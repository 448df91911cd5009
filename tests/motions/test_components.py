"""Measures of a pair, against a direct rotation of the records."""

import numpy as np
import pytest

import seismake as sm
from support.commands import refusal
from support.examples import records, write_records, write_study

PAIRS = sm.read_record_set("p695-far-field", pairs=True)[:2]
MEASURES = [
    {"measure": "pga"},
    {"measure": "pgv"},
    {"measure": "sa", "period_s": 0.03},
    {"measure": "sa", "period_s": 1.5, "damping": 0.02},
]


def turned(pair):
    angles = np.radians(np.arange(180))[:, None]
    motions = np.cos(angles) * pair.acceleration_g + np.sin(angles) * pair.second.acceleration_g
    return sm.RecordSet(sm.Record(str(i), pair.dt_s, each) for i, each in enumerate(motions))


@pytest.mark.parametrize("keys", MEASURES)
def test_each_component_is_what_a_direct_rotation_gives(keys):
    peaks = np.array([sm.intensities(turned(pair), sm.Intensity(**keys)) for pair in PAIRS])
    expected = {
        "rotd50": np.median(peaks, axis=1),
        "rotd100": peaks.max(axis=1),
        "larger": peaks[:, [0, 90]].max(axis=1),
        "geometric_mean": np.sqrt(peaks[:, 0] * peaks[:, 90]),
    }
    for component, values in expected.items():
        assert sm.intensities(PAIRS, sm.Intensity(**keys, component=component)) == pytest.approx(
            values, rel=1e-6
        )


def test_a_motion_along_one_line_has_a_median_of_its_peak_over_root_two():
    first = records(1)[0]
    pair = sm.RecordSet([first.paired_with(sm.Record("same", first.dt_s, first.acceleration_g))])
    found = sm.response_spectra(pair, [0.5], component="rotd50")
    assert found == pytest.approx(sm.response_spectra(records(1), [0.5]))


def test_an_average_takes_a_list_of_periods():
    each = [
        sm.intensities(PAIRS, sm.Intensity(measure="sa", period_s=x, component="rotd50")) for x in (0.2, 1, 3)
    ]
    average = sm.Intensity(measure="avg_sa", periods_s=[0.2, 1, 3], component="rotd50")
    assert sm.intensities(PAIRS, average) == pytest.approx(np.prod(each, axis=0) ** (1 / 3))
    assert average.label == "RotD50 AvgSa(0.2 to 3 s)"


@pytest.mark.parametrize(
    ("intensity", "message"),
    [
        ({"component": "rotd50"}, "rotd50 is a measure of a pair"),
        ({"measure": "sa", "periods_s": [1, 2]}, "only an average takes several"),
        ({"measure": "avg_sa", "periods_s": [1, 2], "period_s": 1}, "`periods_s` takes the place of this"),
    ],
)
def test_faults_are_refused(tmp_path, intensity, message):
    write_records(tmp_path, range(2))
    assert message in refusal("check", write_study(tmp_path, intensity=intensity))
