"""Choose and scale the records of a pool that match a target spectrum, as one chunk."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path

import numpy as np

from seismake.base.arrays import Flags, Ints
from seismake.base.errors import InputError
from seismake.motions.ground_motion_models import Earthquake
from seismake.motions.intensity import Intensity
from seismake.motions.record import RecordSet
from seismake.motions.selection.selection_settings import Selection, SelectionOutcome
from seismake.workflow.job import Job, Request
from seismake.workflow.plain import Entry, as_plain
from seismake.workflow.planning.motions import Chunk, Motions
from seismake.workflow.planning.selections import Wanted, wanted_of
from seismake.workflow.planning.study_plan import StudyPlan
from seismake.workflow.stage import Stage
from seismake.workflow.stages.records import ChunkFacts


@dataclass(frozen=True)
class SelectRecords(Request):
    selection: Selection
    """The settings, with the period filled in and any file of the target read."""
    pool: list[Entry]
    beyond: list[int]
    """The numbers of the records that lie beyond the limits."""

    def run(self, job: Job, folder: Path) -> ChunkFacts:
        from seismake.motions.selection.selecting import choose, match
        from seismake.workflow.store.record_files import read_chunk, write_recorded

        matches = [match(read_chunk(job.path(entry)), self.selection) for entry in self.pool]
        factors, misfit = (np.concatenate(each) for each in zip(*matches, strict=True))
        selected = choose(
            factors, misfit, lambda x: self._fetch(job, x), self.selection, self._allowed(len(misfit))
        )
        write_recorded(folder, selected.records, scale=selected.scale, misfit=selected.misfit)
        return self._facts(job, selected.warnings, SelectionOutcome(len(misfit), selected.least_ratio))

    def _allowed(self, count: int) -> Flags:
        return ~np.isin(np.arange(count), self.beyond)

    def _fetch(self, job: Job, numbers: Ints) -> RecordSet:
        from seismake.workflow.store.record_files import read_chunk, read_list

        chunks, found = list(map(job.path, self.pool)), {}
        starts = np.cumsum([0, *(len(read_list(chunk)) for chunk in chunks)])
        homes = np.searchsorted(starts, numbers, side="right") - 1
        for home in np.unique(homes):
            records = read_chunk(chunks[home])
            for number in numbers[homes == home]:
                # A copy, so that the rest of the chunk can be freed.
                found[number] = records[int(number - starts[home])]._times(1.0)
        return RecordSet(found[number] for number in numbers)

    def _facts(self, job: Job, warnings: list[str], outcome: SelectionOutcome) -> ChunkFacts:
        doubts = [doubt for entry in self.pool for doubt in job.facts(entry, ChunkFacts).doubts]
        return ChunkFacts(doubts=doubts, warnings=warnings, selected=outcome)


@dataclass(frozen=True)
class MatchConditional(SelectRecords):
    """The chunk holds every record that any stripe has, once."""

    intensity: Intensity
    levels: list[float]
    earthquakes: list[Earthquake]

    def run(self, job: Job, folder: Path) -> ChunkFacts:
        from seismake.motions.selection.conditional import about_the_matches, match_stripes, measured
        from seismake.motions.selection.conditional_tables import tables_of
        from seismake.workflow.store.record_files import read_chunk, write_recorded, write_stripes
        from seismake.workflow.store.table_files import write_tables

        parts = [measured(read_chunk(job.path(entry)), self.selection, self.intensity) for entry in self.pool]
        own, shapes = (np.concatenate(each) for each in zip(*parts, strict=True))
        stripes = dict(zip(self.levels, self.earthquakes, strict=True))
        matches = match_stripes(
            (own, shapes), self._allowed(len(own)), self.selection, self.intensity, stripes
        )
        numbers = np.array(list(dict.fromkeys(number for each in matches for number in each.numbers)))
        records = self._fetch(job, numbers)
        write_recorded(folder, records, **({"scale": matches[0].scale} if len(matches) == 1 else {}))
        write_stripes(
            folder, [[x.target.level for x in matches if number in x.numbers] for number in numbers]
        )
        write_tables(
            folder, tables_of(matches, self.earthquakes, dict(zip(numbers, records.names, strict=True)))
        )
        return self._facts(job, about_the_matches(matches, self.selection), SelectionOutcome(len(own), None))


def _plan(study: StudyPlan) -> None:
    planned: dict[tuple[Motions, str], Motions] = {}
    for each, nominal in study.analysed():
        for sample in each.samples:
            if sample.motions and sample.study.records.selection:
                with study.locating(each):
                    try:
                        wanted = wanted_of(nominal, sample, study.file.folder)
                    except InputError as error:
                        error.key = error.key if error.file else ("records", "selection", *error.key)
                        raise
                if (key := (sample.motions, str(as_plain(wanted)))) not in planned:
                    planned[key] = _selected(study, sample.motions, wanted)
                sample.motions = planned[key]
                each.warnings += [warning for warning in wanted.warnings if warning not in each.warnings]
        if each.motions and each.motions.stripe_size:
            each.tables[STAGE.name] = each.motions.chunks[0].entry


def _selected(study: StudyPlan, pool: Motions, wanted: Wanted) -> Motions:
    selection, left = wanted.selection, pool.count - len(wanted.beyond)
    request, size = SelectRecords(selection, pool.entries, wanted.beyond), selection.count or left
    if wanted.intensity:
        request = MatchConditional(
            selection, pool.entries, wanted.beyond, wanted.intensity, wanted.levels, wanted.earthquakes
        )
    count = min(size * max(len(wanted.levels), 1), left)  # the most, since stripes may share records
    total = sum(chunk.samples for chunk in pool.chunks)
    samples = total * count // pool.count
    memory_mb = (max(chunk.samples for chunk in pool.chunks) + samples) * 4e-5
    entry = study.add(request, 2 + total * 1e-7 + len(wanted.levels) * pool.count * size * 2e-5, memory_mb)
    return Motions(
        [Chunk(entry, 0, count, samples)],
        warnings=pool.warnings,
        selection=selection,
        pool=pool,
        stripe_size=size if wanted.intensity else 0,
    )


STAGE = Stage(
    "selection",
    needs=("records",),
    files=("records.parquet",),
    plan=_plan,
    has_results=True,
    uses_threads=True,
)
