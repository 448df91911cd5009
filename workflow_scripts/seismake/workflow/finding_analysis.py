"""Finds one analysis of a study, with the record and the factor that a run gives it."""

from __future__ import annotations

import tempfile
from collections.abc import Iterator
from pathlib import Path

import numpy as np

from seismake.analyses.analysis_settings import Cloud, is_adaptive
from seismake.analyses.history import course_of
from seismake.analyses.running import Work
from seismake.base.errors import InputError, suggest
from seismake.report.inspection.inspected import Inspected
from seismake.structures.structure import Structure
from seismake.study.loading import StudyFile
from seismake.study.schema import Study
from seismake.workflow.batch import Batch, RecordIdentities
from seismake.workflow.job import Job
from seismake.workflow.plain import Entry, as_plain, entries_in
from seismake.workflow.planning.plan import Plan
from seismake.workflow.planning.planner import plan_study
from seismake.workflow.planning.study_plan import CasePlan, SamplePlan
from seismake.workflow.stages.analyses import Analyse
from seismake.workflow.store.cache import Cache, Notes
from seismake.workflow.store.record_files import read_chunk
from seismake.workflow.store.structures import PinnedStructure

_SAME_LEVEL = 0.005
"""An intensity this near to one of the study's own is taken for it, since people type them rounded."""
_MOST_SUGGESTED = 5000


def find_analysis(
    file: StudyFile, case: str | None, sample: int, record: str, im: float | None, caches: list[Cache]
) -> Inspected:
    """Reruns it. What it needs of the records comes from `caches`, which are only read, or is made afresh."""
    study, seen = plan_study(file), list[str]()
    each = _chosen(study.cases, case)
    if not 0 <= sample < len(each.samples):
        raise InputError(f"give a number from 0 to {len(each.samples) - 1}.", file="--sample")
    with tempfile.TemporaryDirectory() as scratch, study.locating(each):
        job = Job("", Cache(Path(scratch)), Path(scratch) / "progress" / "inspect")
        for request, batch in _batches(study.plan, each.samples[sample]):
            for entry in (request.records, *entries_in(batch)):
                _provide(study.plan, entry.task, job, caches)
            runner = request.runner(job)
            structure, work, _ = runner.prepared(batch, read_chunk(runner.chunk))
            if record in work.runner.names:
                about = [each.case.name] * (len(study.cases) > 1) + [f"sample {sample}"] * (
                    len(each.samples) > 1
                )
                return _rerun(": ".join([file.title, *about]), structure, work, batch, record, im)
            seen += work.runner.names[: max(0, _MOST_SUGGESTED - len(seen))]
    if parts := [name for name in record.split("+") if name in seen]:
        raise InputError(
            f"a planar structure feels one component at a time. Give {parts[0]}.", file="--record"
        )
    raise InputError(f"the study analyses no record '{record}'. {suggest(record, seen)}", file="--record")


def _chosen(cases: list[CasePlan], name: str | None) -> CasePlan:
    names = [each.case.name for each in cases]
    if name is None and len(cases) > 1:
        raise InputError(f"the study has {len(cases):,} cases. {suggest('', names)}", file="--case")
    if name is not None and name not in names:
        raise InputError(f"the study has no case '{name}'. {suggest(name, names)}", file="--case")
    each = cases[names.index(name) if name else 0]
    if not (isinstance(each.case.study, Study) and each.motions):
        raise InputError("this study runs no time history, so there is none to inspect.", file="inspect")
    return each


def _batches(plan: Plan, sample: SamplePlan) -> Iterator[tuple[Analyse, Batch]]:
    for entry in sample.demands:
        request = plan.requests[entry.task]
        assert isinstance(request, Analyse)
        yield request, request.batches[int(entry.part)]
    if not sample.demands and sample.motions:  # a reliability analysis, whose nominal structure is shown
        own = sample.study
        analysis = Cloud.model_validate(
            {key: getattr(own.analysis, key) for key in ("collapse", "refinement", "duration_s")}
        )
        batch = Batch(
            PinnedStructure.of(own.structure), analysis, own._intensity(), own.records.scale, None, None, None
        )
        for chunk in sample.motions.chunks:
            yield Analyse([batch], chunk.entry, chunk.first, [], [], RecordIdentities(), []), batch


def _provide(plan: Plan, task: str, job: Job, caches: list[Cache]) -> None:
    path = job.path(Entry(task))
    if path.exists():
        return
    if cache := next((cache for cache in caches if cache.is_sound(task)), None):
        path.parent.mkdir(exist_ok=True)
        path.symlink_to(cache.path(task).absolute())
        return
    for needed in plan.tasks[task].inputs:
        _provide(plan, needed, job, caches)
    with job.cache.writing(task, notes := Notes()) as folder:
        notes.facts = as_plain(plan.requests[task].run(job, folder))


def _rerun(
    title: str, structure: Structure, work: Work, batch: Batch, name: str, im: float | None
) -> Inspected:
    runner, analysis = work.runner, batch.analysis
    levels = work.im[work.record == runner.record_of(name)]
    if im is None and (len(levels) != 1 or is_adaptive(analysis)):
        raise InputError(f"give the {batch.intensity.label} to scale the record to.", file="--im")
    near = levels if im is None else levels[np.abs(levels / im - 1) < _SAME_LEVEL]
    level = float(near[np.abs(near - (im or 0)).argmin()]) if len(near) else im
    assert level
    record, demands = runner.alone(name, level)
    row = demands.iloc[0].to_dict()
    collapse = (analysis.collapse.edp, analysis.collapse.threshold) if analysis.collapse else None
    course = course_of(structure, record, row["scale"], analysis.refinement, collapse)
    edps = {edp: row[edp] for edp in structure.edps}
    return Inspected(
        title, structure, name, batch.intensity, level, row["scale"], row["status"], edps, course
    )
