"""The `analysis` block of a study that finds a gap, and what it needs of the rest of the study."""

from __future__ import annotations

import math
from typing import Annotated, Any, ClassVar, Literal, get_args

from pydantic import BeforeValidator, Field

from seismake.analyses.analysis_settings import (
    Analysis,
    AnalysisSettings,
    Ida,
    Levels,
    MonteCarlo,
    level_values,
)
from seismake.analyses.context import StudyContext
from seismake.base.errors import InputError
from seismake.base.settings import Count, Fraction, NonNegative, Settings
from seismake.structures.adjacent import AdjacentBuildings
from seismake.structures.laws.bilinear import Bilinear
from seismake.structures.model import Model
from seismake.structures.oscillator import Oscillator
from seismake.structures.structure import Structure

SOLVED = ("analytical", "hybrid", "simulation")
_RULES = ("abs", "srss", "ddc", "modified_ddc")
EFFECTIVE = "effective_ddc"
_Method = Literal["analytical", "hybrid", "simulation", "abs", "srss", "ddc", "modified_ddc", "effective_ddc"]
_LEVEL_RATIO, _LEVELS_BELOW, _LEVELS_ABOVE = 1.25, 6, 10


class ForceReduction(Settings):
    """Each building's force reduction factor R, which is its elastic force at the design intensity over its
    strength.
    """

    a: Annotated[NonNegative, Field(le=20)] = 0.0
    """The force reduction factor R of building `a`. Zero leaves it elastic."""
    b: Annotated[NonNegative, Field(le=20)] = 0.0
    """The force reduction factor R of building `b`. Zero leaves it elastic."""
    hardening: Fraction = 0.05
    """The stiffness after yield, as a fraction of the elastic one."""

    def _applied(self, structure: AdjacentBuildings, sa_g: dict[str, float]) -> AdjacentBuildings:
        """`sa_g` is each building's mean Sa at the design intensity (Barbato & Tubaldi 2013, Eq. 15)."""
        changes = {
            name: building.model_copy(
                update={
                    "hysteresis": Bilinear(
                        yield_acceleration_g=sa_g[name] / getattr(self, name), hardening=self.hardening
                    )
                }
            )
            for name, building in self._weakened(structure).items()
        }
        return structure._reduced().model_copy(update=changes)

    def _weakened(self, structure: AdjacentBuildings) -> dict[str, Oscillator]:
        buildings = {name: getattr(structure._reduced(), name) for name in "ab" if getattr(self, name)}
        for name, building in buildings.items():
            if not isinstance(building, Oscillator) or building.hysteresis:
                raise InputError(
                    f"R sets the strength of an elastic oscillator, which {name} is not. Remove its "
                    "`hysteresis`, and for a shear building set `structure.first_modes: true`.",
                    key="analysis.force_reduction",
                )
        return buildings


def _for_both(value: Any) -> Any:
    return value if value is None or isinstance(value, dict | Settings) else {"a": value, "b": value}


