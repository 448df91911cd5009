"""The `hazard` block of a study."""

from __future__ import annotations

import glob
import re
from pathlib import Path
from typing import Annotated, Any, Literal, Self

import numpy as np
from numpy.typing import ArrayLike
from pydantic import BeforeValidator, Discriminator, Field, Tag, model_validator

from seismake.base.arrays import Floats
from seismake.base.errors import InputError
from seismake.base.files.numbers import NUMBER
from seismake.base.settings import Number, Positive, Settings, shape_of

Ordinate = Literal["annual_rate", "probability", "return_period"]
EVERY_SITE = "all"


class PowerLaw(Settings):
    """The annual rate of exceeding an intensity is k0 * im^-k1."""

    k0: Positive
    """The annual rate of exceeding an intensity of 1 g, or of 1 m/s for PGV."""
    k1: Annotated[Positive, Field(le=12)]
    """The slope with which the logarithm of the rate falls against that of the intensity."""

    def rate(self, im: ArrayLike) -> Floats:
        return self.k0 * np.power(im, -self.k1)


class Position(Settings):
    """A place on the map."""

    lon: Annotated[Number, Field(ge=-360, le=360)]
    """The longitude in degrees, with east positive."""
    lat: Annotated[Number, Field(ge=-90, le=90)]
    """The latitude in degrees, with north positive."""


def _site(value: Any) -> Any:
    if isinstance(value, list | tuple) and len(value) == 2:
        return {"lon": value[0], "lat": value[1]}
    pair = re.fullmatch(rf"\s*({NUMBER})\s*,\s*({NUMBER})\s*", value) if isinstance(value, str) else None
    return {"lon": pair[1], "lat": pair[2]} if pair else value


_Site = Annotated[
    Annotated[str, Field(min_length=1), Tag("<value>")] | Annotated[Position, Tag("<block>")],
    Discriminator(
        shape_of, custom_error_type="shape", custom_error_message="give a name, or {lon: ..., lat: ...}"
    ),
    BeforeValidator(_site, json_schema_input_type=str | int | Position | tuple[float, float]),
]


class Hazard(Settings):
    """The site's hazard curve, for the study's intensity measure: one of `power_law` and `file`."""

    power_law: PowerLaw | None = None
    """A hazard curve in closed form."""
    file: str | None = None
    """The path of a file of hazard curves, in place of `power_law`.

    With `*` it stands for several files, each of another intensity measure.
    """
    site: _Site | None = None
    """Which of the file's sites to use, if it has several. `all` assesses every one."""
    ordinate: Ordinate | None = None
    """What the file's values are, if it does not say."""
    investigation_years: Positive | None = None
    """The time, in years, that the file's probabilities refer to, if it does not say."""
    years: Positive = 50.0
    """The design life, in years, over which probabilities are reported."""

    @model_validator(mode="after")
    def _one_curve(self) -> Self:
        self._require_one_of("power_law", "file")
        if self.power_law and (stray := self._given("site", "ordinate", "investigation_years")):
            raise InputError("this applies to a hazard file only. Remove it.", key=stray[0])
        return self

    def _files(self, folder: Path) -> list[Path]:
        if self.file is None:
            return []
        if "*" not in self.file or (folder / self.file).exists():
            return [folder / self.file]
        path = Path("*".join(map(glob.escape, self.file.split("*"))))
        if not (found := sorted((folder / path.anchor).glob(str(path.relative_to(path.anchor))))):
            raise InputError("no file matches this. Check the path.", key="hazard.file")
        return found
