"""The places of a case's results, as a figure or the report is given them, and their loading."""

from __future__ import annotations

from dataclasses import dataclass, field
from functools import partial
from typing import TYPE_CHECKING

from pydantic import JsonValue

from seismake.fragility.designs import Design
from seismake.fragility.limit_states import LimitState
from seismake.motions.intensity import Intensity
from seismake.risk.site import SiteExposure
from seismake.risk.solve_settings import Trial
from seismake.study.analysis_registry import StudyAnalysis
from seismake.workflow.job import Job
from seismake.workflow.plain import Entry

if TYPE_CHECKING:
    from seismake.report.case import CaseReport


@dataclass(frozen=True)
class CaseResults:
    """A figure's request leaves out what the figure does not read, so that fewer edits draw it again."""

    name: str = ""
    analysis: StudyAnalysis | None = None
    design: Design | None = None
    intensity: Intensity | None = None
    limit_states: dict[str, LimitState] = field(default_factory=dict)
    edps: dict[str, str] = field(default_factory=dict)
    hazard: SiteExposure | None = None
    demands: list[Entry] = field(default_factory=list)
    fragility: Entry | None = None
    reliability: list[Entry] = field(default_factory=list)
    tables: list[Entry] = field(default_factory=list)
    site_risks: Entry | None = None
    site_years: float | None = None
    swept: dict[str, JsonValue] = field(default_factory=dict)
    trial: Trial | None = None

    def load(self, job: Job) -> CaseReport:
        from seismake.report.assessment import Assessment
        from seismake.report.case import CaseReport
        from seismake.results.tables.losses import LOSS, RISK
        from seismake.workflow.store.demand_files import read_cached_demands
        from seismake.workflow.store.fit_files import read_fragility
        from seismake.workflow.store.site_files import read_site_rows
        from seismake.workflow.store.table_files import read_tables, read_warnings

        case = CaseReport(self.name, self.analysis, self.design, self.intensity, self.limit_states, self.edps)
        if self.hazard:
            case.hazard, case.years = self.hazard.curve, self.hazard.years
        case.swept, case.trial = self.swept, self.trial
        if self.site_risks:
            case.years, case.read_sites = self.site_years, partial(read_site_rows, job.path(self.site_risks))
        if self.demands and self.design != "counts":
            case.read_demands = partial(read_cached_demands, list(map(job.path, self.demands)), self.edps)
        if self.reliability:
            from seismake.workflow.store.reliability_files import read_reliability

            case.tables |= read_reliability(map(job.path, self.reliability))
        for folder in map(job.path, self.tables):
            case.tables |= read_tables(folder)
            case.warnings += read_warnings(folder)
        if self.fragility:
            fragility, risk, loss = (
                read_fragility(job.path(self.fragility)),
                *map(case.tables.get, (RISK.name, LOSS.name)),
            )
            case.assessment = Assessment(
                self.intensity, self.limit_states, fragility, case.hazard, risk, loss, self.edps
            )
        return case
