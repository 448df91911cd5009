"""Conditional spectra, the records that match them, and ASCE 7's rule."""

import json
import math
import zipfile

import numpy as np
import pygmm
import pytest
from pygmm.baker_jayaram_2008 import calc_cond_mean_spectrum
from scipy import stats

import seismake as sm
from seismake.motions.ground_motion_models import MODELS, Earthquake, predicted
from seismake.motions.selection.conditional import conditional_spectrum, conditioned
from seismake.risk.disaggregation import mean_scenarios
from seismake.workflow.planning.planner import plan_study
from support.commands import run
from support.examples import OSCILLATOR, STUDY, at2, shaking, write_records, write_study
from support.scenarios import fault, varied_pool
from support.spellings import SPELLINGS

EARTHQUAKE = Earthquake(7.0, 12.0, 12.0, 400.0, "strike_slip")
TARGET = {"type": "conditional", "magnitude": 7.0, "distance_km": 12, "vs30_m_s": 400}
BSSA14 = pygmm.BooreStewartSeyhanAtkinson2014(pygmm.Scenario(mag=7, dist_jb=12, v_s30=400, mechanism="SS"))
SA = sm.Intensity(measure="sa", period_s=1)
DISAGGREGATION = """#,,,,,,"investigation_time=1.0, weights=[0.75, 0.25], rlz_ids=[0, 1]"
imt,iml,poe,mag,dist,rlz0,rlz1
PGA,0.3,0.01,5.5,5.0,0.01,0.01
SA(1.0),0.2,0.01,6.0,10.0,0.004,0.0
SA(1.0),0.2,0.01,7.0,30.0,0.0,0.004
SA(1.0),0.8,0.001,6.0,10.0,0.0,0.0
SA(1.0),0.8,0.001,7.0,30.0,0.001,0.001
"""


def stripes(selection=(), target=(), records=(), **changes):
    chosen = {"count": 8, "target": TARGET | dict(target)} | dict(selection)
    chosen["target"] = {key: value for key, value in chosen["target"].items() if value is not None}
    keys = {
        "records": (dict(records) or {"set": "p695-far-field"}) | {"selection": chosen},
        "intensity": {"measure": "sa", "period_s": 1},
        "structure": OSCILLATOR,
        "analysis": {"type": "stripes", "return_periods_years": [100, 1000]},
        "limit_states": {"L": {"edp": "displacement", "threshold": 0.07}},
    }
    return STUDY | keys | changes


def test_the_spectrum_has_baker_and_jayarams_values(shared):
    given = json.loads((shared / "data/references/baker_jayaram_2008.json").read_text())
    periods, medians, deviations = (np.array(given["model"][key]) for key in ("periods", "psas", "ln_stds"))
    for case in given["cases_cms"]:
        weights = 1.0 * (periods == case["period_cond"])
        found = conditioned(np.log(medians), deviations, periods, weights, case["psa_cond"])
        assert np.exp(found.mean) == pytest.approx(case["psas_cms"], rel=0.005, abs=1e-4)
        assert found.dispersion == pytest.approx(case["ln_stds_cms"], abs=1e-3)


def test_the_spectrum_of_a_scenario_is_pygmms():
    periods = np.array([0.1, 0.3, 1, 2, 4])
    model = BSSA14.interp_ln_spec_accels(periods), BSSA14.interp_ln_stds(periods)
    mean, deviation = calc_cond_mean_spectrum(periods, *model, 1.0, math.log(0.9))
    found = conditional_spectrum("BSSA14", EARTHQUAKE, SA, 0.9, periods)
    assert found.mean == pytest.approx(mean) and found.dispersion == pytest.approx(deviation, abs=1e-6)


def test_given_an_average_the_spectrum_has_that_average_exactly():
    periods = np.array([0.2, 0.5, 1.0, 3.0])
    found = conditional_spectrum(
        "CY14", EARTHQUAKE, sm.Intensity(measure="avg_sa", periods_s=periods), 0.7, periods
    )
    assert found.mean.mean() == pytest.approx(math.log(0.7)) and found.covariance.sum() == pytest.approx(
        0, abs=1e-9
    )
    assert found.dispersion.min() > 0.1