class Separation(AnalysisSettings):
    """The gap between two buildings that has a target probability of pounding in the design life."""

    _IS_FITTED: ClassVar[bool] = False

    type: Literal["separation"] = "separation"
    target_probability: Annotated[Fraction, Field(ge=1e-9)] = 0.1
    """The probability of pounding in `hazard.years` that the gap is to have."""
    approximation: Literal["poisson", "cvm", "mvm"] = "cvm"
    """The approximation of the probability of first passage: Poisson's, or the classical or the modified one
    of Vanmarcke.
    """
    methods: Annotated[tuple[_Method, ...], Field(min_length=1)] | None = None
    """The methods by which the gap is found. By default all are used but `effective_ddc`."""
    force_reduction: Annotated[
        ForceReduction | None,
        BeforeValidator(_for_both, json_schema_input_type=float | ForceReduction | None),
    ] = None
    """The force reduction factor R, for both buildings or for each. It makes an elastic oscillator bilinear.
    """
    levels: Levels | None = None
    """The intensities at which nonlinear buildings are simulated.

    By default there are 17, around the design intensity.
    """
    importance_samples: Annotated[Count, Field(ge=100, le=10_000_000)] = 5000
    """The number of samples in the importance sampling of the method `hybrid`."""
    tolerance: Annotated[Fraction, Field(ge=1e-9)] = 1e-3
    """The error in the probability at which the search stops, as a share of the target."""
    most_iterations: Annotated[Count, Field(le=1000)] = 50
    """The most iterations that the search for the gap may take."""

    def _methods(self) -> list[str]:
        return [method for method in get_args(_Method) if method in (self.methods or (*SOLVED, *_RULES))]

    def _simulates(self) -> bool:
        return any(method not in SOLVED[:2] for method in self._methods())

    def _obstacle(self, model: Model, is_synthetic: bool) -> str:
        """Why the analytical and hybrid algorithms do not apply, if they do not."""
        weakened = self.force_reduction and (self.force_reduction.a or self.force_reduction.b)
        if weakened or not model.is_linear:
            return "they need linear buildings and dampers; simulation applies"
        return (
            ""
            if is_synthetic
            else "they need the synthetic process, not recorded motions; simulation applies"
        )

    def _design_probability(self) -> float | None:
        return self.target_probability

    def _analysed_structure(self, structure: Structure) -> Structure:
        """Until the records' mean Sa is known, a building with a force reduction yields at 1 g over it."""
        assert isinstance(structure, AdjacentBuildings)
        return (
            self.force_reduction._applied(structure, {"a": 1.0, "b": 1.0})
            if self.force_reduction
            else structure
        )

    def _time_histories(self, study: StudyContext, design_im: float | None) -> Analysis | None:
        assert design_im
        levels = self._simulated_levels(
            design_im, self._analysed_structure(study.structure)._model().is_linear
        )
        # A process is scaled as a whole, and real records one by one, as their hazard curves assume.
        kind = MonteCarlo if study.is_gaussian else Ida
        return (
            kind(levels=levels, collapse=self.collapse, refinement=self.refinement)
            if self._simulates()
            else None
        )

    def _simulated_levels(self, design_im: float, is_linear: bool) -> tuple[float, ...]:
        if is_linear:
            return (design_im,)
        around = (
            float(f"{design_im * _LEVEL_RATIO**k:.5g}") for k in range(-_LEVELS_BELOW, _LEVELS_ABOVE + 1)
        )
        chosen = level_values(self.levels) or [level for level in around if level <= 100]
        others = (level for level in chosen if not math.isclose(level, design_im, rel_tol=1e-4))
        return tuple(sorted({design_im, *others}))

    def _check(self, study: StudyContext) -> None:
        super()._check(study)
        structure = study.structure
        if not isinstance(structure, AdjacentBuildings):
            raise InputError(
                "a separation is between two buildings. Use `adjacent_buildings`.", key="structure.type"
            )
        if structure.contact:
            raise InputError(
                "a separation analysis finds the gap at which the buildings do not touch. Remove this.",
                key="structure.contact",
            )
        if len(structure._buildings()) < 2:
            raise InputError(
                "a separation is between two buildings that move. For a rigid one, use an oscillator with "
                "a period of 0.02 s.",
                key="structure",
            )
        if not study.has_hazard:
            raise InputError("a probability of pounding needs a `hazard`. Add one.", key="analysis")
        if study.limit_states:
            raise InputError(
                "a separation analysis finds a gap, and has no limit state. Remove this.", key="limit_states"
            )
        if self.force_reduction:
            self.force_reduction._weakened(structure)  # refuses a building that it cannot weaken
        obstacle = self._obstacle(structure._model(), study.is_gaussian)
        if obstacle and {"analytical", "hybrid"} & set(self.methods or ()):
            raise InputError(
                f"analytical and hybrid cannot be used: {obstacle}. Remove them.", key="analysis.methods"
            )
