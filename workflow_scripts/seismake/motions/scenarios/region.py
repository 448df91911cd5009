"""What the crust and the site do to waves.

The defaults of the path and of the amplification are calibrated against the model BSSA14, by
`benchmarks/scenarios.py`. They make up for whatever the simulation lacks, and are no measurements of the
crust.
"""

from __future__ import annotations

from itertools import pairwise
from typing import Annotated, Self

import numpy as np
from pydantic import Field, model_validator

from seismake.base.arrays import Floats
from seismake.base.errors import InputError
from seismake.base.settings import NonNegative, Number, Positive, Settings, Within
from seismake.motions.scenarios.stations import Vs30

_GENERIC_ROCK = {  # amplification by frequency in Hz (Boore & Joyner 1997)
    0.01: 1.0, 0.09: 1.1, 0.16: 1.18, 0.51: 1.42, 0.84: 1.58, 1.25: 1.74, 2.26: 2.06, 3.17: 2.25, 6.05: 2.58,
    16.6: 3.13, 61.2: 4.0, 100.0: 4.4,
}  # fmt: skip
_CALIBRATED = {0.1: 1.74, 0.3: 1.41, 0.6: 1.36, 1.2: 1.91, 2.5: 2.64, 5.0: 3.01, 10.0: 2.92, 20.0: 3.39}
CAMPBELL_2003: dict[str, dict[str, object]] = {  # its Table 2, with Q of Raoof, Herrmann & Malagnini (1999)
    "crust": {"quality": 180.0, "quality_exponent": 0.45, "hinges_km": (40.0,), "spreading": (1.0, 0.5)},
    "site": {"frequencies_hz": tuple(_GENERIC_ROCK), "amplification": tuple(_GENERIC_ROCK.values())},
}
_VS30_EXPONENTS = {  # by period in s (Boore & Atkinson 2008, Table 3)
    0.01: -0.36, 0.02: -0.34, 0.03: -0.33, 0.05: -0.29, 0.075: -0.23, 0.1: -0.25, 0.15: -0.28, 0.2: -0.31,
    0.25: -0.39, 0.3: -0.44, 0.4: -0.5, 0.5: -0.6, 0.75: -0.69, 1.0: -0.7, 1.5: -0.72, 2.0: -0.73, 3.0: -0.74,
    4.0: -0.75, 5.0: -0.75, 7.5: -0.692, 10.0: -0.65,
}  # fmt: skip


class Crust(Settings):
    """The rock at the source, and the path from it."""

    shear_velocity_km_s: Annotated[Number, Within(1, 6, "km/s")] = 3.5
    """The shear-wave velocity of the rock at the source, in km/s."""
    density_kg_m3: Annotated[Number, Within(1500, 4000, "kg/m³")] = 2800.0
    """The density of the rock at the source, in kg/m³."""
    quality: Annotated[Positive, Field(ge=10)] = 1100.0
    """The quality factor Q of the path at 1 Hz."""
    quality_exponent: Annotated[NonNegative, Field(le=1)] = 0.2
    """The power of frequency with which the quality factor Q grows."""
    hinges_km: tuple[Annotated[Number, Within(1, 1000, "km")], ...] = (40.0,)
    """The distances, in km, at which the power in `spreading` changes."""
    spreading: tuple[Annotated[Number, Field(ge=-1, le=3)], ...] = (1.04, 1.09)
    """The powers of distance with which amplitude falls: before, between and beyond `hinges_km`."""
    duration_s_km: Annotated[NonNegative, Field(le=1)] = 0.05
    """The seconds that each kilometre of the path adds to the duration."""

    @model_validator(mode="after")
    def _segments_fit(self) -> Self:
        if len(self.spreading) != len(self.hinges_km) + 1 or any(a >= b for a, b in pairwise(self.hinges_km)):
            raise InputError(
                "give rising `hinges_km`, and one more power in `spreading` than there are hinges."
            )
        return self

    def _changed_alone(self) -> str | None:
        """Returns a key of Q or of the spreading that is not the default, if those of the other all are."""
        usual = Crust()
        quality, spreading = (
            [key for key in keys if getattr(self, key) != getattr(usual, key)]
            for keys in (("quality", "quality_exponent"), ("spreading", "hinges_km"))
        )
        return (quality or spreading)[0] if bool(quality) != bool(spreading) else None

    def _attenuation(self, distances_km: Floats, frequencies_hz: Floats) -> Floats:
        """Relative to 1 km, with a row for each distance (Boore 2003, Eq. 8)."""
        logs = -self.spreading[0] * np.log(distances_km)
        for hinge, change in zip(self.hinges_km, np.diff(self.spreading), strict=True):
            logs -= change * np.log(np.maximum(distances_km / hinge, 1))
        per_km = (
            np.pi * frequencies_hz ** (1 - self.quality_exponent) / (self.quality * self.shear_velocity_km_s)
        )
        return np.exp(logs[:, None] - np.outer(distances_km, per_km))


class Site(Settings):
    """A reference site, which each station's Vs30 adjusts. It is linear."""

    kappa_s: Annotated[NonNegative, Within(0, 0.2, "s")] = 0.04
    """The decay κ of high frequencies near the surface, in seconds."""
    frequencies_hz: Annotated[tuple[Positive, ...], Field(min_length=1)] = tuple(_CALIBRATED)
    """The frequencies, in Hz, at which `amplification` is given."""
    amplification: tuple[Annotated[Positive, Field(le=100)], ...] = tuple(_CALIBRATED.values())
    """The factor by which the reference site amplifies each of `frequencies_hz`."""
    vs30_m_s: Vs30 = 620.0
    """The mean shear-wave velocity of the top 30 m of the reference site, in m/s."""

    @model_validator(mode="before")
    @classmethod
    def _completes_the_rock_table(cls, data: object) -> object:
        """One column alone, of the length of Boore & Joyner's table, replaces that table's column."""
        rock = CAMPBELL_2003["site"]
        given = [data[key] for key in rock if key in data] if isinstance(data, dict) else []
        if isinstance(data, dict) and len(given) == 1 and np.shape(given[0]) == (len(_GENERIC_ROCK),):
            return rock | data
        return data

    @model_validator(mode="after")
    def _is_a_table(self) -> Self:
        frequencies = self.frequencies_hz
        if len(frequencies) != len(self.amplification) or any(a >= b for a, b in pairwise(frequencies)):
            raise InputError("give rising `frequencies_hz`, and one value of `amplification` for each.")
        return self

    def _response(self, vs30_m_s: float, frequencies_hz: Floats) -> Floats:
        logs = np.log(np.maximum(frequencies_hz, 1e-9))
        reference = np.interp(logs, np.log(self.frequencies_hz), np.log(self.amplification))
        exponent = np.interp(-logs, np.log(list(_VS30_EXPONENTS)), list(_VS30_EXPONENTS.values()))
        return np.exp(
            reference + exponent * np.log(vs30_m_s / self.vs30_m_s) - np.pi * self.kappa_s * frequencies_hz
        )
