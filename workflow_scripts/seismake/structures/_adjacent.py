"""Two buildings side by side, which dampers may join."""

from __future__ import annotations

import math
from dataclasses import replace
from typing import Annotated, Literal

from pydantic import Field

from seismake._errors import InputError
from seismake.structures._dampers import Dampers
from seismake.structures._model import GROUND, Edp, Gauge, Model, Term, first_mode, side_by_side
from seismake.structures._oscillator import Oscillator
from seismake.structures._shear_building import ShearBuilding
from seismake.structures._structure import Structure

Building = Annotated[Oscillator | ShearBuilding, Field(discriminator="type")]


class AdjacentBuildings(Structure):
    """Building `a` stands on the side from which a positive displacement closes the gap to `b`."""

    type: Literal["adjacent_buildings"] = "adjacent_buildings"
    a: Building
    b: Building
    dampers: Dampers | None = None
    first_modes: bool = False
    """Reduce each building to an oscillator, which moves as its first mode does at the lower roof."""

    def _model(self) -> Model:
        if self.first_modes:
            return self._reduced()._model()
        a, b = self.a._model(), self.b._model()
        pair = side_by_side(a=a, b=b)
        floors, gauge = [(i, len(a.mass) + j) for i, j in self._shared_floors()], len(pair.gauges)
        edps = {"approach": Edp("m", (Term("gauge", gauge, 1.0),))}
        if "idr" in a.edps and "idr" in b.edps:
            edps["idr"] = Edp("drift", pair.edps["a.idr"].terms + pair.edps["b.idr"].terms)
        edps |= pair.edps
        gauges = [*pair.gauges, Gauge(*floors[-1])]
        for name, floor in zip("ab", floors[-1], strict=True):
            edps[f"{name}.sway"] = Edp("m", tuple(Term("gauge", len(gauges) + i, 1.0) for i in (0, 1)))
            gauges += [Gauge(floor, GROUND), Gauge(GROUND, floor)]
        model = replace(pair, gauges=tuple(gauges), edps=edps)
        if self.dampers is None:
            return model
        for name, building in (("a", self.a), ("b", self.b)):
            if isinstance(building, Oscillator) and building.mass_kg is None:
                raise InputError("an oscillator joined by dampers needs a mass. Add mass_kg.", key=name)
        return self.dampers._added(model, floors)

    def _reduced(self) -> AdjacentBuildings:
        """As it is analysed (Barbato & Tubaldi 2013, Eq. 14)."""
        if not self.first_modes:
            return self
        reduced = {}
        for name, building, floor in zip("ab", (self.a, self.b), self._shared_floors()[-1], strict=True):
            if self.dampers or (isinstance(building, ShearBuilding) and not building._model().is_linear):
                raise InputError(
                    "modes do not describe buildings that are joined or that yield. Remove this. For "
                    "yielding "
                    "first modes, use elastic buildings and `analysis.force_reduction`.",
                    key="first_modes",
                )
            period, damping, shape, mass = first_mode(building._model())
            keys = {
                "period_s": period,
                "damping": damping,
                "mass_kg": mass,
                "participation": abs(shape[floor]),
            }
            reduced[name] = building if isinstance(building, Oscillator) else Oscillator.model_validate(keys)
        return AdjacentBuildings(a=reduced["a"], b=reduced["b"])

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
