"""Rule `records`: read or draw one chunk of records."""

from __future__ import annotations

from pathlib import Path

from seismake.motions._process import Synthetic
from seismake.motions._reading import read_sources
from seismake.motions._sources import File
from seismake.motions._survey import Source
from seismake.steps._storage.job import Job
from seismake.steps._storage.records import write_recorded, write_synthetic


def run(job: Job, folder: Path) -> None:
    if "process" in job.settings:
        _draw(job, folder)
    else:
        _read(job, folder)


def _draw(job: Job, folder: Path) -> None:
    from seismake.motions._synthesis import draw

    process, first = Synthetic(**job.settings["process"]), job.settings["first"]
    amplitude = process.mean_pga_g / job.cache.facts(job.inputs[0])["mean"]
    write_synthetic(folder, draw(process, first, process.count, amplitude), process, first, amplitude)
    job.facts["amplitude"] = amplitude


def _read(job: Job, folder: Path) -> None:
    sources = [
        Source(**each | {"file": File(*place, **each["file"])})
        for each, place in zip(job.settings["sources"], job.hints["places"], strict=True)
    ]
    records, job.facts["doubts"] = read_sources(sources, job.advance)
    write_recorded(folder, records)
