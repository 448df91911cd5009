import math

import numpy as np
import pytest
import yaml
from scipy import integrate, linalg, stats
from scipy.special import ndtr, ndtri

import seismake as sm
from support.commands import refusal, run
from support.examples import OSCILLATOR, THREE_STOREYS, records, write_records, write_study
from support.frames import SEMI_RIGID, SMALL_RC
from support.paths import ROOT

G = 9.80665
LIMIT = {"L": {"edp": "displacement", "threshold": 0.1}}
LOGNORMAL = {"distribution": "lognormal", "cov": 0.2}
SCALE_AND_LIMIT = {"records.scale": LOGNORMAL, "limit_states.L.threshold": LOGNORMAL}
DECK = {
    "type": "torsion_deck",
    "period_s": 0.6,
    "mass_radius": 0.35,
    "stiffness_radius": 0.4,
    "eccentricity_ratio": 0.25,
}
DESIGN = {"ag_g": 0.31, "ground": "A", "behaviour_factor": 3}
ALL = ["form", "response_surface", "monte_carlo", "importance_sampling", "subset"]
BASE = {
    "records": {"files": ["motions/*.AT2"]},
    "structure": OSCILLATOR | {"hysteresis": None},
    "analysis": {"type": "reliability", "methods": ALL, "samples": 5000},
    "limit_states": LIMIT,
    "random_variables": SCALE_AND_LIMIT,
    "hazard": None,
}


def assessed(structure, limit, variables, motions=None, **keys):
    variables = {key: sm.RandomVariable(**each) for key, each in variables.items()}
    motions = motions or records(1, duration_s=4)
    found = sm.assess_reliability(
        structure, motions, {"L": sm.Threshold(**limit)}, variables, sm.Reliability(**keys)
    )
    return found.results.set_index("method")


@pytest.mark.slow
def test_a_linear_structure_has_the_closed_form_by_every_method(tmp_path):
    write_records(tmp_path, range(3))
    study = write_study(tmp_path, BASE)
    results = run(study)
    table, demands = results.table("reliability.csv"), results.demands.set_index("record")["displacement"]
    exact = np.log(0.1 / demands) / math.sqrt(2 * math.log(1.04))
    assert list(table.columns[:8]) == [
        "case",
        "record",
        "limit_state",
        "method",
        "beta",
        "probability",
        "analyses",
        "note",
    ]
    assert table["method"].tolist() == ALL * 3
    errors = (table["beta"] - table["record"].map(exact)).abs()
    assert (errors < 0.01 + 4 * table["beta_error"].fillna(0))[table["beta"].notna()].all() and table[
        "beta"
    ].count() >= 13
    summary = results.table("reliability_summary.csv").set_index("method").loc["form"]
    assert [summary["mean_beta"], summary["mean_probability"]] == pytest.approx(
        [exact.mean(), ndtr(-exact).mean()], rel=0.02
    )
    assert results.table("design_points.csv")["sensitivity"].tolist() == pytest.approx(
        [0.7071, -0.7071] * 6, abs=1e-3
    )
    assert {"reliability.png", "sensitivities.png"} <= {
        path.name for path in (results.folder / "figures").iterdir()
    }
    assert run(study).counts[0] == 0
    alone = run(
        study,
        "--cores",
        "1",
        "--set",
        "workflow.chunk_size=1",
        "--set",
        "report.drawn_cases=0",
        out=tmp_path / "one",
    )
    assert alone.table("reliability.csv").equals(table)


PAIR = {
    "a": THREE_STOREYS,
    "b": {"type": "rigid", "height_m": 3},
    "contact": {"gap_m": 0.01, "stiffness_n_m": 1e8},
}
STRUCTURES = [
    (sm.ShearBuilding(**THREE_STOREYS), "idr", "hysteresis.yield_force_n"),
    (sm.SteelFrame(**SEMI_RIGID), "idr", "richard.angles.stiffness_n_m_rad"),
    (sm.RcFrame(**SMALL_RC | {"layers": 5}), "idr", "materials.steel_yield_pa"),
    (sm.AdjacentBuildings(**PAIR), "idr", "contact.gap_m"),
    (
        sm.TorsionDeck(**DECK, design=DESIGN, hysteresis={"type": "bouc_wen", "hardening": 0.25}),
        "edge_displacement",
        "eccentricity_ratio",
    ),
]


