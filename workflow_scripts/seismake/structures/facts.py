"""The few numbers by which an engineer recognises a building, and sees a wrong unit."""

from __future__ import annotations

from dataclasses import dataclass, replace

from seismake.base.accelerations import G
from seismake.structures.capacity.capacity_curve import CapacityCurve
from seismake.structures.oscillator import Oscillator
from seismake.structures.registry import Single, buildings
from seismake.structures.shear_building import ShearBuilding
from seismake.structures.structure import Structure
from seismake.structures.torsion_deck import TorsionDeck


@dataclass(frozen=True)
class Facts:
    """What the structure does not say is None."""

    building: str
    height_m: float | None
    weight_n: float | None
    period_s: float
    strength_ratio: float | None = None
    """The base shear at yield, or the largest of a pushover, over the weight."""
    strength_from: str | None = None
    """`yield` or `pushover`. It is None for an elastic structure."""
    measured_damping: float | None = None
    """The damping ratio that a script's model shows in its first mode."""
    script_mass: float | None = None
    """A script's whole mass, in its own unit."""
    engine: str = ""
    """The engine that runs a script: `seismake` or `opensees`."""
    engine_reason: str = ""
    """Why a script runs in OpenSees."""

    def pushed(self, largest_ratio: float) -> Facts:
        """Returns these facts with the strength that a pushover found, if they were waiting for one."""
        is_found = self.strength_from == "pushover" and largest_ratio > 0
        return replace(self, strength_ratio=largest_ratio) if is_found else self

    def __str__(self) -> str:
        strength = "at yield" if self.strength_from == "yield" else "at the peak of the pushover"
        parts = [
            self.height_m and f"height {self.height_m:,.4g} m",
            self.weight_n and f"weight {float(f'{self.weight_n / 1000:.4g}'):,.10g} kN",
            self.script_mass and f"mass {self.script_mass:,.6g} in the script's unit",
            f"period {self.period_s:.3g} s",
            self.strength_ratio and f"strength over weight {self.strength_ratio:.3g} {strength}",
            self.strength_from is None and "elastic",
            self.measured_damping is not None and f"measured damping {max(self.measured_damping, 0):.1%}",
        ]
        name = "Structure" if self.building == "main" else f"Building {self.building}"
        return f"{name}: {', '.join(part for part in parts if isinstance(part, str))}"


def facts_of(structure: Structure) -> list[Facts]:
    return [_facts(name, building) for name, building in buildings(structure).items()]


def _facts(name: str, building: Single) -> Facts:
    model, sketch = building._model(), building._sketch()
    facts = Facts(name, sketch.elevations[-1] if sketch.to_scale else None, G * sum(model.mass), model.period)
    strength: float | None
    if model.script:
        damping, mass = model.script.found["damping"], model.script.found["mass"] or None
        facts = replace(
            facts, weight_n=None, strength_from="pushover", measured_damping=damping, script_mass=mass
        )
        if model.runs_in_opensees:
            return replace(
                facts, engine="opensees", engine_reason=model.script.reason or "the study asks for it"
            )
        return replace(facts, engine="seismake")
    if isinstance(building, CapacityCurve):
        return replace(facts, weight_n=None, strength_ratio=building._peak_g, strength_from="pushover")
    if isinstance(building, Oscillator):
        facts = replace(facts, weight_n=building.mass_kg and G * building.mass_kg)
        strength = building.hysteresis.yield_acceleration_g if building.hysteresis else None
    elif isinstance(building, TorsionDeck):
        facts = replace(facts, height_m=None, weight_n=None)
        strength = building._strength() / G if building.hysteresis else None
    elif isinstance(building, ShearBuilding):
        strength = building._strengths()[0] / (G * sum(model.mass)) if building.hysteresis else None
    else:
        return replace(facts, strength_from="pushover" if model.yields else None)
    return replace(facts, strength_ratio=strength, strength_from="yield" if strength else None)
