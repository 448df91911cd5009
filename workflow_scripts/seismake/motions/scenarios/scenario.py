"""The `records.scenario` block of a study."""

from __future__ import annotations

import math
from collections import Counter
from pathlib import Path
from typing import Annotated, Any, Literal, Self

import numpy as np
from pydantic import Discriminator, Field, Tag, model_validator

from seismake.base import size_limits
from seismake.base.arrays import Floats
from seismake.base.errors import InputError, some
from seismake.base.settings import (
    Count,
    Fraction,
    NonNegative,
    Number,
    Positive,
    Seed,
    Settings,
    Within,
    shape_of,
)
from seismake.motions.ground_motion_models import Earthquake, Mechanism
from seismake.motions.scenarios.fault import Fault, projected
from seismake.motions.scenarios.region import CAMPBELL_2003, Crust, Site
from seismake.motions.scenarios.stations import Latitude, Longitude, Station, read_stations

_MAGNITUDES, _DISTANCES_KM, _VS30_M_S = (5.0, 8.0), (1.0, 200.0), (180.0, 1300.0)
"""The range of Boore & Atkinson (2008), whose site terms are used."""
_FARTHEST_KM = 1000.0
_STEEP_DEG = 70
_USUAL_SUBFAULTS, _MOST_SUBFAULTS = 150, 10_000


class Origin(Settings):
    """The point on the ground above the middle of the fault's top edge."""

    longitude_deg: Longitude
    """The longitude in degrees, with east positive."""
    latitude_deg: Latitude
    """The latitude in degrees, with north positive."""


class Hypocentre(Settings):
    """Where the rupture starts, measured from the middle of the fault's top edge, as in the Broadband
    Platform's source files.
    """

    along_strike_km: Number
    """The distance along the strike, in km, which is positive in the strike's direction."""
    down_dip_km: Number
    """The distance down the dip, in km, within the fault's plane."""


