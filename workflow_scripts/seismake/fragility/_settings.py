"""The `limit_states` and `bootstrap` blocks of a study."""

from __future__ import annotations

from typing import Annotated

from pydantic import Field

from seismake._settings import NonNegative, Settings, Whole
from seismake.analyses._settings import Threshold


class LimitState(Threshold):
    """A demand that, once reached, counts as exceeding."""

    dispersion: Annotated[NonNegative, Field(le=2)] = 0.0
    """Of a lognormal capacity whose median is the threshold. It acts on the demand axis."""


class Bootstrap(Settings):
    """Resampling of whole records, for the 90% interval of each median."""

    resamples: Annotated[Whole, Field(ge=0, le=100_000)] | None = None
    """By default 1,000, or 200 for a large table. Zero leaves the intervals out."""
    seed: Annotated[Whole, Field(ge=0)] = 1
