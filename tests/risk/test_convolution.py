import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy import integrate, stats

import seismake as sm
from support.demands import counts, fit, lines

POWER_LAW = sm.PowerLaw(k0=1e-4, k1=3)
CAPACITIES = np.exp(0.4 * stats.norm.ppf((np.arange(200) + 0.5) / 200))


def test_cornells_closed_form():
    model = sm.DemandModel(knee_im=1, knee_demand=0.02, slopes=(1.1, 1.1), dispersions=(0.3, 0.3))
    assert sm.annual_rate(sm.DemandCurve(model, 0.025, 0.25), POWER_LAW) == pytest.approx(
        9.594217e-5, rel=1e-5
    )


def test_vamvatsikoss_closed_form():
    levels = np.geomspace(0.01, 50, 2000)
    rates = 1e-4 * np.exp(-0.25 * np.log(levels) ** 2 - 2.5 * np.log(levels))
    hazard = sm.HazardTable(tuple(levels), tuple(rates))
    assert sm.annual_rate(sm.Lognormal(1.2, 0.4), hazard) == pytest.approx(9.947609e-5, rel=1e-5)


@given(st.floats(0.01, 20), st.floats(0, 1.2), st.floats(1, 5))
def test_a_lognormal_under_a_power_law(median, dispersion, slope):
    expected = 1e-4 * median**-slope * np.exp((slope * dispersion) ** 2 / 2)
    found = sm.annual_rate(sm.Lognormal(median, dispersion), sm.PowerLaw(k0=1e-4, k1=slope))
    assert found == pytest.approx(expected, rel=1e-3)


def test_the_empirical_curve_has_both_its_tails():
    def integrand(x):
        return np.interp(x, np.log([0.25, 0.5, 1, 2]), [0, 0.1, 0.5, 0.8]) * 3e-4 * np.exp(-3 * x)

    expected = integrate.quad(integrand, np.log(0.25), 12, points=np.log([0.5, 1, 2]))[0]
    risk = sm.assess_risk(fit(counts([0.5, 1, 2], [1, 5, 8], 10)), POWER_LAW, years=75).iloc[0]
    assert risk["method"] == "empirical"
    assert risk["annual_rate"] == pytest.approx(expected, rel=1e-5)
    assert risk["probability"] == pytest.approx(1 - np.exp(-75 * expected), rel=1e-5)


def test_the_share_from_beyond_the_levels():
    result = fit(lines(CAPACITIES, np.geomspace(0.6, 1.3, 6)))
    curve, risk = result.curves["LS", "mle"], sm.assess_risk(result, POWER_LAW).set_index("method").loc["mle"]

    def between(low, high):
        return integrate.quad(
            lambda s: stats.lognorm.cdf(s, curve.dispersion, scale=curve.median) * s**-4, low, high
        )[0]

    assert risk["share_above"] == pytest.approx(between(1.3, 1e3) / between(0.01, 1e3), rel=1e-3)
    assert risk["share_below"] == pytest.approx(between(0.01, 0.6) / between(0.01, 1e3), rel=1e-3)
    assert "from below the intensities analysed" in risk["note"]


def test_a_linear_structure_has_the_exact_rate():
    expected = 1e-4 * np.mean(CAPACITIES**-3.0)
    risk = sm.assess_risk(fit(lines(CAPACITIES, np.geomspace(0.2, 5, 200))), POWER_LAW)
    assert risk["annual_rate"][0] == pytest.approx(expected, rel=0.005)
