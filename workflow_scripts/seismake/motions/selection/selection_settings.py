"""The `records.selection` block of a study."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path
from typing import Annotated, Literal, Self

import numpy as np
from pydantic import Field, model_validator

from seismake.base import size_limits
from seismake.base.arrays import Floats
from seismake.base.errors import InputError
from seismake.base.settings import Count, NonNegative, Positive, Settings
from seismake.motions.ground_motion_models import SHORTEST_S
from seismake.motions.intensity import Component, Intensity
from seismake.motions.selection.conditional_settings import Conditional
from seismake.motions.selection.targets import Asce7, Eurocode8, SpectrumTable

NEEDS_PAIRS = "ASCE 7 scales pairs by their largest direction. Join the records with `pairs`."
_MATCHED_PERIODS = 24
_MCE_OVER_DESIGN = 1.5
_Limits = tuple[NonNegative, NonNegative]
_Multiple = Annotated[Positive, Field(ge=0.01, le=10)]


@dataclass(frozen=True)
class SelectionOutcome:
    pool: int
    """How many records there were to choose from."""
    least_ratio: float | None
    """The least ratio of the scaled set's mean spectrum to the target, unless that is conditional."""


class Selection(Settings):
    """Which records of a pool to keep, and how to scale them to a target spectrum."""

    target: Annotated[Eurocode8 | Asce7 | SpectrumTable | Conditional, Field(discriminator="type")]
    """The spectrum to match, at 5% damping."""
    count: Annotated[Count, Field(le=size_limits.SELECTED_RECORDS)] | None = None
    """The number of records to keep. By default the whole pool is kept.

    A `conditional` target needs it, and keeps so many for each stripe.
    """
    scaling: Literal["each", "common", "none"] = "each"
    """Whether each record is scaled by its own factor, all by a common one, or none at all."""
    period_s: Annotated[Positive, Field(ge=0.005, le=100)] | None = None
    """The period, in seconds, about which the spectrum is matched.

    By default it is the structure's fundamental period.
    """
    period_range: tuple[_Multiple, _Multiple] = (0.2, 2.0)
    """The range of periods over which the spectrum is matched, in multiples of `period_s`."""
    least_ratio: Annotated[Positive, Field(le=2)] = 0.9
    """The least ratio of the set's mean spectrum to the target that is allowed anywhere in the range."""
    largest_scale: Annotated[Positive, Field(ge=1)] | None = None
    """The largest scale factor that is allowed. Records that would need more are passed over."""
    least_scale: Annotated[Positive, Field(le=1)] | None = None
    """The least scale factor that is allowed. Records that would need less are passed over."""
    magnitude: _Limits | None = None
    """The least and the largest magnitude of a record that may be kept."""
    distance_km: _Limits | None = None
    """The least and the largest distance to the rupture of a record that may be kept, in km."""
    vs30_m_s: _Limits | None = None
    """The least and the largest Vs30 of a record that may be kept, in m/s."""
    rule: Literal["eurocode8", "asce7"] = "eurocode8"
    """The code whose rule scales the set. `asce7` takes each pair's largest direction, and the maximum
    considered earthquake: 1.5 times an `asce7` target, or any other as it is.
    """

    @model_validator(mode="after")
    def _ordered(self) -> Self:
        if self.period_range[0] >= self.period_range[1]:
            raise InputError("give the shorter end first.", key="period_range")
        for key in self._given("magnitude", "distance_km", "vs30_m_s"):
            if getattr(self, key)[0] > getattr(self, key)[1]:
                raise InputError("give the lower limit first.", key=key)
        if isinstance(self.target, Conditional):
            if (self.count or 0) < 3:
                raise InputError("a set needs 3 records or more to match a dispersion. Give `count`.")
            for key in ("scaling", "least_ratio", "rule"):
                if getattr(self, key) != Selection.model_fields[key].default:
                    raise InputError(
                        "a conditional target scales each record to its level. Remove this.", key=key
                    )
        return self

    @property
    def _component(self) -> Component:
        """What a code's rule takes of a pair."""
        return "rotd100" if self.rule == "asce7" else "geometric_mean"

    def _wanted_sa(self, periods_s: Floats) -> Floats:
        """Returns the spectrum that a code's rule scales the records to."""
        assert not isinstance(self.target, Conditional)
        is_design = self.rule == "asce7" and isinstance(self.target, Asce7)
        return self.target.sa(periods_s) * (_MCE_OVER_DESIGN if is_design else 1)

    def _matched_periods(self, intensity: Intensity) -> Floats:
        """Returns the periods at which a conditional spectrum is matched, which take in the intensity's."""
        own = conditioning_periods(intensity)
        ends = [*self._periods(2), *(own if intensity.measure != "pga" else ())]
        periods = np.geomspace(max(min(ends), SHORTEST_S), max(ends), _MATCHED_PERIODS)
        if intensity.measure == "sa":
            periods[np.argmin(np.abs(np.log(periods / own[0])))] = own[0]
        return periods

    def _at(self, period_s: float | None, folder: Path) -> Selection:
        """Returns a copy with the default period filled in, and with any file read."""
        target = self.target._read(folder) if isinstance(self.target, SpectrumTable) else self.target
        return self.model_copy(update={"period_s": self.period_s or period_s, "target": target})

    def _periods(self, count: int) -> Floats:
        if self.period_s is None:
            raise InputError("a selection needs a period. Give period_s.")
        return self.period_s * np.geomspace(*self.period_range, count)

    def _count_of(self, pool: int) -> int:
        count = self.count or pool
        if not 0 < count <= min(pool, size_limits.SELECTED_RECORDS):
            most = min(pool, size_limits.SELECTED_RECORDS)
            raise InputError(f"the pool has {pool:,} records. Give a `count` of {most:,} or fewer.")
        return count


def conditioning_periods(intensity: Intensity) -> list[float]:
    """Returns the periods whose mean ln Sa is the logarithm of an intensity that a spectrum can be given."""
    if (
        intensity.measure == "pgv"
        or intensity.damping != 0.05
        or intensity.component in ("rotd100", "larger")
    ):
        raise InputError(
            f"the ground-motion models cannot be conditioned on {intensity.label}. Give `intensity` PGA, Sa "
            "or its average, at 5% damping, as a geometric mean or RotD50."
        )
    return [SHORTEST_S] if intensity.measure == "pga" else intensity._periods()
