"""Rule `pushover`: the capacity curve of each building of a structure."""

from __future__ import annotations

from pathlib import Path

from seismake.analyses._pushover import pushover
from seismake.steps._storage.job import Job
from seismake.steps._storage.structures import PUSHOVER, read_structure


def run(job: Job, folder: Path) -> None:
    pushover(read_structure(job, job.settings)).to_parquet(folder / PUSHOVER, index=False)
