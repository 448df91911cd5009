"""The time histories of some structures under one chunk of records."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import dataclass, field, fields, replace
from pathlib import Path
from typing import TYPE_CHECKING

from seismake.analyses.analysis_settings import Analysis, Cloud, Stripes, is_adaptive, levels_of
from seismake.base.digests import digest
from seismake.base.errors import InputError
from seismake.motions.intensity import Intensity
from seismake.separation.separation_settings import Separation
from seismake.structures.adjacent import AdjacentBuildings
from seismake.study.schema import Study
from seismake.workflow.batch import AnalysesFacts, Batch, RecordIdentities, Share, Strengths
from seismake.workflow.code_digests import code_digest
from seismake.workflow.job import Job, Request
from seismake.workflow.plain import UNKEYED, Entry, as_plain
from seismake.workflow.planning.cost import SampleCost, batches, sample_cost
from seismake.workflow.planning.index_checks import about_the_index, check_records
from seismake.workflow.planning.motions import Chunk, Motions
from seismake.workflow.planning.study_plan import CasePlan, StudyPlan, label_of
from seismake.workflow.stage import Stage
from seismake.workflow.stages.averaging import add_mean, add_mean_for
from seismake.workflow.stages.records import ChunkFacts
from seismake.workflow.store.structures import PinnedStructure

if TYPE_CHECKING:
    from seismake.workflow.running_batches import ChunkRunner

_LEAST_JOB_S = 15.0
_MOST_BYTES_PER_CELL = 60  # with the copies that building a table makes


@dataclass(frozen=True)
class Analyse(Request):
    batches: list[Batch]
    records: Entry
    first: int
    """The number of the chunk's first record in its set."""
    own_levels: list[tuple[float, ...]]
    """The stripes that each record belongs to, or nothing if the records bring none."""
    own_scales: list[tuple[float, ...]]
    """The factors that an index gives each record, or nothing."""
    identities: RecordIdentities = field(metadata=UNKEYED)
    rows: list[int] = field(metadata=UNKEYED)
    """How many analyses each batch has. For a traced IDA it is the least."""

    def run(self, job: Job, folder: Path) -> AnalysesFacts:
        return AnalysesFacts(self.identities, self.runner(job).run(self.batches, folder))

    def runner(self, job: Job) -> ChunkRunner:
        from seismake.workflow.running_batches import ChunkRunner

        amplitude = job.facts(self.records, ChunkFacts).amplitude
        return ChunkRunner(
            job, job.path(self.records), self.first, amplitude, self.own_levels, self.own_scales
        )


@dataclass
class _Planned:
    """A batch under a whole set of records. Cases that differ only in what comes after it share one."""

    batch: Batch
    motions: Motions
    cost: SampleCost
    label: str
    parts: list[Entry] = field(default_factory=list)

    def numbers(self, chunk: Chunk) -> range:
        """Returns the numbers of those of a chunk's records that the batch has."""
        share = self.batch.share or Share(0, 1)
        return range(
            chunk.first + (share.sample - chunk.first) % share.samples,
            chunk.first + chunk.count,
            share.samples,
        )

    def rows(self, chunk: Chunk) -> int:
        """Returns how many analyses a chunk has. An index may list a record several times."""
        files = [self.motions.sources[i].file for i in self.numbers(chunk)] if self.motions.sources else []
        listed = 0
        if isinstance(self.batch.analysis, Stripes):
            listed = sum(len(file.levels) for file in files)
            listed += (
                self.motions.stripe_size
                * len(levels_of(self.batch.analysis))
                * len(self.numbers(chunk))
                // chunk.count
            )
        elif isinstance(self.batch.analysis, Cloud):
            listed = sum(len(set(file.scales)) for file in files)
        in_turn = 2 if self.motions.are_pairs and self.batch.structure.settings._model().ways == 1 else 1
        return in_turn * (listed or self.cost.runs_per_record * len(self.numbers(chunk)))

    def seconds(self, chunk: Chunk) -> float:
        whole = chunk.samples * self.cost.seconds_per_sample + chunk.count * self.cost.runs_per_record * 2e-6
        return 0.05 + whole * len(self.numbers(chunk)) / chunk.count


def _plan(study: StudyPlan) -> None:
    by_motions: dict[Motions, dict[str, _Planned]] = defaultdict(dict)
    wanted = []
    for each, nominal in study.analysed():
        for number, sample in enumerate(each.samples):
            if sample.motions and sample.time_histories:
                with study.locating(each):
                    batch = _batch(study, each, nominal, number)
                label = f"{label_of(each)} {number}" if number and label_of(each) else label_of(each)
                new = _Planned(batch, sample.motions, sample_cost(sample), label)
                wanted.append(
                    (each, sample, by_motions[sample.motions].setdefault(digest(as_plain(batch)), new))
                )
        each.warnings += about_the_index(nominal.analysis, each.motions) if each.motions else []
    for motions, sharing in by_motions.items():
        for group in batches(
            list(sharing.values()), lambda x: x.seconds(x.motions.chunks[0]), _LEAST_JOB_S, lambda x: x.label
        ):
            for chunk in motions.chunks:
                entry = _add_task(study, group, chunk)
                for number, planned in enumerate(group):
                    planned.parts.append(entry.numbered(number))
    for each, sample, planned in wanted:
        sample.demands = planned.parts
        each.demands += planned.parts
        each.rows += sum(map(planned.rows, planned.motions.chunks))


