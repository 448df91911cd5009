"""The methods on limit states whose answers are published or known in closed form."""

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import integrate, stats
from scipy.special import ndtr

import seismake as sm
from seismake.reliability.systems import both

SAMPLING = ["monte_carlo", "importance_sampling", "subset"]


def variables(*each):
    return {
        f"x{i}": sm.RandomVariable(distribution=kind, mean=mean, deviation=deviation)
        for i, (kind, mean, deviation) in enumerate(each, 1)
    }


def standard(count):
    return variables(*[("normal", 0, 1)] * count)


def solved(margin, given, methods, correlations=(), **keys):
    settings = sm.Reliability(methods=methods, **keys)
    pairs = [sm.Correlation(between=pair, coefficient=rho) for *pair, rho in correlations]
    found = sm.solve_reliability(lambda x: margin(*x.values()), given, settings, pairs)
    return found.results.set_index("method"), found.design_points


def pystra(a, b, c):
    return 1.7 - b / (1000 * c) - (a / (200 * c)) ** 2


def rp22(a, b):
    return 2.5 - (a + b) / math.sqrt(2) + 0.1 * (a - b) ** 2


PYSTRA = variables(("lognormal", 500, 100), ("normal", 2000, 400), ("uniform", 5, 0.5))
BEAM = variables(("lognormal", 300, 30), ("normal", 75000, 5000))
BENCHMARKS = {  # of otbenchmark and of Pystra
    "R - S": (lambda r, s: r - s, variables(("normal", 4, 1), ("normal", 2, 1)), (), 1.41421),
    "axial beam": (lambda r, f: r - f / (100 * math.pi), BEAM, (), 1.88105),
    "RP22": (rp22, standard(2), (), 2.5),
    "RP8": (
        lambda a, b, c, d, e, f: a + 2 * b + 2 * c + d - 5 * e - 5 * f,
        variables(*[("lognormal", 120, 12)] * 4, ("lognormal", 50, 10), ("lognormal", 40, 8)),
        (),
        3.21164,
    ),
    "independent": (pystra, PYSTRA, (), 3.55593),
    "Nataf": (pystra, PYSTRA, [("x1", "x2", 0.3), ("x1", "x3", 0.2), ("x2", "x3", 0.2)], 3.73477),
}


@pytest.mark.parametrize("name", BENCHMARKS)
def test_published_benchmarks(name):
    margin, given, correlations, beta = BENCHMARKS[name]
    found, _ = solved(margin, given, ["form", "response_surface"], correlations)
    print(name, found["beta"].tolist())
    assert found.loc["form", "beta"] == pytest.approx(beta, abs=2e-4)
    assert found.loc["response_surface", "beta"] == pytest.approx(beta, abs=0.05)


@given(st.lists(st.floats(0.2, 3), min_size=1, max_size=5), st.floats(-6, 9))
def test_a_plane_has_its_signed_distance_and_its_normal(weights, beta):
    alpha = np.array(weights) / np.linalg.norm(weights)
    found, points = solved(lambda *x: beta - alpha @ np.array(x), standard(len(alpha)), ["form"])
    assert found.loc["form", ["beta", "probability"]].tolist() == pytest.approx([beta, ndtr(-beta)], abs=1e-6)
    assert points["value"].tolist() == pytest.approx(beta * alpha, abs=1e-5)
    assert points["sensitivity"].tolist() == pytest.approx(alpha, abs=1e-5)


@pytest.mark.parametrize("kind", ["normal", "lognormal", "gumbel", "weibull"])
def test_one_variable_has_its_own_tail(kind):
    shape = 5.797400  # of a Weibull variable with this scatter
    exact = {
        "normal": ndtr(-3.5),
        "lognormal": ndtr(-math.log(1.7 * math.sqrt(1.04)) / math.sqrt(math.log(1.04))),
        "gumbel": -math.expm1(-math.exp(-3.5 * math.pi / math.sqrt(6) - np.euler_gamma)),
        "weibull": math.exp(-((1.7 * math.gamma(1 + 1 / shape)) ** shape)),
    }
    found, _ = solved(lambda x: 1.7 - x, variables((kind, 1, 0.2)), ["form"])
    assert found.loc["form", "probability"] == pytest.approx(exact[kind], rel=1e-3)


