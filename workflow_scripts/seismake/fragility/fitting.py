"""Fits every method's curve to a table of demands, with intervals and checks."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import replace
from itertools import islice

import numpy as np
import pandas as pd

from seismake.base.arrays import Floats
from seismake.base.errors import InputError, suggest
from seismake.base.misuse import explains_misuse
from seismake.fragility import checks
from seismake.fragility.arranged_demands import Demands, recordings_of
from seismake.fragility.bootstrap import resampled_weights, why_no_interval
from seismake.fragility.by_sample import curves_by_half, curves_by_sample
from seismake.fragility.conclusion import concluded
from seismake.fragility.curves import Curve, DemandModel, Empirical
from seismake.fragility.designs import Design
from seismake.fragility.empirical import at_levels, empirical_table
from seismake.fragility.evidence import Evidence, weigh
from seismake.fragility.intervals import MOST_UNIDENTIFIED, Draws
from seismake.fragility.layout import infer_design
from seismake.fragility.limit_states import Bootstrap, LimitState
from seismake.fragility.methods.registry import METHODS, methods_for
from seismake.fragility.result import FitRow, Fragility, Key, fit_table, joined
from seismake.fragility.warnings import extrapolation
from seismake.fragility.weighted_demands import Estimate, Prepared, Sample
from seismake.simd.threads import for_each

_BATCHES_IN_MEMORY = 4
_FEW_RECORDS = 20


@explains_misuse
def fit_fragility(
    demands: pd.DataFrame,
    limit_states: Mapping[str, LimitState],
    *,
    design: Design | None = None,
    bootstrap: Bootstrap | None = None,
) -> Fragility:
    """Fits fragility curves to a table of demands by every method.

    Args:
        demands: A table with `record`, `im`, `status` and a column for each demand.
        limit_states: The limits on the demands, by name.
        design: `levels`, `traced`, `stripes` or `cloud`. By default it is inferred from the table.
        bootstrap: The resampling that gives the 90% intervals.

    Returns:
        The curves and their tables. Medians are in the unit of `im`.

    Examples:
        >>> sm.fit_fragility(demands, limit_states).leaders
        {'moderate': 'mle', 'severe': 'mle'}
    """
    fragility, evidence = fit_every_method(demands, limit_states, design, bootstrap or Bootstrap())
    return concluded(fragility, limit_states, evidence)


def fit_every_method(
    demands: pd.DataFrame, limit_states: Mapping[str, LimitState], design: Design | None, bootstrap: Bootstrap
) -> tuple[Fragility, dict[str, Evidence]]:
    """Returns the fits before any of them leads, and the evidence on each limit state."""
    if demands.empty or not limit_states:
        raise InputError("a fit needs at least one analysis and one limit state.")
    design = design or infer_design(demands)
    span = (float(demands["im"].min()), float(demands["im"].max()))
    by_edp: dict[str | None, dict[str, LimitState]] = defaultdict(dict)
    for name, limit in limit_states.items():
        if limit._is_collapse:  # between the zero of a standing structure and the infinity of a fallen one
            by_edp[None][name] = limit.model_copy(update={"threshold": 1.0})
            continue
        if limit.edp not in demands:
            raise InputError(f"there is no EDP '{limit.edp}'. {suggest(limit.edp, demands.columns)}")
        by_edp[limit.edp][name] = limit
    parts, evidence = [], dict[str, Evidence]()
    for edp, limits in by_edp.items():
        part, seen = _fit_edp(Demands.of(demands, edp, design), edp, limits, bootstrap, span)
        parts.append(part)
        evidence |= seen
    curves = {key: curve for part in parts for key, curve in part.curves.items()}
    fragility = Fragility(
        fits=_in_order([part.fits for part in parts], limit_states),
        empirical=_in_order([part.empirical for part in parts], limit_states),
        levels=pd.concat([part.levels for part in parts], ignore_index=True),
        checks=pd.concat([part.checks for part in parts], ignore_index=True),
        curves=curves,
        models={key: model for part in parts for key, model in part.models.items()},
        span=span,
        design=design,
        warnings=_about_data(demands),
        by_sample=curves_by_sample(demands, limit_states, design),
        by_half=curves_by_half(demands, limit_states, design),
        draws={key: each for part in parts for key, each in part.draws.items()},
    )
    return fragility, evidence


def _in_order(tables: list[pd.DataFrame], names: Iterable[str]) -> pd.DataFrame:
    rank = {name: i for i, name in enumerate(names)}
    return pd.concat(tables).sort_values(
        "limit_state", key=lambda s: s.map(rank), kind="stable", ignore_index=True
    )


def about_failures(failed: int, analyses: int) -> list[str]:
    warning = (
        f"{failed:,} of {analyses:,} analyses failed numerically. They are left out of every fit; "
        "empirical.csv and the empirical risk bound their effect by counting them both ways."
    )
    return [warning] if failed else []


def _about_data(demands: pd.DataFrame) -> list[str]:
    warnings = about_failures(int((demands["status"] == "failed").sum()), len(demands))
    if (
        "sample" in demands
        and demands.groupby("sample")["im"].nunique().min() < 2 <= demands["sample"].nunique()
    ):
        warnings.append(
            "Some samples have results at one intensity only, so risk takes the structure as new at each "
            "earthquake, which overstates it."
        )
    if (records := recordings_of(demands).nunique()) < _FEW_RECORDS:
        noun = "record" if records == 1 else "records"
        warnings.append(f"With only {records} {noun}, dispersions and intervals are rough.")
    return warnings


def _fit_edp(
    demands: Demands,
    edp: str | None,
    limits: Mapping[str, LimitState],
    bootstrap: Bootstrap,
    span: tuple[float, float],
) -> tuple[Fragility, dict[str, Evidence]]:
    sample = Sample(Prepared(demands))
    estimates = {
        (name, method): _estimate(sample, limit, method, edp is None)
        for name, limit in limits.items()
        for method in methods_for(demands.design)
    }
    curves: dict[tuple[str, str], Curve] = {key: e.curve for key, e in estimates.items() if e.curve}
    no_interval = why_no_interval(bootstrap, demands.records)
    draws = {} if no_interval else _draws(sample, {key: estimates[key] for key in curves}, limits, bootstrap)
    fits = [fit_row(key, each, draws.get(key), no_interval, span) for key, each in estimates.items()]
    lines = (sample.line.first(), sample.two_lines.first()) if len(demands.im) else (None, None)
    common = at_levels(demands)
    levels = checks.level_statistics(
        _detrended(demands, common, lines[0]), lines[0], demands.design == "cloud"
    )
    verdicts = checks.verdicts(levels, lines[0])
    failed_checks = verdicts.loc[~verdicts["holds"].fillna(True), "check"].tolist()
    counts, evidence = [], {}
    for name, limit in limits.items():
        own = {method: each for (state, method), each in estimates.items() if state == name}
        evidence[name] = weigh(demands, limit, own, failed_checks)
        table = empirical_table(common, limit).merge(checks.three_cases(levels, lines[0], limit), how="left")
        counts.append(_labelled(table, "limit_state", name))
        if len(known := table.dropna(subset="probability")) > 1:
            curves[name, "empirical"] = Empirical(tuple(known["im"]), tuple(known["probability"]))
    fragility = Fragility(
        fits=fit_table(fits),
        empirical=pd.concat(counts),
        levels=_labelled(levels, "edp", edp),
        checks=_labelled(verdicts, "edp", edp),
        curves=curves,
        models={
            (edp, method): m for method, m in zip(("psdm", "psdm_bilinear"), lines, strict=True) if m and edp
        },
        span=span,
        design=demands.design,
        warnings=[],
        draws=draws,
    )
    return fragility, evidence


def _estimate(sample: Sample, limit: LimitState, method: str, is_collapse: bool) -> Estimate:
    if not len(sample.demands.im):
        return Estimate.none(sample, "every analysis failed")
    if is_collapse and method.startswith("psdm"):
        return Estimate.none(sample, "collapse is no demand for a line to follow")
    return METHODS[method](sample, limit)


def _labelled(table: pd.DataFrame, column: str, label: str | None) -> pd.DataFrame:
    """Returns the table with the label in a first column. Without a label, it has no rows."""
    labelled = table.copy(deep=False)
    labelled.insert(0, column, label or "")
    return labelled if label else labelled.iloc[:0]


def _detrended(demands: Demands, common: Demands, line: DemandModel | None) -> Demands:
    """A cloud's demands, moved to their bins' centres, so that a bin's width does not count as scatter."""
    if demands.design != "cloud" or line is None:
        return common
    return replace(common, value=demands.value * line.median(common.im) / line.median(demands.im))


