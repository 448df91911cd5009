"""The `analysis` block of a study."""

from __future__ import annotations

import math
from abc import abstractmethod
from collections.abc import Sequence
from itertools import pairwise
from typing import Annotated, ClassVar, Literal, Self

import numpy as np
from pydantic import AfterValidator, BeforeValidator, Discriminator, Field, Tag, model_validator

from seismake.analyses.context import StudyContext
from seismake.base import size_limits
from seismake.base.errors import InputError, suggest
from seismake.base.settings import Count, Fraction, NonNegative, Positive, Settings, Whole, shape_of
from seismake.structures.model import LARGEST_DRIFT, Model
from seismake.structures.structure import Structure

_LARGEST_LEVEL = 100


class CurveShares(Settings):
    """A threshold as a sum of multiples of a capacity curve's own displacements."""

    of_yield: Annotated[NonNegative, Field(le=100)] = Field(default=0.0, alias="yield")
    """The multiple of the yield displacement."""
    ultimate: Annotated[NonNegative, Field(le=10)] = 0.0
    """The multiple of the ultimate displacement."""


def _already_a_number(value: object) -> object:
    if isinstance(value, dict):
        raise InputError(
            "only a study file with a `capacity_curve` can give it so. In Python, work it out from the "
            "structure's yield_displacement_m and ultimate_displacement_m."
        )
    return value


Demand = Annotated[
    Positive, BeforeValidator(_already_a_number, json_schema_input_type=Positive | CurveShares)
]


class Threshold(Settings):
    """A value of one of the structure's demands."""

    edp: str
    """The name of the demand, such as `idr`."""
    threshold: Demand
    """The value, in that demand's unit. A drift above 0.25 is refused as a likely percentage."""

    def _check_against(self, model: Model, *key: str) -> None:
        if self.edp not in model.edps:
            needs = {
                "idr": " An oscillator needs height_m for it.",
                "ductility": " A yielding oscillator has it.",
            }
            raise InputError(
                f"this structure has no EDP '{self.edp}'.{needs.get(self.edp, '')} "
                f"{suggest(self.edp, model.edps)}",
                key=(*key, "edp"),
            )
        if model.edps[self.edp].unit == "drift" and self.threshold > LARGEST_DRIFT:
            raise InputError(
                f"a drift of {self.threshold:g} is {100 * self.threshold:g}% of the height. Drifts are "
                f"fractions: for {self.threshold:g}%, write {self.threshold / 100:g}.",
                key=(*key, "threshold"),
            )


def _level(value: float) -> float:
    if value > _LARGEST_LEVEL:
        raise InputError(f"no ground motion reaches {value:g}. Give levels in g, or in m/s for PGV.")
    return value


Level = Annotated[Positive, AfterValidator(_level)]


class LevelRange(Settings):
    """Levels of intensity that are evenly spaced in logarithms."""

    start: Level = Field(alias="from")
    """The lowest level, in g, or in m/s for PGV."""
    to: Level
    """The highest level, in g, or in m/s for PGV."""
    count: Annotated[Count, Field(ge=2, le=size_limits.LEVELS)]
    """The number of levels, both ends included."""

    @model_validator(mode="after")
    def _rises(self) -> Self:
        if self.to < self.start * (1 + 1e-6):
            raise InputError("`to` must be above `from`. Swap them, or list a single level.", key="to")
        return self


def _distinct(levels: tuple[float, ...]) -> tuple[float, ...]:
    ordered = tuple(sorted(levels))
    for low, high in pairwise(ordered):
        if low == high:
            raise InputError(f"the level {low:g} is listed twice. Keep one.")
    return ordered


_LevelList = Annotated[
    tuple[Level, ...], Field(min_length=1, max_length=size_limits.LEVELS), AfterValidator(_distinct)
]
_ReturnPeriods = Annotated[
    tuple[Positive, ...], Field(min_length=1, max_length=size_limits.LEVELS), AfterValidator(_distinct)
]
Levels = Annotated[
    Annotated[_LevelList, Tag("<list>")] | Annotated[LevelRange, Tag("<block>")],
    Discriminator(
        shape_of,
        custom_error_type="shape",
        custom_error_message="give a list such as [0.1, 0.2], or {from: 0.1, to: 2, count: 20}",
    ),
]


def level_values(levels: tuple[float, ...] | LevelRange | None) -> tuple[float, ...]:
    if isinstance(levels, LevelRange):
        # Rounding makes the levels the same on every machine.
        return tuple(float(f"{x:.10g}") for x in np.geomspace(levels.start, levels.to, levels.count))
    return levels or ()


