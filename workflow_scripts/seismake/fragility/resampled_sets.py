"""Fits to many small sets of records, which show what chance alone does to a study of that size."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np
import pandas as pd

from seismake.base.arrays import Floats
from seismake.fragility.arranged_demands import Demands
from seismake.fragility.designs import Design
from seismake.fragility.limit_states import LimitState, ResampledSets
from seismake.fragility.methods.registry import METHODS, methods_for
from seismake.fragility.weighted_demands import Prepared, Sample


def fit_resampled_sets(
    table: pd.DataFrame, limit_states: Mapping[str, LimitState], design: Design, sets: ResampledSets
) -> pd.DataFrame:
    """Returns each method's median and dispersion for each set, which is drawn with replacement.

    Cases with the same records get the same sets, so that they can be compared set by set.
    """
    fits = []
    for name, limit in limit_states.items():
        demands = Demands.of(table, None if limit._is_collapse else limit.edp, design)
        # A threshold of one lies between the zero of a standing structure and the infinity of a fallen one.
        own = limit.model_copy(update={"threshold": 1.0}) if limit._is_collapse else limit
        sample = Sample(Prepared(demands), _draws(demands, sets)) if demands.records else None
        for method in methods_for(design):
            median = dispersion = np.full(sets.count, np.nan)
            if sample and not (limit._is_collapse and method.startswith("psdm")):
                fit = METHODS[method](sample, own)
                median, dispersion = fit.median, fit.dispersion
            columns = {"median": median, "record_dispersion": dispersion}
            numbers = np.arange(1, sets.count + 1)
            fits.append(pd.DataFrame({"limit_state": name, "method": method, "set": numbers} | columns))
    return pd.concat(fits, ignore_index=True)


def _draws(demands: Demands, sets: ResampledSets) -> Floats:
    """Returns how often each set holds each curve."""
    chances = np.full(demands.records, 1 / demands.records)
    counts = np.random.default_rng(sets.seed).multinomial(sets.records, chances, sets.count)
    return counts[:, demands.record_of_curve].astype(float)