@pytest.mark.parametrize(("structure", "edp", "key"), STRUCTURES, ids=[each[2] for each in STRUCTURES])
def test_every_structure_agrees_with_sampling(structure, edp, key):
    motion = records(1, duration_s=3)
    limit = {"edp": edp, "threshold": 1.6 * sm.analyse(structure, motion, sm.Cloud())[edp].item()}
    variables = {"records.scale": LOGNORMAL, f"structure.{key}": LOGNORMAL | {"cov": 0.08}}
    methods = ["form", "response_surface", "importance_sampling"]
    found = assessed(structure, limit, variables, motion, methods=methods, importance_samples=300)
    assert found["beta"].tolist() == pytest.approx([found.loc["importance_sampling", "beta"]] * 3, abs=0.2)
    assert found["demand"].iloc[0] == pytest.approx(limit["threshold"] / 1.6, rel=0.01)


def test_a_sample_that_is_not_physical_is_left_out_and_counted():
    variables = {"structure.damping": {"distribution": "normal", "deviation": 0.05}}
    row = assessed(
        sm.Oscillator(period_s=1), LIMIT["L"], variables, methods=["monte_carlo"], samples=2000
    ).iloc[0]
    assert row["non_physical"] / 2000 == pytest.approx(ndtr(-1), rel=0.15) and "not physical" in row["note"]


def test_a_sample_that_buckles_under_gravity_fails():
    keys = {
        "storeys": 1,
        "storey_height_m": 3,
        "mass_kg": 1e5,
        "stiffness_n_m": 1e5 * G / 3 * 1.5,
        "p_delta": True,
    }
    variables = {"structure.mass_kg": {"distribution": "uniform", "low": 0.2e5, "high": 1.8e5}}
    variables["records.scale"] = {"distribution": "uniform", "low": 1e-6, "high": 2e-6}
    limit = {"edp": "idr", "threshold": 0.1}
    row = assessed(
        sm.ShearBuilding(**keys), limit, variables, methods=["monte_carlo"], samples=1024, sequence="sobol"
    ).iloc[0]
    assert row["probability"] == pytest.approx(0.3 / 1.6, abs=0.005) and row["non_physical"] < 5


def test_outcrossing_of_one_peak_is_form():
    pulse = sm.RecordSet([sm.Record("pulse", 0.01, np.append([0, 5.0], np.zeros(100)))])
    mass, variables = sm.Oscillator(period_s=1, damping=0.5), {"records.scale": LOGNORMAL}
    found = assessed(
        mass, LIMIT["L"] | {"threshold": 0.07}, variables, pulse, methods=["form", "outcrossing"]
    )
    assert 2 < found.loc["form", "beta"] == pytest.approx(found.loc["outcrossing", "beta"], abs=0.02)


@pytest.mark.parametrize("hardening", [None, 0.25])
def test_the_deck_follows_the_papers_equations_about_the_centre_of_stiffness(hardening):
    law = {"type": "bouc_wen", "hardening": hardening, "beta": 0.7} if hardening else None
    deck, motion = sm.TorsionDeck(**DECK, design=DESIGN, hysteresis=law), records(1, duration_s=4)
    e, strength, alpha = 0.25 * 8, 0.31 * 2.5 / 3 * 0.4 / 0.6 * G, hardening or 1
    mass, k = np.array([[1, e], [e, 7**2 + e**2]]), (2 * math.pi / 0.6) ** 2 * np.array([1, 8**2])
    squares, shapes = linalg.eigh(np.diag(k), mass)
    damping, top = mass @ shapes * 0.1 * np.sqrt(squares) @ shapes.T @ mass, strength * np.array([1, 8]) / k
    time, ground = 0.01 * np.arange(401), motion[0].acceleration_g * G

    def rates(t, y):
        u, v, z = y.reshape(3, 2)
        inertia = np.linalg.solve(mass, -damping @ v - k * (alpha * u + (1 - alpha) * z))
        return [
            *v,
            *inertia - [np.interp(t, time, ground), 0],
            *v - (0.3 * v * abs(z) + 0.7 * abs(v) * z) / top,
        ]

    u, turn = integrate.solve_ivp(rates, (0, 5), np.zeros(6), max_step=0.004, rtol=1e-6).y[:2]
    stiff, centre, flexible = (np.abs(u + (e + side) * turn).max() for side in (-10, 0, 10))
    edges, (shift, twist) = max(stiff, flexible), np.array([1, e]) / k
    expected = {
        "displacement": centre,
        "edge_displacement": edges,
        "edge_ratio": edges / centre,
        "flexible_edge_ratio": flexible / centre,
        "edges_mean_ratio": 2 * edges / (stiff + flexible),
        "static_edge_ratio": (shift + (e + 10) * twist) / (shift + e * twist),
    }
    found = sm.analyse(deck, motion, sm.Cloud()).iloc[0]
    assert found[list(expected)].tolist() == pytest.approx(list(expected.values()), rel=0.01)
    assert sorted(deck.periods["main"]) == pytest.approx(sorted([0.6, *2 * math.pi / np.sqrt(squares)]))
    history = sm.time_history(deck, motion[0])
    spent = history[["kinetic_j", "damping_j", "strain_j"]].sum(axis=1)
    assert (history["input_j"] - spent).abs().max() < 0.01 * spent.max()


