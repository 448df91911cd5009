import numpy as np
import pytest
from scipy import stats

import seismake as sm
from support.examples import write_study

LOGNORMAL = {"distribution": "lognormal", "cov": 0.1}


@pytest.mark.parametrize("distribution", ["normal", "lognormal", "gumbel", "uniform", "weibull"])
def test_each_distribution_has_its_mean_and_scatter(distribution):
    values = sm.latin_hypercube(
        {"x": sm.RandomVariable(distribution=distribution, mean=40, cov=0.3)}, 20_000
    )["x"]
    assert [values.mean(), values.std()] == pytest.approx([40, 12], rel=3e-3)


def test_a_latin_hypercube_has_one_value_in_each_interval():
    variable = sm.RandomVariable(distribution="normal", mean=0, deviation=1)
    for values in sm.latin_hypercube({"x": variable, "y": variable}, 50).values():
        assert sorted((50 * stats.norm.cdf(values)).astype(int)) == list(range(50))


def test_samples_vary_numbers_lists_and_items_but_not_the_intensity_measure(tmp_path):
    variables = {
        "structure.mass_kg": LOGNORMAL | {"mean": 3e5},
        "structure.hysteresis.yield_force_n": LOGNORMAL,
        "limit_states.IO.threshold": {"distribution": "uniform", "low": 0.004, "high": 0.008},
    }
    (case,) = sm.load_study(
        write_study(tmp_path, random_variables=variables, intensity={"measure": "sa"})
    ).cases
    assert (case.study.structure.mass_kg, case.study.limit_states["IO"].threshold) == (3e5, 0.006)
    structures = [sample.study.structure for sample in case.samples]
    assert np.mean([each.mass_kg for each in structures]) == pytest.approx(3e5, rel=0.005)
    factors = np.array([each.hysteresis.yield_force_n for each in structures]) / [2e6, 1.6e6, 1e6]
    assert factors.std(axis=0) == pytest.approx(0.1, rel=0.1) and factors.std(axis=1).max() < 1e-12
    assert {sample.study.intensity.period_s for sample in case.samples} == {
        case.study.structure.periods["main"][0]
    }


@pytest.mark.parametrize(
    ("key", "variable", "message"),
    [
        ("structure.mas_kg", LOGNORMAL, "Did you mean 'structure.mass_kg'"),
        ("structure.mas_kg", LOGNORMAL | {"mean": 1}, "Did you mean 'mass_kg'"),
        ("structure.storeys", LOGNORMAL, "no real number"),
        ("hazard.years", LOGNORMAL, "no physical quantity"),
        ("structure.mass_kg", LOGNORMAL | {"cov": 10}, "write 0.1"),
        ("structure.mass_kg", {"distribution": "normal", "cov": 0.9}, "not physical.*lognormal"),
        ("structure.hysteresis.yield_force_n", LOGNORMAL | {"mean": 1e6}, "replace a list"),
    ],
)
def test_bad_variables_are_refused(tmp_path, key, variable, message):
    with pytest.raises(sm.InputError, match=message):
        sm.load_study(write_study(tmp_path, random_variables={key: variable}))
