"""Fit every method's fragility curves, with their intervals and checks, to the demands of some cases."""

from __future__ import annotations

import math
from collections.abc import Iterable
from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

import numpy as np

from seismake.fragility.designs import Design
from seismake.fragility.limit_states import Bootstrap, LimitState, ResampledSets, demand_columns
from seismake.results.tables.fits import RESAMPLED_SETS
from seismake.study.schema import Study
from seismake.workflow.job import Job, Request
from seismake.workflow.plain import Entry
from seismake.workflow.planning.cost import batches
from seismake.workflow.planning.study_plan import CasePlan, StudyPlan, label_of
from seismake.workflow.stage import Stage

if TYPE_CHECKING:
    import pandas as pd

    from seismake.fragility.result import Fragility

_LEAST_JOB_S = 4.0
_MOST_HELD_ROWS = 2_000_000


@dataclass(frozen=True)
class Fit:
    demands: list[Entry]
    design: Design
    limit_states: dict[str, LimitState]
    bootstrap: Bootstrap
    held_share: float
    """The share of the analyses that is kept in memory, which is below one for a very large study."""
    sampled_thresholds: dict[str, list[float]]
    """Each sample's own threshold, for the limit states whose threshold varies."""
    sets: ResampledSets | None


@dataclass(frozen=True)
class FitCurves(Request):
    fits: list[Fit]

    def run(self, job: Job, folder: Path) -> None:
        from seismake.fragility.demand_levels import shares_by_demand
        from seismake.fragility.efficiency import rank_measures
        from seismake.fragility.resampled_sets import fit_resampled_sets
        from seismake.workflow.store.demand_files import read_cached_demands, read_candidates, with_candidates
        from seismake.workflow.store.fit_files import write_fragility, write_shares
        from seismake.workflow.store.table_files import write_tables

        for number, fit in enumerate(self.fits):
            parts, tables = list(map(job.path, fit.demands)), {}
            write_fragility(
                folder / str(number),
                _of_counts(fit, parts[0]) if fit.design == "counts" else _of_demands(fit, parts),
            )
            if fit.sets:
                tables[RESAMPLED_SETS.name] = fit_resampled_sets(
                    _read(fit, parts), _limits(fit), fit.design, fit.sets
                )
            if (edps := demand_columns(fit.limit_states)) and (ranked := with_candidates(parts)):
                tables["intensity_measures"] = rank_measures(
                    read_cached_demands(ranked, edps), read_candidates(ranked), edps
                )
            write_tables(folder / str(number), tables)
            if edps and fit.design != "counts":
                shares = shares_by_demand(_in_parts(fit, parts), fit.limit_states, fit.design)
                write_shares(folder / str(number), shares)
            job.advance(1 / len(self.fits))


def _of_counts(fit: Fit, folder: Path) -> Fragility:
    import pandas as pd

    from seismake.fragility.counted import fit_counts
    from seismake.workflow.store.demand_files import COUNTS

    states = pd.DataFrame(
        [(name, limit.edp) for name, limit in fit.limit_states.items()], columns=["limit_state", "edp"]
    )
    return fit_counts(
        states.merge(pd.read_parquet(folder / COUNTS)), bootstrap=fit.bootstrap, limit_states=fit.limit_states
    )


def _of_demands(fit: Fit, parts: list[Path]) -> Fragility:
    from seismake.fragility.fitting import fit_fragility
    from seismake.fragility.streaming import fit_in_parts

    if fit.held_share < 1:
        tables = (table for part in parts if len(table := _read(fit, [part])))
        return fit_in_parts(tables, fit.held_share, _limits(fit), fit.design, fit.bootstrap)
    return fit_fragility(_read(fit, parts), _limits(fit), design=fit.design, bootstrap=fit.bootstrap)


def _in_parts(fit: Fit, parts: list[Path]) -> Iterable[pd.DataFrame]:
    """Yields the demands in tables that fit in memory. Without common levels, the first that fit must do."""
    if fit.held_share < 1 and fit.design in ("levels", "stripes"):
        return (_read(fit, [part]) for part in parts)
    return [_read(fit, parts[: math.ceil(fit.held_share * len(parts))])]


def _limits(fit: Fit) -> dict[str, LimitState]:
    """Returns the limit states. One whose threshold varies is on a demand of its own, which `_read` adds."""
    return fit.limit_states | {
        name: limit.model_copy(update={"edp": f"{limit.edp} for {name}"})
        for name, limit in fit.limit_states.items()
        if name in fit.sampled_thresholds
    }


def _read(fit: Fit, folders: list[Path]) -> pd.DataFrame:
    """Against a threshold of its own in each sample, a demand is rescaled to meet the nominal one."""
    from seismake.workflow.store.demand_files import read_cached_demands

    table = read_cached_demands(folders, demand_columns(fit.limit_states))
    for name, thresholds in fit.sampled_thresholds.items():
        limit, rescaled = fit.limit_states[name], _limits(fit)[name].edp
        table[rescaled] = table[limit.edp] * limit.threshold / np.take(thresholds, table["sample"])
    return table


def _plan(study: StudyPlan) -> None:
    fitted = [each for each in study.cases if each.design not in (None, "vibration") and each.limit_states]
    for group in batches(fitted, _seconds, _LEAST_JOB_S, label_of):
        request = FitCurves(list(map(_fit, group)))
        entry = study.add(request, 1 + sum(map(_seconds, group)), max(map(_held_rows, group)) * 7e-4)
        for number, each in enumerate(group):
            each.fragility = each.tables[STAGE.name] = entry.numbered(number)


def _fit(each: CasePlan) -> Fit:
    assert each.design
    thresholds = {
        name: [x.study.limit_states[name].threshold for x in each.samples] for name in each.limit_states
    }
    varied = {name: values for name, values in thresholds.items() if len(set(values)) > 1}
    study, held_share = each.case.study, _held_rows(each) / each.rows
    sets = study.resampled_sets if isinstance(study, Study) else None
    return Fit(
        each.demands, each.design, each.limits_without_losses, study.bootstrap, held_share, varied, sets
    )


def _seconds(each: CasePlan) -> float:
    return len(each.limit_states) * (0.15 + _held_rows(each) * 4e-6 + each.rows * 5e-7)


def _held_rows(each: CasePlan) -> int:
    """Returns how many analyses a fit keeps in memory. A table of the user's own is held whole."""
    return min(each.rows, _MOST_HELD_ROWS) if each.samples else each.rows


STAGE = Stage(
    "fragility",
    needs=("analyses", "demands"),
    files=("fits.parquet", "empirical.parquet", "levels.parquet", "checks.parquet"),
    plan=_plan,
    has_results=True,
    uses_threads=True,
    brief_s=8.0,  # a smaller fit has one batch of resamples, and so work for one thread
)
