"""The gap between two buildings that has a target probability of pounding, by each method."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path
from typing import TYPE_CHECKING

from seismake.motions.synthetic.process import Synthetic
from seismake.risk.site import SiteExposure
from seismake.separation.separation_settings import EFFECTIVE, Separation
from seismake.structures.adjacent import AdjacentBuildings
from seismake.study.schema import Study
from seismake.workflow.job import Job, Request
from seismake.workflow.plain import Entry
from seismake.workflow.planning.cost import batches, seconds_of_random_vibration
from seismake.workflow.planning.study_plan import CasePlan, StudyPlan
from seismake.workflow.stage import Stage
from seismake.workflow.stages.calibration import add_calibration
from seismake.workflow.store.mean_files import read_mean

if TYPE_CHECKING:
    from seismake.separation.design import Pair

_LEAST_JOB_S = 8.0
_EDPS = ("approach", "a.sway", "b.sway", "a.ductility", "b.ductility")


@dataclass(frozen=True)
class Neighbours:
    """One sample of a pair of buildings."""

    structure: AdjacentBuildings
    hazard: SiteExposure
    process: Synthetic | None
    """The random process, if the records are those of one."""
    unit_intensity: Entry | None
    """The process's mean intensity at unit amplitude."""
    demands: list[Entry]
    records: list[Entry]
    """The chunks of records, if a method needs their spectra."""

    def loaded(self, job: Job, analysis: Separation) -> Pair:
        from seismake.separation.design import Pair
        from seismake.workflow.store.demand_files import read_cached_demands
        from seismake.workflow.store.record_files import read_chunk

        structure = analysis._analysed_structure(self.structure)  # only that they yield matters here
        assert isinstance(structure, AdjacentBuildings)
        edps = [edp for edp in _EDPS if edp in structure.edps]
        unit = read_mean(job.path(self.unit_intensity)) if self.unit_intensity else 0.0
        demands = read_cached_demands(map(job.path, self.demands), edps) if self.demands else None
        chunks = list(map(job.path, self.records))
        return Pair(
            structure, self.hazard.curve, self.process, unit, demands, lambda: map(read_chunk, chunks)
        )


@dataclass(frozen=True)
class SeparationCase:
    analysis: Separation
    design_im: float
    samples: list[Neighbours]


@dataclass(frozen=True)
class FindGaps(Request):
    cases: list[SeparationCase]

    def run(self, job: Job, folder: Path) -> None:
        from seismake.separation.design import design_gaps
        from seismake.workflow.store.table_files import write_tables

        for number, case in enumerate(self.cases):
            pairs = [sample.loaded(job, case.analysis) for sample in case.samples]
            gaps = design_gaps(pairs, case.analysis, case.samples[0].hazard.years, case.design_im)
            write_tables(
                folder / str(number), {"separation": gaps.table, "pounding": gaps.curves}, gaps.warnings
            )
            job.advance(1 / len(self.cases))


def _plan(study: StudyPlan) -> None:
    cases = [each for each, own in study.analysed() if isinstance(own.analysis, Separation)]
    for group in batches(cases, _seconds, _LEAST_JOB_S):
        request = FindGaps([_case(study, each) for each in group])
        entry = study.add(request, sum(map(_seconds, group)), 300 + max(each.rows for each in group) * 4e-4)
        for number, each in enumerate(group):
            each.tables[STAGE.name] = entry.numbered(number)


def _seconds(each: CasePlan) -> float:
    return 2.0 + seconds_of_random_vibration(each)


def _case(study: StudyPlan, each: CasePlan) -> SeparationCase:
    nominal, samples = each.case.study, []
    assert isinstance(nominal, Study) and isinstance(nominal.analysis, Separation)
    assert each.design_im and each.intensity
    for sample in each.samples:
        own, hazard = sample.study, study.hazards.exposure(sample.study.hazard, each.intensity).hazard
        assert isinstance(own.structure, AdjacentBuildings) and hazard
        process, unit = own.records.synthetic if own._context().is_gaussian else None, None
        if process:
            process = process.model_copy(update={"count": 1, "seed": 0})  # no record is drawn
            unit = add_calibration(study, process, each.intensity)
        records = (
            sample.motions.entries if sample.motions and EFFECTIVE in nominal.analysis._methods() else []
        )
        samples.append(Neighbours(own.structure, hazard, process, unit, sample.demands, records))
    return SeparationCase(nominal.analysis, each.design_im, samples)


STAGE = Stage(
    "separation",
    needs=("calibration", "records", "selection", "analyses"),
    files=("separation.parquet", "pounding.parquet"),
    plan=_plan,
    has_results=True,
)
