"""Where a new type of structure is registered."""

from collections.abc import Mapping
from typing import Annotated

from pydantic import Field

from seismake.structures._adjacent import AdjacentBuildings, Building
from seismake.structures._structure import Structure
from seismake.structures.scripts._opensees import OpenSees

AnyStructure = Annotated[Building | AdjacentBuildings | OpenSees, Field(discriminator="type")]


def buildings(structure: Structure) -> Mapping[str, Building | OpenSees]:
    """Those that move, as they are analysed."""
    if isinstance(structure, AdjacentBuildings):
        return structure._reduced()._buildings()
    assert isinstance(structure, Building | OpenSees)
    return {"main": structure}
