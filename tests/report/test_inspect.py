"""`seismake inspect` shows the analysis that a run gave."""

import numpy as np
import pandas as pd
import pytest

import seismake as sm
from seismake.analyses.histories.course import chains_of
from seismake.report.inspection.histories import draw_loops
from seismake.report.inspection.writing import energies_at_the_end
from seismake.workflow.finding_analysis import find_analysis
from support.commands import refusal, run, seismake
from support.examples import SHORT, TALL, write_study

RECORD = "synthetic-000002"
REST = """
records: {synthetic: {count: 3}}
intensity: {measure: sa}
analysis: {type: ida, levels: [0.3, 1.2, 12], collapse: {edp: idr, threshold: 0.1}}
limit_states: {LS: {edp: idr, threshold: 0.02}}
"""
BUILDING = """
structure:
  type: shear_building
  storeys: 2
  storey_height_m: 3
  mass_kg: 1e5
  stiffness_n_m: 3e7
  hysteresis: {type: bilinear, yield_force_n: 5e5, hardening: 0.03}
"""


@pytest.fixture(scope="module")
def study(tmp_path_factory):
    path = tmp_path_factory.mktemp("inspect") / "study.yaml"
    path.write_text(BUILDING + REST)
    return path


def inspected(study, im, *more):
    folder = study.parent / f"at-{im}"
    said = seismake(
        "inspect", study, "--record", RECORD, "--im", im, "--out", folder, *more, cwd=study.parent
    )
    return said.stdout, folder / "inspect.html", pd.read_csv(folder / "history.csv")


def deformations(history):
    return np.diff(history.filter(regex=r"^u_\d"), prepend=0).T


@pytest.mark.slow
def test_it_has_the_peaks_of_the_run_and_loops_that_hold_the_energy(study, page_faults):
    row = run(study).demands.query("record == @RECORD and im == 1.2").iloc[0]
    _, page, history = inspected(study, 1.2)
    assert np.abs(deformations(history)).max() / 3 == pytest.approx(row["idr"], rel=1e-6)
    assert history.filter(like="acceleration_").abs().max().max() == pytest.approx(
        row["acceleration"], rel=1e-3
    )
    last = history.iloc[-1]
    area = np.trapezoid(history[["force_1", "force_2"]].T, deformations(history)).sum()
    assert area == pytest.approx(last["input_j"] - last["kinetic_j"] - last["damping_j"], rel=0.01)
    assert page_faults(page) == []


def test_it_ends_at_a_collapse(study):
    said, _, history = inspected(study, 12)
    drifts = np.abs(deformations(history)).max(axis=0) / 3
    after = history["time_s"].iloc[-1] - history["time_s"][drifts >= 0.1].min()
    assert "The structure collapses" in said and 0 <= after < 0.3


def seen(folder, structure):
    keys = {"records": {"synthetic": {"count": 2, "duration_s": 8}}, "analysis": {"type": "cloud"}}
    return find_analysis(
        sm.load_study(write_study(folder, keys, structure=structure)), None, 0, RECORD, None, []
    )


def test_the_energy_that_pounding_spends_has_its_row(tmp_path):
    contact = {"gap_m": 0.005, "stiffness_n_m": 1e9, "restitution": 0.5}
    pair = {"type": "adjacent_buildings", "a": TALL, "b": SHORT, "contact": contact}
    whole, left, loops, impacts = energies_at_the_end(seen(tmp_path, pair)).values()
    assert impacts > 0.05 * whole and loops + impacts == pytest.approx(left, abs=0.01 * whole)


def test_a_deck_names_each_direction_as_its_demands_do():
    deck = sm.TorsionDeck(period_s=0.6, mass_radius=0.35, stiffness_radius=0.4, eccentricity_m=1)
    model, masses = deck._model(), {chain.name: chain.masses[0] for chain in chains_of(deck)}
    for way in "xy":
        gauge = model.gauges[model.edps[f"{way}.displacement"].terms[0].number]
        assert masses[f"Along {way}"] == gauge.plus


def test_a_direction_that_is_not_shaken_has_no_loop(tmp_path):
    deck = {"type": "torsion_deck", "period_s": 0.6, "mass_radius": 0.35, "stiffness_radius": 0.4}
    figure = draw_loops(seen(tmp_path, deck | {"eccentricity_m": 1}))
    assert [np.ptp(axes.lines[0].get_xdata()) > 0 for axes in figure.axes] == [True, True]


@pytest.mark.slow
@pytest.mark.parametrize("engine", ["auto", "opensees"])
def test_a_script_has_the_peak_of_its_run(tmp_path, opensees, engine):
    seismake("init", "own-script", cwd=tmp_path)
    script = (
        f"structure: {{type: opensees, script: own-script.py, parameters: {{storeys: 2}}, engine: {engine}}}"
    )
    (study := tmp_path / "study.yaml").write_text(script + REST.replace("0.3, 1.2, 12", "1.2"))
    row = run(study).demands.query("record == @RECORD").iloc[0]
    _, page, history = inspected(study, 1.2)
    assert np.abs(deformations(history)).max() / 3.8 == pytest.approx(row["idr"], rel=1e-3)
    assert ("The worst hinges" in page.read_text()) == (engine == "auto")


@pytest.mark.parametrize(
    ("options", "words"),
    [
        (["--record", "LOS000", "--im", 1], "analyses no record 'LOS000'"),
        (["--record", RECORD], "--im: give the Sa"),
        (["--record", RECORD, "--im", -1], "above 0"),
        (["--record", RECORD, "--im", 1, "--sample", 3], "from 0 to 0"),
    ],
)
def test_a_wrong_choice_is_refused(study, options, words):
    assert words in refusal("inspect", study, *options, cwd=study.parent)
