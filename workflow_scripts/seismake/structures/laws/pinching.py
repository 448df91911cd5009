"""The multilinear pinching law of Lowes, Mitra & Altoontash (2003) for the built-in structures."""

from __future__ import annotations

from dataclasses import replace
from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from seismake.base.errors import InputError
from seismake.base.settings import Fraction, NonNegative, Number, Positive, Settings
from seismake.structures.laws.material import Part
from seismake.structures.laws.material_hysteresis import MaterialHysteresis
from seismake.structures.laws.materials.pinching4 import MOST_CORNERS, pinched_alike

_LARGEST_STRENGTH_RATIO = 10


class PinchedLoops(Settings):
    """The shape of pinched loops, and what cycles cost."""

    pinch_deformation: Fraction = 0.5
    """The share of the largest deformation so far at which reloading stiffens."""
    pinch_force: Fraction = 0.25
    """The share of the force at the largest deformation so far at which reloading stiffens."""
    unloading_force: Annotated[Number, Field(gt=-1, lt=1)] = 0.0
    """The force in the new direction at which unloading ends, as a share of the backbone's third corner's."""
    energy_capacity: Positive = 10.0
    """The energy that the spring can spend, as a multiple of the area under its backbone."""
    strength_loss: Fraction = 0.0
    """The share of the strength that is lost, evenly, as the energy capacity is spent."""
    stiffness_loss: Fraction = 0.0
    """The share of the unloading stiffness that is lost, evenly, as the energy capacity is spent."""


class Pinching(PinchedLoops, MaterialHysteresis):
    """A multilinear backbone with pinched loops. With up to four lines it is OpenSees's Pinching4."""

    type: Literal["pinching"] = "pinching"
    backbone: Annotated[
        tuple[tuple[Positive, NonNegative], ...], Field(min_length=1, max_length=MOST_CORNERS - 1)
    ]
    """The corners after yield, each as its ductility and its force over the yield force.

    Beyond the last, a rising line goes on and a falling one turns level.
    """
    breaks: bool = False
    """Whether the spring breaks for good at the backbone's last corner."""

    @model_validator(mode="after")
    def _goes_outwards(self) -> Self:
        before = 1.0
        for number, (ductility, force) in enumerate(self.backbone):
            if ductility <= before or force > min(ductility, _LARGEST_STRENGTH_RATIO):
                raise InputError(
                    "give a ductility above one and above the corner before, and a force as a multiple of "
                    "the yield force that lies below the elastic line.",
                    key=("backbone", number),
                )
            if not force and number + 1 < len(self.backbone):
                raise InputError(
                    "only the last corner may have no force. Remove those after it.", key=("backbone", number)
                )
            before = ductility
        return self

    def _part(self) -> Part:
        corners = [(1.0, 1.0), *self.backbone]
        while len(corners) < 4:  # halve the last line
            (a, f), (b, g) = corners[-2:]
            corners.insert(-1, ((a + b) / 2, (f + g) / 2))
        pinching = self.pinch_deformation, self.pinch_force, self.unloading_force
        damage = [x for lost in (self.stiffness_loss, 0, self.strength_loss) for x in (0, lost, 1, 1, lost)]
        part = pinched_alike(corners, pinching, damage, self.energy_capacity)
        return replace(part, low=-corners[-1][0], high=corners[-1][0]) if self.breaks else part

    def _corners(self) -> list[tuple[float, float]]:
        return list(self.backbone)

    def _breaks_at(self) -> float | None:
        return self.backbone[-1][0] if self.breaks else None
