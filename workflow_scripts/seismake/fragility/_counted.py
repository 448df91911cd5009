"""Fragility from counts of exceedances alone."""

from __future__ import annotations

import numpy as np
import pandas as pd

from seismake._errors import InputError
from seismake.fragility._curves import Curve, Empirical
from seismake.fragility._empirical import with_probabilities
from seismake.fragility._fitting import FIT_COLUMNS, Fragility, fit_row
from seismake.fragility._settings import Bootstrap
from seismake.fragility.methods._mle import fit_binomial
from seismake.fragility.methods._registry import METHODS

_RESAMPLES = 1000
_INDEPENDENCE = (
    "Counts do not say which record exceeded, so the intervals take the levels as independent. "
    "If the same records were used at every level, the intervals are too narrow."
)


def fit_counts(counts: pd.DataFrame, *, bootstrap: Bootstrap | None = None) -> Fragility:
    """Maximum likelihood (Baker 2015), for a table with `limit_state`, `im`, `exceeded` and `total`."""
    bootstrap = bootstrap or Bootstrap()
    table = _checked(counts)
    span = (float(table["im"].min()), float(table["im"].max()))
    resamples = _RESAMPLES if bootstrap.resamples is None else bootstrap.resamples
    curves: dict[tuple[str, str], Curve] = {}
    fits = []
    for name, rows in table.groupby("limit_state", sort=False):
        x, exceeded, total = (
            np.log(rows["im"].to_numpy()),
            rows["exceeded"].to_numpy(),
            rows["total"].to_numpy(),
        )
        estimate, medians = fit_binomial(x, exceeded[None], (total - exceeded)[None]), None
        if estimate.curve:
            curves[str(name), "mle"] = estimate.curve
        if estimate.curve and resamples:
            drawn = np.random.default_rng(bootstrap.seed).binomial(
                total, exceeded / total, (max(2, resamples), len(x))
            )
            medians = fit_binomial(x, drawn.astype(float), (total - drawn).astype(float)).median
        if len(rows) > 1:
            curves[str(name), "empirical"] = Empirical(tuple(rows["im"]), tuple(rows["probability"]))
        unfitted = (*[np.nan] * 4, "needs the demands, which counts do not give")
        fits += [(name, m, *(fit_row(estimate, medians, span) if m == "mle" else unfitted)) for m in METHODS]
    checks = pd.DataFrame(columns=["edp", "check", "holds", "value", "note"]).astype({"holds": "boolean"})
    fitted = pd.DataFrame(fits, columns=FIT_COLUMNS)
    return Fragility(
        fitted, table, pd.DataFrame(), checks, curves, {}, span, "counts", [_INDEPENDENCE] * bool(resamples)
    )


def _checked(counts: pd.DataFrame) -> pd.DataFrame:
    """With the columns of the empirical table."""
    columns = ["limit_state", "im", "exceeded", "total"]
    if counts.empty or not set(columns) <= set(counts.columns):
        raise InputError(f"counts need rows with the columns {', '.join(columns)}.")
    im, exceeded, total = (counts[name] for name in columns[1:])
    sound = (
        (im > 0) & np.isfinite(im) & (exceeded >= 0) & (exceeded <= total) & (total > 0) & (total % 1 == 0)
    )
    if not sound.all() or counts.duplicated(columns[:2]).any():
        raise InputError(
            "each level must be positive and listed once, with a count from zero to a whole total."
        )
    order = np.lexsort((im, pd.factorize(counts["limit_state"])[0]))
    table = (
        counts[columns]
        .iloc[order]
        .reset_index(drop=True)
        .astype({"limit_state": str, "exceeded": float, "total": int})
    )
    return with_probabilities(table.assign(failed=0)).assign(case_1=np.nan, case_2=np.nan, case_3=np.nan)
