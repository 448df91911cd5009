"""The oscillator with one degree of freedom."""

from __future__ import annotations

import math
from typing import Literal

from seismake._settings import Fraction, Positive
from seismake._units import G
from seismake.structures._model import GROUND, Edp, Link, Model, Term
from seismake.structures._structure import Structure
from seismake.structures.laws._registry import AnyHysteresis


class Oscillator(Structure):
    """One mass on one spring, with constant viscous damping."""

    type: Literal["oscillator"] = "oscillator"
    period_s: Positive
    damping: Fraction = 0.05
    mass_kg: Positive | None = None
    """Needed only when something joins it to another building."""
    height_m: Positive | None = None
    """Needed for the EDP `idr`."""
    participation: Positive = 1.0
    """Multiplies the displacement, to stand for one mode of a building."""
    hysteresis: AnyHysteresis | None = None

    def _model(self) -> Model:
        mass = self.mass_kg or 1.0
        omega = 2 * math.pi / self.period_s
        link = Link(0, GROUND, mass * omega**2)
        edps = {"displacement": Edp("m", (Term("link", 0, 1.0),))}
        if self.hysteresis:
            self.hysteresis._require_strength_as("yield_acceleration_g", "an oscillator")
            assert self.hysteresis.yield_acceleration_g is not None
            # Load and strength both carry the participation, so it scales the response exactly.
            strength = self.participation * mass * self.hysteresis.yield_acceleration_g * G
            edps["ductility"] = Edp("ratio", (Term("link", 0, link.stiffness / strength),))
            link = self.hysteresis._applied(link, strength, 0.0)
        edps["acceleration"] = Edp("g", (Term("mass", 0, 1 / (G * self.participation)),))
        if self.height_m:
            edps["idr"] = Edp("drift", (Term("link", 0, 1 / self.height_m),))
        damping = (2 * self.damping * omega,)
        return Model((mass,), (self.participation,), damping, (link,), (), edps, {"main": (self.period_s,)})