def test_the_safeguard_converges_where_plain_iteration_cycles():
    given = variables(("normal", 10, 5), ("normal", 10, 5))  # Liu & Der Kiureghian's quartic
    assert solved(lambda a, b: a**4 + 2 * b**4 - 20, given, ["form"])[0].loc["form", "beta"] == pytest.approx(
        2.3655, abs=1e-3
    )


def test_a_solver_that_stops_says_why():
    found, points = solved(pystra, PYSTRA, ["form"], most_iterations=2)
    assert (
        math.isnan(found.loc["form", "beta"])
        and "did not converge in 2 iterations" in found.loc["form", "note"]
    )
    assert points.empty
    flat, _ = solved(lambda x: 1 + 0 * x, standard(1), ["form", "response_surface", "subset"])
    assert flat["beta"].isna().all() and flat["note"].str.contains("no variable changes|no failure").all()


@pytest.mark.parametrize(("size", "kept", "analyses"), [(14, 5, 29 + 11 + 43), (25, 7, 209)])
def test_three_iterations_cost_what_the_paper_counts(size, kept, analyses):
    alpha = 0.5 ** np.arange(size) / np.linalg.norm(0.5 ** np.arange(size))
    found, points = solved(
        lambda *x: 3 - alpha @ np.array(x), standard(size), ["response_surface"], kept=kept
    )
    assert found.iloc[0][["analyses", "iterations", "note"]].tolist() == [analyses, 3, ""]
    assert found["beta"].item() == pytest.approx(3 / np.linalg.norm(alpha[:kept]), abs=1e-5)
    assert (points["value"][kept:] == 0).all()


def test_no_method_puts_the_means_on_the_wrong_side():
    bent, _ = solved(
        lambda a, b: 3 - a + 0.1 * b + b**4 * (a - 2) ** 2, standard(2), ["response_surface"], kept=2
    )
    assert "wrong side" in bent["note"].item() and bent["beta"].isna().all()
    # FORM sees no slope in a step, so it cannot tell sampling which side the means are on.
    step, _ = solved(lambda a, b: np.where(a > 2, 1.0, -1.0), standard(2), ["importance_sampling"])
    assert step["beta"].item() == pytest.approx(-2, abs=0.2)


def test_a_poor_surface_is_flagged():
    rippled, _ = solved(lambda a, b: 3 - a + 0.1 * b + 0.6 * np.sin(4 * a), standard(2), ["response_surface"])
    assert "poor surface" in rippled["note"].item() and "too high or too low" in rippled["note"].item()
    dropped, _ = solved(lambda *x: 6 - sum(x), standard(4), ["response_surface"], kept=2)
    assert "hold 50% of the variance" in dropped["note"].item()


@pytest.mark.parametrize("method", SAMPLING)
def test_sampling_is_unbiased_and_its_error_is_honest(method):
    exact, samples = 2.6350, 20_000 if method == "monte_carlo" else 1000  # RP22's probability is 0.0042073
    runs = [solved(rp22, standard(2), [method], samples=samples, seed=seed)[0].iloc[0] for seed in range(60)]
    betas, errors = (np.array([run[key] for run in runs]) for key in ("beta", "beta_error"))
    assert betas.mean() == pytest.approx(exact, abs=3 * betas.std() / math.sqrt(60) + 0.005)
    assert errors.mean() == pytest.approx(betas.std(), rel=0.35)
    assert np.mean([run["probability_low"] < 0.0042073 < run["probability_high"] for run in runs]) > 0.75


@pytest.mark.parametrize("beta", [-4.0, 7.0])
def test_importance_sampling_far_in_either_tail(beta):
    found, _ = solved(lambda a, b: beta - a, standard(2), ["importance_sampling"])
    assert found["beta"].item() == pytest.approx(beta, abs=0.04)


