"""Two buildings side by side, which dampers may join."""

from __future__ import annotations

import math
from dataclasses import replace
from typing import Annotated, Literal

from pydantic import Field

from seismake._errors import InputError
from seismake._settings import NonNegative, Positive, Settings
from seismake.structures._model import Edp, Gauge, Link, Model, Term, side_by_side
from seismake.structures._oscillator import Oscillator
from seismake.structures._shear_building import ShearBuilding
from seismake.structures._structure import Structure

Building = Annotated[Oscillator | ShearBuilding, Field(discriminator="type")]


class Dampers(Settings):
    """A dashpot and a spring in parallel, at every floor that the buildings share."""

    viscous_n_s_m: NonNegative = 0.0
    stiffness_n_m: NonNegative = 0.0
    exponent: Positive = 1.0
    """The power of the velocity in the dashpot's force."""


class AdjacentBuildings(Structure):
    """Building `a` stands on the side from which a positive displacement closes the gap to `b`."""

    type: Literal["adjacent_buildings"] = "adjacent_buildings"
    a: Building
    b: Building
    dampers: Dampers | None = None

    def _model(self) -> Model:
        a, b = self.a._model(), self.b._model()
        pair = side_by_side(a=a, b=b)
        floors = [(i, len(a.mass) + j) for i, j in self._shared_floors()]
        edps = {"approach": Edp("m", (Term("gauge", len(pair.gauges), 1.0),))}
        if "idr" in a.edps and "idr" in b.edps:
            edps["idr"] = Edp("drift", pair.edps["a.idr"].terms + pair.edps["b.idr"].terms)
        return replace(
            pair,
            links=pair.links + self._damper_links(floors),
            gauges=(*pair.gauges, Gauge(*floors[-1])),
            edps=edps | pair.edps,
        )

    def _damper_links(self, floors: list[tuple[int, int]]) -> tuple[Link, ...]:
        if self.dampers is None:
            return ()
        if self.dampers.exponent != 1:
            raise InputError("only linear dampers are supported. Set it to 1.", key="dampers.exponent")
        for name, building in (("a", self.a), ("b", self.b)):
            if isinstance(building, Oscillator) and building.mass_kg is None:
                raise InputError("an oscillator joined by dampers needs a mass. Add mass_kg.", key=name)
        return tuple(Link(i, j, self.dampers.stiffness_n_m, self.dampers.viscous_n_s_m) for i, j in floors)

    def _shared_floors(self) -> list[tuple[int, int]]:
        """The floors of a and b that stand level, ending with the lower roof."""
        if isinstance(self.a, Oscillator) and isinstance(self.b, Oscillator):
            return [(0, 0)]
        a, b = _elevations(self.a, self.b), _elevations(self.b, self.a)
        level = [(i, j) for i, x in enumerate(a) for j, y in enumerate(b) if math.isclose(x, y, rel_tol=1e-3)]
        roof = min(a[-1], b[-1])
        if not level or not math.isclose(a[level[-1][0]], roof, rel_tol=1e-3):
            raise InputError(
                f"the lower roof, at {roof:g} m, is level with no floor of the other building. "
                "Floors that meet must stand at equal heights: change storey_height_m or height_m."
            )
        return level


def _elevations(building: Oscillator | ShearBuilding, other: Oscillator | ShearBuilding) -> list[float]:
    if isinstance(building, ShearBuilding):
        return building._elevations()
    if building.height_m is not None:
        return [building.height_m]
    assert isinstance(other, ShearBuilding)
    return other._elevations()[-1:]
