"""The list of types of structure, to which a new one is added."""

from collections.abc import Mapping
from typing import Annotated

from pydantic import Field

from seismake.structures.adjacent import AdjacentBuildings, Building
from seismake.structures.capacity.capacity_curve import CapacityCurve
from seismake.structures.opensees.opensees import OpenSees
from seismake.structures.structure import Structure
from seismake.structures.torsion_deck import TorsionDeck

Single = Building | CapacityCurve | TorsionDeck | OpenSees
AnyStructure = Annotated[Single | AdjacentBuildings, Field(discriminator="type")]


def buildings(structure: Structure) -> Mapping[str, Single]:
    """Returns the buildings of a structure that move, as they are analysed."""
    if isinstance(structure, AdjacentBuildings):
        return structure._reduced()._buildings()
    assert isinstance(structure, Single)
    return {"main": structure}
