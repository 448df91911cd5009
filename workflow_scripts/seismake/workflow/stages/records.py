"""Read, draw or simulate a study's records, in chunks."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import dataclass, field, replace
from itertools import zip_longest
from pathlib import Path

import numpy as np

from seismake.motions.intensity import Intensity
from seismake.motions.pairing import with_turned
from seismake.motions.records_settings import Records
from seismake.motions.scenarios.scenario import Scenario
from seismake.motions.selection.selection_settings import SelectionOutcome
from seismake.motions.sources import File
from seismake.motions.survey import Source, Survey
from seismake.motions.synthetic.compatible_settings import Compatible
from seismake.motions.synthetic.process import Synthetic
from seismake.p695.p695_settings import P695
from seismake.workflow.job import Job, Request
from seismake.workflow.plain import UNKEYED, Entry
from seismake.workflow.planning.cost import ChunkSize, chunk_size
from seismake.workflow.planning.motions import Chunk, Motions
from seismake.workflow.planning.study_plan import StudyPlan
from seismake.workflow.stage import Stage
from seismake.workflow.stages.calibration import add_calibration
from seismake.workflow.store.mean_files import read_mean

_BYTES_PER_SAMPLE = 12  # in a typical text file


@dataclass(frozen=True)
class ChunkFacts:
    amplitude: float = 1.0
    """The factor on a random process of unit amplitude."""
    doubts: list[tuple[str, str]] = field(default_factory=list)
    """Each record that may have been misread, with a sentence that other records may share."""
    warnings: list[str] = field(default_factory=list)
    selected: SelectionOutcome | None = None


@dataclass(frozen=True)
class DrawRecords(Request):
    process: Synthetic
    """The process, whose `count` is that of the chunk."""
    first: int
    unit_pga: Entry

    def run(self, job: Job, folder: Path) -> ChunkFacts:
        from seismake.motions.synthetic.synthesis import draw
        from seismake.workflow.store.record_files import write_synthetic

        amplitude = self.process.mean_pga_g / read_mean(job.path(self.unit_pga))
        records = draw(self.process, self.first, self.process.count, amplitude)
        write_synthetic(folder, records, self.process, self.first, amplitude)
        return ChunkFacts(amplitude)


@dataclass(frozen=True)
class SimulateRecords(Request):
    scenario: Scenario | None
    compatible: Compatible | None
    first: int
    count: int

    def run(self, job: Job, folder: Path) -> ChunkFacts:
        from seismake.motions.simulating import simulate_some
        from seismake.motions.synthetic.compatible import about_the_match
        from seismake.workflow.store.record_files import write_recorded

        source = self.scenario or self.compatible
        assert source
        records = simulate_some(source, range(self.first, self.first + self.count), job.advance)
        write_recorded(folder, records)
        return ChunkFacts(warnings=about_the_match(self.compatible, records) if self.compatible else [])


@dataclass(frozen=True)
class RecordFile:
    """One channel of a file, which is known by its content and not by where it lies."""

    name: str
    digest: str
    channel: int
    units: str | None
    dt_s: float | None
    scale: float | None
    """The factor that an index gives it."""
    path: str = field(metadata=UNKEYED)
    member: str = field(metadata=UNKEYED)

    def source(self) -> Source:
        file = File(self.path, self.member, units=self.units, dt_s=self.dt_s)
        return Source(file, self.name, self.channel, False, self.digest, 0)


@dataclass(frozen=True)
class ReadRecords(Request):
    files: list[RecordFile]
    seconds: list[RecordFile]
    """The second component of each record, if they are pairs."""

    def run(self, job: Job, folder: Path) -> ChunkFacts:
        from seismake.motions.reading import read_sources
        from seismake.workflow.store.record_files import write_recorded

        sources = [
            replace(first.source(), second=second and second.source())
            for first, second in zip_longest(self.files, self.seconds)
        ]
        records, doubts = read_sources(sources, job.advance)
        scales = [each.scale for each in self.files if each.scale]
        write_recorded(folder, records, **({"scale": np.array(scales)} if scales else {}))
        return ChunkFacts(doubts=doubts)


def _plan(study: StudyPlan) -> None:
    with study.file.places.locating():
        size = chunk_size(each.samples[0] for each, _ in study.analysed())
    planned: dict[tuple[str, bool], Motions] = {}
    for each, _ in study.analysed():
        for sample in (sample for sample in each.samples if sample.time_histories):
            # FEMA P695 applies each pair twice, the second time turned by 90 degrees.
            is_turned = isinstance(sample.study.analysis, P695) and sample.study.structure._model().ways == 2
            key = sample.study.records.model_dump_json(exclude={"selection", "scale"}), is_turned
            if key not in planned:
                with study.locating(each):
                    planned[key] = _motions(study, sample.study.records, size, is_turned)
            sample.motions = planned[key]
        each.warnings += each.motions.warnings if each.motions else []


def _motions(study: StudyPlan, records: Records, size: ChunkSize, is_turned: bool) -> Motions:
    folder = study.file.folder
    if records.synthetic:
        return _drawn(study, records.synthetic, size)
    if records._simulated:
        return _simulated(
            study, records._simulated._read(records._within(folder) if records.scenario else folder), size
        )
    found = records._survey(folder)
    return _read(study, replace(found, sources=with_turned(found.sources)) if is_turned else found, size)


def _drawn(study: StudyPlan, process: Synthetic, size: ChunkSize) -> Motions:
    unit_pga, chunks = add_calibration(study, process, Intensity()), []
    for first, count in size.even_chunks(process.count, process.npts):
        request, samples = (
            DrawRecords(process.model_copy(update={"count": count}), first, unit_pga),
            count * process.npts,
        )
        chunks.append(Chunk(study.add(request, 0.1 + samples * 4e-8, samples * 1e-5), first, count, samples))
    return Motions(chunks, process)


def _simulated(study: StudyPlan, source: Scenario | Compatible, size: ChunkSize) -> Motions:
    (samples, seconds), chunks = source._work(), []
    recipe = source.model_copy(update={"count": 1})  # so that a larger count reuses the chunks
    scenario, compatible = (recipe, None) if isinstance(recipe, Scenario) else (None, recipe)
    for first, count in size.even_chunks(source._size, samples):
        entry = study.add(
            SimulateRecords(scenario, compatible, first, count),
            0.3 + count * seconds,
            100 + count * samples * 4e-5,
        )
        chunks.append(Chunk(entry, first, count, count * samples))
    return Motions(chunks, simulated=source, warnings=source._warnings())


def _read(study: StudyPlan, found: Survey, size: ChunkSize) -> Motions:
    sizes, chunks = [sum(x.size for x in each.components) // _BYTES_PER_SAMPLE for each in found.sources], []
    for first, count in size.uneven_chunks(sizes):
        own = found.sources[first : first + count]
        request = ReadRecords(list(_files(own)), list(_files([x.second for x in own if x.second])))
        samples = sum(sizes[first : first + count])
        chunks.append(Chunk(study.add(request, 0.1 + samples * 3e-7, samples * 4e-5), first, count, samples))
    study.inputs |= {str(x.file.place): x.digest for source in found.sources for x in source.components}
    return Motions(chunks, sources=found.sources, warnings=found.warnings)


def _files(sources: list[Source]) -> Iterator[RecordFile]:
    for source in sources:
        file, scales = source.file, set(source.file.scales)
        # A record with several factors has none of its own: a cloud or a stripe applies each in turn.
        scale = 1.0 if len(scales) > 1 else next(iter(scales), None)
        path = str(Path(file.path).absolute())
        yield RecordFile(
            source.name, source.digest, source.channel, file.units, file.dt_s, scale, path, file.member
        )


STAGE = Stage(
    "records",
    needs=("calibration",),
    files=("records.parquet",),
    plan=_plan,
    has_results=True,
    uses_threads=True,
)
