"""Fragility from counts of exceedances alone."""

from __future__ import annotations

from collections.abc import Mapping

import numpy as np
import pandas as pd

from seismake.base.errors import InputError, suggest
from seismake.base.misuse import explains_misuse
from seismake.fragility.bootstrap import resampled_counts, why_no_interval
from seismake.fragility.conclusion import concluded
from seismake.fragility.curves import Curve, Empirical
from seismake.fragility.empirical import with_probabilities
from seismake.fragility.evidence import Evidence
from seismake.fragility.fitting import fit_row
from seismake.fragility.intervals import Draws
from seismake.fragility.limit_states import Bootstrap, LimitState
from seismake.fragility.methods.mle import fit_binomial
from seismake.fragility.methods.registry import methods_for
from seismake.fragility.result import FitRow, Fragility, Key, fit_table, no_checks

_NO_DEMANDS = "needs the demands, which counts do not give"
_INDEPENDENCE = (
    "Counts do not say which record exceeded, so the intervals take the levels as independent. "
    "If the same records were used at every level, the intervals are too narrow."
)


@explains_misuse
def fit_counts(
    counts: pd.DataFrame,
    *,
    bootstrap: Bootstrap | None = None,
    limit_states: Mapping[str, LimitState] | None = None,
) -> Fragility:
    """Fits lognormal curves to counts of exceedances by maximum likelihood (Baker 2015).

    Args:
        counts: A table with `limit_state`, `im`, `exceeded` and `total`.
        bootstrap: The resampling that gives the 90% intervals.
        limit_states: The states' `model_dispersion` and `loss_ratio`. Their thresholds are not used.

    Returns:
        The curves and their tables. Medians are in the unit of `im`.

    Examples:
        >>> counts = pd.DataFrame({"limit_state": "collapse", "im": [0.5, 1, 2], "exceeded": [4, 20, 36]})
        >>> round(sm.fit_counts(counts.assign(total=40)).curves["collapse", "mle"].median, 2)
        1.0
    """
    fragility = fit_every_count(counts, bootstrap or Bootstrap())
    names = fragility.fits["limit_state"].unique().tolist()
    if unknown := [name for name in limit_states or {} if name not in names]:
        raise InputError(f"the counts have no limit state '{unknown[0]}'. {suggest(unknown[0], names)}")
    # Counts have no thresholds, so each state is put on an EDP of its own, where none can be compared.
    given = {name: LimitState(edp=name, threshold=1) for name in names} | dict(limit_states or {})
    limits = {name: limit.model_copy(update={"edp": name, "threshold": 1}) for name, limit in given.items()}
    return concluded(fragility, limits, counted_evidence(fragility.empirical))


def counted_evidence(counts: pd.DataFrame) -> dict[str, Evidence]:
    return {
        str(name): Evidence(rows["exceeded"].sum(), rows["total"].sum())
        for name, rows in counts.groupby("limit_state")
    }


def fit_every_count(counts: pd.DataFrame, bootstrap: Bootstrap) -> Fragility:
    """Returns the fits before any of them leads."""
    table = _checked(counts)
    span = (float(table["im"].min()), float(table["im"].max()))
    curves: dict[Key, Curve] = {}
    draws: dict[Key, Draws] = {}
    fits: list[FitRow] = []
    for group, rows in table.groupby("limit_state", sort=False):
        name, x, analyses = str(group), np.log(rows["im"].to_numpy()), int(rows["total"].sum())
        exceeded = rows["exceeded"].to_numpy()
        survived = rows["total"].to_numpy() - exceeded
        estimate = fit_binomial(x, exceeded[None], survived[None])
        no_interval = why_no_interval(bootstrap, analyses)
        if estimate.curve:
            curves[name, "mle"] = estimate.curve
        if estimate.curve and not no_interval:
            resampled = fit_binomial(x, *resampled_counts(exceeded, survived, bootstrap))
            draws[name, "mle"] = estimate.draws([resampled], analyses)
        if len(rows) > 1:
            curves[name, "empirical"] = Empirical(tuple(rows["im"]), tuple(rows["probability"]))
        fits += [
            fit_row((name, method), estimate, draws.get((name, method)), no_interval, span)
            if method == "mle"
            else {"limit_state": name, "method": method, "note": _NO_DEMANDS}
            for method in methods_for("counts")
        ]
    warnings = [_INDEPENDENCE] if draws else []
    return Fragility(
        fit_table(fits), table, pd.DataFrame(), no_checks(), curves, {}, span, "counts", warnings, draws=draws
    )


def _checked(counts: pd.DataFrame) -> pd.DataFrame:
    """Returns the counts, once checked, with the columns of the empirical table."""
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
