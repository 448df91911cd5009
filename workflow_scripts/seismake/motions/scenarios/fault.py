"""A rectangular fault, in km east, north and down from the ground above the middle of its top edge."""

from __future__ import annotations

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np

from seismake.base.arrays import Floats

_EARTH_KM = 6371.0


@dataclass(frozen=True)
class Fault:
    """It dips to the right of its strike (Aki & Richards 2002)."""

    length_km: float
    width_km: float
    strike_deg: float
    dip_deg: float
    depth_km: float

    @cached_property
    def _axes(self) -> Floats:
        strike, dip = math.radians(self.strike_deg), math.radians(self.dip_deg)
        along = [math.sin(strike), math.cos(strike), 0]
        return np.array([along, [along[1] * math.cos(dip), -along[0] * math.cos(dip), math.sin(dip)]])

    def points(self, on_plane: Floats) -> Floats:
        """Returns the positions of points that are given in km along the strike and down the dip."""
        return on_plane @ self._axes + np.array([0, 0, self.depth_km])

    def subfaults(self, size_km: float) -> Floats:
        """Returns the centres of the subfaults, along the strike and down the dip."""
        along, down = ((np.arange(n) + 0.5) / n for n in self.divisions(size_km))
        grid = np.meshgrid((along - 0.5) * self.length_km, down * self.width_km, indexing="ij")
        return np.column_stack([each.ravel() for each in grid])

    def divisions(self, size_km: float) -> tuple[int, int]:
        return max(1, round(self.length_km / size_km)), max(1, round(self.width_km / size_km))

    def distance(self, place: Floats) -> float:
        """Returns the distance from a place to the nearest point of the rupture, in km."""
        nearest = self._axes @ (place - [0, 0, self.depth_km])
        nearest = np.clip(nearest, [-self.length_km / 2, 0], [self.length_km / 2, self.width_km])
        return float(np.linalg.norm(place - self.points(nearest)))

    def distance_over_ground(self, place: Floats) -> float:
        """Returns the distance from a place to the ground above the rupture, in km (Joyner & Boore 1981)."""
        breadth = self.width_km * math.cos(math.radians(self.dip_deg))
        return Fault(self.length_km, breadth, self.strike_deg, 0, 0).distance(place)

    def at_distance(self, distance_km: float, azimuth: float) -> Floats:
        """The place on the ground in this direction from the origin. Distance is convex, so there is one."""
        direction = np.array([math.sin(azimuth), math.cos(azimuth), 0])
        near, far = 0.0, distance_km + self.length_km + self.width_km
        while far - near > 1e-4:
            middle = (near + far) / 2
            near, far = (middle, far) if self.distance(middle * direction) < distance_km else (near, middle)
        return far * direction


def projected(origin_deg: tuple[float, float], place_deg: tuple[float, float]) -> Floats:
    """Returns a place's offset from the origin, from longitudes and latitudes.

    It keeps the distance and the bearing (Snyder 1987, Eq. 25-4).
    """
    (west, south), (east, north) = np.radians(origin_deg), np.radians(place_deg)
    x = math.cos(north) * math.sin(east - west)
    y = math.cos(south) * math.sin(north) - math.sin(south) * math.cos(north) * math.cos(east - west)
    z = math.sin(south) * math.sin(north) + math.cos(south) * math.cos(north) * math.cos(east - west)
    arc, bearing = _EARTH_KM * math.atan2(math.hypot(x, y), z), math.atan2(x, y)
    return np.array([arc * math.sin(bearing), arc * math.cos(bearing), 0])
