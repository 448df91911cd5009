"""Rule `page`: the results of one of several studies, kept in the cache until all are done."""

from __future__ import annotations

from pathlib import Path

from seismake.steps._report import write_results
from seismake.steps._storage.job import Job


def run(job: Job, folder: Path) -> None:
    job.facts |= write_results(job, folder)
