"""Separation, random vibration, uncertain structures and paper studies, through the real command."""

import numpy as np
import pandas as pd
import pytest

import seismake as sm
from support.commands import refusal, run, seismake
from support.examples import SHORT, STUDY, TALL, write_records, write_study
from support.paths import ROOT

HAZARD = {"power_law": {"k0": 6.734e-5, "k1": 2.857}}
COUPLED = {
    "records": {"synthetic": {"count": 4000}},
    "structure": {"type": "adjacent_buildings", "a": TALL, "b": SHORT},
    "analysis": {"type": "random_vibration"},
    "limit_states": {"IO": {"edp": "idr", "threshold": 0.007}},
    "hazard": HAZARD,
}
PAIR = {
    "type": "adjacent_buildings",
    "a": {"type": "oscillator", "period_s": 1},
    "b": {"type": "oscillator", "period_s": 0.5},
}
DAMPER = "structure.dampers.viscous_n_s_m"


@pytest.mark.slow
def test_coupled_buildings_have_their_reference_risks_plots_and_published_values(tmp_path):
    lookup = {"table": "risk", "column": "probability", "where": {"method": "cvm_lower", DAMPER: 1.3635e6}}
    published = [
        lookup | {"quantity": "right", "value": 0.1, "tolerance": "5%"},
        lookup | {"quantity": "wrong", "value": 0.2, "tolerance": 0.01},
        lookup | {"quantity": "absent", "value": 0.1, "tolerance": 0.01, "column": "probabilty"},
    ]
    plots = {"risk": lookup | {"where": {}, "x": DAMPER, "lines": ["method"], "caption": "<b>Risk"}}
    plots["lost"] = plots["risk"] | {"table": "loss"}
    more = {
        "sweep": {DAMPER: [0, 1.3635e6, 6e6]},
        "published": published,
        "plots": plots,
        "report": {"drawn_cases": 1},
    }
    results = run(write_study(tmp_path, COUPLED | more))
    risk = results.table("risk.csv").pivot(index="method", columns=DAMPER, values="probability")
    expected = {
        "poisson_lower": [0.437, 0.114, 0.095],
        "poisson_upper": [0.535, 0.150, 0.134],
        "cvm_lower": [0.345, 0.100, 0.082],
        "cvm_upper": [0.473, 0.136, 0.123],
        "mvm_lower": [0.325, 0.095, 0.077],
        "mvm_upper": [0.449, 0.131, 0.119],
    }
    assert risk.loc[list(expected)].to_numpy() == pytest.approx(np.array(list(expected.values())), rel=0.015)
    assert risk.loc["simulation"].tolist() == pytest.approx([0.338, 0.090, 0.077], rel=0.05)
    assert (risk.loc["simulation_lower"] < risk.loc["simulation"]).all()
    assert results.table("curves.csv")["component"].nunique() == 8 + 4 + 1
    paper = results.table("paper.csv")
    assert paper["agrees"].tolist()[:2] == [True, False] and "Did you mean 'probability'" in paper["note"][2]
    assert {"figures/plot-risk.pdf", "figures/series-1.png", "figures/histories-1.png"} <= set(
        results.run["files"]
    )
    assert "&lt;b&gt;Risk" in results.page and "The plot lost is not drawn" in results.page


