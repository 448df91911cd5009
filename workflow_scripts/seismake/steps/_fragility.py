"""Rule `fragility`: fit every method to the demands of some cases."""

from __future__ import annotations

from pathlib import Path

from seismake.fragility._fitting import fit_fragility
from seismake.fragility._settings import Bootstrap, LimitState
from seismake.steps._storage.demands import read_demands
from seismake.steps._storage.fits import write_fragility
from seismake.steps._storage.job import Job


def run(job: Job, folder: Path) -> None:
    for label, fit in enumerate(job.settings["fits"]):
        limits = {name: LimitState(**limit) for name, limit in fit["limit_states"].items()}
        demands = read_demands(map(job.find, fit["demands"]), [limit.edp for limit in limits.values()])
        fragility = fit_fragility(
            demands, limits, design=fit["design"], bootstrap=Bootstrap(**fit["bootstrap"])
        )
        write_fragility(folder / str(label), fragility)
        job.advance(1 / len(job.settings["fits"]))