def _draws(
    sample: Sample, fitted: Mapping[Key, Estimate], limits: Mapping[str, LimitState], bootstrap: Bootstrap
) -> dict[Key, Draws]:
    def refit(weights: Floats) -> dict[Key, Estimate]:
        resample = Sample(sample.prepared, weights)
        return {(name, method): METHODS[method](resample, limits[name]) for name, method in fitted}

    batches, found = resampled_weights(sample.demands, bootstrap), []
    while fitted and (some := list(islice(batches, _BATCHES_IN_MEMORY))):
        found += for_each(refit, some)
    return {
        key: estimate.draws([each[key] for each in found], sample.demands.records)
        for key, estimate in fitted.items()
    }


def fit_row(
    key: Key, estimate: Estimate, draws: Draws | None, no_interval: str, span: tuple[float, float]
) -> FitRow:
    """Returns a row of the table of fits. `no_interval` is its note if there are no draws."""
    row: FitRow = {"limit_state": key[0], "method": key[1], "note": estimate.note}
    if estimate.curve is None:
        return row
    median = float(estimate.median[0])
    if draws and (unidentified := np.isnan(draws.medians).mean()) > MOST_UNIDENTIFIED:
        no_interval = f"no interval, as {unidentified:.0%} of the resamples do not identify the fit"
    note = joined(extrapolation(median, span), estimate.note, no_interval)
    row |= {"median": median, "dispersion": float(estimate.dispersion[0]), "note": note}
    return row | (draws.columns() if draws else {})
