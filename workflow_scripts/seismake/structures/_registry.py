"""Where a new type of structure is registered."""

from collections.abc import Mapping
from typing import Annotated

from pydantic import Field

from seismake.structures._adjacent import AdjacentBuildings, Building
from seismake.structures._structure import Structure
from seismake.structures._torsion_deck import TorsionDeck
from seismake.structures.scripts._opensees import OpenSees

Single = Building | TorsionDeck | OpenSees
AnyStructure = Annotated[Single | AdjacentBuildings, Field(discriminator="type")]


def buildings(structure: Structure) -> Mapping[str, Single]:
    """Those that move, as they are analysed."""
    if isinstance(structure, AdjacentBuildings):
        return structure._reduced()._buildings()
    assert isinstance(structure, Single)
    return {"main": structure}
