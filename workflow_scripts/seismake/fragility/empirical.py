"""The share of records that exceed a limit state at each level."""

from __future__ import annotations

import math
from dataclasses import replace

import numpy as np
import pandas as pd

from seismake.base.arrays import Floats
from seismake.fragility.arranged_demands import Demands
from seismake.fragility.curves import normal_cdf
from seismake.fragility.ida_curves import on_common_levels
from seismake.fragility.limit_states import LimitState

_TRACED_LEVELS = 60
_MOST_BINS = 25


def exceedance(value: Floats, limit: LimitState) -> Floats:
    """Returns the probability that each demand reaches the capacity."""
    if not limit.dispersion:
        return (value >= limit.threshold).astype(float)
    return normal_cdf(np.log(np.maximum(value, 1e-300) / limit.threshold), limit.dispersion)


def at_levels(demands: Demands) -> Demands:
    """The demands at levels that many records share: interpolated if traced, binned if a cloud."""
    if not len(demands.im):
        return demands
    if demands.design == "traced":
        return on_common_levels(demands, _TRACED_LEVELS)
    return _binned(demands) if demands.design == "cloud" else demands


def _binned(demands: Demands) -> Demands:
    """Bins of about equal count, each at its geometric mean."""
    count = max(1, min(_MOST_BINS, math.isqrt(len(demands.im))))
    edges = np.quantile(demands.im, np.arange(1, count) / count)
    bins = np.searchsorted(edges, demands.im)
    sizes = np.bincount(bins, minlength=count)
    centres = np.exp(np.bincount(bins, np.log(demands.im), count) / np.maximum(sizes, 1))
    return replace(
        demands,
        design="stripes",
        im=centres[bins],
        failed_im=centres[np.searchsorted(edges, demands.failed_im)],
    )


def empirical_table(demands: Demands, limit: LimitState) -> pd.DataFrame:
    """Counts at each level. The two bounds count failed analyses as surviving, and as exceeding."""
    levels = np.union1d(demands.levels, demands.failed_im)
    place = np.searchsorted(levels, demands.im)
    total = np.bincount(place, minlength=len(levels))
    failed = np.bincount(np.searchsorted(levels, demands.failed_im), minlength=len(levels))
    exceeded = np.bincount(place, exceedance(demands.value, limit), len(levels))
    return with_probabilities(
        pd.DataFrame({"im": levels, "exceeded": exceeded, "total": total, "failed": failed})
    )


def with_probabilities(counts: pd.DataFrame) -> pd.DataFrame:
    columns = {name: counts[name].to_numpy() for name in counts.columns}
    exceeded, total, failed = columns["exceeded"], columns["total"], columns.pop("failed")
    with np.errstate(divide="ignore", invalid="ignore"):
        columns["probability"], columns["failed"] = np.where(total > 0, exceeded / total, np.nan), failed
        columns["probability_low"] = exceeded / (total + failed)
        columns["probability_high"] = (exceeded + failed) / (total + failed)
    return pd.DataFrame(columns, index=counts.index)
