"""The `limit_states`, `bootstrap` and `resampled_sets` blocks of a study."""

from __future__ import annotations

import math
from collections.abc import Mapping
from typing import Annotated, Self

from pydantic import AfterValidator, Field, model_validator

from seismake.analyses.analysis_settings import Demand, Threshold
from seismake.base.errors import InputError
from seismake.base.settings import NonNegative, Positive, Settings, Whole
from seismake.structures.model import Model

COLLAPSE = "collapse"


def _share(value: float) -> float:
    if value > 1:
        raise InputError(f"{value:g} is more than the whole value. For {value:g}%, write {value / 100:g}.")
    return value


LossRatio = Annotated[NonNegative, AfterValidator(_share)]
Dispersion = Annotated[NonNegative, Field(le=2)]


def check_collapse(dispersion: float, elastic_limit: float | None) -> None:
    if dispersion or elastic_limit:
        raise InputError(
            "collapse has no threshold for this to act on. To widen its curve, use `model_dispersion`.",
            key="dispersion" if dispersion else "elastic_limit",
        )


def check_elastic_limit(elastic_limit: float | None, threshold: float | None) -> None:
    if elastic_limit and threshold and elastic_limit >= threshold:
        raise InputError(
            f"the threshold, {threshold:g}, would lie in the range that is left out. Lower this, or remove "
            "it.",
            key="elastic_limit",
        )


class LimitState(Threshold):
    """A demand that, once reached, counts as exceeding. A collapse exceeds every limit state."""

    edp: str
    """The name of one of the structure's demands, or `collapse` for a state that only a collapse reaches."""
    threshold: Demand = Field(default_factory=lambda: math.inf, exclude_if=math.isinf)
    """The demand at which the state is reached, in that demand's unit.

    A drift above 0.25 is refused as a likely percentage. `collapse` takes none.
    """
    dispersion: Dispersion = 0.0
    """The dispersion of a lognormal capacity whose median is the threshold. It acts on the demand axis."""
    loss_ratio: LossRatio | None = None
    """The cost of repair once the state is reached, as a share of the cost of replacement."""
    elastic_limit: Positive | None = None
    """The demand at which the structure yields. For a cloud, `psdm_censored` leaves out the range below."""
    model_dispersion: Dispersion = 0.0
    """The dispersion that stands for doubt about the model.

    It joins each curve's own dispersion by SRSS, on the intensity axis.
    """

    @model_validator(mode="after")
    def _parts_fit(self) -> Self:
        if math.isinf(self.threshold) and not self._is_collapse:
            raise InputError(
                "this is missing. Give the demand at which the state is reached.", key="threshold"
            )
        if self._is_collapse:
            check_collapse(self.dispersion, self.elastic_limit)
        check_elastic_limit(self.elastic_limit, self.threshold)
        return self

    @property
    def _is_collapse(self) -> bool:
        """A demand of the user's own may be called `collapse` too, and then it has a threshold."""
        return self.edp == COLLAPSE and math.isinf(self.threshold)

    @property
    def _column(self) -> str | None:
        """The column of demands that the state is on, unless it is collapse."""
        return None if self._is_collapse else self.edp

    def _check_against(self, model: Model, *key: str) -> None:
        if self.edp == COLLAPSE and not self._is_collapse and COLLAPSE not in model.edps:
            raise InputError(
                "collapse takes no threshold. Remove this, and say what counts as collapse under "
                "`analysis.collapse`.",
                key=(*key, "threshold"),
            )
        if not self._is_collapse:
            super()._check_against(model, *key)


def demand_columns(limits: Mapping[str, LimitState]) -> list[str]:
    """Returns the EDPs that the limit states are on, each once."""
    return list(dict.fromkeys(limit.edp for limit in limits.values() if not limit._is_collapse))


class Bootstrap(Settings):
    """Resampling of whole records, for the 90% intervals of the fits, the risk and the loss."""

    resamples: Annotated[Whole, Field(ge=0, le=100_000)] | None = None
    """The number of resamples: by default 1,000, or 200 for a large table. Zero leaves the intervals out."""
    seed: Annotated[Whole, Field(ge=0)] = 1
    """The seed from which the resamples are drawn."""


class ResampledSets(Settings):
    """Small sets that are drawn from the study's records, with replacement, and each fitted on its own."""

    records: Annotated[Whole, Field(ge=5, le=10_000)]
    """The number of records in each set."""
    count: Annotated[Whole, Field(ge=2, le=2_000)] = 200
    """The number of sets."""
    seed: Annotated[Whole, Field(ge=0)] = 1
    """The seed from which the sets are drawn."""
