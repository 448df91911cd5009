"""Where a new law is registered."""

from typing import Annotated

from pydantic import Field

from seismake.structures.laws import _bilinear, _viscous

FORCES = {
    "bilinear": _bilinear.force,
    _viscous.LINEAR: _viscous.linear_force,
    _viscous.POWER_LAW: _viscous.last_force,
}

AnyHysteresis = Annotated[_bilinear.Bilinear, Field(discriminator="type")]