@pytest.mark.parametrize(("sharpness", "asymmetry"), [(1, 0.4), (3, -0.5)])
def test_an_asymmetric_bouc_wen_spring_follows_its_equation(sharpness, asymmetry):
    keys = {"sharpness": sharpness, "asymmetry": asymmetry, "beta": 0.7, "strength_degradation": 0.02}
    structure = sm.Oscillator(period_s=0.6, hysteresis=sm.BoucWen(yield_acceleration_g=0.05, **keys))
    motion, omega = records(1, duration_s=4)[0], 2 * math.pi / 0.6
    time, reach = 0.01 * np.arange(401), 0.05 * G / omega**2

    def rates(t, y):
        _, v, z, energy = y
        shape = abs(z) ** sharpness * (0.7 * np.sign(z * v) + 0.3 + asymmetry * np.sign(z))
        push = -0.1 * omega * v - G * (0.05 * z + np.interp(t, time, motion.acceleration_g))
        return [v, push, v / reach * (1 - (1 + 0.02 * max(energy, 0)) * shape), z * v / reach]

    u = integrate.solve_ivp(rates, (0, 6), np.zeros(4), max_step=0.004, rtol=1e-6).y[0]
    found = sm.analyse(structure, sm.RecordSet([motion]), sm.Cloud())["displacement"].item()
    assert np.abs(u).max() > 2 * reach and found == pytest.approx(np.abs(u).max(), rel=0.01)


def test_a_symmetric_deck_is_an_oscillator():
    deck, motion = sm.TorsionDeck(**DECK | {"eccentricity_ratio": 0}), records(1)
    found = sm.analyse(deck, motion, sm.Cloud()).iloc[0]
    assert found["edge_ratio"] == pytest.approx(1, abs=1e-4)
    assert found["displacement"] == pytest.approx(
        sm.response_spectra(motion, [0.6]).item() * G * (0.3 / math.pi) ** 2, rel=0.01
    )


def test_a_decks_pushover_has_its_flexibility_and_its_design_strength():
    curve = sm.pushover(sm.TorsionDeck(**DECK, design=DESIGN, hysteresis={"type": "bilinear"}))
    stiffness = (2 * math.pi / 0.6) ** 2 / (1 + 0.25**2) / G
    expected = np.minimum(stiffness * curve["roof_displacement_m"], 0.31 * 2.5 / 3 * 0.4 / 0.6)
    assert curve["base_shear_ratio"].to_numpy() == pytest.approx(expected, abs=0.002)


def test_the_design_spectrum():
    spectrum = sm.DesignSpectrum(ag_g=0.3, ground="B", behaviour_factor=4)
    expected = 0.3 * np.array(
        [1.2 * 2 / 3, 1.2 * (2 / 3 + 2.5 / 4) / 2, 1.2 * 2.5 / 4, 1.2 * 2.5 / 4 * 0.5, 0.2]
    )
    assert spectrum.sa([0, 0.075, 0.3, 1, 3]) == pytest.approx(expected)


