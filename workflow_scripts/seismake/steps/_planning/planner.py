"""From a study file to every task that it needs."""

from __future__ import annotations

import os
from collections.abc import Iterator
from functools import cached_property
from pathlib import Path
from typing import TYPE_CHECKING, Any

from seismake._digest import digest, digest_file
from seismake.analyses._settings import design_of
from seismake.steps._planning.cost import batches
from seismake.steps._planning.demands import Batch, chunk_size, describe, plan_analyses
from seismake.steps._planning.figures import plan_comparison, plan_figures
from seismake.steps._planning.hazards import Hazards
from seismake.steps._planning.motions import Motions, plan_motions, plan_selection
from seismake.steps._planning.outline import Outline
from seismake.steps._planning.plan import Plan
from seismake.steps._planning.stages import versions
from seismake.study._loading import Case, StudyFile
from seismake.study._schema import Study, TableStudy

if TYPE_CHECKING:
    from seismake.steps._planning.tables import Tables

_LEAST_FIT_S = 4.0
_HELD_ROWS = 2_000_000


class Planner:
    def __init__(self, file: StudyFile) -> None:
        self.plan = Plan()
        self.inputs: dict[str, str] = {}
        """The digest of every file that the study names, by its path."""
        self._file = file
        self._motions: dict[str, Motions] = {}
        self._batches: dict[str, Batch] = {}
        self._hazards = Hazards(file.folder)
        with file.places.locating():
            self._chunk_size = chunk_size(case.study for case in file.cases if isinstance(case.study, Study))
            self.cases = [self._outline(case) for case in file.cases]
        for name in dict.fromkeys(name for case in file.cases for name in _named_files(case.study)):
            self.inputs[str(file.folder / name)] = digest_file(file.folder / name)
        plan_analyses(self.plan, list(self._batches.values()))
        self._fits([each for each in self.cases if each.limit_states])
        drawn = file.cases[0].study.report.drawn_cases
        for each in self.cases[:drawn]:
            plan_figures(self.plan, each)
        self._report(plan_comparison(self.plan, self.cases) if drawn else None)

    @cached_property
    def _tables(self) -> Tables:
        from seismake.steps._planning.tables import Tables  # other studies are planned without pandas

        return Tables(self.plan, self._file.folder, self._hazards)

    def _outline(self, case: Case) -> Outline:
        study = case.study
        if isinstance(study, TableStudy):
            return self._tables.outline(case, study)
        motions, model, intensity = self._records(study), study.structure._model(), study._intensity()
        batch = describe(self.plan, study, motions)
        batch = self._batches.setdefault(digest(id(motions), batch.settings), batch)
        names = [limit.edp for limit in study.limit_states.values()] or list(model.edps)[:1]
        edps: dict[str, str] = {name: model.edps[name].unit for name in names}
        exposure = self._hazards.exposure(study.hazard, intensity)
        warnings = study._warnings() + motions.warnings + exposure.warnings
        return Outline(
            case, batch, design_of(study.analysis), intensity, study.limit_states, edps, exposure, warnings
        )

    def _records(self, study: Study) -> Motions:
        key = study.records.model_dump_json(exclude={"selection"})
        if key not in self._motions:
            self._motions[key] = plan_motions(self.plan, study.records, self._file.folder, self._chunk_size)
            self.inputs |= self._motions[key].digests
        if study.records.selection is None:
            return self._motions[key]
        selection = study.records.selection._at(study.structure._model().period, self._file.folder)
        if (chosen := key + selection.model_dump_json()) not in self._motions:
            self._motions[chosen] = plan_selection(self.plan, self._motions[key], selection)
        return self._motions[chosen]

    def _fits(self, cases: list[Outline]) -> None:
        def seconds(each: Outline) -> float:
            return len(each.limit_states) * (0.15 + _held_rows(each) * 4e-6 + each.source.rows * 5e-7)

        for group in batches(cases, seconds, _LEAST_FIT_S):
            fits = [
                each.limits(with_losses=False)
                | {
                    "bootstrap": each.case.study.bootstrap.model_dump(),
                    "demands": each.source.parts,
                    "design": each.design,
                    "share": _held_rows(each) / each.source.rows,
                }
                for each in group
            ]
            task = self.plan.add(
                "fragility",
                {"fits": fits},
                [task for each in group for task, _ in each.source.parts],
                seconds=1 + sum(map(seconds, group)),
                memory_mb=max(map(_held_rows, group)) * 7e-4,
            )
            for label, each in enumerate(group):
                each.fragility = (task, str(label))
            if exposed := [each for each in group if each.exposure.settings]:
                risks = [
                    each.limits() | {"fragility": each.fragility, "hazard": each.exposure.settings}
                    for each in exposed
                ]
                risk = self.plan.add("risk", {"risks": risks}, [task], seconds=1 + 0.1 * len(risks))
                for label, each in enumerate(exposed):
                    each.risk = (risk, str(label))

    def _report(self, comparison: str | None) -> None:
        cases = [_reported(each) for each in self.cases]
        inputs = [
            task
            for each, case in zip(self.cases, cases, strict=True)
            for task in (
                *case["records"],
                *(task for task, _ in each.source.parts),
                *each.result_tasks(),
                *each.figures,
            )
        ]
        provenance = {
            "study_file": self._file.path.name,
            "study": self._file.resolved(),
            "versions": versions(),
            "inputs": {
                os.path.relpath(path, self._file.folder): value for path, value in self.inputs.items()
            },
        }
        settings = {
            "title": self._file.title,
            "cases": cases,
            "comparison": comparison,
            "export": self._file.cases[0].study.export.model_dump(),
            "provenance": provenance,
        }
        rows = sum(each.source.rows for each in self.cases)
        records = sum(each.source.motions.count for each in self.cases if isinstance(each.source, Batch))
        seconds = 1.5 + rows * 1.5e-6 + records * 2e-5
        self.plan.add("report", settings, [*inputs, comparison], seconds=seconds, memory_mb=500)


def _held_rows(each: Outline) -> int:
    """How many analyses a fit keeps in memory. A table of the user's own is there already."""
    return min(each.source.rows, _HELD_ROWS) if isinstance(each.source, Batch) else each.source.rows


def _named_files(study: Study | TableStudy) -> Iterator[str | Path]:
    """Other than records."""
    if isinstance(study, TableStudy):
        names: list[str | None] = [study.demands.file]
    else:
        selection = study.records.selection
        names = [study.records.index, getattr(selection and selection.target, "file", None)]
    yield from filter(None, [*names, study.hazard.file if study.hazard else None])


def _reported(each: Outline) -> dict[str, Any]:
    study, source = each.case.study, each.source
    return each.results() | {
        "name": each.case.name,
        "swept": each.case.swept,
        "periods": study.structure.periods if isinstance(study, Study) else {},
        "records": [chunk.task for chunk in source.motions.chunks] if isinstance(source, Batch) else [],
        "record_count": source.motions.count if isinstance(source, Batch) else 0,
        "table": None
        if isinstance(source, Batch)
        else {"analyses": source.analyses, "origin": source.origin},
        "design": each.design,
        "demands": source.parts,
        "figures": each.figures,
        "warnings": each.warnings,
        "hazard_origin": each.exposure.origin,
    }
