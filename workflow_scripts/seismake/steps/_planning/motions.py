"""The tasks that make a study's records, in chunks."""

from __future__ import annotations

from dataclasses import dataclass, field
from pathlib import Path

from seismake._digest import digest, digest_bytes
from seismake._files.text import read_bytes
from seismake.motions._intensity import Intensity
from seismake.motions._process import Synthetic
from seismake.motions._settings import Records
from seismake.motions._sources import Source
from seismake.steps._planning.plan import Plan

_CHUNK_SAMPLES = 12_500_000  # 100 MB in memory
_CHUNK_RECORDS = 4096
_BYTES_PER_SAMPLE = 12  # in a typical text file
_USUAL_STEP_S = 0.01


@dataclass(frozen=True)
class Chunk:
    """`first` and `count` number the files, or the synthetic records. `samples` is an estimate."""

    task: str
    first: int
    count: int
    samples: int


@dataclass(frozen=True)
class Motions:
    """One set of records."""

    chunks: list[Chunk]
    dt_s: float
    process: Synthetic | None = None
    sources: list[Source] = field(default_factory=list)
    digests: dict[str, str] = field(default_factory=dict)
    """Of each file, by its path."""

    @property
    def origin(self) -> str:
        """What, with a record's id, fixes its samples."""
        return digest(self.process.model_dump(mode="json", exclude={"count"})) if self.process else "content"


def plan_motions(plan: Plan, records: Records, folder: Path, chunk_size: int | None) -> Motions:
    if records.synthetic:
        return _synthetic(plan, records.synthetic, chunk_size)
    return _from_files(plan, records._sources(folder), chunk_size)


def plan_mean(plan: Plan, motions: Motions, intensity: Intensity) -> str:
    """The task that finds the ensemble's mean intensity."""
    if motions.process:
        return _calibration(plan, motions.process, intensity)
    settings = {"intensity": intensity.model_dump(mode="json")}
    return plan.add("calibration", settings, [chunk.task for chunk in motions.chunks], memory_mb=400)


def _calibration(plan: Plan, process: Synthetic, intensity: Intensity) -> str:
    shape = process.model_dump(mode="json", exclude={"count", "seed", "mean_pga_g"})
    settings = {"process": shape, "intensity": intensity.model_dump(mode="json")}
    return plan.add("calibration", settings, seconds=1 + process.npts * 1e-4, memory_mb=200)


def _synthetic(plan: Plan, process: Synthetic, chunk_size: int | None) -> Motions:
    calibration = _calibration(plan, process, Intensity())
    size = chunk_size or max(1, min(_CHUNK_RECORDS, _CHUNK_SAMPLES // process.npts))
    chunks = []
    for first in range(0, process.count, size):
        count = min(size, process.count - first)
        samples = count * process.npts
        settings = {"process": process.model_dump(mode="json") | {"count": count}, "first": first}
        task = plan.add(
            "records", settings, [calibration], seconds=1 + samples * 1e-8, memory_mb=samples * 1e-5
        )
        chunks.append(Chunk(task, first, count, samples))
    return Motions(chunks, process.dt_s, process)


def _from_files(plan: Plan, sources: list[Source], chunk_size: int | None) -> Motions:
    digests, sizes = {}, []
    for source in sources:
        content = read_bytes(Path(source.path))
        digests[source.path] = digest_bytes(content)
        sizes.append(len(content) // _BYTES_PER_SAMPLE)
    chunks = []
    for first, count in _runs(sizes, chunk_size):
        part, samples = sources[first : first + count], sum(sizes[first : first + count])
        files = [vars(source) | {"path": digests[source.path], "levels": ()} for source in part]
        hints = {"paths": [str(Path(source.path).absolute()) for source in part]}
        task = plan.add(
            "records", {"files": files}, hints=hints, seconds=1 + samples * 3e-7, memory_mb=samples * 4e-5
        )
        chunks.append(Chunk(task, first, count, samples))
    return Motions(chunks, _USUAL_STEP_S, None, sources, digests)


def _runs(sizes: list[int], chunk_size: int | None) -> list[tuple[int, int]]:
    """The first file and the count of each chunk."""
    runs, first, filled = [], 0, 0
    for end, size in enumerate(sizes, 1):
        filled += size
        full = end - first >= (chunk_size or _CHUNK_RECORDS) or (not chunk_size and filled >= _CHUNK_SAMPLES)
        if full or end == len(sizes):
            runs.append((first, end - first))
            first, filled = end, 0
    return runs
