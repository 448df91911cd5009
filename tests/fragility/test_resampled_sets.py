import numpy as np
import pandas as pd
import pytest

import seismake as sm
from seismake.fragility.limit_states import ResampledSets
from seismake.fragility.resampled_sets import fit_resampled_sets

LIMITS = {"L": sm.LimitState(edp="idr", threshold=0.01)}


def ida(capacities):
    levels = np.geomspace(0.1, 4, 20)
    rows = [(f"r{i:04}", im, "ok", 0.01 * im / own) for i, own in enumerate(capacities) for im in levels]
    return pd.DataFrame(rows, columns=["record", "im", "status", "idr"])


def test_the_medians_of_small_sets_scatter_by_the_standard_error():
    logs = np.random.default_rng(1).normal(-0.5, 0.3, 500)
    fits = fit_resampled_sets(ida(np.exp(logs)), LIMITS, "levels", ResampledSets(records=14, count=1000))
    for method in ("moments", "mle"):
        medians = np.log(fits.loc[fits["method"] == method, "median"])
        assert medians.std() == pytest.approx(logs.std() / np.sqrt(14), rel=0.08)
        assert medians.mean() == pytest.approx(logs.mean(), abs=0.015)


def test_a_set_is_fitted_as_a_study_of_its_records_would_be():
    capacities = np.random.default_rng(2).lognormal(-0.5, 0.4, 30)
    fits = fit_resampled_sets(ida(capacities), LIMITS, "levels", ResampledSets(records=14, count=2, seed=5))
    counts = np.random.default_rng(5).multinomial(14, np.full(30, 1 / 30), 2)[1]
    own = sm.fit_fragility(ida(capacities.repeat(counts)), LIMITS, bootstrap=sm.Bootstrap(resamples=0)).fits
    columns = ["median", "record_dispersion"]
    assert fits[fits["set"] == 2][columns][:4].to_numpy() == pytest.approx(own[columns][:4].to_numpy())
