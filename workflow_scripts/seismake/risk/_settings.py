"""The `hazard` block of a study."""

from __future__ import annotations

from typing import Annotated, Self

import numpy as np
from numpy.typing import ArrayLike
from pydantic import Field, model_validator

from seismake._arrays import Floats
from seismake._settings import Positive, Settings


class PowerLaw(Settings):
    """The annual rate of exceeding an intensity is k0 * im^-k1."""

    k0: Positive
    k1: Annotated[Positive, Field(le=12)]

    def rate(self, im: ArrayLike) -> Floats:
        return self.k0 * np.power(im, -self.k1)


class Hazard(Settings):
    """The site's hazard curve, for the study's intensity measure: one of `power_law` and `file`."""

    power_law: PowerLaw | None = None
    file: str | None = None
    years: Positive = 50.0
    """The design life."""

    @model_validator(mode="after")
    def _one_curve(self) -> Self:
        self._require_one_of("power_law", "file")
        return self
