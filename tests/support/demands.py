"""Tables of demands whose fits are known. Their threshold is one."""

import numpy as np
import pandas as pd

import seismake as sm

# Baker (2015), Earthquake Spectra 31(1): the collapse intensities of the IDA example.
BAKER_CAPACITIES = [
    *(
        0.49,
        0.62,
        0.63,
        0.63,
        0.65,
        0.70,
        0.71,
        0.72,
        0.77,
        0.79,
        0.80,
        0.84,
        0.91,
        0.92,
        0.93,
        0.97,
        1.04,
        1.04,
    ),
    *(
        1.05,
        1.08,
        1.08,
        1.09,
        1.12,
        1.13,
        1.22,
        1.32,
        1.33,
        1.34,
        1.40,
        1.40,
        1.47,
        1.72,
        1.76,
        2.15,
        2.31,
        2.42,
        2.50,
    ),
]


def lines(capacities, levels):
    """Straight IDA curves, each of which reaches the threshold at its capacity."""
    rows = [(f"r{i}", im, im / capacity) for i, capacity in enumerate(capacities) for im in levels]
    return pd.DataFrame(rows, columns=["record", "im", "edp"]).assign(status="ok")


def counts(levels, exceeded, total):
    rows = [
        (f"{im}-{i}", im, 2.0 if i < k else 0.5)
        for im, k in zip(levels, exceeded, strict=True)
        for i in range(total)
    ]
    return pd.DataFrame(rows, columns=["record", "im", "edp"]).assign(status="ok")


def cloud(count, log_median, scatter, seed=1):
    random = np.random.default_rng(seed)
    x = random.uniform(-2, 1, count)
    y = log_median(x) + (scatter(x) if callable(scatter) else scatter) * random.normal(size=count)
    return pd.DataFrame({"record": np.arange(count), "im": np.exp(x), "edp": np.exp(y), "status": "ok"})


def fit(table, design=None, dispersion=0.0, resamples=0):
    limit = sm.LimitState(edp="edp", threshold=1, dispersion=dispersion)
    return sm.fit_fragility(table, {"LS": limit}, design=design, bootstrap=sm.Bootstrap(resamples=resamples))


def row(result, method):
    return result.fits.set_index("method").loc[method]
