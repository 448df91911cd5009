"""A study as its report is asked for, and what the report says about itself once it is written."""

from __future__ import annotations

from dataclasses import dataclass

from pydantic import JsonValue

from seismake.report.methods_paragraph import Methods
from seismake.report.summary import Summary
from seismake.results.provenance import Provenance
from seismake.structures.facts import Facts
from seismake.study.figure_settings import Figures
from seismake.study.presentation import Presentation
from seismake.study.schema import Export
from seismake.workflow.case_results import CaseResults
from seismake.workflow.plain import Entry


@dataclass(frozen=True)
class ReportedCase:
    """A case's results, with what only the page shows. `CaseReport` explains the fields that it shares."""

    results: CaseResults
    swept: dict[str, JsonValue]
    records: list[Entry]
    record_count: int
    records_origin: str
    own_analyses: int
    table_origin: str
    hazard_origin: str
    periods: dict[str, tuple[float, ...]]
    facts: list[Facts]
    samples: list[dict[str, float]]
    design_im: float | None
    figures: list[Entry]
    warnings: list[str]
    methods: Methods | None
    """What the study file says of its methods, if the case is drawn."""


@dataclass(frozen=True)
class ReportedStudy:
    title: str
    cases: list[ReportedCase]
    comparisons: list[Entry]
    export: Export
    presentation: Presentation
    why_absent: str
    """Why a published value may have no result to match."""
    provenance: Provenance
    has_own_ids: bool
    """Whether its cases come from a table, whose ids name them in the exports too."""
    look: Figures


@dataclass(frozen=True)
class Effort:
    """The analyses behind one part of the results."""

    analyses: int
    computed: int
    """How many of them its task did not take from an earlier run."""
    run: str
    """The run in which its task ran."""


@dataclass(frozen=True)
class Publication:
    summaries: dict[str, Summary]
    """The answer of each study, by the name of its folder. That of a study on its own has no name."""
    efforts: dict[str, Effort]
    """The analyses behind the results, by where they are, so that those which cases share count once."""
    warnings: list[str]

    @property
    def analyses(self) -> int:
        return sum(effort.analyses for effort in self.efforts.values())

    def run_json(self, provenance: Provenance, run: str, files: list[str]) -> dict[str, object]:
        """Returns the content of run.json."""
        computed = sum(effort.computed for effort in self.efforts.values() if effort.run == run)
        counts = {"analyses_run": computed, "analyses_cached": self.analyses - computed}
        return counts | vars(provenance) | {"warnings": self.warnings, "files": files}
