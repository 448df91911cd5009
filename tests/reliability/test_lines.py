"""Line sampling against quadrature, closed forms and crude Monte Carlo."""

import math

import numpy as np
import pytest
from scipy import stats
from scipy.special import ndtr, ndtri

import seismake as sm
from support.examples import records

G = 9.80665
SCALE = sm.RandomVariable(distribution="gumbel", cov=0.2)
TENTH = sm.RandomVariable(distribution="lognormal", cov=0.1)
MOTION = records(1, duration_s=10)


def assessed(structure, threshold, variables, correlations=(), edp="displacement", **keys):
    limit = {"L": sm.Threshold(edp=edp, threshold=threshold)}
    settings = sm.Reliability(**{"methods": ["line_sampling"]} | keys)
    found = sm.assess_reliability(structure, MOTION, limit, variables, settings, correlations)
    return found.results.set_index("method")


def of_a_function(margin, size, **keys):
    variables = {f"x{i}": sm.RandomVariable(distribution="normal", mean=0, deviation=1) for i in range(size)}
    settings = sm.Reliability(methods=["line_sampling"], **keys)
    return sm.solve_reliability(lambda x: margin(*x.values()), variables, settings).results.iloc[0]


@pytest.mark.parametrize("margin", [0.5, 2.0, 5.0])
def test_a_jagged_spectrum_gives_what_quadrature_does(margin):
    z, spread = np.linspace(-6, 6, 1201), math.sqrt(math.log(1.01))
    periods = 0.5 * np.exp(spread * z - spread**2 / 2)
    peaks = sm.response_spectra(MOTION, periods, 0.01)[0] * G * (periods / 2 / math.pi) ** 2
    threshold, width = margin * peaks[600], 0.2 * math.sqrt(6) / math.pi
    exceeds = stats.gumbel_r.sf(threshold / peaks, 1 - np.euler_gamma * width, width)
    exact = -ndtri(np.average(exceeds, weights=stats.norm.pdf(z)))
    structure = sm.Oscillator(period_s=0.5, damping=0.01)
    found = assessed(structure, threshold, {"records.scale": SCALE, "structure.period_s": TENTH}).iloc[0]
    assert found["beta"] == pytest.approx(exact, abs=0.05) and found["analyses"] <= 200


@pytest.mark.parametrize(
    "keys",
    [
        {},
        {"collapse": {"edp": "ductility", "threshold": 4}},  # below the threshold, so the margin jumps
        {"correlations": [sm.Correlation(between=("records.scale", "structure.period_s"), coefficient=0.5)]},
    ],
)
def test_a_yielding_oscillator_gives_what_simulation_does(keys):
    law = sm.Bilinear(yield_acceleration_g=0.25, hardening=0.02)
    structure = sm.Oscillator(period_s=0.6, hysteresis=law)
    variables = {"records.scale": SCALE, "structure.period_s": TENTH}
    variables["structure.hysteresis.yield_acceleration_g"] = TENTH
    at_means = sm.analyse(structure, MOTION, sm.Cloud())["ductility"].item()
    methods = {"methods": ["line_sampling", "monte_carlo"], "samples": 4096, "sequence": "sobol"}
    threshold = 50 if "collapse" in keys else 1.5 * at_means
    found = assessed(structure, threshold, variables, edp="ductility", **methods, **keys)
    assert 1.5 < at_means < 4 and found.loc["line_sampling", "analyses"] <= 200
    assert found.loc["line_sampling", "beta"] == pytest.approx(found.loc["monte_carlo", "beta"], abs=0.15)


@pytest.mark.parametrize(("scale_cov", "threshold_cov"), [(0.2, 0.2), (0.1, 0.4), (0.02, 0.3)])
def test_a_variable_that_outweighs_the_scale_is_not_missed(scale_cov, threshold_cov):
    """An elastic demand and its threshold are both lognormal, so β has a closed form."""
    covs = {"records.scale": scale_cov, "limit_states.L.threshold": threshold_cov}
    variables = {key: sm.RandomVariable(distribution="lognormal", cov=cov) for key, cov in covs.items()}
    of_scale, of_threshold = np.log1p(np.square(list(covs.values())))
    structure = sm.Oscillator(period_s=0.5)
    peak = sm.analyse(structure, MOTION, sm.Cloud())["displacement"].item()
    threshold = peak * math.exp(3.5 * math.sqrt(of_scale + of_threshold) + (of_threshold - of_scale) / 2)
    for seed in range(3):
        found = assessed(structure, threshold, variables, seed=seed).iloc[0]
        assert found["beta"] == pytest.approx(3.5, abs=0.05) and found["analyses"] <= 200


@pytest.mark.parametrize("beta", [-3, 0.5, 3, 8])
def test_a_plane_is_exact(beta):
    found = of_a_function(lambda a, b, c: beta - (2 * a - 2 * b + c) / 3, 3)
    assert found["beta"] == pytest.approx(beta, abs=1e-6)


def test_the_interval_covers_a_curved_surface():
    z = np.linspace(-8, 8, 1601)
    exact = np.average(ndtr(-2.5 - 0.2 * z**2), weights=stats.norm.pdf(z))

    def margin(a, b):
        return 2.5 - (a + b) / math.sqrt(2) + 0.1 * (a - b) ** 2

    found = [of_a_function(margin, 2, seed=seed) for seed in range(40)]
    assert np.mean([each["probability"] for each in found]) == pytest.approx(exact, rel=0.02)
    assert sum(each["probability_low"] < exact < each["probability_high"] for each in found) >= 34


@pytest.mark.parametrize(
    ("margin", "size", "words"),
    [
        (lambda *x: 3 + 0 * x[0], 2, "no slope"),
        (lambda *x: 30 - x[0], 2, "none of its lines crosses"),
        (lambda *x: 3 - x[0], 60, "raise line_analyses"),
    ],
)
def test_where_it_has_no_answer_it_says_why(margin, size, words):
    found = of_a_function(margin, size)
    assert math.isnan(found["beta"]) and words in found["note"]
