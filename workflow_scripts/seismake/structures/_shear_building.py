"""The shear building: rigid floors joined by storey springs."""

from __future__ import annotations

from dataclasses import replace
from itertools import accumulate
from typing import Annotated, Literal

from pydantic import Field

from seismake import _limits
from seismake._arrays import Floats
from seismake._errors import InputError
from seismake._settings import Count, Fraction, PerStorey, per_storey
from seismake._units import G
from seismake.structures._dampers import Dampers
from seismake.structures._model import (
    GROUND,
    Edp,
    Gauge,
    Link,
    Model,
    Term,
    assemble,
    frequencies,
    incidence,
    with_own_periods,
)
from seismake.structures._structure import Structure
from seismake.structures.laws._registry import AnyHysteresis


class ShearBuilding(Structure):
    """Each storey's property is one number, or a list from the bottom up."""

    type: Literal["shear_building"] = "shear_building"
    storeys: Annotated[Count, Field(le=_limits.STOREYS)]
    storey_height_m: PerStorey
    mass_kg: PerStorey
    stiffness_n_m: PerStorey
    damping: Fraction = 0.05
    """Rayleigh, in modes 1 and 2, on the elastic stiffness before P-delta."""
    hysteresis: AnyHysteresis | None = None
    dampers: Dampers | None = None
    """Horizontal, across each storey."""
    p_delta: bool = False
    """Each storey loses the weight above it, over its height, of stiffness."""

    def _each(self, key: str) -> tuple[float, ...]:
        return per_storey(getattr(self, key), self.storeys, key)

    def _elevations(self) -> list[float]:
        return list(accumulate(self._each("storey_height_m")))

    def _model(self) -> Model:
        n = self.storeys
        heights, mass, stiffness = map(self._each, ("storey_height_m", "mass_kg", "stiffness_n_m"))
        storeys = incidence([(i, i - 1) for i in range(n)], n)
        on_mass, on_stiffness = _rayleigh(self.damping, frequencies(assemble(storeys, stiffness), mass))
        links = self._storey_links([Link(i, i - 1, k, on_stiffness * k) for i, k in enumerate(stiffness)])
        model = Model(
            mass=mass,
            influence=(1.0,) * n,
            mass_damping=(on_mass,) * n,
            links=links,
            gauges=(Gauge(n - 1, GROUND), Gauge(GROUND, n - 1)),
            edps=_edps(heights) | self._ductility(),
            periods={},
        )
        return with_own_periods(
            self.dampers._added(model, [(i, i - 1) for i in range(n)]) if self.dampers else model
        )

    def _ductility(self) -> dict[str, Edp]:
        if not self.hysteresis:
            return {}
        storeys = enumerate(zip(self._each("stiffness_n_m"), self._strengths(), strict=True))
        return {
            "ductility": Edp("ratio", tuple(Term("link", i, k / strength) for i, (k, strength) in storeys))
        }

    def _strengths(self) -> tuple[float, ...]:
        assert self.hysteresis
        self.hysteresis._require_strength_as("yield_force_n", "a shear building")
        assert self.hysteresis.yield_force_n is not None
        return per_storey(self.hysteresis.yield_force_n, self.storeys, "hysteresis.yield_force_n")

    def _storey_links(self, elastic: list[Link]) -> tuple[Link, ...]:
        losses = self._geometric_stiffness()
        if not self.hysteresis:
            return tuple(replace(e, stiffness=e.stiffness - g) for e, g in zip(elastic, losses, strict=True))
        return tuple(map(self.hysteresis._applied, elastic, self._strengths(), losses))

    def _geometric_stiffness(self) -> list[float]:
        if not self.p_delta:
            return [0.0] * self.storeys
        mass = self._each("mass_kg")
        losses = [G * sum(mass[i:]) / height for i, height in enumerate(self._each("storey_height_m"))]
        for storey, (loss, stiffness) in enumerate(zip(losses, self._each("stiffness_n_m"), strict=True), 1):
            if loss >= stiffness:
                raise InputError(
                    f"storey {storey} buckles under gravity: P-delta takes {loss:.3g} N/m of its "
                    f"{stiffness:.3g} N/m. Stiffen it, or check the units of mass and height.",
                    key="stiffness_n_m",
                )
        return losses


def _rayleigh(damping: float, omegas: Floats) -> tuple[float, float]:
    """The coefficients on mass and stiffness that give `damping` in the first two modes."""
    first, second = float(omegas[0]), float(omegas[min(1, len(omegas) - 1)])
    return 2 * damping * first * second / (first + second), 2 * damping / (first + second)


def _edps(heights: tuple[float, ...]) -> dict[str, Edp]:
    drifts = tuple(Term("link", i, 1 / height) for i, height in enumerate(heights))
    return {
        "idr": Edp("drift", drifts),
        **{f"idr_{i}": Edp("drift", (term,)) for i, term in enumerate(drifts, 1)},
        "roof_drift": Edp("drift", tuple(Term("gauge", i, 1 / sum(heights)) for i in (0, 1))),
        "acceleration": Edp("g", tuple(Term("mass", i, 1 / G) for i in range(len(heights)))),
    }
