"""The keys of a study file."""

from __future__ import annotations

from typing import Annotated, Self

from pydantic import Field, model_validator

from seismake._errors import InputError
from seismake._settings import Count, Settings, Whole
from seismake.analyses._settings import AnyAnalysis, Stripes, check_analysis, levels_of
from seismake.fragility._settings import Bootstrap, LimitState
from seismake.motions._intensity import Intensity
from seismake.motions._settings import Records
from seismake.risk._settings import Hazard
from seismake.structures._registry import AnyStructure


class Workflow(Settings):
    """How the work is cut into jobs. It changes no result."""

    chunk_size: Count | None = None
    """Records for each job. By default, as many as fill about 100 MB."""


class Report(Settings):
    """What the page shows."""

    drawn_cases: Annotated[Whole, Field(ge=0)] = 8
    """How many cases get figures. Zero leaves every figure out, for a quicker run."""


class Study(Settings):
    """One case: a study file with its sweep, if it has one, filled in."""

    title: str = ""
    records: Records
    intensity: Intensity = Field(default_factory=Intensity)
    structure: AnyStructure
    analysis: AnyAnalysis
    limit_states: dict[Annotated[str, Field(min_length=1)], LimitState] = Field(default_factory=dict)
    bootstrap: Bootstrap = Field(default_factory=Bootstrap)
    hazard: Hazard | None = None
    report: Report = Field(default_factory=Report)
    workflow: Workflow = Field(default_factory=Workflow)

    @model_validator(mode="after")
    def _parts_fit(self) -> Self:
        model = self.structure._model()
        check_analysis(self.analysis, model)
        for name, limit in self.limit_states.items():
            limit._check_against(model, "limit_states", name)
        if self.hazard and not self.limit_states:
            raise InputError("risk needs a limit state. Add `limit_states`, or remove this.", key="hazard")
        self._check_stripes()
        return self

    def _check_stripes(self) -> None:
        if self.records.stripes and not isinstance(self.analysis, Stripes):
            raise InputError(
                "this needs `analysis: {type: stripes}`. Otherwise use `files`.", key="records.stripes"
            )
        if isinstance(self.analysis, Stripes) and self.records.synthetic:
            levels = len(levels_of(self.analysis))
            if not 0 < levels <= self.records.synthetic.count:
                raise InputError("give `levels`, and at least one synthetic record for each.", key="analysis")

    def _warnings(self) -> list[str]:
        warnings = self.records.synthetic._warnings() if self.records.synthetic else []
        collapse = self.analysis.collapse
        for name, limit in self.limit_states.items():
            if collapse and limit.edp == collapse.edp and limit.threshold > collapse.threshold:
                warnings.append(
                    f"The threshold of {name} lies beyond collapse, at {collapse.threshold:g}, "
                    "so its curves are those of collapse."
                )
        return warnings

    def _intensity(self) -> Intensity:
        """With the default period filled in."""
        return self.intensity._at(self.structure._model().period)
