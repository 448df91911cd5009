"""Choose one of a hazard file's curves, by intensity measure and by site."""

from __future__ import annotations

import math

from seismake.base.errors import InputError, some, suggest
from seismake.motions.intensity import Intensity
from seismake.motions.intensity_names import are_alike, as_setting, intensity_named
from seismake.risk.hazard_settings import Position
from seismake.risk.readers.listed import Listed

_EARTH_RADIUS_KM = 6371.0
_SAME_PLACE_KM, _FARTHEST_KM = 1.0, 25.0
_SITE = "`hazard.site` (for `seismake fit`, --site)"


def is_for(measure: str, wanted: Intensity | None) -> bool:
    """Whether a curve that names this measure, or none, can serve the study's."""
    own = intensity_named(measure)
    return wanted is None or not measure or bool(own and are_alike(own, wanted))


def for_intensity(curves: list[Listed], wanted: Intensity | None) -> list[Listed]:
    named = {measure: intensity_named(measure) for measure in dict.fromkeys(c.measure for c in curves)}
    fitting = [measure for measure in named if is_for(measure, wanted)]
    if len(fitting) > 1:
        raise InputError(
            f"it has curves for {some(fitting, 15)}. Choose one with `intensity` "
            "(for `seismake fit`, --intensity), with its period."
        )
    if not fitting:
        assert wanted
        known = [own for own in named.values() if own]
        nearest = min(known, key=lambda own: abs((own.period_s or 0) - (wanted.period_s or 0)), default=None)
        names = [
            f"{name} = {own.label}" if own and "hz" in name.lower() else name for name, own in named.items()
        ]
        raise InputError(
            f"the hazard is for {some(names, 15)}, but the study's intensity is {wanted.label}. Use a "
            f"curve for {wanted.label}{f', or run the study with {as_setting(nearest)}' if nearest else ''}."
        )
    if fitting[0] and named[fitting[0]] is None:
        raise InputError(f"the hazard is for {fitting[0]}. Use a curve for PGA, PGV, Sa or AvgSa.")
    return [curve for curve in curves if curve.measure == fitting[0]]


def at_site(curves: list[Listed], site: str | Position | None) -> tuple[Listed, list[str]]:
    """The curve, and any warning."""
    if site is not None and not curves[0].site:
        raise InputError(f"it names no site. Remove {_SITE}.")
    if isinstance(site, Position):
        return _nearest(curves, site)
    found = curves if site is None else _called(curves, site)
    if len(found) > 1:
        raise InputError(
            f"it has {len(found):,} sites{f' that match {site!r}' if site else ''}: "
            f"{some([f'[{curve.site}]' for curve in found], 5)}. Choose one with {_SITE}, by name or as "
            "`lon, lat`. `all` assesses every one."
        )
    return found[0], []


def _called(curves: list[Listed], name: str) -> list[Listed]:
    """Returns the curves that have this whole name, or else those whose names start with these words."""
    wanted = name.lower().split()
    found = [curve for curve in curves if curve.name == name]
    found = found or [curve for curve in curves if curve.name.lower().split() == wanted]
    found = found or [curve for curve in curves if curve.name.lower().split()[: len(wanted)] == wanted]
    if not found:
        names = [curve.name for curve in curves if curve.name]
        advice = suggest(name, names) if names else "Its sites have no names: give `lon, lat`."
        raise InputError(f"it has no site '{name}'. {advice}")
    return found


def _nearest(curves: list[Listed], site: Position) -> tuple[Listed, list[str]]:
    distances = [_distance_km(site, *curve.position) if curve.position else math.inf for curve in curves]
    distance = min(distances)
    curve = curves[distances.index(distance)]
    away = f"nearest site, {curve.site}, is {distance:,.1f} km from lon {site.lon:g}, lat {site.lat:g}"
    if distance > _FARTHEST_KM:
        raise InputError(f"its {away}. Check the order and signs of the position, or give that site's own.")
    if distances.count(distance) > 1 and distance == 0:
        raise InputError(f"it has several curves at {curve.site}. Choose by name, or keep one.")
    return curve, [f"The hazard file's {away}."] if distance > _SAME_PLACE_KM else []


def _distance_km(site: Position, lon: float, lat: float) -> float:
    """Returns the distance from a site to a place, in km, by the haversine formula."""
    east, north = math.radians(lon - site.lon), math.radians(lat - site.lat)
    cosines = math.cos(math.radians(lat)) * math.cos(math.radians(site.lat))
    haversine = math.sin(north / 2) ** 2 + cosines * math.sin(east / 2) ** 2
    return 2 * _EARTH_RADIUS_KM * math.asin(math.sqrt(min(max(haversine, 0), 1)))