def test_no_failure_is_a_bound():
    row = solved(lambda x: 9 - x, standard(1), ["monte_carlo"], samples=3000)[0].iloc[0]
    assert math.isnan(row["probability"]) and math.isnan(row["beta"]) and "no failure in 3,000" in row["note"]
    assert row["probability_high"] == pytest.approx(1 - 0.05 ** (1 / 3000))
    assert (
        "all 3,000 samples fail"
        in solved(lambda x: x - 9, standard(1), ["monte_carlo"], samples=3000)[0]["note"].item()
    )


def test_points_that_cannot_be_analysed_are_counted_both_ways():
    row = solved(lambda x: np.where(x < -1, np.nan, 1 - x), standard(1), ["monte_carlo"], samples=50_000)[
        0
    ].iloc[0]
    assert row["failed"] / 50_000 == pytest.approx(ndtr(-1), rel=0.03)
    assert row["probability"] == pytest.approx(ndtr(-1) / ndtr(1), rel=0.03)
    assert [row["probability_low"], row["probability_high"]] == pytest.approx(
        [ndtr(-1), 2 * ndtr(-1)], rel=0.04
    )


@given(st.floats(-4, 4), st.floats(-4, 4), st.floats(-0.999, 0.999))
def test_the_bivariate_normal(a, b, rho):
    exact = integrate.quad(
        lambda x: stats.norm.pdf(x) * ndtr((b - rho * x) / math.sqrt(1 - rho**2)), -9, a, limit=200
    )[0]
    assert both(a, b, rho) == pytest.approx(exact, abs=2e-6)


def test_parallel_systems():
    planes = [
        lambda x, i=i: -(x["x4"] + x[f"x{i}"]) for i in (1, 2, 3)
    ]  # each pair has a correlation of a half
    assert sm.parallel_system(planes[:2], standard(4)) == pytest.approx(1 / 3)
    assert sm.parallel_system(planes, standard(4)) == pytest.approx(1 / 4, rel=1e-3)
    apart = [lambda x: 3 - x["x1"], lambda x: 4 - x["x2"]]
    assert sm.parallel_system(apart, standard(2)) == pytest.approx(ndtr(-3) * ndtr(-4), rel=1e-4)


def test_each_interval_has_its_rate_though_a_pilot_sample_fails_in_only_some():
    turn = np.arange(0, 6, 0.1)
    basis = np.array([np.cos(turn), np.sin(turn)])
    rate = sm.outcrossing_rate(lambda x: 3 - np.column_stack(list(x.values())) @ basis, standard(2), 0.1)
    assert rate == pytest.approx(np.full(59, math.exp(-4.5) / (2 * math.pi)), rel=0.01)


@pytest.mark.parametrize("barrier", [1.0, 3.5])
def test_the_rate_of_outcrossing_is_rices(barrier):
    omegas, deviations, time = np.array([2.0, 5.0, 9.0]), np.array([0.8, 0.48, 0.36]), 0.002 * np.arange(8)
    basis = np.vstack([deviations[:, None] * wave(np.outer(omegas, time)) for wave in (np.cos, np.sin)])
    rate = sm.outcrossing_rate(
        lambda x: barrier - np.column_stack(list(x.values())) @ basis, standard(6), 0.002
    )
    rice = np.linalg.norm(omegas * deviations) / (2 * math.pi) * math.exp(-(barrier**2) / 2)
    assert rate == pytest.approx(np.full(7, rice), rel=2e-3)


def test_a_latin_hypercube_takes_the_correlation_and_keeps_its_strata():
    given, pair = (
        variables(("lognormal", 1, 0.5), ("gumbel", 3, 1)),
        sm.Correlation(between=("x1", "x2"), coefficient=-0.6),
    )
    joint, alone = sm.latin_hypercube(given, 5000, correlations=[pair]), sm.latin_hypercube(given, 5000)
    assert np.corrcoef(*joint.values())[0, 1] == pytest.approx(-0.6, abs=0.015)
    assert all(np.array_equal(np.sort(joint[name]), np.sort(alone[name])) for name in given)
