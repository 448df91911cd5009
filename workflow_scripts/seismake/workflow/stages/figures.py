"""Draw one group of the report's figures, each in the study's formats and with its data."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import TYPE_CHECKING

from seismake.base.arrays import Floats
from seismake.base.digests import digest
from seismake.fragility.limit_states import demand_columns
from seismake.motions.record import RecordSet
from seismake.motions.scenarios.scenario import Scenario
from seismake.motions.selection.selection_settings import Selection
from seismake.motions.synthetic.compatible_settings import Compatible
from seismake.motions.synthetic.process import Synthetic
from seismake.report.inputs import Inputs
from seismake.structures.floors import FLOOR_DEMAND
from seismake.study.figure_settings import Figures
from seismake.study.record_sets import COLUMN
from seismake.study.schema import Study
from seismake.workflow.case_results import CaseResults
from seismake.workflow.code_digests import code_digest
from seismake.workflow.job import Job, Request
from seismake.workflow.plain import Entry, as_plain, entries_in
from seismake.workflow.planning.study_plan import CasePlan, StudyPlan
from seismake.workflow.stage import Stage
from seismake.workflow.stages.spectra import groups_of_sets, stations_in
from seismake.workflow.store.structures import PinnedStructure

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from seismake.report.case import CaseReport

_DRAWN_ROWS = 200_000


@dataclass(frozen=True)
class Drawn:
    captions: dict[str, str]
    """The caption of each figure, by the stem of its files."""
    named_lines: dict[str, list[tuple[str, str]]]
    """The lines of each figure that the page can point out."""
    basis: str = ""
    """The digest of all that they were drawn from, if a task with another key may take them over."""


@dataclass(frozen=True)
class DrawCase(Request):
    inputs: Inputs
    results: CaseResults
    structure: PinnedStructure | None = None
    records: Entry | None = None
    period_s: float = 0.0
    selection: Selection | None = None
    compatible: Compatible | None = None
    process: Synthetic | None = None
    scenario: Scenario | None = None
    look: Figures = field(default_factory=Figures)

    def run(self, job: Job, folder: Path) -> Drawn:
        from seismake.workflow.store.record_files import read_chunk, read_scale

        def read_records(most: int | None) -> tuple[RecordSet, Floats]:
            assert self.records
            return read_chunk(job.path(self.records), most), read_scale(job.path(self.records))[:most]

        case = replace(
            self.results.load(job),
            structure=self.structure.checked() if self.structure else None,
            read_records=read_records if self.records else None,
            period_s=self.period_s,
            selection=self.selection,
            compatible=self.compatible,
            process=self.process,
            scenario=self.scenario,
        )
        return _drawn(job, folder, self.look, self.inputs, case)


@dataclass(frozen=True)
class DrawModels(Request):
    """A new threshold makes a new fit, and so a new task of this kind, but leaves the demand models alone.

    So the task digests all that its drawings are given, and copies those of the last run if that is the same.
    """

    results: CaseResults
    """The demands, without limit states and without the fit."""
    fragility: Entry
    code: str
    """The digest of this class's code."""
    look: Figures = field(default_factory=Figures)

    def run(self, job: Job, folder: Path) -> Drawn:
        from seismake.report.assessment import Assessment
        from seismake.workflow.store.fit_files import read_demand_models

        models, of_models = read_demand_models(job.path(self.fragility))
        contents = [job.cache.content(entry.task) for entry in entries_in(self.results)]
        basis = digest(self.code, as_plain(self.look), as_plain(self.results), contents, of_models)
        for entry in job.reusable:
            if job.cache.is_sound(entry.task) and (earlier := job.facts(entry, Drawn)).basis == basis:
                job.cache.copy(entry.task, folder)
                print(f"The figures are copied from {entry.task}.")
                return earlier
        case = self.results.load(job)
        case.assessment = Assessment(case.intensity, {}, models, units=case.edps)
        return replace(_drawn(job, folder, self.look, Inputs.MODELS, case), basis=basis)


@dataclass(frozen=True)
class DrawComparison(Request):
    inputs: Inputs
    cases: list[CaseResults]
    stations: tuple[str, ...] = ()
    title: str = ""
    """What the cases have in common, which opens each caption."""
    ending: str = ""
    """What is added to each figure's name, if the study has several such groups."""
    look: Figures = field(default_factory=Figures)

    def run(self, job: Job, folder: Path) -> Drawn:
        from seismake.report.contents import FIGURES
        from seismake.report.section import Comparison

        cases = {each.name: replace(each.load(job), stations=list(self.stations)) for each in self.cases}
        own = [each for each in FIGURES if isinstance(each, Comparison) and each.inputs == self.inputs]
        opening = f"{self.title}. " if self.title else ""
        return _saved(
            job, folder, self.look, ((x.name + self.ending, opening + x.caption, x.draw(cases)) for x in own)
        )


def _drawn(job: Job, folder: Path, look: Figures, inputs: Inputs, case: CaseReport) -> Drawn:
    from seismake.report.contents import FIGURES
    from seismake.report.section import Drawing

    own = [each for each in FIGURES if isinstance(each, Drawing) and each.inputs == inputs]
    return _saved(job, folder, look, ((each.name, each.caption, each.draw(case)) for each in own))