@pytest.mark.parametrize(("rho", "expected"), [(0, 0.421), (0.8, 0.391)])
def test_the_eurocode_check(rho, expected):
    normal = 2 * math.sin(math.pi * rho / 6)  # Pearson's (1907) relation for uniform variables

    def irregular(z):
        bar = ndtri((0.297 + 0.111 * ndtr(z) - 0.238) / 0.272)
        return stats.norm.pdf(z) * ndtr((bar - normal * z) / math.sqrt(1 - normal**2))

    exact = integrate.quad(irregular, -8, 8)[0]
    print(exact)
    case = sm.load_study(ROOT / "config/studies/plan-regularity.yaml").cases[int(rho > 0)].study
    settings = sm.Reliability(methods=["monte_carlo"], samples=4096, sequence="sobol")
    arguments = case.limit_states, case.random_variables, settings, case.correlations
    found = sm.assess_reliability(case.structure, records(1), *arguments).results["probability"].item()
    assert exact == pytest.approx(expected, abs=6e-4) and found == pytest.approx(exact, abs=0.003)


def correlated(*triples):
    names = ["records.scale", "limit_states.L.threshold", "structure.period_s"]
    pairs = [{"between": [names[i], names[j]], "coefficient": rho} for i, j, rho in triples]
    return {"random_variables": dict.fromkeys(names, LOGNORMAL), "correlations": pairs}


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        (correlated((0, 1, 0.9), (0, 2, 0.9), (1, 2, -0.9)), "correlations: no variables can have all these"),
        (correlated((0, 1, -0.99)), r"correlations \(item 1\): .*only a correlation from -0.962"),
        (correlated((0, 1, 0.5), (1, 0, 0.2)), "each pair .* once"),
        (
            {"correlations": [{"between": ["records.scale", "x"], "coefficient": 0.5}]},
            "'x' is no random variable",
        ),
        ({"random_variables": {"structure.period": LOGNORMAL}}, "Did you mean 'structure.period_s'"),
        ({"random_variables": {"structure.perod_s": LOGNORMAL | {"mean": 1}}}, "Did you mean 'period_s'"),
        (
            {"random_variables": {"limit_states.M.threshold": LOGNORMAL}},
            "Did you mean 'limit_states.L.threshold'",
        ),
        ({"random_variables": None}, "needs `random_variables`"),
        ({"hazard": {"power_law": {"k0": 1e-4, "k1": 3}}}, "takes no hazard"),
        ({"limit_states": {"L": LIMIT["L"] | {"dispersion": 0.3}}}, "add limit_states.L.threshold"),
        ({"analysis": {"type": "ida", "levels": [1]}}, "would undo records.scale"),
    ],
)
def test_faults_are_refused_before_any_analysis(tmp_path, changes, message):
    with pytest.raises(sm.InputError, match=rf"study.yaml, line \d+.*{message}"):
        sm.load_study(write_study(tmp_path, BASE | changes))


def test_stand_ins_give_way_to_a_folder_of_records(tmp_path):
    (tmp_path / "data").mkdir()
    write_records(tmp_path / "data", range(3))
    names = sm.read_records(tmp_path / "data/motions").names
    given = {"files": ["motions"], "only": names[:2], "scale": 2, "stand_in": {"count": 4, "duration_s": 10}}
    analysis = {"type": "cloud", "duration_s": {names[0]: 1.0}}
    keys = BASE | {"records": given, "analysis": analysis, "random_variables": None, "limit_states": None}
    study = write_study(tmp_path, keys, report={"drawn_cases": 0})
    assert "synthetic stand-ins" in (results := run(study)).page and len(results.demands) == 4
    results = run(study, "--data", tmp_path / "data")
    assert "stand-ins" not in results.page and results.demands["scale"].tolist() == [2, 2]
    first, second = list(sm.read_records(tmp_path / "data/motions"))[:2]
    cut = sm.RecordSet([sm.Record("cut", first.dt_s, first.acceleration_g[:101]), second])
    expected = 2 * sm.analyse(sm.Oscillator(period_s=1), cut, sm.Cloud())["displacement"]
    assert results.demands["displacement"].tolist() == pytest.approx(expected.tolist())
    wrong = "--data", tmp_path / "data", "--set", "analysis.duration_s={nothing: 3}"
    assert "no record has this name" in refusal("check", study, *wrong)


def test_the_studys_evidence_is_what_opensees_gives(opensees, shared):
    from support.evidence import STUDY, opensees_drifts

    listed = yaml.safe_load(STUDY.read_text())["published"][-1]["value"]
    drifts = opensees_drifts("IO rigid", shared / "data/records", 2)
    assert len(drifts) == 2 and drifts == pytest.approx({name: listed[name] for name in drifts}, rel=1e-3)
