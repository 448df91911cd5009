import numpy as np
import pandas as pd
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import stats

import seismake as sm
from support.demands import BAKER_CAPACITIES, cloud, counts, fit, lines, row


def test_bakers_stripes():
    found = row(fit(counts([0.2, 0.3, 0.4, 0.6, 0.7, 0.8, 0.9, 1.0], [0, 0, 0, 4, 6, 13, 12, 16], 40)), "mle")
    assert (found["median"], found["dispersion"]) == pytest.approx((1.07612, 0.42924), abs=1e-5)


def test_bakers_moments():
    found = row(fit(lines(BAKER_CAPACITIES, [0.3, 1, 2, 3])), "moments")
    assert (found["median"], found["dispersion"]) == pytest.approx((1.06923, 0.40807), abs=1e-5)


@pytest.mark.parametrize(("highest", "expected"), [(3.0, (1.06923, 0.40252)), (1.3, (1.05822, 0.38214))])
def test_bakers_likelihood_of_crossings(highest, expected):
    found = row(fit(lines(BAKER_CAPACITIES, [0.3, 1, highest]), design="traced"), "mle")
    assert (found["median"], found["dispersion"]) == pytest.approx(expected, abs=1e-5)


@given(st.integers(0, 10_000))
def test_the_likelihood_of_counts_matches_a_probit_regression(seed):
    from statsmodels.genmod import families
    from statsmodels.genmod.generalized_linear_model import GLM

    levels = np.geomspace(0.3, 2.5, 7)
    exceeded = np.random.default_rng(seed).binomial(30, stats.norm.cdf(np.log(levels) / 0.6))
    family = families.Binomial(families.links.Probit())
    a, b = (
        GLM(np.c_[exceeded, 30 - exceeded], np.c_[np.ones(7), np.log(levels)], family).fit(tol=1e-12).params
    )
    found = row(fit(counts(levels, exceeded, 30)), "mle")
    assert (found["median"], found["dispersion"]) == pytest.approx((np.exp(-a / b), 1 / b), rel=1e-5)


def test_percentiles_cross_where_the_quantiles_of_demand_do():
    late, middle, early = 1 / np.quantile(1 / np.array(BAKER_CAPACITIES), [0.16, 0.5, 0.84])
    found = row(fit(lines(BAKER_CAPACITIES, [0.3, 1, 2, 3])), "percentiles")
    assert (found["median"], found["dispersion"]) == pytest.approx((middle, np.log(late / early) / 2))


def test_a_crossing_that_ends_in_collapse_is_placed_midway():
    table = pd.DataFrame({"record": list("aabb"), "im": [1, 2, 1, 2], "edp": [0.5, 9, 0.8, 1.6]})
    found = row(fit(table.assign(status=["ok", "collapse", "ok", "ok"])), "moments")
    assert found["median"] == pytest.approx(np.sqrt(1.5 * 1.25))


@pytest.mark.parametrize("capacity_dispersion", [0, 0.25])
def test_the_linear_demand_model_is_least_squares(capacity_dispersion):
    table = cloud(200, lambda x: 0.2 + 1.3 * x, 0.3)
    x, y = np.log(table["im"]), np.log(table["edp"])
    line = stats.linregress(x, y)
    scatter = np.sqrt(((y - line.intercept - line.slope * x) ** 2).sum() / 198)
    found = row(fit(table, dispersion=capacity_dispersion), "psdm")
    assert found["median"] == pytest.approx(np.exp(-line.intercept / line.slope))
    assert found["dispersion"] == pytest.approx(np.hypot(scatter, capacity_dispersion) / line.slope)


def test_the_bilinear_demand_model_finds_a_known_break():
    table = cloud(
        200_000,
        lambda x: -1 + np.where(x < -0.5, 0.8, 1.6) * (x + 0.5),
        lambda x: np.where(x < -0.5, 0.1, 0.4),
    )
    result = fit(table)
    model = result.models["edp", "psdm_bilinear"]
    assert (model.knee_im, *model.slopes, *model.dispersions) == pytest.approx(
        (np.exp(-0.5), 0.8, 1.6, 0.1, 0.4), rel=0.08
    )
    found = row(result, "psdm_bilinear")
    assert (found["median"], found["dispersion"]) == pytest.approx((np.exp(0.125), 0.25), rel=0.02)