@pytest.mark.slow
def test_a_gap_under_real_records_and_a_hazard_file_and_under_the_process(tmp_path):
    write_records(tmp_path, range(12))
    levels = np.geomspace(0.01, 10, 12)
    pd.DataFrame({"PGA": levels, "rate": 6.734e-5 * levels**-2.857}).to_csv(
        tmp_path / "hazard.csv", index=False
    )
    parts = {
        "recorded": {"records": STUDY["records"], "hazard": {"file": "hazard.csv"}},
        "weak": {"analysis.force_reduction": {"a": 2}, "records.synthetic.count": 200},
        "quick": {"analysis.methods": ["analytical"]},
    }
    study = COUPLED | {
        "structure": PAIR,
        "analysis": {"type": "separation"},
        "limit_states": None,
        "parts": parts,
    }
    results = run(write_study(tmp_path, study))
    gaps = results.table("separation.csv").set_index(["part", "method"])
    peaks = sm.analyse(
        sm.AdjacentBuildings(**PAIR), sm.read_records(tmp_path / "motions"), sm.Ida(levels=[1])
    )["approach"]
    exact = (6.734e-5 * np.mean(peaks**2.857) * 50 / -np.log(0.9)) ** (1 / 2.857)
    assert gaps.loc[("recorded", "simulation"), "separation_m"] == pytest.approx(exact, rel=1e-3)
    assert "not recorded motions; simulation applies" in gaps.loc[("recorded", "analytical"), "note"]
    assert gaps.loc[("quick", "analytical"), "separation_m"] == pytest.approx(0.1177, rel=0.015)
    weak = results.demands.query("part == 'weak' and 0.299 < im < 0.301")
    elastic = sm.analyse(sm.Oscillator(period_s=1), sm.synthesise(sm.Synthetic(count=200)), sm.Cloud())[
        "displacement"
    ]
    assert (weak["a.displacement"] / weak["a.ductility"]).mean() == pytest.approx(
        elastic.mean() / 2, rel=0.04
    )
    assert "figures/pounding-1.pdf" in results.run["files"]


def test_an_uncertain_structure_keeps_its_properties_for_life(tmp_path):
    threshold, k0 = "limit_states.L.threshold", "hazard.power_law.k0"
    variables = {
        key: {"distribution": "lognormal", "cov": 0.35} for key in ("structure.period_s", threshold, k0)
    }
    base = {
        "records": {"synthetic": {"count": 60, "duration_s": 10}},
        "structure": {"type": "oscillator", "period_s": 0.8},
        "analysis": {"type": "mcs", "levels": {"from": 0.01, "to": 10, "count": 150}, "samples": 12},
        "limit_states": {"L": {"edp": "displacement", "threshold": 0.04}},
        "random_variables": variables,
        "hazard": HAZARD,
        "report": {"drawn_cases": 0},
        "workflow": {"chunk_size": 25},
    }
    vibration = {"analysis": {"type": "random_vibration", "samples": 12, "pairing": "dealt"}}
    results = run(write_study(tmp_path, base | {"parts": {"mcs": {}, "vibration": vibration}}))
    for part, rows in (("mcs", 12 * 60 * 150), ("vibration", 60)):
        samples = results.table("samples.csv").query(f"part == {part!r}").set_index("sample")
        demands, risk = (
            results.demands.query(f"part == {part!r}"),
            results.table("risk.csv").query(f"part == {part!r}").iloc[0],
        )
        moments = ((demands["displacement"] / demands["im"]) ** 2.857).groupby(demands["sample"]).mean()
        rates = samples[f"{k0} (sampled)"] * samples[f"{threshold} (sampled)"] ** -2.857 * moments
        assert len(demands) == rows and risk["annual_rate"] == pytest.approx(rates.mean(), rel=0.02)
        if part == "mcs":  # whose samples meet every record, and so differ by their properties alone
            shares = rates / rates.mean()
        assert risk["probability"] == pytest.approx(1 - np.exp(-50 * rates.mean() * shares).mean(), rel=0.02)
        assert risk["probability"] < 0.9 * (1 - np.exp(-50 * rates.mean()))


@pytest.mark.parametrize(
    ("assignments", "message"),
    [
        (["structure.b.hysteresis={type: bilinear, yield_force_n: 1e6}"], "Use `type: mcs`"),
        (["records={files: motions}"], "not recorded or selected motions"),
        (["analysis={type: separation}"], "has no limit state"),
        (
            ["analysis={type: separation, methods: [hybrid]}", "limit_states=", "records={files: motions}"],
            "simulation applies",
        ),
        (["analysis={type: separation, force_reduction: 2}", "limit_states="], "first_modes: true"),
        (["structure.dampers.exponent=0.01"], "0.1 or more"),
    ],
)
def test_a_method_that_does_not_apply_names_one_that_does(tmp_path, assignments, message):
    assert message in refusal(
        "check", write_study(tmp_path, COUPLED), *(f"--set={each}" for each in assignments)
    )


@pytest.mark.parametrize("name", ["pounding-separation", "coupled-dampers"])
def test_the_paper_studies_are_valid(name):
    assert "The study is valid" in seismake("check", ROOT / f"config/studies/{name}.yaml").stdout
