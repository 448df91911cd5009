"""Convolve the fragility curves of some cases with their hazard, for annual rates and losses."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import dataclass
from pathlib import Path

from seismake.fragility.limit_states import LimitState
from seismake.results.tables.losses import DEMAND_HAZARD, LOSS, OVER_SITES, RISK
from seismake.risk.hazard_settings import PowerLaw
from seismake.risk.site import SiteExposure
from seismake.workflow.job import Job, Request
from seismake.workflow.plain import Entry
from seismake.workflow.planning.cost import batches
from seismake.workflow.planning.hazards import EverySite
from seismake.workflow.planning.study_plan import CasePlan, StudyPlan, label_of
from seismake.workflow.stage import Stage

_LEAST_JOB_S = 4.0


@dataclass(frozen=True)
class RiskCase:
    fragility: Entry
    hazard: SiteExposure
    loss_ratios: dict[str, LimitState]
    """The limit states, if any of them has a loss, and otherwise nothing."""
    sample_hazards: list[PowerLaw]
    """Each sample's own curve, if the hazard is uncertain."""


@dataclass(frozen=True)
class AssessRisk(Request):
    cases: list[RiskCase]

    def run(self, job: Job, folder: Path) -> None:
        from seismake.risk.assessment import assess_risk
        from seismake.risk.demand_hazard import demand_hazard
        from seismake.risk.loss import loss_table
        from seismake.workflow.store.fit_files import read_fragility, read_shares
        from seismake.workflow.store.table_files import write_tables

        for number, case in enumerate(self.cases):
            fragility, curve = read_fragility(job.path(case.fragility)), case.hazard.curve
            tables = {
                "risk": assess_risk(fragility, curve, case.hazard.years, sample_hazards=case.sample_hazards)
            }
            if (shares := read_shares(job.path(case.fragility))) is not None:
                tables[DEMAND_HAZARD.name] = demand_hazard(shares, curve, fragility.span)
            if case.loss_ratios:
                tables["loss"] = loss_table(fragility, case.loss_ratios, curve, tables["risk"])
            write_tables(folder / str(number), tables)


@dataclass(frozen=True)
class AssessSites(Request):
    sites: EverySite
    fits: list[Entry]
    loss_ratios: list[dict[str, LimitState]]

    def run(self, job: Job, folder: Path) -> None:
        from seismake.risk.site_risks import SiteRisks, over_the_sites
        from seismake.workflow.store.fit_files import read_fragility
        from seismake.workflow.store.site_files import write_site_rows
        from seismake.workflow.store.table_files import write_tables

        sites = SiteRisks(self.sites.read(), self.sites.hazard.years)
        for number, (fit, limit_states) in enumerate(zip(self.fits, self.loss_ratios, strict=True)):
            risk, loss = sites.assess(read_fragility(job.path(fit)), limit_states)
            summary, warnings = over_the_sites(risk, loss)
            write_tables(folder / str(number), {OVER_SITES.name: summary}, warnings)
            write_site_rows(folder / str(number), {RISK.name: risk, LOSS.name: loss})
            job.advance(1 / len(self.fits))


def _plan(study: StudyPlan) -> None:
    exposed = [each for each in study.cases if each.fragility and each.exposure.hazard]
    for group in batches(exposed, _seconds, _LEAST_JOB_S, label_of):
        entry = study.add(AssessRisk(list(map(_case, group))), 1 + sum(map(_seconds, group)))
        for number, each in enumerate(group):
            each.tables[STAGE.name] = entry.numbered(number)
    by_sites = defaultdict(list)
    for each in study.cases:
        if each.fragility and each.exposure.sites:
            by_sites[each.exposure.sites].append(each)
    for sites, sharing in by_sites.items():
        count = sharing[0].exposure.site_count
        reading_s = 1e-3 * count
        for group in batches(sharing, _seconds, max(_LEAST_JOB_S, 10 * reading_s), label_of):
            request = AssessSites(
                sites, [x.fragility for x in group if x.fragility], list(map(_priced, group))
            )
            entry = study.add(request, 1 + reading_s + sum(map(_seconds, group)), memory_mb=0.1 * count)
            for number, each in enumerate(group):
                each.site_risks = each.tables[STAGE.name] = entry.numbered(number)


def _priced(each: CasePlan) -> dict[str, LimitState]:
    has_losses = any(limit.loss_ratio is not None for limit in each.limit_states.values())
    return each.limit_states if has_losses else {}


def _case(each: CasePlan) -> RiskCase:
    assert each.fragility and each.exposure.hazard
    laws = [x.study.hazard.power_law for x in each.samples if x.study.hazard and x.study.hazard.power_law]
    return RiskCase(
        each.fragility,
        each.exposure.hazard,
        _priced(each),
        laws if len(set(laws)) > 1 else [],
    )


def _seconds(each: CasePlan) -> float:
    return 0.1 + (0.01 * len(each.case.samples) + 1e-5 * each.exposure.site_count) * len(each.limit_states)


STAGE = Stage(
    "risk",
    needs=("fragility", "vibration"),
    files=("risk.parquet", "loss.parquet"),
    plan=_plan,
    has_results=True,
)
