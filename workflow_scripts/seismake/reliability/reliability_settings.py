"""The `analysis` block of a reliability study."""

from __future__ import annotations

from collections.abc import Collection, Mapping
from typing import Annotated, ClassVar, Literal, get_args

from pydantic import Field

from seismake.analyses.analysis_settings import Analysis, Cloud, Ida, Level, RecordAnalysis, Threshold
from seismake.analyses.context import Limit, StudyContext
from seismake.base.errors import InputError, suggest
from seismake.base.settings import Count, Fraction, Positive
from seismake.structures.model import Model

Method = Literal[
    "form", "response_surface", "monte_carlo", "importance_sampling", "line_sampling", "subset", "outcrossing"
]
METHODS: tuple[Method, ...] = get_args(Method)
BLOCK = 2048
"""Monte Carlo's samples are drawn in blocks, each of which depends on the seed and its number alone."""
SCALE = "records.scale"
_Samples = Annotated[Count, Field(ge=100, le=1_000_000)]


def threshold_key(limit_state: str) -> str:
    return f"limit_states.{limit_state}.threshold"


class Reliability(RecordAnalysis):
    """The probability, over the random variables, that each record reaches each limit state."""

    _KEEPS_RECORDS_SCALE: ClassVar[bool] = True
    _IS_FITTED: ClassVar[bool] = False

    type: Literal["reliability"] = "reliability"
    methods: Annotated[tuple[Method, ...], Field(min_length=1)] = ("form", "importance_sampling")
    """The methods that find the probability.

    Without a sampling method, a warning says that nothing checks the result.
    """
    level: Level | None = None
    """The intensity to which each record is first scaled, in g, or in m/s for PGV."""
    samples: Annotated[Count, Field(ge=2, le=100_000_000)] = 10_000
    """The number of Monte Carlo samples. Every record and limit state has the same ones."""
    importance_samples: _Samples | None = None
    """The number of samples in importance sampling. By default it is `samples`, up to 2,000."""
    subset_samples: _Samples | None = None
    """The number of samples at each level of subset simulation. By default it is `samples`, up to 1,000."""
    line_analyses: Annotated[Count, Field(ge=60, le=100_000)] = 200
    """The most analyses that line sampling may take for each record and limit state."""
    sequence: Literal["random", "sobol"] = "random"
    """Whether the Monte Carlo samples are random or follow a Sobol sequence."""
    kept: Annotated[Count, Field(le=12)] | None = None
    """How many variables the response surface keeps. By default those that matter, up to seven."""
    spacing: Annotated[Positive, Field(ge=0.05, le=3)] = 1.0
    """The distance between the points to which the response surface is fitted, in standard deviations."""
    tolerance: Annotated[Fraction, Field(ge=1e-9)] | None = None
    """The change in β at which FORM stops.

    By default it is 0.01 for a structure, and a millionth for a function.
    """
    most_iterations: Annotated[Count, Field(le=1000)] = 25
    """The most iterations that FORM and the response surface may take."""

    def _methods(self) -> list[Method]:
        return [method for method in METHODS if method in self.methods]

    def _importance_samples(self) -> int:
        return self.importance_samples or max(100, min(self.samples, 2000))

    def _subset_samples(self) -> int:
        return self.subset_samples or max(100, min(self.samples, 1000))

    def _searched_analyses(self, variables: int) -> int:
        """Returns roughly how many analyses the methods other than Monte Carlo take, for one record and
        state.
        """
        kept = min(variables, self.kept or 7)
        each = {
            "form": 6 * (variables + 2),
            "response_surface": 2 * variables + 6 * kept + 2**kept + 4,
            "monte_carlo": 0,
            "importance_sampling": self._importance_samples(),
            "line_sampling": self.line_analyses,
            "subset": 4 * self._subset_samples(),
            "outcrossing": 3000 * (variables + 2),
        }
        return sum(each[method] for method in self._methods())

    def _time_histories(self, study: StudyContext, design_im: float | None) -> Analysis | None:
        """Returns the analysis of the structure at its variables' means."""
        keys = {"collapse": self.collapse, "refinement": self.refinement, "duration_s": self.duration_s}
        return (
            Ida.model_validate(keys | {"levels": [self.level]}) if self.level else Cloud.model_validate(keys)
        )

    def _check(self, study: StudyContext) -> None:
        super()._check(study)
        study.refuse_collapse_states(self.type)
        study.refuse_in_limit_states(
            "model_dispersion",
            "a reliability analysis has no curve for this to widen. Use `random_variables`.",
        )
        if study.has_hazard:
            raise InputError(
                "a reliability analysis is conditional on its records, and takes no hazard. Remove this; "
                "for risk, use `ida` with the same variables.",
                key="hazard",
            )
        self._check_problem(study.structure._model(), study.limit_states, study.variables)

    def _check_problem(
        self, model: Model, limit_states: Mapping[str, Limit | Threshold], variables: Collection[str]
    ) -> None:
        _check_variables(limit_states, variables)
        for name, limit in limit_states.items():
            if getattr(limit, "dispersion", 0):
                raise InputError(
                    "here a capacity varies as any other number does. Remove this, and add "
                    f"{threshold_key(name)} to `random_variables`.",
                    key=("limit_states", name, "dispersion"),
                )
            is_motion = all(term.source in ("link", "gauge") for term in model.edps[limit.edp].terms)
            if "outcrossing" in self.methods and (model.runs_in_opensees or model.implicit or not is_motion):
                raise InputError(
                    "outcrossing follows a displacement or a drift on the explicit solver, which "
                    f"{name} is not. Use form or sampling.",
                    key="analysis.methods",
                )


def _check_variables(limit_states: Collection[str], variables: Collection[str]) -> None:
    for block, given in (("limit_states", limit_states), ("random_variables", variables)):
        if not given:
            raise InputError(f"a reliability analysis needs `{block}`. Add them.", key="analysis")
    others = [SCALE, *map(threshold_key, limit_states)]
    for key in variables:
        if not key.startswith("structure.") and key not in others:
            raise InputError(
                "in a reliability analysis, a variable is a number of the structure, a threshold or "
                f"{SCALE}. {suggest(key, others)}",
                key=("random_variables", key),
            )
