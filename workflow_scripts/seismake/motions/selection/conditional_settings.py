"""The target `conditional`: the spectra that records have, given their intensity."""

from __future__ import annotations

from collections.abc import Sequence
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from seismake.base.errors import InputError
from seismake.base.files.numbers import to_number
from seismake.base.settings import NonNegative, Number, OneOrList, Positive, Settings, Within
from seismake.motions.ground_motion_models import Earthquake, Mechanism, ModelName, check_range

_FOR_EACH_STRIPE = ("magnitude", "distance_km", "distance_jb_km")


class Conditional(Settings):
    """The median and the scatter of spectra that have the level of the study's intensity (Baker 2011).

    A list has a value for each stripe, from the weakest.
    """

    type: Literal["conditional"] = "conditional"
    model: ModelName = "BSSA14"
    """The ground-motion model: one of NGA-West2, or `ASB14` for Europe and the Middle East."""
    magnitude: OneOrList[Annotated[Number, Within(2, 10, "moment magnitude")]] | None = None
    """The moment magnitude of the earthquake that causes the intensity."""
    distance_km: OneOrList[NonNegative] | None = None
    """The distance to its rupture, in km."""
    distance_jb_km: OneOrList[NonNegative] | None = None
    """The distance to the ground above the rupture, in km. By default it is `distance_km`."""
    disaggregation: str | None = None
    """The path of OpenQuake's disaggregation by magnitude and distance, in place of those keys."""
    vs30_m_s: Positive
    """The mean shear-wave velocity of the site's top 30 m, in m/s."""
    mechanism: Mechanism = "strike_slip"
    """The kind of faulting."""
    level: Annotated[Positive, Field(le=100)] | None = None
    """The intensity that the spectra have, in g, for an analysis other than `stripes`."""

    @model_validator(mode="after")
    def _has_a_scenario(self) -> Self:
        self._require_one_of("magnitude", "disaggregation")
        if self.disaggregation and (stray := self._given(*_FOR_EACH_STRIPE)):
            raise InputError("`disaggregation` takes the place of this. Remove one of them.", key=stray[0])
        if not self.disaggregation:
            if self.distance_km is None:
                raise InputError("this is required, and missing. Add it.", key="distance_km")
            lists = [value for key in _FOR_EACH_STRIPE if isinstance(value := getattr(self, key), tuple)]
            self._earthquakes(max(map(len, lists), default=1))
        return self

    def _earthquakes(self, stripes: int) -> list[Earthquake]:
        """Returns the scenario of each stripe, as the keys give it."""
        columns = []
        for key in _FOR_EACH_STRIPE:
            value = self.distance_km if (own := getattr(self, key)) is None else own
            if isinstance(value, tuple) and len(value) != stripes:
                raise InputError(f"give one number, or one for each of the {stripes} stripes.", key=key)
            columns.append(value if isinstance(value, tuple) else (value,) * stripes)
        return [self._earthquake(*each) for each in zip(*columns, strict=True)]

    def _earthquake(self, magnitude: float, distance_km: float, distance_jb_km: float) -> Earthquake:
        if distance_jb_km > distance_km:
            raise InputError("this cannot exceed `distance_km`. Mend one of them.", key="distance_jb_km")
        earthquake = Earthquake(magnitude, distance_km, distance_jb_km, self.vs30_m_s, self.mechanism)
        check_range(self.model, earthquake)
        return earthquake

    def _levels(self, of_stripes: Sequence[float]) -> tuple[float, ...]:
        if of_stripes and self.level:
            raise InputError("each stripe is matched at its own level. Remove this.", key="level")
        if not (of_stripes or self.level):
            raise InputError("this needs an intensity. Add `level`, or use `analysis: {type: stripes}`.")
        return (self.level,) if self.level else tuple(of_stripes)


def check_order(target: object, levels: object, key: str) -> None:
    """Refuses levels that do not rise, beside a scenario for each stripe. Both are as the study has them."""
    if not isinstance(target, dict) or not isinstance(levels, list | tuple):
        return
    listed = [name for name in _FOR_EACH_STRIPE if isinstance(target.get(name), list | tuple)]
    numbers = [number for level in levels if (number := to_number(str(level))) is not None]
    if listed and numbers != sorted(numbers):
        raise InputError(
            f"the target's `{listed[0]}` has a value for each stripe, from the weakest. List these from the "
            "least too, and check that the lists agree.",
            key=key,
        )
