"""Everything that the report's sections may draw on for one case."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from typing import TypeVar

import pandas as pd
import pyarrow as pa

from seismake.analyses.analysis_settings import AnalysisSettings
from seismake.base.arrays import Floats
from seismake.fragility.designs import Design
from seismake.fragility.limit_states import LimitState
from seismake.motions.intensity import Intensity
from seismake.motions.record import RecordSet
from seismake.motions.scenarios.scenario import Scenario
from seismake.motions.selection.selection_settings import Selection, SelectionOutcome
from seismake.motions.synthetic.compatible_settings import Compatible
from seismake.motions.synthetic.process import Synthetic
from seismake.report.assessment import Assessment, Row
from seismake.report.methods_paragraph import Methods
from seismake.results.table import Table
from seismake.risk.convolution import HazardCurve
from seismake.risk.solve_settings import Trial
from seismake.structures.facts import Facts
from seismake.structures.structure import Structure

_Made = TypeVar("_Made")


@dataclass(frozen=True)
class Picture:
    stem: str
    """The name of the figure's files in `figures/`, without their extension."""
    png: bytes
    caption: str
    named_lines: Sequence[tuple[str, str]] = ()
    """The lines that the reader can point at, as `Saved` has them."""

    @property
    def width(self) -> int:
        """The width on the page, in CSS pixels. The image has more pixels, so that it stays sharp."""
        return round(0.65 * int.from_bytes(self.png[16:20]))


@dataclass
class CaseReport:
    """A figure gets only what its `Inputs` name, and the page gets no structure. The rest is empty."""

    name: str
    analysis: AnalysisSettings | None = None
    design: Design | None = None
    intensity: Intensity | None = None
    limit_states: dict[str, LimitState] = field(default_factory=dict)
    edps: dict[str, str] = field(default_factory=dict)
    """The unit of each demand that is drawn."""
    assessment: Assessment | None = None
    tables: dict[str, pd.DataFrame] = field(default_factory=dict)
    """The tables that the stages have written for it, by their names."""
    read_demands: Callable[[], pd.DataFrame] | None = None
    """Reads the analyses, with the demands in `edps`. A figure of a large study gets the first of them."""

    structure: Structure | None = None
    period_s: float = 0.0
    periods: dict[str, tuple[float, ...]] = field(default_factory=dict)
    facts: list[Facts] = field(default_factory=list)
    part: str | None = None
    """The part of the study that it belongs to, if the study has parts."""
    swept: Mapping[str, object] = field(default_factory=dict)
    """The value of each swept key."""
    trial: Trial | None = None
    samples: list[dict[str, float]] = field(default_factory=list)
    """The values of the random variables in each sample."""

    read_records: Callable[[int | None], tuple[RecordSet, Floats]] | None = None
    """Reads at most so many records of the first chunk, and the factors that the set gives them."""
    record_list: pd.DataFrame | None = None
    """The records' names and measures, as far as the first 200,000."""
    record_count: int = 0
    process: Synthetic | None = None
    """The random process, for an analysis that works with its statistics."""
    compatible: Compatible | None = None
    scenario: Scenario | None = None
    selection: Selection | None = None
    selected: SelectionOutcome | None = None
    stations: list[str] = field(default_factory=list)

    hazard: HazardCurve | None = None
    read_sites: Callable[[str, list[str] | None], pa.Table | None] | None = None
    """Reads some columns of `risk` or of `loss`, if the case is assessed at every site."""
    years: float | None = None
    design_im: float | None = None

    analyses: int = 0
    records_origin: str = ""
    hazard_origin: str = ""
    table_origin: str = ""
    """A sentence on how the user's own results were read."""
    warnings: list[str] = field(default_factory=list)
    """The warnings about its input. The sections add those about its results."""
    methods: Methods | None = None
    """A paragraph on how it was analysed."""
    pictures: dict[str, Picture] = field(default_factory=dict)

    @property
    def design_note(self) -> str:
        """Sentences on the intensity that a gap is designed for, if the case designs one."""
        if not (self.design_im and self.intensity):
            return ""
        return (
            f"Probabilities are in {self.years:g} years. "
            f"The code rules use the mean peaks at {self.intensity.label} = {self.design_im:.3g} "
            f"{self.intensity.unit}, which has the target probability of being exceeded."
        )

    def rows(self, table: Table) -> list[Row]:
        """Returns the rows of a table that a stage has written, or none if the case lacks it."""
        return list(self.tables[table.name].to_dict("records")) if table.name in self.tables else []

    def if_it_has(self, table: Table, make: Callable[[pd.DataFrame], _Made]) -> _Made | None:
        return make(self.tables[table.name]) if table.name in self.tables else None