class Scenario(Settings):
    """An earthquake on a rectangular fault, and the stations that feel it."""

    magnitude: Annotated[Number, Within(3, 9.5, "moment magnitude")]
    """The moment magnitude of the earthquake."""
    length_km: Annotated[Positive, Within(0.05, 1500, "km")]
    """The fault's length along the strike, in km."""
    width_km: Annotated[Positive, Within(0.05, 300, "km")]
    """The fault's width down the dip, in km."""
    strike_deg: Annotated[Number, Within(-360, 360, "degrees")]
    """The fault's strike, in degrees clockwise from north."""
    dip_deg: Annotated[Number, Within(2, 90, "degrees")]
    """The fault's dip, in degrees. It dips to the right of its strike."""
    depth_km: Annotated[NonNegative, Within(0, 100, "km")]
    """The depth of the fault's top edge, in km."""
    stations: Annotated[
        Annotated[str, Tag("<value>")] | Annotated[tuple[Station, ...], Field(min_length=1), Tag("<list>")],
        Discriminator(
            shape_of,
            custom_error_type="shape",
            custom_error_message="give a list of stations, or a .stl file",
        ),
    ]
    """The sites at which motions are simulated: a list, or a `.stl` file of the SCEC Broadband Platform."""
    count: Annotated[Count, Field(le=size_limits.SIMULATED_RECORDS)] = 10
    """The number of realisations of the earthquake. Each gives one horizontal record at every station."""
    seed: Seed = 1
    """The seed from which the realisations are drawn."""
    origin: Origin | None = None
    """Where the fault lies on the map. It is needed for stations that have a longitude."""
    hypocentre: Hypocentre | None = None
    """Where the rupture starts. By default each realisation has its own place, anywhere on the fault."""
    calibration: Literal["nga_west2", "campbell_2003"] = "nga_west2"
    """The set of defaults for `crust`, `site` and the two dispersions.

    `nga_west2` is seismake's own calibration against the model BSSA14. `campbell_2003` is that paper's
    California, in which realisations hardly scatter.
    """
    stress_drop_mpa: Annotated[Positive, Within(0.1, 80, "MPa, of which one is 10 bar")] = 10.0
    """The median stress drop in MPa, of which 10 are 100 bar. Motions at short periods grow as its power 2/3.
    """
    stress_drop_dispersion: Annotated[NonNegative, Field(le=1.5)] = 0.5
    """The standard deviation of the logarithm of the stress drop, from one realisation to the next."""
    path_dispersion: Annotated[NonNegative, Field(le=1.5)] = 0.5
    """The standard deviation of the logarithm of a random factor on each record's Fourier amplitudes, which
    varies slowly with frequency. It stands for all that differs between paths and between sites.
    """
    rupture_velocity: Annotated[Positive, Within(0.3, 1.5, "shear velocities")] = 0.8
    """The speed of the rupture, as a multiple of the shear-wave velocity."""
    pulsing: Annotated[Fraction, Field(gt=0)] = 0.5
    """The largest share of the fault that slips at once."""
    subfault_km: Positive | None = None
    """The side of a subfault, in km. By default the fault is cut into about 150 subfaults."""
    dt_s: Annotated[Positive, Within(0.001, 0.02, "s")] = 0.01
    """The time step of the records, in seconds."""
    crust: Crust = Field(default_factory=Crust)
    """The rock at the source and the path from it. By default they are the `calibration`'s."""
    site: Site = Field(default_factory=Site)
    """The reference site. By default it is the `calibration`'s."""

    @model_validator(mode="before")
    @classmethod
    def _with_its_calibration(cls, data: Any) -> Any:
        if not isinstance(data, dict) or data.get("calibration") != "campbell_2003":
            return data
        blocks = {
            key: CAMPBELL_2003[key] | own
            for key in CAMPBELL_2003
            if isinstance(own := data.get(key, {}), dict)
        }
        return {"stress_drop_dispersion": 0, "path_dispersion": 0} | data | blocks

    @model_validator(mode="after")
    def _fits_the_fault(self) -> Self:
        start, half = self.hypocentre, self.length_km / 2
        if start and not (abs(start.along_strike_km) <= half and 0 <= start.down_dip_km <= self.width_km):
            raise InputError(
                f"it lies off the fault. Give along_strike_km from {-half:g} to {half:g}, counted from the "
                f"middle, and down_dip_km from 0 to {self.width_km:g}.",
                key="hypocentre",
            )
        if (count := math.prod(self._fault.divisions(self._subfault_km))) > _MOST_SUBFAULTS:
            raise InputError(
                f"it makes {count:,} subfaults, over the limit of {_MOST_SUBFAULTS:,}. Raise it.",
                key="subfault_km",
            )
        if not isinstance(self.stations, str):
            self._check_stations()
        return self

    def _check_stations(self) -> None:
        if twice := [name for name, count in Counter(self._names).items() if count > 1]:
            raise InputError(f"two stations are called {twice[0]}. Rename one.", key="stations")
        if self._size > size_limits.SIMULATED_RECORDS:
            raise InputError(
                f"it makes {self._size:,} records, over the limit of {size_limits.SIMULATED_RECORDS:,}. "
                "Lower it.",
                key="count",
            )
        for name, station in zip(self._names, self._stations, strict=True):
            if station.longitude_deg is not None and self.origin is None:
                raise InputError(
                    f"{name} has a longitude, so the fault needs one. Add `origin`.", key="stations"
                )
            distance = self._distance_km(station)
            if distance < self.depth_km - 1e-9:
                raise InputError(
                    f"no place on the ground is {distance:g} km from a rupture that is {self.depth_km:g} km "
                    f"down. Give {name} its distance to the rupture itself, not to the ground above it.",
                    key="stations",
                )
            if distance > _FARTHEST_KM:
                raise InputError(
                    f"{name} is {distance:,.0f} km from the fault. Check the signs and the order of its "
                    "longitude and latitude, and of the origin's.",
                    key="stations",
                )

    def _read(self, folder: Path) -> Scenario:
        """Returns a copy with a file's stations in place of its name."""
        if not isinstance(self.stations, str):
            return self
        scenario = self.model_copy(update={"stations": read_stations(folder / self.stations)})
        try:
            scenario._check_stations()
        except InputError as error:
            raise InputError(error.problem, key=("records", "scenario", *error.key)) from None
        return scenario

    @property
    def _stations(self) -> tuple[Station, ...]:
        assert not isinstance(self.stations, str)
        return self.stations

    @property
    def _names(self) -> list[str]:
        return [station.name or f"station-{i}" for i, station in enumerate(self._stations, 1)]

    @property
    def _size(self) -> int:
        return self.count * len(self._stations)

    @property
    def _fault(self) -> Fault:
        return Fault(self.length_km, self.width_km, self.strike_deg, self.dip_deg, self.depth_km)

    @property
    def _subfault_km(self) -> float:
        return self.subfault_km or math.sqrt(self.length_km * self.width_km / _USUAL_SUBFAULTS)

    @property
    def _moment_n_m(self) -> float:
        """Returns the seismic moment, in N m (Hanks & Kanamori 1979)."""
        return float(10 ** (1.5 * self.magnitude + 9.05))

    @property
    def _corner_hz(self) -> float:
        """Returns the corner frequency of the whole rupture, in Hz (Brune 1970)."""
        ratio = self.stress_drop_mpa * 1e6 / self._moment_n_m
        return float(0.4906 * self.crust.shear_velocity_km_s * 1e3 * ratio ** (1 / 3))

    def _place(self, station: Station) -> Floats | None:
        """Returns a station's position, or None if only its distance is known."""
        if self.origin and station.longitude_deg is not None and station.latitude_deg is not None:
            origin = self.origin.longitude_deg, self.origin.latitude_deg
            return projected(origin, (station.longitude_deg, station.latitude_deg))
        return None if station.east_km is None else np.array([station.east_km, station.north_km, 0])

    def _distance_km(self, station: Station) -> float:
        place = self._place(station)
        return station.distance_km or 0.0 if place is None else self._fault.distance(place)

    def _earthquake(self, station: Station) -> Earthquake:
        """Returns what a ground-motion model takes. A station with only a distance is beside the fault."""
        distance, place = self._distance_km(station), self._place(station)
        beside = math.sqrt(max(distance**2 - self.depth_km**2, 0))
        over_ground = beside if place is None else self._fault.distance_over_ground(place)
        mechanism: Mechanism = "strike_slip" if self.dip_deg >= _STEEP_DEG else "reverse"
        return Earthquake(self.magnitude, distance, over_ground, station.vs30_m_s, mechanism)

    def _work(self) -> tuple[int, float]:
        """Roughly the samples of a record, and the seconds that it takes."""
        farthest = max(map(self._distance_km, self._stations))
        spread = math.hypot(self.length_km, self.width_km) / self.crust.shear_velocity_km_s
        samples = int(
            (3 / self._corner_hz + 2 * self.crust.duration_s_km * farthest + 2 * spread) / self.dt_s
        )
        return samples, 2e-8 * samples * math.prod(self._fault.divisions(self._subfault_km))

    def _warnings(self) -> list[str]:
        warnings = []
        if not _MAGNITUDES[0] <= self.magnitude <= _MAGNITUDES[1]:
            warnings.append(
                f"A magnitude of {self.magnitude:g} is outside the scenario model's range of 5 to 8."
            )
        usual = 4.07 + 0.98 * math.log10(self.length_km * self.width_km)
        if abs(self.magnitude - usual) > 0.75:
            warnings.append(
                f"A fault of this area has a magnitude near {usual:.1f} (Wells & Coppersmith 1994), not "
                f"{self.magnitude:g}."
            )
        distances = [self._distance_km(station) for station in self._stations]
        for what, unit, (low, high), values in (
            ("distance", "km", _DISTANCES_KM, distances),
            ("Vs30", "m/s", _VS30_M_S, [station.vs30_m_s for station in self._stations]),
        ):
            if names := [name for name, x in zip(self._names, values, strict=True) if not low <= x <= high]:
                warnings.append(
                    f"The {what} of {some(names)} is outside the scenario model's range of {low:g} to "
                    f"{high:g} {unit}."
                )
        if min(distances) < self._subfault_km:
            warnings.append(
                "A station is nearer to the fault than the size of a subfault. Lessen subfault_km."
            )
        if self.calibration == "nga_west2" and (part := self.crust._changed_alone()):
            warnings.append(
                f"The scenario has its own `{part}`, but the rest of its path is calibrated to go with the "
                "default one, so distant motions may be off by a factor of two. Give both `quality` and "
                "`spreading`, or start from `calibration: campbell_2003`."
            )
        return warnings
