"""Rule `fragility`: fit every method to the demands of some cases."""

from __future__ import annotations

from pathlib import Path
from typing import Any

import pandas as pd

from seismake.fragility._counted import fit_counts
from seismake.fragility._efficiency import rank_measures
from seismake.fragility._fitting import Fragility, fit_fragility
from seismake.fragility._settings import Bootstrap
from seismake.fragility._streaming import fit_in_parts
from seismake.steps._storage.demands import COUNTS, read_candidates, read_demands, with_candidates
from seismake.steps._storage.fits import RANKING, limit_states, write_fragility
from seismake.steps._storage.job import Job


def run(job: Job, folder: Path) -> None:
    for label, fit in enumerate(job.settings["fits"]):
        parts = list(map(job.find, fit["demands"]))
        write_fragility(folder / str(label), _fitted(fit, parts))
        if ranked := with_candidates(parts):
            edps = [limit.edp for limit in limit_states(fit).values()]
            ranking = rank_measures(read_demands(ranked, edps), read_candidates(ranked), edps)
            ranking.to_parquet(folder / str(label) / RANKING, index=False)
        job.advance(1 / len(job.settings["fits"]))


def _fitted(fit: dict[str, Any], parts: list[Path]) -> Fragility:
    limits, bootstrap, design = limit_states(fit), Bootstrap(**fit["bootstrap"]), fit["design"]
    edps = [limit.edp for limit in limits.values()]
    if design == "counts":
        counts = pd.DataFrame({"limit_state": list(limits), "edp": edps}).merge(
            pd.read_parquet(parts[0] / COUNTS)
        )
        return fit_counts(counts, bootstrap=bootstrap)
    if fit["share"] < 1:
        return fit_in_parts(
            (read_demands([part], edps) for part in parts), fit["share"], limits, design, bootstrap
        )
    return fit_fragility(read_demands(parts, edps), limits, design=design, bootstrap=bootstrap)
