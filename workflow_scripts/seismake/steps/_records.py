"""Rule `records`: read or draw one chunk of records."""

from __future__ import annotations

from pathlib import Path

from seismake._digest import digest_bytes
from seismake._errors import InputError
from seismake._files.text import read_bytes
from seismake.motions._process import Synthetic
from seismake.motions._reading import parse_source
from seismake.motions._record import Record, RecordSet
from seismake.motions._sources import Source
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
    records: list[Record] = []
    numbers: list[int] = []
    for number, (file, path) in enumerate(zip(job.settings["files"], job.hints["paths"], strict=True)):
        content = read_bytes(Path(path))
        if digest_bytes(content) != file["path"]:
            raise InputError("it changed while the study was running. Run the study again.", file=path)
        found = parse_source(Source(**file | {"path": path}), content)
        records += found
        numbers += [number] * len(found)
        job.advance(1 / len(job.settings["files"]))
    write_recorded(folder, RecordSet(records), numbers)