@pytest.mark.parametrize("name", MODELS)
def test_every_model_has_pygmms_ranges_and_is_near_the_others(name):
    limits = {each.name: each for each in getattr(pygmm, MODELS[name].in_pygmm).PARAMS}
    assert MODELS[name].magnitudes == (limits["mag"].min, limits["mag"].max)
    assert MODELS[name].vs30_m_s == (limits["v_s30"].min, limits["v_s30"].max)
    periods = np.array([0.01, 0.2, 1, 3])
    assert predicted(name, EARTHQUAKE, periods)[0] == pytest.approx(
        BSSA14.interp_ln_spec_accels(periods), abs=0.4
    )


@pytest.mark.parametrize("spelling", ["as written", *SPELLINGS])
def test_a_disaggregation_gives_the_mean_scenario_of_each_level(tmp_path, spelling):
    mean = "imt,iml,poe,mag,dist,mean\nSA(1.0),0.2,0.01,6.0,10.0,0.003\nSA(1.0),0.2,0.01,7.0,30.0,0.001\n"
    mean += "SA(1.0),0.8,0.001,7.0,30.0,0.001\n"
    (tmp_path / "d.csv").write_bytes(
        SPELLINGS[spelling](mean) if spelling in SPELLINGS else DISAGGREGATION.encode()
    )
    found, warnings = mean_scenarios(tmp_path / "d.csv", SA, [0.2, 0.4, 0.8, 3])
    assert np.ravel(found) == pytest.approx([6.25, 15, 6.625, 22.5, 7, 30, 7, 30], rel=1e-3)
    assert "so 3 g take the scenario of its nearest level" in warnings[0]


def test_stripes_get_their_own_records_at_their_return_periods(tmp_path):
    (tmp_path / "d.csv").write_text(DISAGGREGATION)
    target = {"disaggregation": "d.csv", "magnitude": None, "distance_km": None}
    keys = stripes({"magnitude": [6.9, 8]}, target, {"set": "p695-far-field", "pairs": True})
    keys["intensity"]["component"] = "rotd50"
    results = run(write_study(tmp_path, keys))
    chosen, spectra, demands = results.table("selection.csv"), results.table("target.csv"), results.demands
    levels = [(1e-4 * years) ** (1 / 3) for years in (100, 1000)]
    assert sorted(set(chosen["im"])) == pytest.approx(levels, rel=1e-4) and len(chosen) == 16
    assert set(zip(demands["pair"], demands["im"], strict=True)) == set(
        zip(chosen["record"], chosen["im"], strict=True)
    )
    assert len(demands) == results.counts[0] == 32 and "MUL009+MUL279" not in set(
        chosen["record"]
    )  # of M 6.7
    pool, last = sm.read_record_set("p695-far-field", pairs=True), chosen[chosen["im"] == chosen["im"].max()]
    own = spectra[spectra["im"] == spectra["im"].max()]
    scaled = sm.response_spectra(
        sm.RecordSet(pool[x] for x in last["record"]), own["period_s"], component="rotd50"
    )
    logs = np.log(scaled * last["scale"].to_numpy()[:, None])
    assert own["selected_median_g"].tolist() == pytest.approx(np.exp(logs.mean(axis=0)))
    assert own["selected_dispersion"].tolist() == pytest.approx(logs.std(axis=0, ddof=1), abs=1e-9)
    assert "too small to match" in results.page and "figures/conditional_spectra)" in results.page


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        (
            stripes(target={"magnitude": 8.8}),
            "magnitude: 8.8 is outside the range of BSSA14, which is 3 to 8.5",
        ),
        (stripes(target={"magnitude": 7.4, "mechanism": "normal"}), "3 to 7 for normal faults"),
        (
            stripes(target={"model": "ASK14", "vs30_m_s": 1200}),
            "vs30_m_s: 1200 is outside the range of ASK14",
        ),
        (
            stripes(target={"distance_km": [10, 20, 30]}),
            "distance_km: give one number, or one for each of the 2",
        ),
        (stripes({"period_range": [0.2, 6]}, {"model": "ASB14"}), "ASB14 runs from 0.01 to 4 s"),
        (
            stripes(
                target={"magnitude": [7.5, 6]},
                analysis={"type": "stripes", "return_periods_years": [2475, 72]},
            ),
            "return_periods_years: the target's `magnitude` has a value for each stripe, from the weakest",
        ),
        (
            stripes(target={"distance_km": [5, 30]}, analysis={"type": "stripes", "levels": ["1", "0.2"]}),
            "levels: the target's `distance_km` has a value for each stripe, from the weakest",
        ),
        (stripes(target={"level": 1}), "each stripe is matched at its own level"),
        (stripes(analysis={"type": "ida", "levels": [1]}), "Add `level`"),
        (stripes(intensity={"measure": "pgv"}), "cannot be conditioned on PGV"),
        (stripes({"count": None}), "Give `count`"),
        (stripes({"scaling": "common"}), "scales each record to its level"),
        (stripes({"vs30_m_s": [900, 1000]}), "only 0 of the pool's 44 records lie within the limits"),
        (stripes({"magnitude": [6, 7]}, records={"files": "motions"}), "no record's magnitude is known"),
        (stripes(hazard=None), "these need a `hazard`"),
        (stripes(hazard={"power_law": {"k0": 1e4, "k1": 1}}), "does not reach 100 years"),
        (
            stripes({"target": {"type": "asce7", "sds_g": 1, "sd1_g": 1, "tl_s": 8}, "rule": "asce7"}),
            "scales pairs",
        ),
    ],
)
def test_faults_are_refused_before_any_analysis(tmp_path, keys, message):
    write_records(tmp_path, range(8))
    with pytest.raises(sm.InputError, match=rf"study.yaml, line \d+.*{message}"):
        plan_study(sm.load_study(write_study(tmp_path, keys)))


