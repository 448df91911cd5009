"""Run batches of time histories under one chunk of records, less the rows that earlier runs hold."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache, cached_property, partial
from pathlib import Path

import numpy as np
import pandas as pd

from seismake.analyses.analysis_settings import (
    Cloud,
    MonteCarlo,
    Stripes,
    is_adaptive,
    is_normalised,
    levels_of,
)
from seismake.analyses.running import Runner, Work, dealt, named, run_together
from seismake.base.arrays import Floats, Ints
from seismake.motions.measures import candidate_measures
from seismake.motions.record import RecordSet
from seismake.structures.adjacent import AdjacentBuildings
from seismake.structures.structure import Structure
from seismake.workflow.batch import AnalysesFacts, Batch, BatchFacts
from seismake.workflow.job import Job
from seismake.workflow.plain import Entry
from seismake.workflow.store.demand_files import read_rows, write_candidates, write_demands
from seismake.workflow.store.mean_files import read_mean
from seismake.workflow.store.record_files import (
    read_chunk,
    read_list,
    read_normalisation,
    read_scale,
    read_stripes,
)

_RANKED_RECORDS = 2000
_SHARING_ANALYSES, _SHARING_STRUCTURES = 20_000, 64
"""Batches wait for others to share lanes with until they have so many analyses, or structures, in all."""


@dataclass(frozen=True)
class _Begun:
    """A batch whose missing analyses are ready to run."""

    number: int
    batch: Batch
    work: Work
    found: list[pd.DataFrame]
    """The rows that earlier runs hold."""
    doubts: list[tuple[str, str]]
    analyses: int


def _sharing_lanes(batches: Iterable[_Begun]) -> Iterator[list[_Begun]]:
    """Yields groups of batches whose structures differ only in their numbers. Few are held at a time."""
    groups, held = defaultdict(list), []
    for each in batches:
        groups[each.work.runner.kind].append(each)
        held.append(each.analyses)
        if sum(held) >= _SHARING_ANALYSES or len(held) >= _SHARING_STRUCTURES:
            yield from groups.values()
            groups, held = defaultdict(list), []
    yield from groups.values()


@dataclass
class ChunkRunner:
    job: Job
    chunk: Path
    first: int
    """The number of the chunk's first record in its set."""
    amplitude: float
    """The factor on a random process of unit amplitude, or else one."""
    own_levels: Sequence[tuple[float, ...]]
    own_scales: Sequence[tuple[float, ...]]

    def run(self, batches: Sequence[Batch], folder: Path) -> list[BatchFacts]:
        """Writes each batch's demands into a folder that has its number."""
        records, facts = read_chunk(self.chunk), {}
        ranked = records._first(max(0, _RANKED_RECORDS - self.first))
        candidates = cache(partial(candidate_measures, ranked))
        for group in _sharing_lanes(self._begun(*each, records) for each in enumerate(batches)):
            share = len(group) / len(batches)
            fresh = run_together([each.work for each in group], partial(self._advance, share))
            for each, demands in zip(group, fresh, strict=True):
                facts[each.number] = self._ended(each, demands, records, folder / str(each.number))
                if len(ranked) and each.batch.ranked_at:
                    write_candidates(
                        folder / str(each.number), ranked.names, candidates(each.batch.ranked_at)
                    )
        return [facts[number] for number in range(len(batches))]

    def _advance(self, share: float, done: float) -> None:
        self.job.advance(share * done)

    @cached_property
    def _ids(self) -> Ints:
        return read_list(self.chunk)["id"].to_numpy()

    def prepared(self, batch: Batch, records: RecordSet) -> tuple[Structure, Work, list[tuple[str, str]]]:
        """Returns a batch's structure, all the analyses that it asks for, and doubts about an index's
        factors.
        """
        mean = read_mean(self.job.path(batch.mean_intensity)) if batch.mean_intensity else None
        factors = (
            read_normalisation(self.chunk, records)
            if is_normalised(batch.analysis)
            else read_scale(self.chunk)
        )
        runner = Runner(
            structure := self._structure(batch, mean),
            records,
            batch.analysis,
            batch.intensity,
            mean and mean * (self.amplitude if isinstance(batch.analysis, MonteCarlo) else 1),
            factors * batch.scale,
        )
        record, im, doubts = self._requests(batch, runner, len(records))
        return structure, Work(runner, record, im), doubts

    def _begun(self, number: int, batch: Batch, records: RecordSet) -> _Begun:
        _, (runner, record, im), doubts = self.prepared(batch, records)
        wanted = pd.DataFrame({"record": record, "id": self._ids[record], "im": im})
        found, missing = self._recall(
            batch, wanted.drop(columns="im") if is_adaptive(batch.analysis) else wanted
        )
        return _Begun(number, batch, Work(runner, record[missing], im[missing]), found, doubts, len(wanted))

    def _ended(self, begun: _Begun, fresh: pd.DataFrame, records: RecordSet, folder: Path) -> BatchFacts:
        batch, runner = begun.batch, begun.work.runner
        fresh["id"] = self._ids[fresh["record"].to_numpy()]
        demands = pd.concat([fresh, *(part[fresh.columns] for part in begun.found)]).assign(
            sample=batch.sample
        )
        write_demands(folder, named(demands, records), runner.intensities)
        counts = len(demands), len(fresh), int((demands["status"] == "failed").sum())
        return BatchFacts(batch.family, levels_of(batch.analysis), *counts, runner.failures, begun.doubts)

    def _structure(self, batch: Batch, mean: float | None) -> Structure:
        structure, strengths = batch.structure.checked(), batch.strengths
        if strengths is None:
            return structure
        assert isinstance(structure, AdjacentBuildings)
        scale = strengths.design_im / (mean or 1)
        sa_g = {name: scale * read_mean(self.job.path(entry)) for name, entry in strengths.mean_sa.items()}
        return strengths.reduction._applied(structure, sa_g)

    def _requests(
        self, batch: Batch, runner: Runner, count: int
    ) -> tuple[Ints, Floats, list[tuple[str, str]]]:
        """Returns the record and the intensity of each analysis, and doubts about an index's factors."""
        doubts = []
        own_levels = self.own_levels or read_stripes(self.chunk)
        record, im = runner.requests(own_levels or dealt(self.first + np.arange(count), batch.analysis))
        if self.own_scales and isinstance(batch.analysis, Cloud):
            record, im = runner.at_scales(
                [[batch.scale * x for x in sorted(set(own))] for own in self.own_scales]
            )
        elif self.own_scales and isinstance(batch.analysis, Stripes):
            doubts = runner.fix_scales(record, im, np.concatenate(self.own_scales))
        if batch.share:
            is_own = (self.first + record) % batch.share.samples == batch.share.sample
            record, im = record[is_own], im[is_own]
        return record, im, doubts

    @cached_property
    def _earlier(self) -> dict[str, list[Entry]]:
        """The sound parts of other entries that may hold some of the analyses, by their family."""
        facts = {
            task: self.job.facts(Entry(task), AnalysesFacts)
            for task in {entry.task for entry in self.job.reusable}
            if self.job.cache.is_sound(task)
        }
        families = defaultdict(list)
        for entry in self.job.reusable:
            if entry.task in facts:
                families[facts[entry.task].batches[int(entry.part)].family].append(entry)
        return families

    def _recall(self, batch: Batch, wanted: pd.DataFrame) -> tuple[list[pd.DataFrame], Ints]:
        """Returns the rows that other entries hold, and the numbers of the requests that none does."""
        found, missing = [], wanted.assign(request=np.arange(len(wanted)))
        for entry in self._earlier.get(batch.family, ()):
            if missing.empty:
                break
            rows = read_rows(self.job.path(entry), missing["id"].unique())
            rows = rows.drop_duplicates(
                [name for name in ("id", "component", "sample", "im") if name in rows]
            )
            # A failure may have been a time limit on a busy machine. A request is taken whole, or not at all.
            request = [rows[name] for name in wanted.columns if name != "record"]
            rows = rows[~(rows["status"] == "failed").groupby(request).transform("any")]
            found.append(missing.merge(rows))
            missing = missing[~missing["request"].isin(found[-1]["request"])]
        return found, missing["request"].to_numpy()