def _batch(study: StudyPlan, each: CasePlan, nominal: Study, number: int) -> Batch:
    sample = each.samples[number]
    own, analysis, motions = sample.study, sample.time_histories, sample.motions
    assert analysis and motions
    check_records(own, analysis, motions)
    is_shared_out = nominal.analysis.pairing == "dealt" and bool(each.case.samples)
    if is_shared_out and len(each.samples) > motions.count:
        raise InputError(
            f"{motions.count} records cannot be dealt out to {len(each.samples)} samples. Use `crossed`.",
            key="analysis.pairing",
        )
    intensity = own._intensity()
    batch = Batch(
        PinnedStructure.of(own.structure),
        _without_sampling(analysis),
        intensity,
        own.records.scale if isinstance(analysis, Cloud) else 1.0,
        add_mean_for(study, analysis, motions, intensity),
        _strengths(study, each, nominal, own, motions),
        Share(number, len(each.samples)) if is_shared_out else None,
    )
    period_s = min(max(own.structure._model().period, 0.005), 100)
    spectral = intensity if intensity.period_s else Intensity(measure="sa")._at(period_s)
    is_ranked = each.design is not None and not each.case.samples
    return replace(
        batch, family=_family(batch, motions), sample=number, ranked_at=spectral if is_ranked else None
    )


def _without_sampling(analysis: Analysis) -> Analysis:
    """Returns an analysis with its levels listed, and with the keys that only choose samples at their
    defaults.
    """
    defaults = {key: type(analysis).model_fields[key].default for key in ("samples", "seed", "pairing")}
    return analysis.model_copy(
        update=defaults | ({"levels": levels} if (levels := levels_of(analysis)) else {})
    )


def _family(batch: Batch, motions: Motions) -> str:
    """Returns the digest of all that fixes an analysis, other than its record and its intensity."""
    origin = motions.process and motions.process.model_dump(mode="json", exclude={"count"})
    is_adapted = is_adaptive(batch.analysis)
    analysis = batch.analysis.model_dump(mode="json", exclude={"levels"})
    others = {x.name: as_plain(getattr(batch, x.name)) for x in fields(batch) if x.name != "analysis"}
    files = motions.sources if isinstance(batch.analysis, Stripes) else []
    factors = [(x.digest, x.file.levels, x.file.scales) for x in files if x.file.scales]
    return digest(code_digest(__name__, Analyse.__name__), origin, analysis, others, is_adapted, factors)


def _strengths(
    study: StudyPlan, each: CasePlan, nominal: Study, own: Study, motions: Motions
) -> Strengths | None:
    reduction = own.analysis.force_reduction if isinstance(own.analysis, Separation) else None
    if reduction is None:
        return None
    assert isinstance(nominal.structure, AdjacentBuildings) and each.design_im
    mean_sa = {
        name: add_mean(
            study, motions, Intensity(measure="sa", period_s=x.period_s, damping=x.damping), each.intensity
        )
        for name, x in reduction._weakened(nominal.structure).items()
    }
    return Strengths(reduction, each.design_im, mean_sa)


def _add_task(study: StudyPlan, group: list[_Planned], chunk: Chunk) -> Entry:
    motions = group[0].motions
    files = [source.file for source in motions.sources[chunk.first : chunk.first + chunk.count]]
    request = Analyse(
        [planned.batch for planned in group],
        chunk.entry,
        chunk.first,
        [file.levels for file in files if file.levels] if all(file.levels for file in files) else [],
        [file.scales for file in files if file.scales],
        _identities(motions, chunk),
        [planned.rows(chunk) for planned in group],
    )
    seconds = chunk.samples * 2e-8 + sum(planned.seconds(chunk) for planned in group)
    cells = chunk.count * max(planned.cost.cells_per_record for planned in group)
    return study.add(request, seconds, (chunk.samples * 20 + cells * _MOST_BYTES_PER_CELL) / 1e6)


def _identities(motions: Motions, chunk: Chunk) -> RecordIdentities:
    end = chunk.first + chunk.count
    if motions.process:
        return RecordIdentities(numbers=(chunk.first, end))
    if motions.simulated:
        recipe = digest(motions.simulated.model_dump(mode="json", exclude={"count"}))
        return RecordIdentities(digests=[f"{recipe}-{number}" for number in range(chunk.first, end)])
    sources = motions.sources[chunk.first : end]
    parts = [[(x.digest, x.channel, x.file.units, x.file.dt_s) for x in each.components] for each in sources]
    return RecordIdentities(digests=list(map(digest, parts)))


STAGE = Stage(
    "analyses",
    needs=("records", "selection", "calibration", "averaging"),
    files=("demands.parquet",),
    plan=_plan,
    has_results=True,
    uses_threads=True,
    prefers_threads=True,
    is_heavy=True,
)
