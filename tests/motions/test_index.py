"""An index's columns, through the real command."""

import numpy as np
import pytest

import seismake as sm
from support.commands import refusal, run, seismake
from support.examples import write_records, write_study

ELASTIC = {"type": "oscillator", "period_s": 0.5}


def study(folder, index, analysis, **records):
    write_records(folder, range(3))
    (folder / "motions/index.csv").write_text(index)
    blocks = {"structure": ELASTIC, "analysis": analysis, "limit_states": None, "hazard": None}
    return write_study(
        folder, records={"index": "motions/index.csv"} | records, report={"drawn_cases": 0}, **blocks
    )


def assert_scaled(folder, demands, expected):
    """An elastic oscillator's peak is its record's spectral displacement times the factor."""
    assert list(zip(demands["record"], demands["scale"].round(6), strict=True)) == expected
    records = sm.read_records(folder / "motions/*.AT2")
    sd = sm.response_spectra(records, [0.5])[:, 0] * 9.80665 * (0.5 / (2 * np.pi)) ** 2
    unscaled = demands["record"].map(dict(zip(records.names, sd, strict=True)))
    assert demands["displacement"].to_numpy() == pytest.approx(unscaled * demands["scale"], rel=0.01)


def test_a_cloud_runs_each_record_at_each_of_its_scales(tmp_path):
    index = "File,Scale,Mw\nr00.AT2,2,6.5\nr01.AT2,0.5,7\nr00.AT2,3,6.5\n"
    path = study(tmp_path, index, {"type": "cloud"}, scale=2)
    checked = seismake("check", path)
    assert "2 records, 3 analyses" in checked.stdout and "not used: 'Mw'" in checked.stdout + checked.stderr
    demands = run(path).demands
    assert_scaled(tmp_path, demands, [("r00", 4), ("r00", 6), ("r01", 1)])
    assert demands["im"].tolist() == pytest.approx([0.4, 0.6, 0.15])


@pytest.mark.slow
def test_a_stripe_keeps_the_factor_that_it_is_given_and_the_cache_follows_it(tmp_path):
    for factor in (2.2, 5):
        index = f"file,level,scale\nr00.AT2,0.2,{factor}\nr00.AT2,0.4,4\nr02.AT2,0.4,1.9\n"
        results = run(study(tmp_path, index, {"type": "stripes"}))
        assert_scaled(tmp_path, results.demands, [("r00", factor), ("r00", 4), ("r02", 1.9)])
        assert results.demands["im"].tolist() == [0.2, 0.4, 0.4]
        assert ("r00 (0.5 for 0.2)" in results.page) == (factor == 5)


def test_monte_carlo_keeps_the_records_relative_sizes(tmp_path):
    path = study(tmp_path, "file,scale\nr00.AT2,4\nr02.AT2,1\n", {"type": "mcs", "levels": [0.6]})
    assert_scaled(tmp_path, run(path).demands, [("r00", 8), ("r02", 2)])


def test_columns_that_an_analysis_cannot_use_are_named(tmp_path):
    checked = seismake(
        "check", study(tmp_path, "file,level,scale\nr00.AT2,1,2\n", {"type": "ida", "levels": [1]})
    )
    said = " ".join((checked.stdout + checked.stderr).split())
    assert "`scale` column changes nothing" in said and "`level` column is not used" in said


@pytest.mark.parametrize(
    ("rows", "analysis", "message"),
    [
        ("file,scale\nr00.AT2,2\nr01.AT2,\n", "cloud", "line 3: this row has no scale"),
        ("file,scale\nr00.AT2,0\n", "cloud", "line 2: the scale is 0"),
        ("file,scale\nr00.AT2,2\nr00.AT2,3\n", "mcs", "listed at several scales"),
        ("file,scale\nr00.AT2,2\n", "stripes", "Add a `level` column"),
        ("file,scale,level\nr00.AT2,2,1\nr00.AT2,3,1\n", "stripes", "two scales at one level"),
    ],
)
def test_scales_that_cannot_be_honoured_are_refused(tmp_path, rows, analysis, message):
    levels = {} if analysis == "cloud" else {"levels": [1]}
    assert message in refusal("check", study(tmp_path, rows, {"type": analysis} | levels))
