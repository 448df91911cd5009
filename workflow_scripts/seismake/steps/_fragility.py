"""Rule `fragility`: fit every method to the demands of some cases."""

from __future__ import annotations

from pathlib import Path

import pandas as pd

from seismake.fragility._counted import fit_counts
from seismake.fragility._efficiency import rank_measures
from seismake.fragility._fitting import fit_fragility
from seismake.fragility._settings import Bootstrap
from seismake.steps._storage.demands import COUNTS, read_candidates, read_demands
from seismake.steps._storage.fits import RANKING, limit_states, write_fragility
from seismake.steps._storage.job import Job


def run(job: Job, folder: Path) -> None:
    for label, fit in enumerate(job.settings["fits"]):
        limits, bootstrap = limit_states(fit), Bootstrap(**fit["bootstrap"])
        parts, edps = list(map(job.find, fit["demands"])), [limit.edp for limit in limits.values()]
        if fit["design"] == "counts":
            counts = pd.DataFrame({"limit_state": list(limits), "edp": edps}).merge(
                pd.read_parquet(parts[0] / COUNTS)
            )
            write_fragility(folder / str(label), fit_counts(counts, bootstrap=bootstrap))
            continue
        demands = read_demands(parts, edps)
        write_fragility(
            folder / str(label), fit_fragility(demands, limits, design=fit["design"], bootstrap=bootstrap)
        )
        if (candidates := read_candidates(parts)) is not None:
            rank_measures(demands, candidates, edps).to_parquet(folder / str(label) / RANKING, index=False)
        job.advance(1 / len(job.settings["fits"]))
