"""A study while it is being planned. Each stage reads what earlier ones have noted here, and adds its own."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field

from seismake.analyses.analysis_settings import Analysis
from seismake.fragility.designs import Design
from seismake.fragility.limit_states import LimitState
from seismake.motions.intensity import Intensity
from seismake.study.bad_rows import BadRows
from seismake.study.loading import Case, StudyFile
from seismake.study.schema import Study
from seismake.workflow.job import Request
from seismake.workflow.plain import Entry
from seismake.workflow.planning.hazards import Exposure, Hazards
from seismake.workflow.planning.motions import Motions
from seismake.workflow.planning.plan import Plan


@dataclass
class SamplePlan:
    """One sample of a case's random variables, or the case itself if it has none."""

    study: Study
    time_histories: Analysis | None
    motions: Motions | None = None
    demands: list[Entry] = field(default_factory=list)
    """The entries that will hold the analyses of each chunk of records."""


@dataclass
class CasePlan:
    case: Case
    samples: list[SamplePlan] = field(default_factory=list)
    """A case that starts from the user's own results has none."""
    design: Design | None = None
    """How the analyses behind its fragility curves are laid out, or None for an analysis that has no curves.
    """
    intensity: Intensity | None = None
    limit_states: dict[str, LimitState] = field(default_factory=dict)
    edps: dict[str, str] = field(default_factory=dict)
    """The unit of each demand that is drawn."""
    exposure: Exposure = field(default_factory=Exposure)
    design_im: float | None = None
    """The intensity that has the analysis's design probability, if it has one."""
    warnings: list[str] = field(default_factory=list)

    demands: list[Entry] = field(default_factory=list)
    """The entries that will hold all the case's analyses, or the user's own."""
    rows: int = 0
    """How many rows those have. For a traced IDA it is the least."""
    own_analyses: int = 0
    """How many analyses the user's own table stands for."""
    table_origin: str = ""
    """A sentence on how the user's own table was read."""
    fragility: Entry | None = None
    site_risks: Entry | None = None
    """The entry with its risk at every site of a hazard file."""
    reliability: list[Entry] = field(default_factory=list)
    tables: dict[str, Entry] = field(default_factory=dict)
    """The entries whose tables and warnings go to the figures and the report, by stage."""
    figures: list[Entry] = field(default_factory=list)

    @property
    def motions(self) -> Motions | None:
        return self.samples[0].motions if self.samples else None

    @property
    def limits_without_losses(self) -> dict[str, LimitState]:
        """The limit states as a fit sees them, so that a new loss ratio fits nothing again."""
        return without_losses(self.limit_states)


@dataclass
class StudyPlan:
    file: StudyFile
    plan: Plan
    """The plan that tasks are added to, which several studies may share."""
    hazards: Hazards
    cases: list[CasePlan] = field(default_factory=list)
    inputs: dict[str, str] = field(default_factory=dict)
    """The digest of every file that the study names, by its path."""
    comparisons: list[Entry] = field(default_factory=list)
    """The figures that show several cases."""

    def add(self, request: Request, seconds: float = 1.0, memory_mb: float = 0.0) -> Entry:
        """Adds a task. Its rough cost on one core sizes the jobs, and changes no result."""
        return self.plan.add(request, self.file.folder, seconds, memory_mb)

    def analysed(self) -> Iterator[tuple[CasePlan, Study]]:
        """Yields each case that has a structure to analyse, with its nominal study."""
        return ((each, each.case.study) for each in self.cases if isinstance(each.case.study, Study))

    @contextmanager
    def locating(self, each: CasePlan) -> Iterator[None]:
        """Adds the study's file and line, or the row of its table, to an `InputError` about this case."""
        with (
            BadRows(self.file.path) as bad,
            bad.noting(each.case.row),
            self.file.places.locating(each.case.origins),
        ):
            yield

    @property
    def drawn_cases(self) -> int:
        first = self.file.cases[0]
        report = first.study.report
        are_many = first.trial or (first.row and len(self.file.cases) > report.drawn_cases)
        return 1 if are_many and "drawn_cases" not in report.model_fields_set else report.drawn_cases

    def drawn(self) -> list[CasePlan]:
        """Returns the cases that get figures: the first few, and those whose figures the article shows."""
        article, seen = self.file.presentation.article, set[str]()
        drawn = self.cases[: self.drawn_cases]
        for number, each in enumerate(self.cases if drawn else ()):
            names = {each.case.name, each.case.swept.get("part", each.case.name)} - seen
            if number >= self.drawn_cases and article and article._names_case(names):
                drawn.append(each)
            seen |= names  # a part's first case stands for it
        return drawn


def label_of(each: CasePlan) -> str:
    """Returns the name of a case that comes from a table, by which `batches` keeps it in its batch."""
    return each.case.name if each.case.row else ""


def without_losses(limit_states: dict[str, LimitState]) -> dict[str, LimitState]:
    return {name: limit.model_copy(update={"loss_ratio": None}) for name, limit in limit_states.items()}
