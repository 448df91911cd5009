"""The capacity curve of each building of a structure that is drawn."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path

from seismake.structures.adjacent import AdjacentBuildings
from seismake.study.schema import Study
from seismake.workflow.job import Job, Request
from seismake.workflow.planning.study_plan import StudyPlan
from seismake.workflow.stage import Stage
from seismake.workflow.store.structures import PinnedStructure


@dataclass(frozen=True)
class Push(Request):
    structure: PinnedStructure

    def run(self, job: Job, folder: Path) -> None:
        from seismake.analyses.pushover import pushover
        from seismake.workflow.store.table_files import write_tables

        write_tables(folder, {"pushover": pushover(self.structure.checked())})


def _plan(study: StudyPlan) -> None:
    for each in study.drawn():
        if isinstance(each.case.study, Study):
            structure = each.case.study.structure
            if isinstance(structure, AdjacentBuildings):  # each is pushed alone, so cases can share the task
                structure = structure.model_copy(update={"dampers": None, "contact": None})
            each.tables[STAGE.name] = study.add(Push(PinnedStructure.of(structure)), seconds=2, memory_mb=300)


STAGE = Stage("pushover", needs=(), files=("pushover.parquet",), plan=_plan, has_results=True)