def test_collapses_stay_out_of_the_regression_and_raise_the_curve():
    table = cloud(6000, lambda x: x, 0.3)
    fell = np.random.default_rng(5).random(6000) < stats.norm.cdf(np.log(table["im"] / 1.5) / 0.4)
    result = fit(table.assign(status=np.where(fell, "collapse", "ok"), edp=np.where(fell, 1e3, table["edp"])))
    assert result.models["edp", "psdm"].slopes[0] == pytest.approx(1, rel=0.02)
    expected = 1 - stats.norm.sf(np.log(0.9 / 1.5) / 0.4) * stats.norm.sf(np.log(0.9) / 0.3)
    assert result.curves["LS", "psdm"].probability(0.9) == pytest.approx(expected, abs=0.015)


@pytest.mark.parametrize("method", ["moments", "mle", "percentiles", "psdm", "psdm_bilinear"])
def test_capacity_dispersion_acts_on_the_demand_axis(method):
    capacities = np.exp(0.2 * stats.norm.ppf((np.arange(400) + 0.5) / 400))
    table = lines(capacities, np.geomspace(0.2, 6, 60))
    found = row(fit(table.assign(edp=table["edp"] ** 2), dispersion=0.5), method)
    assert (found["median"], found["dispersion"]) == pytest.approx((1, np.hypot(0.2, 0.5 / 2)), rel=0.03)


@pytest.mark.parametrize(
    ("exceeded", "reason"),
    [
        ([0, 0, 0], "no analysis exceeds"),
        ([10, 10, 10], "every analysis exceeds"),
        ([0, 0, 10], "perfect split"),
        ([0, 4, 10], "perfect split"),
        ([7, 5, 2], "does not rise"),
    ],
)
def test_counts_that_identify_no_fit_give_a_reason_and_no_number(exceeded, reason):
    result = fit(counts([0.1, 0.2, 0.3], exceeded, 10))
    found = row(result, "mle")
    assert found[["median", "dispersion", "median_low", "median_high"]].isna().all()
    assert reason in found["note"]
    risk = sm.assess_risk(result, sm.PowerLaw(k0=1e-4, k1=3)).set_index("method").loc["mle"]
    assert np.isnan(risk["annual_rate"]) and reason in risk["note"]


def test_moments_are_empty_when_a_record_never_crosses():
    found = row(fit(lines(BAKER_CAPACITIES, [0.3, 1.3])), "moments")
    assert np.isnan(found["median"]) and "12 of 37 records never reach" in found["note"]


def test_failed_analyses_are_left_out_and_bounded():
    table = counts([0.5, 1.0], [2, 6], 10)
    table.loc[[18, 19], ["status", "edp"]] = "failed", np.nan
    result = fit(table)
    last = result.empirical.iloc[-1]
    assert list(last[["exceeded", "total", "failed", "probability_low", "probability_high"]]) == [
        6,
        8,
        2,
        0.6,
        0.8,
    ]
    assert "2 of 20 analyses failed" in result.warnings[0]


@given(
    st.integers(1, 7),
    st.integers(1, 4),
    st.integers(0, 10**6),
    st.sampled_from([None, "traced", "stripes", "cloud"]),
)
def test_any_small_table_gives_each_method_a_number_or_a_reason(records, levels, seed, design):
    random = np.random.default_rng(seed)
    table = lines(random.choice([0.01, 0.5, 1, 2, 100], records), np.geomspace(0.5, 2, levels))
    table["status"] = random.choice(
        ["ok", "collapse", "failed"], len(table), p=random.dirichlet([2, 0.5, 0.3])
    )
    result = fit(table, design=design, resamples=20)
    risk = sm.assess_risk(result, sm.PowerLaw(k0=1e-4, k1=3))
    assert (
        (result.fits["median"] > 0) & (result.fits["dispersion"] >= 0) | (result.fits["note"] != "")
    ).all()
    assert (risk["probability"].between(0, 1) | (risk["note"] != "")).all()
