import numpy as np
import pytest

from support.commands import run
from support.examples import OSCILLATOR, write_records, write_study

SYNTHETIC = {"synthetic": {"count": 40, "duration_s": 6, "envelope": {"b1_per_s": 0.6, "b2_per_s": 0.8}}}
DUCTILITY = {"yield": {"edp": "ductility", "threshold": 2}}


@pytest.mark.slow
def test_coupled_buildings_have_the_reference_risk(shared, tmp_path):
    risk = run(
        shared / "examples/mcs-coupled-buildings.yaml", "--set", "report.drawn_cases=0", out=tmp_path
    ).table("risk.csv")
    empirical = risk[risk["method"] == "empirical"]
    assert list(empirical["structure.dampers.viscous_n_s_m"]) == [0, 1.3635e6, 6e6]
    assert list(empirical["probability"]) == pytest.approx([0.338, 0.090, 0.077], rel=0.05)


@pytest.mark.slow
def test_an_adaptive_ida_under_a_tabulated_hazard(tmp_path):
    (tmp_path / "hazard.csv").write_text("".join(f"{x},{1e-4 * x**-3}\n" for x in np.geomspace(0.01, 10, 12)))
    analysis = {"type": "ida", "collapse": {"edp": "ductility", "threshold": 8}}
    changes = {"records": SYNTHETIC, "structure": OSCILLATOR, "analysis": analysis, "limit_states": DUCTILITY}
    results = run(write_study(tmp_path, hazard={"file": "hazard.csv"}, **changes))
    assert (results.demands.groupby("record")["status"].last() == "collapse").all()
    fit, risk = (results.table(name).set_index("method").loc["mle"] for name in ("fragility.csv", "risk.csv"))
    assert risk["annual_rate"] == pytest.approx(
        1e-4 * fit["median"] ** -3 * np.exp(4.5 * fit["dispersion"] ** 2), rel=1e-4
    )


def test_stripes_take_each_levels_own_files(tmp_path):
    write_records(tmp_path, range(6))
    stripes = {0.2: ["motions/r0[0-2].AT2"], 0.5: ["motions/r0[2-5].AT2"]}
    demands = run(write_study(tmp_path, records={"stripes": stripes}, analysis={"type": "stripes"})).demands
    found = demands.groupby("im")["record"].agg(list).to_dict()
    assert found == {0.2: ["r00", "r01", "r02"], 0.5: ["r02", "r03", "r04", "r05"]}


def test_a_cloud_leads_with_its_demand_model_and_notices_a_copied_record(tmp_path):
    write_records(tmp_path, range(12))
    (tmp_path / "motions/twin.AT2").write_bytes((tmp_path / "motions/r03.AT2").read_bytes())
    results = run(write_study(tmp_path, analysis={"type": "cloud"}, hazard=None))
    assert list(results.demands["im"]) == pytest.approx([0.1 + 0.05 * seed for seed in [*range(12), 3]])
    order = ("<td>censored demand model</td>", "r03 = twin", ">mle</code>")
    places = [results.page.index(text) for text in order]
    assert places == sorted(places)


def test_a_sweep_may_change_the_edps_and_needs_no_limit_state(tmp_path):
    write_records(tmp_path, range(3))
    structure = {
        "type": "shear_building",
        "storeys": 1,
        "storey_height_m": 3,
        "mass_kg": 1e5,
        "stiffness_n_m": 1e8,
    }
    changes = {"analysis": {"type": "mcs", "levels": [0.3]}, "limit_states": None, "hazard": None}
    results = run(write_study(tmp_path, structure=structure, sweep={"structure.storeys": [1, 2]}, **changes))
    assert list(results.demands["idr_2"].isna()) == [True] * 3 + [False] * 3
    assert list(results.demands["scale"]) == pytest.approx([2.0] * 6)  # the mean PGA is 0.15
    assert list(results.table("modes.csv")["structure.storeys"]) == [1, 2, 2]


def test_a_set_that_is_calibrated_before_and_after_its_selection_runs_on_one_core(tmp_path):
    records = {"synthetic": {"count": 12, "duration_s": 8}}
    records["selection"] = {"target": {"type": "eurocode8", "ag_g": 0.2, "ground": "B"}, "count": 6}
    study = write_study(tmp_path, records=records, analysis={"type": "mcs", "levels": [0.2, 0.4]})
    assert run(study, "--cores", 1).demands.groupby("im").size().to_dict() == {0.2: 6, 0.4: 6}
