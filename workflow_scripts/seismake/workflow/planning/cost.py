"""Rough estimates of work, which size the jobs and weigh the progress bar. No result depends on them."""

from __future__ import annotations

import math
import sys
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from typing import TypeVar

from seismake.analyses.analysis_settings import HuntAndFill, Ida, MonteCarlo, is_adaptive, levels_of
from seismake.base.digests import digest
from seismake.dynamics.time_step import longest_step
from seismake.structures.laws.mounting import LAWS
from seismake.structures.model import Model
from seismake.workflow.planning.study_plan import CasePlan, SamplePlan

_Item = TypeVar("_Item")

_SECONDS_PER_LINK_STEP = 2.5e-9
_SECONDS_PER_FIBRE_STEP = 1e-9
_SECONDS_PER_MATERIAL_STEP = 6e-9
_SECONDS_PER_UNKNOWN_STEP = 1.5e-8
_SECONDS_PER_SCRIPT_STEP = 5e-5
_LONGEST_JOB_S = 600.0
_JOBS_PER_STAGE = 32
USUAL_STEP_S = 0.01
_CHUNK_RECORDS, _CHUNK_SAMPLES = 4096, 12_500_000  # 100 MB in memory
_CHUNK_CELLS = 4_000_000
_CHUNK_S = 120.0
"""About the most work that an interruption can cost each job."""
_FEWEST_LANES = 64


@dataclass(frozen=True)
class ChunkSize:
    """The most that one chunk holds."""

    records: int = _CHUNK_RECORDS
    samples: int = _CHUNK_SAMPLES

    @classmethod
    def exactly(cls, records: int) -> ChunkSize:
        return cls(records, sys.maxsize)

    def within(self, cells_per_record: int, seconds_per_sample: float, fewest_records: int) -> ChunkSize:
        """Halved until a case fits, so that a small edit to a study seldom moves the chunks' edges."""
        records, samples = self.records, self.samples
        while records > 1 and records * cells_per_record > _CHUNK_CELLS:
            records //= 2
        fills_lanes = 4000 * fewest_records
        while samples > 2 * fills_lanes and samples * seconds_per_sample > _CHUNK_S:
            samples //= 2
        return ChunkSize(records, samples)

    def even_chunks(self, records: int, samples_each: int) -> list[tuple[int, int]]:
        """Returns the first record and the count of each chunk, for records of one length."""
        size = max(1, min(self.records, self.samples // samples_each))
        return [(first, min(size, records - first)) for first in range(0, records, size)]

    def uneven_chunks(self, sizes: list[int]) -> list[tuple[int, int]]:
        """Returns the first record and the count of each chunk, for records with these numbers of samples."""
        chunks, first, filled = [], 0, 0
        for end, size in enumerate(sizes, 1):
            filled += size
            if end - first >= self.records or filled >= self.samples or end == len(sizes):
                chunks.append((first, end - first))
                first, filled = end, 0
        return chunks


@dataclass(frozen=True)
class SampleCost:
    """What the time histories of one sample cost, for each of its records."""

    runs_per_record: int
    """How many analyses a record has. For a traced IDA it is the least."""
    cells_per_record: int
    """How many numbers those give."""
    seconds_per_sample: float
    """The time of all of them, for each sample of the record."""


def sample_cost(sample: SamplePlan) -> SampleCost:
    analysis, study, runs = sample.time_histories, sample.study, 1
    if isinstance(analysis, Ida) and is_adaptive(analysis):
        runs = (analysis.hunt or HuntAndFill()).runs
    elif isinstance(analysis, Ida | MonteCarlo):
        runs = len(levels_of(analysis))
    model, synthetic = study.analysis._analysed_structure(study.structure)._model(), study.records.synthetic
    each = seconds_per_sample(model, synthetic.dt_s if synthetic else USUAL_STEP_S, study.analysis.refinement)
    return SampleCost(runs, runs * (len(model.edps) + 6), each if model.is_linear else each * runs)


def chunk_size(samples: Iterable[SamplePlan]) -> ChunkSize:
    """Returns one size for all of a study's cases, so that they can share records."""
    size = ChunkSize()
    for sample in (sample for sample in samples if sample.time_histories):
        if sample.study.workflow.chunk_size:
            return ChunkSize.exactly(sample.study.workflow.chunk_size)
        cost, lanes = (
            sample_cost(sample),
            1 if sample.study.structure._model().runs_in_opensees else _FEWEST_LANES,
        )
        size = size.within(
            cost.cells_per_record, cost.seconds_per_sample, math.ceil(lanes / cost.runs_per_record)
        )
    return size


def seconds_to_build(model: Model) -> float:
    """Returns the time that it takes to assemble one more structure like this one."""
    if model.script:
        return (
            0.5
            if model.runs_in_opensees
            else 0.01 + (model.implicit.assembly.size * 1e-3 if model.implicit else 0)
        )
    return 3e-4 + 2e-4 * sum(len(x.members) + 5 * len(x.columns) for x in model.frames)


def seconds_of_random_vibration(each: CasePlan) -> float:
    model = each.samples[0].study.structure._model()
    size = (1 + len(model.mass) / 12) ** 2 / 4
    return size * (0.2 if model.is_linear else 3.0) * len(each.samples) + each.rows * 2e-6


def seconds_per_sample(model: Model, dt_s: float, refinement: int) -> float:
    """Returns the seconds that one analysis takes for each sample of its record."""
    elements = len(model.links) + 1 + sum(2 * (len(each.members) + len(each.links)) for each in model.frames)
    fibres = sum(
        each.sections * len(x.heights) for each in model.frames for c in each.columns for x in c.fibres
    )
    step = _SECONDS_PER_LINK_STEP * elements + _SECONDS_PER_FIBRE_STEP * fibres
    step += _SECONDS_PER_MATERIAL_STEP * sum(
        bool(link.spring and link.spring.law in LAWS) for link in model.links
    )
    if model.implicit:
        own = model.implicit.assembly
        fibres = sum(len(own.fibres[section.fibres]) for section in own.sections)
        step = _SECONDS_PER_UNKNOWN_STEP * own.size + _SECONDS_PER_MATERIAL_STEP * fibres
    if model.runs_in_opensees:
        step = seconds_per_step_in_opensees(model)
    return step * math.ceil(dt_s / longest_step(model)) * refinement


def seconds_per_step_in_opensees(model: Model) -> float:
    assert model.script
    return _SECONDS_PER_SCRIPT_STEP * (1 + len(model.script.found["lines"]) / 5)


def batches(
    items: Sequence[_Item],
    seconds: Callable[[_Item], float],
    least_s: float,
    label: Callable[[_Item], str] = lambda item: "",
) -> list[list[_Item]]:
    """Runs of consecutive items, each long enough to be worth starting a process for.

    Items that have labels are cut by those, so that editing, adding or removing one changes its own run
    alone.
    """
    costs = [seconds(item) for item in items]
    target = min(max(least_s, sum(costs) / _JOBS_PER_STAGE), _LONGEST_JOB_S)
    groups: list[list[_Item]] = []
    filled = math.inf
    if items and all(map(label, items)):
        # With a power of two, the cuts of one stage lie among those of another.
        usual = 2 ** max(0, int(math.log2(target * len(items) / sum(costs))))
        for item in items:
            if not groups or len(groups[-1]) >= 3 * usual or int(digest(label(item)), 16) % usual == 0:
                groups.append([])
            groups[-1].append(item)
        return groups
    for item, cost in zip(items, costs, strict=True):
        if filled + cost > target:
            groups.append([])
            filled = 0.0
        groups[-1].append(item)
        filled += cost
    return groups
