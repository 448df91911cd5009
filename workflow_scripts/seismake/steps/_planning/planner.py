"""From a study file to every task that it needs."""

from __future__ import annotations

import os
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

from seismake._digest import digest, digest_file
from seismake.analyses._settings import design_of
from seismake.steps._planning.cost import batches
from seismake.steps._planning.demands import Batch, describe, plan_analyses
from seismake.steps._planning.hazards import Exposure, Hazards
from seismake.steps._planning.motions import Motions, plan_motions
from seismake.steps._planning.plan import Plan
from seismake.steps._planning.stages import versions
from seismake.study._loading import Case, StudyFile
from seismake.study._schema import Study

_LEAST_FIT_S = 4.0
_DRAWN_ROWS = 200_000


@dataclass
class _Outline:
    """One case, and where each of its results will be: a task, and a label within it."""

    case: Case
    batch: Batch
    exposure: Exposure
    fragility: tuple[str, str] | None = None
    risk: tuple[str, str] | None = None
    figures: list[str] = field(default_factory=list)

    @property
    def study(self) -> Study:
        return self.case.study

    @property
    def hazard(self) -> dict[str, Any] | None:
        return self.exposure.settings

    @property
    def warnings(self) -> list[str]:
        return self.study._warnings() + self.batch.motions.warnings + self.exposure.warnings

    def dump(self, *keys: str) -> dict[str, Any]:
        return self.study.model_dump(mode="json", include=set(keys))

    def results(self) -> dict[str, Any]:
        """What the figures and the report need to load this case's fits."""
        found = {"hazard": self.hazard, "fragility": self.fragility, "risk": self.risk}
        return self.dump("limit_states") | {"intensity": self.batch.settings["intensity"]} | found

    def result_tasks(self) -> list[str]:
        return [place[0] for place in (self.fragility, self.risk) if place]


class Planner:
    def __init__(self, file: StudyFile) -> None:
        self.plan = Plan()
        self.inputs: dict[str, str] = {}
        """The digest of every file that the study names, by its path."""
        self._file = file
        self._drawn = file.cases[0].study.report.drawn_cases
        self._motions: dict[str, Motions] = {}
        self._batches: dict[str, Batch] = {}
        self._hazards = Hazards(file.folder)
        with file.places.locating():
            self.cases = [
                _Outline(case, self._batch(case.study), self._exposure(case.study)) for case in file.cases
            ]
        plan_analyses(self.plan, list(self._batches.values()))
        self._fits([each for each in self.cases if each.study.limit_states])
        for each in self.cases[: self._drawn]:
            self._figures(each)
        self._report()

    def _batch(self, study: Study) -> Batch:
        key = study.records.model_dump_json()
        if key not in self._motions:
            self._motions[key] = plan_motions(
                self.plan, study.records, self._file.folder, study.workflow.chunk_size
            )
            self.inputs |= self._motions[key].digests
            if study.records.index:
                self._note(self._file.folder / study.records.index)
        batch = describe(self.plan, study, self._motions[key])
        return self._batches.setdefault(digest(key, batch.settings), batch)

    def _exposure(self, study: Study) -> Exposure:
        exposure = self._hazards.exposure(study.hazard, study._intensity())
        if study.hazard and study.hazard.file:
            self._note(self._file.folder / study.hazard.file)
        return exposure

    def _note(self, path: Path) -> None:
        if str(path) not in self.inputs:
            self.inputs[str(path)] = digest_file(path)

    def _fits(self, cases: list[_Outline]) -> None:
        def seconds(each: _Outline) -> float:
            return len(each.study.limit_states) * (0.15 + each.batch.rows * 4e-6)

        for group in batches(cases, seconds, _LEAST_FIT_S):
            fits = [
                each.dump("limit_states", "bootstrap")
                | {"demands": each.batch.parts, "design": design_of(each.study.analysis)}
                for each in group
            ]
            task = self.plan.add(
                "fragility",
                {"fits": fits},
                [task for each in group for task, _ in each.batch.parts],
                seconds=1 + sum(map(seconds, group)),
                memory_mb=max(each.batch.rows for each in group) * 7e-4,
            )
            for label, each in enumerate(group):
                each.fragility = (task, str(label))
            if exposed := [each for each in group if each.hazard]:
                risks = [{"fragility": each.fragility, "hazard": each.hazard} for each in exposed]
                risk = self.plan.add("risk", {"risks": risks}, [task], seconds=1 + 0.1 * len(risks))
                for label, each in enumerate(exposed):
                    each.risk = (risk, str(label))

    def _figures(self, each: _Outline) -> None:
        batch, study = each.batch, each.study
        chunks = batch.motions.chunks
        parts = batch.parts[: max(1, _DRAWN_ROWS // (chunks[0].count * batch.runs_per_record))]
        tasks = [task for task, _ in parts]
        model = study.structure._model()
        edps = [limit.edp for limit in study.limit_states.values()] or list(model.edps)[:1]
        common = each.dump("limit_states") | {
            "demands": parts,
            "design": design_of(study.analysis),
            "intensity": batch.settings["intensity"],
            "edps": {name: model.edps[name].unit for name in edps},
        }
        settings = common | {"kind": "response", "records": chunks[0].task, "period_s": model.period}
        each.figures.append(
            self.plan.add("figures", settings, [chunks[0].task, *tasks], seconds=4, memory_mb=300)
        )
        if each.fragility:
            settings = common | each.results() | {"kind": "fits"}
            inputs = [*tasks, *each.result_tasks()]
            each.figures.append(self.plan.add("figures", settings, inputs, seconds=5, memory_mb=300))

    def _comparison(self) -> str | None:
        fitted = [each for each in self.cases if each.fragility]
        if len(fitted) < 2 or not self._drawn:
            return None
        settings = {"kind": "sweep", "cases": [each.results() | {"name": each.case.name} for each in fitted]}
        return self.plan.add(
            "figures", settings, [t for each in fitted for t in each.result_tasks()], seconds=3
        )

    def _report(self) -> None:
        comparison = self._comparison()
        cases = [self._reported(each) for each in self.cases]
        inputs = [
            task
            for each in self.cases
            for task in (
                *(chunk.task for chunk in each.batch.motions.chunks),
                *(task for task, _ in each.batch.parts),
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
            "provenance": provenance,
        }
        rows = sum(each.batch.rows for each in self.cases)
        self.plan.add("report", settings, [*inputs, comparison], seconds=1.5 + rows * 1e-6, memory_mb=300)

    def _reported(self, each: _Outline) -> dict[str, Any]:
        return each.results() | {
            "name": each.case.name,
            "swept": each.case.swept,
            "periods": each.study.structure.periods,
            "records": [chunk.task for chunk in each.batch.motions.chunks],
            "demands": each.batch.parts,
            "figures": each.figures,
            "warnings": each.warnings,
            "hazard_origin": each.exposure.origin,
        }
