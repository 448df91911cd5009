"""Where a new law is registered."""

from typing import Annotated

from pydantic import Field

from seismake.structures.laws import _bilinear, _bouc_wen, _contact, _masing, _peak_oriented, _viscous

COMMON = {"bilinear": _bilinear.force, _viscous.LINEAR: _viscous.linear_force}
"""A structure with no other law gets a kernel that compiles sooner."""

FORCES = COMMON | {
    _viscous.POWER_LAW: _viscous.last_force,
    "peak_oriented": _peak_oriented.force,
    "bouc_wen": _bouc_wen.force,
    "contact": _contact.force,
    "masing": _masing.force,
}

AnyHysteresis = Annotated[
    _bilinear.Bilinear | _peak_oriented.PeakOriented | _bouc_wen.BoucWen, Field(discriminator="type")
]
