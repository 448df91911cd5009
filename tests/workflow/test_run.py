import re
import shutil

import numpy as np
import pandas as pd
import pytest

import seismake as sm
from support.commands import Results, refusal, run, seismake
from support.examples import STUDY, THREE_STOREYS, at2, shaking, write_records, write_study

TITLE = "<script>alert(1)</script> & $5 [bold]{x}"
LIMITS = {
    "=1+1 <i>$x^$": {"edp": "idr", "threshold": 0.005},
    "never": {"edp": "acceleration", "threshold": 50},
}


@pytest.fixture(scope="module")
def finished(tmp_path_factory):
    folder = tmp_path_factory.mktemp("run") / "it's a {study} $HOME"
    write_records(folder, range(8))
    (folder / "motions/r07.AT2").rename(folder / "motions/=<b>r07.AT2")
    return run(write_study(folder, title=TITLE, limit_states=LIMITS))


@pytest.fixture
def copy(finished, tmp_path):
    return Results(shutil.copytree(finished.folder.parent, tmp_path / "a copy") / "out")


@pytest.mark.parametrize(
    ("name", "rows", "columns"),
    [
        ("records.csv", 8, "record npts dt_s pga_g im"),
        ("modes.csv", 3, "building mode period_s"),
        (
            "demands.parquet",
            48,
            "record sample im scale status idr idr_1 idr_2 idr_3 roof_drift acceleration",
        ),
        ("empirical.csv", 12, "limit_state im exceeded total probability"),
        ("fragility.csv", 10, "limit_state method median dispersion median_low median_high note"),
        ("risk.csv", 12, "limit_state method annual_rate probability years note"),
    ],
)
def test_each_table_has_its_rows_and_columns(finished, name, rows, columns):
    table, expected = finished.table(name), ["case", *columns.split()]
    assert list(table.columns[: len(expected)]) == expected
    assert list(table["case"]) == ["base"] * rows


def test_the_workflow_gives_what_the_library_does(finished):
    motions = sm.read_records(finished.folder.parent / "motions")
    expected = sm.analyse(sm.ShearBuilding(**THREE_STOREYS), motions, sm.Ida(**STUDY["analysis"]))
    pd.testing.assert_frame_equal(finished.demands.drop(columns="case"), expected, check_exact=True)


def test_the_page_is_offline_and_opens_with_the_answer(finished):
    page = finished.page
    assert not re.search(r"(src|href)=\"(https?:)?//", page)
    median = finished.table("fragility.csv").query("method == 'mle'")["median"].iloc[0]
    order = ["figures/answer", f">{median:#.2g}", "never has no answer", "figures/structure"]
    assert sorted(order, key=page.index) == order
    figures = {path.name for path in (finished.folder / "figures").iterdir()}
    names = ("structure", "spectra", "ida", "profiles", "fragility", "demand_model", "assumptions", "risk")
    names += ("answer", "demand_hazard")
    assert figures == {f"{name}.{kind}" for name in names for kind in ("png", "pdf", "csv")}
    assert page.count("<img") == len(names)


def test_users_text_stays_text(finished):
    assert not re.search("<script|<b>|<i>", finished.page)
    assert "&lt;script&gt;alert(1)" in finished.page and "=&lt;b&gt;r07.AT2" in finished.page
    assert finished.table("risk.csv")["limit_state"][0] == "'=1+1 <i>$x^$"
    assert finished.table("records.csv")["record"][0] == "'=<b>r07"


def test_a_repeat_runs_nothing_and_prints_the_results(finished, copy):
    before = copy.contents()
    printed = seismake("run", "study.yaml", "--out", "out", cwd=copy.folder.parent).stdout
    assert TITLE in printed and "out/report.html" in printed
    assert (finished.counts, copy.counts) == ((48, 0), (0, 48))
    assert copy.contents() == before


def test_provenance_names_the_study_the_versions_and_the_inputs(finished):
    import hashlib

    content = (finished.folder.parent / "motions/r00.AT2").read_bytes()
    assert hashlib.sha256(content).hexdigest().startswith(finished.run["inputs"]["motions/r00.AT2"])
    assert finished.run["versions"]["numpy"] == np.__version__
    assert finished.run["study"]["structure"]["p_delta"] is False


@pytest.mark.parametrize(
    ("content", "cure"),
    [
        (at2(shaking(1)[:500], npts=600), "line 4: the header says 600 samples, but the file has 500"),
        (at2(np.append(shaking(1)[:7], np.nan)), "line 6: 'NAN' is not a finite number"),
        (at2(np.zeros(50)), "every sample is zero"),
        ("0 0.1\n0.01 0.2\n0.02 -0.1\n", "does not state its units"),
    ],
    ids=["short", "nan", "zeros", "units"],
)
def test_a_bad_record_is_refused_and_the_results_stay(copy, content, cure):
    before, folder = (copy.contents(), copy.run), copy.folder.parent
    (folder / "motions/bad.AT2").write_text(content)
    for command in (["run", "study.yaml", "--out", "out"], ["check", "study.yaml"]):
        message = refusal(*command, cwd=folder)
        assert "bad.AT2" in message and cure in message
    assert (copy.contents(), copy.run) == before


@pytest.mark.parametrize(
    ("assignment", "cure"),
    [
        ("structure.dampng=0.1", "Did you mean 'damping'"),
        ("records.files=[nothing/*.AT2]", "no file matches 'nothing/*.AT2'"),
        ("structure.stiffness_n_m=[2e8, 2e8, 1e20]", "Check the units"),
        ("hazard={file: out/risk.csv}", "risk.csv"),
    ],
)
def test_a_bad_study_is_refused_and_the_results_stay(copy, assignment, cure):
    before = copy.contents()
    assert cure in refusal("run", "study.yaml", "--out", "out", "--set", assignment, cwd=copy.folder.parent)
    assert copy.contents() == before
