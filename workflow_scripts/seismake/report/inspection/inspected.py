"""One analysis of a study, with all that its page shows."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from seismake.analyses.histories.course import Chain, Course, chains_of
from seismake.base.accelerations import G
from seismake.motions.intensity import Intensity
from seismake.structures.adjacent import AdjacentBuildings
from seismake.structures.facts import facts_of
from seismake.structures.structure import Structure


@dataclass(frozen=True)
class Inspected:
    title: str
    structure: Structure
    record: str
    intensity: Intensity
    im: float
    scale: float
    status: str
    demands: dict[str, float]
    """Its row of demands.parquet, from the engine that a run uses."""
    course: Course

    @cached_property
    def chains(self) -> list[Chain]:
        return chains_of(self.structure)

    @property
    def has_joint_springs(self) -> bool:
        """Whether two buildings push on each other through a contact or springs."""
        if not isinstance(pair := self.structure, AdjacentBuildings):
            return False
        return bool(pair.contact or (pair.dampers and np.any(pair.dampers.stiffness_n_m)))

    @cached_property
    def _unknown_mass(self) -> float | None:
        """The whole mass, in the model's own unit, if that is not known to be the kilogram."""
        if all(facts.weight_n for facts in facts_of(self.structure)):
            return None
        model = self.structure._model()
        if model.script and (model.implicit or model.runs_in_opensees):
            return float(sum(model.script.found["masses"]))
        return sum(mass for mass, moved in zip(model.mass, model.influence, strict=True) if moved)

    @property
    def force_unit(self) -> tuple[str, float]:
        """The end of a force's label, and the factor that goes with it."""
        return (" over weight", 1 / (G * self._unknown_mass)) if self._unknown_mass else (" (kN)", 1e-3)

    @property
    def energy_unit(self) -> tuple[str, float]:
        """The unit of an energy, and the factor that goes with it."""
        return ("J/kg", 1 / self._unknown_mass) if self._unknown_mass else ("kJ", 1e-3)
