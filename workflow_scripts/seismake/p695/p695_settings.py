"""The `analysis` block of an evaluation by FEMA P695."""

from __future__ import annotations

from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, BeforeValidator, Field, model_validator

from seismake.analyses.analysis_settings import Analysis, HuntAndFill, Ida, RecordAnalysis
from seismake.analyses.context import StudyContext
from seismake.base.errors import InputError
from seismake.base.settings import Number, Positive, Settings
from seismake.motions.intensity import Intensity

NEEDS_PAIRS = "FEMA P695 shakes a structure in three dimensions by both components. Join them into pairs."
_SHORTEST_S = 0.25


def _capitalised(value: Any) -> Any:
    return value.capitalize() if isinstance(value, str) else value


def _long_enough(period_s: float) -> float:
    if period_s < _SHORTEST_S:
        raise InputError(f"FEMA P695 takes this period as at least {_SHORTEST_S} s (Eq. 5-5). Give that.")
    return period_s


Rating = Annotated[Literal["A", "B", "C", "D"], BeforeValidator(_capitalised)]
Category = Annotated[Literal["Bmin", "Bmax", "Cmin", "Cmax", "Dmin", "Dmax"], BeforeValidator(_capitalised)]


class Ratings(Settings):
    """The quality of what the design rests on, each from A for superior to D for poor."""

    design: Rating
    """The rating of the design requirements, by Table 3-1 of FEMA P695."""
    test_data: Rating
    """The rating of the test data, by its Table 3-2."""
    model: Rating
    """The rating of the nonlinear model, by its Table 5-3."""


class P695(RecordAnalysis):
    """The margin against collapse by FEMA P695: normalised records, scaled together until half collapse."""

    type: Literal["p695"] = "p695"
    period_s: Annotated[Positive, Field(le=10), AfterValidator(_long_enough)]
    """The code's period Cu Ta, in seconds. It is not the model's own, and intensities are Sa at it."""
    category: Category
    """The seismic design category, which sets the spectrum of the maximum considered earthquake."""
    ratings: Ratings
    """The ratings that set the total uncertainty."""
    ductility: Annotated[Number, Field(ge=1, le=1000)] | None = None
    """The period-based ductility. By default it comes from the pushover."""
    r_factor: Annotated[Number, Field(ge=1, le=20)] | None = None
    """The response modification coefficient R of the design, which gives its base shear for the overstrength.
    """
    design_shear_ratio: Annotated[Positive, Field(le=3)] | None = None
    """The design base shear over the weight, in place of `r_factor`."""
    group: Annotated[str, Field(min_length=1)] = "all"
    """The name of the performance group. Cases that share it are judged together."""
    hunt: HuntAndFill = HuntAndFill(start=0.1, growth=1.3, tolerance=0.01, runs=25)
    """How each record is traced to collapse."""

    @model_validator(mode="after")
    def _one_design_shear(self) -> Self:
        if len(self._given("r_factor", "design_shear_ratio")) > 1:
            raise InputError(
                "this and `r_factor` both give the design shear. Keep one.", key="design_shear_ratio"
            )
        return self

    def _as_ida(self) -> Ida:
        keys = {"collapse": self.collapse, "refinement": self.refinement, "duration_s": self.duration_s}
        return Ida.model_validate(keys | {"hunt": self.hunt, "scaling": "normalised"})

    def _time_histories(self, study: StudyContext, design_im: float | None) -> Analysis | None:
        return self._as_ida()

    def _intensity(self) -> Intensity:
        return Intensity(measure="sa", period_s=self.period_s)

    def _check(self, study: StudyContext) -> None:
        super()._check(study)
        if not (self.collapse or study.structure._model().can_be_unstable):
            raise InputError(
                "nothing here defines collapse. Add a criterion such as `collapse: {edp: idr, threshold: "
                "0.10}`.",
                key="analysis",
            )
        if study.variables:
            raise InputError(
                "FEMA P695 takes the doubt about the model from `ratings`. Remove this.",
                key="random_variables",
            )