class AnalysisSettings(Settings):
    """What every type of analysis has. Its methods are all that the study and the planner ask of one."""

    _KEEPS_RECORDS_SCALE: ClassVar[bool] = False
    """Whether `records.scale` has an effect, which scaling to a level would undo."""
    _IS_FITTED: ClassVar[bool] = True
    """Whether fragility curves are fitted to its time histories."""

    collapse: Threshold | None = None
    """An analysis that reaches this demand stops, and exceeds every limit state."""
    refinement: Annotated[Count, Field(le=100)] = 1
    """The number by which the time step is divided further, to check convergence."""
    samples: Annotated[Count, Field(ge=2, le=size_limits.CASES)] = 50
    """The number of samples that are drawn of the study's random variables, if it has any."""
    seed: Annotated[Whole, Field(ge=0, lt=2**62)] = 1
    """The seed from which the samples are drawn."""
    pairing: Literal["crossed", "dealt"] = "crossed"
    """Whether every sample meets every record, or the records are dealt out to the samples in turn."""

    def _check(self, study: StudyContext) -> None:
        """Raises an `InputError` if the rest of the study does not suit this analysis."""
        check_analysis(self, study.structure._model())
        if study.is_scaled and not self._KEEPS_RECORDS_SCALE:
            raise InputError(
                "this analysis scales each record to its levels, which would undo records.scale. Remove "
                "that, or use `cloud` or `reliability`.",
                key="analysis.type",
            )
        if study.has_own_stripes and not isinstance(self, Stripes):
            raise InputError(
                "this needs `analysis: {type: stripes}`. Otherwise use `files`.", key="records.stripes"
            )
        if not isinstance(self, Cloud):
            study.refuse_in_limit_states("elastic_limit", "only a cloud uses this. Remove it.")
        if self._IS_FITTED and study.has_hazard and not study.limit_states:
            raise InputError("risk needs a limit state. Add `limit_states`, or remove this.", key="hazard")

    def _design_probability(self) -> float | None:
        """Returns the probability of exceedance, in the design life, of an intensity that it designs for."""
        return None

    @abstractmethod
    def _time_histories(self, study: StudyContext, design_im: float | None) -> Analysis | None:
        """Returns the time histories that it needs, if any. `design_im` has the design probability."""

    def _analysed_structure(self, structure: Structure) -> Structure:
        """Returns a structure with the EDPs, and about the cost, of the one that its time histories shake."""
        return structure


class RecordAnalysis(AnalysisSettings):
    """An analysis of each record as the study gives it."""

    duration_s: (
        Annotated[
            Annotated[Positive, Tag("<value>")] | Annotated[dict[str, Positive], Tag("<block>")],
            Discriminator(
                shape_of,
                custom_error_type="shape",
                custom_error_message="give a number, or one for each record by its name",
            ),
        ]
        | None
    ) = None
    """How many seconds of each record are analysed: one number, or one for each record's name.

    Its intensity is still that of the whole record.
    """

    def _durations(self, names: Sequence[str]) -> list[float]:
        if isinstance(self.duration_s, dict):
            return [self.duration_s.get(name, math.inf) for name in names]
        return [self.duration_s] * len(names) if self.duration_s else []

    def _time_histories(self, study: StudyContext, design_im: float | None) -> Analysis | None:
        assert isinstance(self, Analysis), "an analysis that is built on others says which it needs"
        return self


class HuntAndFill(Settings):
    """How an IDA without levels traces each record."""

    start: Level = 0.02
    """The first intensity that is tried, in g, or in m/s for PGV."""
    growth: Annotated[Positive, Field(ge=1.05, le=10)] = 1.5
    """The ratio of successive intensities while hunting for collapse."""
    tolerance: Annotated[Fraction, Field(ge=1e-4)] = 0.02
    """The relative width to which the collapse intensity is bracketed."""
    runs: Annotated[Count, Field(le=size_limits.LEVELS)] = 30
    """The number of analyses that each record gets.

    Those left after the hunt fill the widest gaps between intensities.
    """
    ceiling: Level = 50.0
    """The highest intensity that is tried. A record that has not collapsed by then counts as censored."""

    @model_validator(mode="after")
    def _rises(self) -> Self:
        if self.ceiling <= self.start:
            raise InputError("the ceiling must be above the start. Raise it.", key="ceiling")
        return self


