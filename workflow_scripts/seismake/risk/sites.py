"""Every site of a hazard file, for one intensity measure."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace
from pathlib import Path

from seismake.base.errors import InputError, in_file
from seismake.motions.intensity import Intensity
from seismake.risk.annual_rates import NoCurveError, as_table, meaning
from seismake.risk.choosing import for_intensity
from seismake.risk.hazard_files import SiteHazard, site_hazard
from seismake.risk.hazard_settings import EVERY_SITE, Hazard
from seismake.risk.hazard_table import HazardTable
from seismake.risk.readers.listed import Listed


@dataclass(frozen=True)
class Site:
    name: str
    """The file's name for it, or else its number there, from one."""
    lon: float
    lat: float
    table: HazardTable | None
    """Its curve, or None if it has no hazard to speak of."""


def wants_every_site(hazard: Hazard, curves: list[Listed]) -> bool:
    """A site that is itself called `all` is taken by its name."""
    return hazard.site == EVERY_SITE and all(curve.name != EVERY_SITE for curve in curves)


def every_site(
    path: Path, curves: list[Listed], hazard: Hazard, intensity: Intensity | None
) -> tuple[list[Site], SiteHazard]:
    """Returns the sites, and what is to be said of the file."""
    sites, usable, rising = [], [], 0
    with in_file(path):
        for number, curve in enumerate(for_intensity(curves, intensity), 1):
            try:
                table, about_rates = as_table(curve.levels, curve.values(), *meaning(curve, hazard))
            except NoCurveError:
                table, about_rates = None, []
            except InputError as error:
                error.line = error.line or curve.line
                raise
            usable += [curve] if table else []
            rising += bool(about_rates)
            sites.append(Site(curve.name or str(number), *(curve.position or (math.nan, math.nan)), table))
        if not usable:
            raise InputError(
                "no site has two levels with a rate above zero. Compute the hazard at lower levels."
            )
    first = replace(usable[0], name=f"each of its {len(sites):,} sites", position=None)
    about = site_hazard(path, [first], hazard.model_copy(update={"site": None}), intensity)
    warnings = [each for each in about.warnings if "rises with intensity" not in each]
    if rising:
        warnings.append(
            f"At {rising:,} of the sites the rate rises a little with intensity. The higher rate is used."
        )
    if empty := len(sites) - len(usable):
        warnings.append(
            f"There is no rate for {empty:,} of the sites in {path.name}, which have next to no hazard."
        )
    return sites, replace(about, warnings=warnings)