@pytest.mark.parametrize("is_zipped", [False, True])
def test_peers_search_report_gives_the_limits_their_facts(tmp_path, is_zipped):
    header = "Result ID, Station Name, Magnitude, Rrup (km), Vs30 (m/sec), Horizontal-1 Acc. Filename, "
    lines = [" -- Summary of Metadata --", header + "Horizontal-2 Acc. Filename, Vertical Acc. Filename"]
    lines += [
        f'{i}, "A, B", 6.5, {10 * i}, {-999 if i == 1 else 400}, a{i}.AT2, b{i}.AT2 , u{i}.AT2'
        for i in (1, 2, 3)
    ]
    files = {
        "_SearchResults.csv": "\n".join([*lines, "", " -- Spectra --", "Period (sec), a, b", "0.01, 1, 2"])
    }
    files |= {f"{side}{i}.AT2": at2(shaking(i + 10 * (side == "a"))) for side in "ab" for i in (1, 2, 3)}
    with zipfile.ZipFile(tmp_path / "peer.zip", "w") as archive:
        for name, text in files.items():
            archive.writestr(name, text)
        archive.extractall(tmp_path / "peer")
    selection = {
        "target": {"type": "eurocode8", "ag_g": 0.2, "ground": "B"},
        "distance_km": [0, 25],
        "vs30_m_s": [0, 500],
    }
    study = write_study(tmp_path, records={"files": "peer" + ".zip" * is_zipped, "selection": selection})
    (case,) = plan_study(sm.load_study(study)).cases
    assert case.motions.count == 2 and "The vs30_m_s of 2 records is not known" in " ".join(case.warnings)


