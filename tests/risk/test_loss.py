import numpy as np
import pytest
from scipy import stats

import seismake as sm

MEDIANS, DISPERSIONS, LOSSES = np.array([0.3, 0.8, 1.6]), np.array([0.4, 0.4, 0.4]), (0.05, 0.3, 1.0)
VULNERABILITY = sm.Vulnerability(tuple(map(sm.Lognormal, MEDIANS, DISPERSIONS)), LOSSES)


def test_the_mean_and_scatter_are_those_of_the_damage_states():
    reached = stats.lognorm.cdf(0.7, DISPERSIONS, scale=MEDIANS)
    loss = stats.rv_discrete(values=([0, 5, 30, 100], -np.diff([1, *reached, 0])))
    assert VULNERABILITY.loss_ratio(0.7) == pytest.approx(loss.mean() / 100)
    assert VULNERABILITY.cov(0.7) == pytest.approx(loss.std() / loss.mean())


def test_the_average_annual_loss_under_a_power_law():
    rates = 1e-4 * MEDIANS**-3 * np.exp((3 * DISPERSIONS) ** 2 / 2)  # Cornell et al. 2002
    expected = rates @ [0.05, 0.25, 0.7]
    assert VULNERABILITY.average_annual_loss(sm.PowerLaw(k0=1e-4, k1=3)) == pytest.approx(expected, rel=1e-5)


def test_crossing_curves_give_no_negative_probability_in_any_order():
    mild, severe = sm.Lognormal(0.5, 0.1), sm.Lognormal(1.0, 0.8)
    curve = sm.Vulnerability((severe, mild), (1.0, 0.2))
    assert curve.loss_ratio(0.2) == pytest.approx(stats.lognorm.cdf(0.2, 0.8))
    assert np.all(np.diff(curve.loss_ratio(np.geomspace(0.01, 10, 200))) >= 0)
