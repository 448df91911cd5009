"""Where a new type of structure is registered."""

from typing import Annotated

from pydantic import Field

from seismake.structures._adjacent import AdjacentBuildings
from seismake.structures._oscillator import Oscillator
from seismake.structures._shear_building import ShearBuilding

AnyStructure = Annotated[Oscillator | ShearBuilding | AdjacentBuildings, Field(discriminator="type")]
