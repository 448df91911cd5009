"""Plans every task that some study files need."""

from __future__ import annotations

from pathlib import Path

from seismake.analyses.analysis_settings import Stripes, design_of
from seismake.base.digests import digest_file
from seismake.base.errors import InputError
from seismake.fragility.limit_states import demand_columns
from seismake.risk.design_intensity import design_intensity, return_period_levels
from seismake.structures.capacity.capacity_curve import CapacityCurve
from seismake.study.bad_rows import BadRows
from seismake.study.loading import Case, StudyFile
from seismake.study.schema import Study, TableStudy
from seismake.workflow.catalogue import NEEDS, STAGES
from seismake.workflow.code_digests import installation_stamp
from seismake.workflow.planning.hazards import Hazards, about_sharing
from seismake.workflow.planning.plan import Outline, Plan
from seismake.workflow.planning.study_plan import CasePlan, SamplePlan, StudyPlan
from seismake.workflow.stages.index import add_index
from seismake.workflow.stages.report import add_report


class UndeclaredEdgeError(RuntimeError):
    """A task reads a stage that its own stage, or its rule, does not name."""


def plan_study(file: StudyFile) -> StudyPlan:
    study = _up_to_the_report(file, _empty_plan())
    add_report(study)
    _refuse_undeclared_edges(study.plan)
    return study


def plan_together(files: list[StudyFile]) -> tuple[Plan, list[str]]:
    """Returns one plan for several studies, which share any task that they can, and their input files."""
    plan = _empty_plan()
    studies = [_up_to_the_report(file, plan) for file in files]
    add_index(studies)
    _refuse_undeclared_edges(plan)
    return plan, [path for study in studies for path in study.inputs]


def _empty_plan() -> Plan:
    outlines = {name: Outline(list(NEEDS[name]), list(stage.files)) for name, stage in STAGES.items()}
    return Plan(outlines=outlines, stamp=installation_stamp())


def _up_to_the_report(file: StudyFile, plan: Plan) -> StudyPlan:
    study = StudyPlan(file, plan, Hazards(file.folder))
    with BadRows(file.path) as bad:
        for case in file.cases:
            with bad.noting(case.row), file.places.locating(case.origins):
                study.cases.append(_begun(case, study.hazards))
    for stage in STAGES.values():
        if stage.plan:
            stage.plan(study)
    shared = about_sharing([(each.intensity, each.exposure) for each in study.cases])
    for each, warnings in zip(study.cases, shared, strict=True):
        each.warnings = warnings + each.warnings + each.exposure.warnings
    for path in dict.fromkeys(path for case in file.cases for path in _named_files(case, file.folder)):
        study.inputs[str(path)] = digest_file(path)
    for _, analysed in study.analysed():
        if script := analysed.structure._model().script:
            study.inputs |= {str(path): value for path, value in script.files.items()}
    return study


def _begun(case: Case, hazards: Hazards) -> CasePlan:
    """Returns what is known of a case before any stage has planned it."""
    study, each = case.study, CasePlan(case, warnings=case.warnings + case.study._warnings())
    if isinstance(study, TableStudy):
        return each
    analysis, model = study.analysis, study.structure._model()
    each.intensity, each.limit_states = study._intensity(), study.limit_states
    each.exposure = hazards.exposure(study.hazard, each.intensity)
    needs_one_site = analysis._design_probability() or getattr(analysis, "return_periods_years", None)
    if each.exposure.sites and needs_one_site:
        raise InputError(
            "the analysis takes its intensities from one site's hazard. Choose one.", key="hazard.site"
        )
    if (probability := analysis._design_probability()) and (hazard := each.exposure.hazard):
        each.design_im = design_intensity(hazard.curve, probability, hazard.years)
    for own in [sample.study for sample in case.samples] or [study]:
        wanted = own.analysis._time_histories(own._context(), each.design_im)
        if isinstance(wanted, Stripes) and wanted.return_periods_years and each.exposure.hazard:
            levels = return_period_levels(each.exposure.hazard.curve, wanted.return_periods_years)
            wanted = wanted.model_copy(update={"levels": levels, "return_periods_years": None})
        each.samples.append(SamplePlan(own, wanted))
    if analysis._IS_FITTED and (time_histories := each.samples[0].time_histories):
        each.design = design_of(time_histories)
    collapse = analysis.collapse if study.limit_states else None
    drawn = demand_columns(study.limit_states) or [collapse.edp if collapse else next(iter(model.edps))]
    each.edps = {name: model.edps[name].unit for name in drawn}
    return each


def _named_files(case: Case, folder: Path) -> list[Path]:
    """Returns the files that a case names, other than its records and its script."""
    study = case.study
    names: list[str | Path] = (
        [study.demands.file] if isinstance(study, TableStudy) else [*study.records._named_files()]
    )
    if isinstance(study, Study) and isinstance(study.structure, CapacityCurve) and study.structure.file:
        names.append(Path(study.structure.file).expanduser())
    files = [folder / name for name in names] + (study.hazard._files(folder) if study.hazard else [])
    return [case.row.file, *files] if case.row else files


def _refuse_undeclared_edges(plan: Plan) -> None:
    for task in plan.tasks.values():
        if sources := {plan.tasks[name].stage for name in task.inputs} - set(NEEDS[task.stage]):
            raise UndeclaredEdgeError(
                f"the stage {task.stage} reads {min(sources)}, which it does not declare. Add that to its "
                "`needs`, and to the inputs of its rule."
            )