def _saved(job: Job, folder: Path, look: Figures, figures: Iterable[tuple[str, str, Figure | None]]) -> Drawn:
    """Saves each figure that has something to show. They are drawn as they are taken, in the house style."""
    from seismake.report.figure_files import save
    from seismake.report.style import house_style

    drawn = Drawn({}, {})
    with house_style(look):
        for name, caption, figure in figures:
            if figure is not None:
                saved = save(figure, folder / name, look, caption)
                drawn.captions[name], drawn.named_lines[name] = saved.caption, saved.named_lines
                job.advance(0.25)
    return drawn


def results_of(each: CasePlan, name: str = "", without: Iterable[str] = ()) -> CaseResults:
    """Returns where a case's results are, less its demands and the tables of the stages in `without`."""
    study, left_out = each.case.study, set(without)
    return CaseResults(
        name,
        study.analysis if isinstance(study, Study) else None,
        each.design,
        each.intensity,
        each.limit_states,
        each.edps,
        each.exposure.hazard,
        fragility=each.fragility,
        reliability=each.reliability,
        tables=[entry for stage, entry in each.tables.items() if stage not in left_out],
        site_risks=each.site_risks,
        site_years=study.hazard.years if each.site_risks and study.hazard else None,
        swept=each.case.swept if name else {},
        trial=each.case.trial if name else None,
    )


def _plan(study: StudyPlan) -> None:
    look = study.file.cases[0].study.report.figures
    for each in study.drawn():
        each.figures += [
            study.add(replace(request, look=look), _seconds(request), memory_mb=300)
            for request in _of_case(each)
        ]
    groups = groups_of_sets(study)
    for number, (title, group) in enumerate(list(groups.items())[: study.drawn_cases], 1):
        cases = [results_of(each, each.case.swept[COLUMN], without=["pushover"]) for each in group]
        ending = f"-{number}" if len(groups) > 1 else ""
        request = DrawComparison(Inputs.RECORD_SETS, cases, tuple(stations_in(group)), title, ending, look)
        study.comparisons.append(study.add(request, seconds=4, memory_mb=300))
    swept = [results_of(each, each.case.name, without=["pushover"]) for each in study.cases if each.fragility]
    first = study.file.cases[0]
    if len(swept) > 1 and study.drawn_cases and (first.row or first.trial or not study.file.parts):
        request = DrawComparison(Inputs.SWEEP, swept, look=look)
        study.comparisons.append(study.add(request, seconds=3 + 0.02 * len(swept)))


def _seconds(request: DrawCase | DrawModels) -> float:
    """The groups with several figures take longer, and so start first."""
    return 3 if isinstance(request, DrawCase) and request.inputs in (Inputs.RESULTS, Inputs.FITS) else 2


def _of_case(each: CasePlan) -> list[DrawCase | DrawModels]:
    study, motions, requests = each.case.study, each.motions, list[DrawCase | DrawModels]()
    has_demands = each.design not in (None, "counts", "vibration")
    demands = each.demands[: max(1, _DRAWN_ROWS * len(each.demands) // each.rows)] if has_demands else []
    analysed = CaseResults(
        "", None, each.design, each.intensity, each.limits_without_losses, each.edps, demands=demands
    )
    if isinstance(study, Study):
        pushed = CaseResults(tables=[each.tables["pushover"]])
        requests.append(DrawCase(Inputs.STRUCTURE, pushed, PinnedStructure.of(study.structure)))
    if motions and isinstance(study, Study):
        compatible = motions.simulated if isinstance(motions.simulated, Compatible) else None
        scenario = motions.simulated if isinstance(motions.simulated, Scenario) else None
        first, period_s = motions.chunks[0].entry, study.structure._model().period
        selection = None if motions.stripe_size else motions.selection  # a conditional one has its own figure
        requests.append(
            DrawCase(
                Inputs.RECORDS, CaseResults(), None, first, period_s, selection, compatible, scenario=scenario
            )
        )
    if has_demands:
        requests.append(DrawCase(Inputs.RESPONSE, analysed))
    results = results_of(each, without=["pushover", "spectra", "cross_check"])
    if results.tables or results.reliability:
        has_statistics = isinstance(study, Study) and not has_demands and not each.reliability
        process = study.records.synthetic if has_statistics and isinstance(study, Study) else None
        requests.append(DrawCase(Inputs.RESULTS, results, process=process))
    if has_demands and isinstance(study, Study) and (floors := _floor_demands(study)):
        profiled = CaseResults("", None, each.design, each.intensity, edps=floors, demands=demands)
        requests.append(DrawCase(Inputs.FLOORS, profiled))
    if each.fragility and each.design != "vibration":
        requests.append(DrawCase(Inputs.FITS, replace(analysed, demands=[], fragility=each.fragility)))
    if each.fragility and has_demands and demand_columns(each.limit_states):
        code = code_digest(__name__, DrawModels.__name__)
        requests.append(DrawModels(replace(analysed, limit_states={}), each.fragility, code))
    return requests


def _floor_demands(study: Study) -> dict[str, str]:
    """Returns the unit of each demand of a single floor or storey, if there are several floors."""
    edps = study.structure._model().edps
    found: dict[str, str] = {
        name: edp.unit for name, edp in edps.items() if FLOOR_DEMAND.fullmatch(name) and edp.unit != "ratio"
    }
    return found if any(name.endswith("idr_2") for name in found) else {}


def _warm_up() -> None:
    from seismake.report.figure_files import load_writers

    load_writers()


STAGE = Stage(
    "figures",
    needs=(),
    files=("png", "pdf"),
    plan=_plan,
    reads_results=True,
    has_a_job_for_each_task=True,
    warm_up=_warm_up,
)
