"""The list of spring laws, to which a new one is added."""

from typing import Annotated

from pydantic import Field

from seismake.structures.laws import (
    bilinear,
    bouc_wen,
    contact,
    deteriorating,
    flag,
    masing,
    mounting,
    peak_oriented,
    pinching,
    viscous,
)
from seismake.structures.laws.material import Force

COMMON: dict[str, Force] = {"bilinear": bilinear.force, viscous.LINEAR: viscous.linear_force}
"""A structure with no other law gets a kernel that compiles sooner."""

FORCES: dict[str, Force] = COMMON | {
    viscous.POWER_LAW: viscous.last_force,
    "peak_oriented": peak_oriented.force,
    "bouc_wen": bouc_wen.force,
    "degrading_bouc_wen": bouc_wen.degrading_force,
    "contact": contact.force,
    "masing": masing.force,
}
FORCES |= {name: mounting.mounted_force(law) for name, law in mounting.LAWS.items()}
STEP_ROWS = {
    name: mounting.HEADER + law.step_row for name, law in mounting.LAWS.items() if law.step_row is not None
}
"""The row of its cell in which a law is given the time step, for those that need it."""

AnyHysteresis = Annotated[
    bilinear.Bilinear
    | peak_oriented.PeakOriented
    | bouc_wen.BoucWen
    | deteriorating.Deteriorating
    | pinching.Pinching
    | flag.Flag,
    Field(discriminator="type"),
]