@pytest.mark.parametrize("scaling", ["each", "common"])
def test_asce_7s_rule_covers_the_mce_in_the_largest_direction(scaling):
    pool = sm.read_record_set("p695-far-field", pairs=True)
    keys = {
        "target": sm.Asce7(sds_g=1, sd1_g=0.6, tl_s=8),
        "period_s": 1,
        "rule": "asce7",
        "scaling": scaling,
    }
    found, periods = sm.select_records(pool[:12], sm.Selection(**keys, count=11)), np.geomspace(0.2, 2, 60)
    ratios = sm.response_spectra(found.scaled, periods, component="rotd100").mean(axis=0) / np.minimum(
        1.5, 0.9 / periods
    )
    assert ratios.min() >= 0.9 and ratios.mean() >= 0.995 and (ratios.min() < 0.92 or ratios.mean() < 1.05)
    assert not any("ASCE" in each for each in found.warnings)
    assert "asks for 11 pairs or more" in " ".join(sm.select_records(pool[:3], sm.Selection(**keys)).warnings)


@pytest.mark.slow
def test_the_risk_hardly_depends_on_the_conditioning_period(tmp_path):
    """One earthquake strikes every 50 years, so each period's hazard curve is the model's lognormal."""
    periods, levels, parts = (0.5, 1.0, 2.0), np.geomspace(0.005, 12, 80), {}
    for period, mean, deviation in zip(
        periods, BSSA14.interp_ln_spec_accels(periods), BSSA14.interp_ln_stds(periods), strict=True
    ):
        rates = 0.02 * stats.norm.sf(np.log(levels), mean, deviation)
        rows = "".join(f"{level:.6g},{rate:.6g}\n" for level, rate in zip(levels, rates, strict=True))
        (tmp_path / f"{period}.csv").write_text(f"Sa({period} s) (g),annual rate\n{rows}")
        parts[f"{period:g} s"] = {"intensity.period_s": period, "hazard": {"file": f"{period}.csv"}}
    scenario = fault(7) | {
        "stations": [{"distance_km": 12, "vs30_m_s": 400}],
        "count": 2000,
        "subfault_km": 6,
    }
    keys = stripes({"count": 20, "period_range": [0.2, 3]}, records={"scenario": scenario}, parts=parts)
    years = [55, 70, 100, 150, 250, 400, 700, 1200, 2500, 6000, 20000, 100000]
    keys["analysis"]["return_periods_years"] = years
    keys["limit_states"] = {name: {"edp": "ductility", "threshold": x} for name, x in (("a", 2), ("b", 4))}
    results = run(write_study(tmp_path, keys, report={"drawn_cases": 0}))
    rates = (
        results.table("risk.csv")
        .query("leads")
        .pivot(index="limit_state", columns="part", values="annual_rate")
    )
    assert (rates.div(rates["1 s"], axis=0) - 1).abs().max(axis=None) < 0.25


@pytest.mark.slow
def test_twenty_of_two_thousand_match_the_median_and_the_dispersion():
    pool = varied_pool(2000)
    for level in (0.2, 0.4, 0.8):
        target = {"type": "conditional", "magnitude": 7, "distance_km": 12, "vs30_m_s": 400, "level": level}
        found = sm.select_records(pool, sm.Selection(count=20, period_s=1, target=target)).target
        found = found.query("period_s != 1")  # where the dispersion is zero
        assert found["selected_median_g"].to_numpy() == pytest.approx(found["median_g"], rel=0.1)
        assert found["selected_dispersion"].to_numpy() == pytest.approx(found["dispersion"], rel=0.1)


def test_a_branchs_weight_goes_by_its_number_and_none_may_be_missing(tmp_path):
    path, measure = tmp_path / "bins.csv", sm.Intensity(measure="sa", period_s=1)
    head, rows = (
        '#,"weights=[0.75, 0.25], rlz_ids=[3, 8]"\nimt,iml,mag,dist,',
        "SA(1.0),0.3,6,10,{}\nSA(1.0),0.3,7,30,{}\n",
    )
    path.write_text(head + "rlz8,rlz3\n" + rows.format("1e-4,0", "0,1e-4"))
    assert mean_scenarios(path, measure, [0.3])[0] == [pytest.approx((6.75, 25))]
    path.write_text(head + "rlz3\n" + rows.format("0", "1e-4"))
    with pytest.raises(sm.InputError, match="no weight and column for each branch"):
        mean_scenarios(path, measure, [0.3])
