"""The margin of a case against collapse by FEMA P695, from its analyses and its pushover."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path

from seismake.p695.p695_settings import P695
from seismake.study.schema import Study
from seismake.workflow.job import Job, Request
from seismake.workflow.plain import Entry
from seismake.workflow.planning.study_plan import CasePlan, StudyPlan
from seismake.workflow.stage import Stage
from seismake.workflow.store.structures import PinnedStructure


@dataclass(frozen=True)
class FindMargin(Request):
    structure: PinnedStructure
    analysis: P695
    demands: list[Entry]
    near_field: bool

    def run(self, job: Job, folder: Path) -> None:
        from seismake.p695.evaluation import margin
        from seismake.workflow.store.demand_files import read_cached_demands
        from seismake.workflow.store.table_files import write_tables

        demands = read_cached_demands(map(job.path, self.demands), [])
        write_tables(
            folder, {"p695": margin(self.structure.checked(), demands, self.analysis, self.near_field)}
        )


def _plan(study: StudyPlan) -> None:
    for each, own in study.analysed():
        if isinstance(own.analysis, P695):
            is_near = own.records.set == ("p695-near-field",)
            request = FindMargin(PinnedStructure.of(own.structure), own.analysis, each.demands, is_near)
            each.tables[STAGE.name] = study.add(request, seconds=2, memory_mb=300)
            each.warnings += _about_the_records(each, own)


def _about_the_records(each: CasePlan, study: Study) -> list[str]:
    records = study.records
    if records.set and len(records.set) == 1 and not (records.only or records.selection):
        return []
    warning = (
        "FEMA P695's factors hold for the whole of its own set of records, so this is no verdict by its "
        "method. For that, use `records: {set: p695-far-field}`."
    )
    if each.motions and each.motions.sources and not each.motions.are_pairs:
        warning += " It also normalises both components of a recording alike, which takes `pairs`."
    return [warning]


STAGE = Stage("p695", needs=("analyses",), files=("p695.parquet",), plan=_plan, has_results=True)