class Ida(RecordAnalysis):
    """Incremental dynamic analysis: every record scaled to every level, or traced to collapse."""

    type: Literal["ida"] = "ida"
    levels: Levels | None = None
    """The intensities to which every record is scaled, in g, or in m/s for PGV. Without them, each record is
    traced to collapse.
    """
    hunt: HuntAndFill | None = None
    """How each record is traced to collapse when there are no `levels`."""
    scaling: Literal["each", "together", "normalised"] = "each"
    """Whether `each` record is scaled to a level, or all `together`, so that their geometric mean is at it.

    `normalised` first evens out their peak velocities as FEMA P695 does, unless they bring their own factors.
    """

    @model_validator(mode="after")
    def _one_way(self) -> Self:
        if self.levels is not None and self.hunt is not None:
            raise InputError("`hunt` applies only without `levels`. Remove one of them.", key="hunt")
        return self


class MonteCarlo(RecordAnalysis):
    """One factor scales the whole ensemble, so that its mean intensity is the level."""

    type: Literal["mcs"] = "mcs"
    levels: Levels
    """The mean intensities to which the ensemble is scaled, in g, or in m/s for PGV."""


class Cloud(RecordAnalysis):
    """A cloud analysis, which runs each record once, as it is."""

    _KEEPS_RECORDS_SCALE: ClassVar[bool] = True

    type: Literal["cloud"] = "cloud"


class Stripes(RecordAnalysis):
    """A multiple-stripe analysis, which has a different set of records at each level.

    Records without a level of their own are dealt out in turn.
    """

    type: Literal["stripes"] = "stripes"
    levels: Levels | None = None
    """The intensities of the stripes, in g, or in m/s for PGV. Records that have no level of their own are
    given to these in turn.
    """
    return_periods_years: _ReturnPeriods | None = None
    """The return periods at which the `hazard` places the stripes, in years, in place of `levels`."""

    @model_validator(mode="after")
    def _one_way(self) -> Self:
        if len(self._given("levels", "return_periods_years")) > 1:
            raise InputError(
                "this takes the place of `levels`. Remove one of them.", key="return_periods_years"
            )
        return self

    def _check(self, study: StudyContext) -> None:
        super()._check(study)
        if self.return_periods_years and not study.has_hazard:
            raise InputError(
                "these need a `hazard`. Add one, or give `levels`.", key="analysis.return_periods_years"
            )
        stripes = len(self.return_periods_years or level_values(self.levels))
        if study.synthetic_count and not 0 < stripes <= study.synthetic_count:
            raise InputError("give `levels`, and at least one synthetic record for each.", key="analysis")


Analysis = Ida | MonteCarlo | Cloud | Stripes
AnyAnalysis = Annotated[Analysis, Field(discriminator="type")]


def levels_of(analysis: Analysis) -> tuple[float, ...]:
    return () if isinstance(analysis, Cloud) else level_values(analysis.levels)


def is_adaptive(analysis: AnalysisSettings) -> bool:
    return isinstance(analysis, Ida) and analysis.levels is None


def is_scaled_together(analysis: AnalysisSettings) -> bool:
    """Whether one factor scales every record, so that the analysis needs their mean intensity."""
    return isinstance(analysis, MonteCarlo) or (isinstance(analysis, Ida) and analysis.scaling != "each")


def is_normalised(analysis: AnalysisSettings) -> bool:
    return isinstance(analysis, Ida) and analysis.scaling == "normalised"


def design_of(analysis: Analysis) -> Literal["levels", "traced", "stripes", "cloud"]:
    """How the analyses are laid out, in the terms of `fit_fragility`."""
    if isinstance(analysis, Cloud | Stripes):
        return analysis.type
    return "traced" if is_adaptive(analysis) else "levels"


def check_analysis(analysis: AnalysisSettings, model: Model) -> None:
    if analysis.collapse:
        analysis.collapse._check_against(model, "analysis", "collapse")
        if (edp := model.edps[analysis.collapse.edp]).over or edp.is_constant:
            raise InputError(
                "a ratio cannot stop an analysis. Use a displacement.", key="analysis.collapse.edp"
            )
    elif is_adaptive(analysis) and not model.can_be_unstable:
        raise InputError(
            "an IDA without levels runs to collapse, and nothing here defines collapse. Add `levels`, "
            "or a criterion such as `collapse: {edp: idr, threshold: 0.10}`.",
            key="analysis",
        )
