"""Where a new law is registered."""

from typing import Annotated

from pydantic import Field

from seismake.structures.laws import _bilinear

FORCES = {"bilinear": _bilinear.force}

AnyHysteresis = Annotated[_bilinear.Bilinear, Field(discriminator="type")]
