"""Put a study's tables, figures, exports and page in its output folder."""

from __future__ import annotations

import os
from dataclasses import dataclass, replace
from pathlib import Path

from seismake import __version__
from seismake.report.methods_paragraph import Methods, of_a_study, of_own_results
from seismake.results.catalogue import PAGE, RUN
from seismake.results.provenance import Provenance
from seismake.results.tables.analyses import DEMANDS, MODES
from seismake.results.tables.fits import FRAGILITY
from seismake.results.tables.ground_motions import RECORDS
from seismake.results.tables.losses import RISK
from seismake.results.tables.probabilistic import RELIABILITY, SEPARATION
from seismake.structures.facts import facts_of
from seismake.study.schema import Study
from seismake.workflow.code_digests import versions
from seismake.workflow.job import Job, Request
from seismake.workflow.planning.study_plan import CasePlan, StudyPlan
from seismake.workflow.reported import Publication, ReportedCase, ReportedStudy
from seismake.workflow.stage import Stage
from seismake.workflow.stages.figures import results_of


@dataclass(frozen=True)
class WriteReport(Request):
    study: ReportedStudy

    def run(self, job: Job, folder: Path) -> Publication:
        from seismake.workflow.writing_results import ResultWriter

        return ResultWriter(self.study, job, folder).write()


def add_report(study: StudyPlan) -> None:
    """Adds the last task of a study that is run on its own."""
    request = WriteReport(reported(study))
    study.add(request, seconds_to_report(study), memory_mb=500)
    study.plan.provenance = request.study.provenance
    study.plan.promised = [PAGE, RUN, *dict.fromkeys(file for each in study.cases for file in _certain(each))]


def reported(study: StudyPlan) -> ReportedStudy:
    file = study.file
    inputs = {os.path.relpath(path, file.folder): value for path, value in study.inputs.items()}
    provenance = Provenance(
        file.path.name,
        file.resolved(),
        file.is_quick,
        file.stands_in,
        {"seismake": __version__} | versions(),
        inputs,
    )
    absences = {
        "it needs the real records, which --data gives": file.stands_in,
        "the quick run leaves it out": file.is_quick,
    }
    return ReportedStudy(
        file.title,
        [_case(each, each.figures != [] or not number) for number, each in enumerate(study.cases)],
        study.comparisons,
        file.cases[0].study.export,
        file.presentation,
        ", or ".join(cause for cause, applies in absences.items() if applies),
        provenance,
        file.table is not None,
        file.cases[0].study.report.figures,
    )


def seconds_to_report(study: StudyPlan) -> float:
    records = sum(each.motions.count for each in study.cases if each.motions)
    return (
        1.5
        + sum(each.rows for each in study.cases) * 1.5e-6
        + records * 2e-5
        + sum(0.03 + 1e-5 * each.exposure.site_count for each in study.cases)
        + len(study.file.presentation.plots)
    )


def _case(each: CasePlan, is_shown: bool) -> ReportedCase:
    study = each.case.study if isinstance(each.case.study, Study) else None
    return ReportedCase(
        results=replace(results_of(each, each.case.name), demands=each.demands),
        swept=each.case.swept,
        records=each.motions.entries if each.motions else [],
        record_count=each.motions.count if each.motions else 0,
        records_origin=_origin(study, each) if study else "",
        own_analyses=each.own_analyses,
        table_origin=each.table_origin,
        hazard_origin=each.exposure.origin,
        periods=study.structure.periods if study else {},
        facts=facts_of(study.structure) if study else [],
        samples=[sample.values for sample in each.case.samples],
        design_im=each.design_im,
        figures=each.figures,
        warnings=each.warnings,
        methods=_methods(each) if is_shown else None,
    )


def _methods(each: CasePlan) -> Methods:
    study, motions = each.case.study, each.motions
    if not isinstance(study, Study):
        return of_own_results(each.own_analyses)
    analysis = each.samples[0].time_histories
    return of_a_study(study, analysis, motions.count if motions else 0, bool(motions and motions.are_pairs))


def _certain(each: CasePlan) -> list[str]:
    """Returns the main tables that a case is certain to have. Others depend on its results."""
    has = {
        RECORDS: each.motions,
        MODES: each.samples,
        DEMANDS: each.demands and each.design != "counts",
        FRAGILITY: each.fragility,
        RISK: each.tables.get("risk"),
        RELIABILITY: each.reliability,
        SEPARATION: each.tables.get("separation"),
    }
    return [table.file for table, is_there in has.items() if is_there]


def _origin(study: Study, each: CasePlan) -> str:
    """Returns where the records come from and how pairs are applied, in words that can follow their count."""
    if not (each.motions and each.motions.are_pairs):
        return study.records._origin()
    how = "at once" if study.structure._model().ways == 2 else "in turn"
    return f"{study.records._origin()}, each a pair of components that act {how} at one scale"


def _warm_up() -> None:
    from seismake.report.page import compile_templates

    compile_templates()


STAGE = Stage("report", needs=("figures",), files=(), reads_results=True, warm_up=_warm_up)
