"""The settings of the intensity measure that a study uses."""

from __future__ import annotations

from typing import Annotated, Literal, Self

import numpy as np
from pydantic import Field, model_validator

from seismake.base.errors import InputError
from seismake.base.settings import Count, Fraction, Positive, Settings

Component = Literal["geometric_mean", "rotd50", "rotd100", "larger"]
_SPECTRAL = ("sa", "avg_sa")
_OF_A_PAIR = {"geometric_mean": "", "rotd50": "RotD50 ", "rotd100": "RotD100 ", "larger": "Larger "}
_Period = Annotated[Positive, Field(ge=0.005, le=100)]


class Intensity(Settings):
    """The intensity measure. PGA, pseudo-spectral acceleration and its average are in g, and PGV in m/s.

    That of a pair of components is by default their geometric mean.
    """

    measure: Literal["pga", "pgv", "sa", "avg_sa"] = "pga"
    """The measure by which records are scaled. `avg_sa` is a geometric mean of Sa over a range of periods."""
    period_s: _Period | None = None
    """The period of `sa` and `avg_sa`, in seconds. By default it is the structure's fundamental period."""
    damping: Fraction = 0.05
    """The damping of the spectrum for `sa` and `avg_sa`, as a fraction of critical."""
    period_range: tuple[Positive, Positive] = (0.2, 3.0)
    """`avg_sa` is the geometric mean of Sa over this range, in multiples of `period_s`."""
    period_count: Annotated[Count, Field(ge=2, le=1000)] = 10
    """How many log-spaced periods `avg_sa` takes."""
    periods_s: Annotated[tuple[_Period, ...], Field(min_length=2, max_length=1000)] | None = None
    """The periods over which `avg_sa` averages, in seconds, in place of a range."""
    component: Component = "geometric_mean"
    """What is taken of a pair: the geometric mean or the larger of its two components, or the median
    (`rotd50`) or the largest (`rotd100`) over every horizontal direction. An average takes it at each period.
    """

    @model_validator(mode="after")
    def _consistent(self) -> Self:
        if self.period_s is not None and "measure" not in self.model_fields_set:
            raise InputError("a period is given, but the measure is PGA by default. Add `measure: sa`.")
        if self.period_range[0] >= self.period_range[1]:
            raise InputError("give the shorter end first.", key="period_range")
        if self.periods_s and self.measure != "avg_sa":
            raise InputError("only an average takes several periods. Add `measure: avg_sa`.", key="periods_s")
        range_keys = ("period_s", "period_range", "period_count")
        for key in range_keys if self.periods_s else ():
            if getattr(self, key) != Intensity.model_fields[key].default:
                raise InputError("`periods_s` takes the place of this. Remove one of them.", key=key)
        return self

    def _at(self, period_s: float | None) -> Intensity:
        """Returns a copy with the default period filled in, or with the settings that the measure ignores
        left out.
        """
        if self.measure not in _SPECTRAL:
            return Intensity(measure=self.measure, component=self.component)
        return self if self.periods_s else self.model_copy(update={"period_s": self.period_s or period_s})

    def _periods(self) -> list[float]:
        if self.periods_s:
            return list(self.periods_s)
        if self.period_s is None:
            raise InputError(f"{self.measure} needs a period. Give period_s.", key="intensity")
        if self.measure == "sa":
            return [self.period_s]
        return (self.period_s * np.geomspace(*self.period_range, self.period_count)).tolist()

    @property
    def unit(self) -> str:
        return "m/s" if self.measure == "pgv" else "g"

    @property
    def label(self) -> str:
        """The measure's name as it is shown, such as `Sa(0.9 s)`."""
        name = (
            _OF_A_PAIR[self.component]
            + {"pga": "PGA", "pgv": "PGV", "sa": "Sa", "avg_sa": "AvgSa"}[self.measure]
        )
        damping = "" if self.damping == 0.05 else f", {100 * self.damping:g}%"
        if self.periods_s:
            return f"{name}({min(self.periods_s):.4g} to {max(self.periods_s):.4g} s{damping})"
        if self.measure not in _SPECTRAL or self.period_s is None:
            return name
        return f"{name}({self.period_s:.4g} s{damping})"
