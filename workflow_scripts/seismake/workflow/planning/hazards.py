"""A study's hazard, read once and put in the form that tasks carry."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path

from seismake.base.digests import digest_file
from seismake.base.errors import InputError, in_file, some
from seismake.motions.intensity import Intensity
from seismake.motions.intensity_names import are_alike
from seismake.risk.choosing import for_intensity
from seismake.risk.hazard_files import file_for, list_curves, site_hazard
from seismake.risk.hazard_settings import Hazard
from seismake.risk.site import SiteExposure
from seismake.risk.sites import Site, every_site, wants_every_site
from seismake.workflow.plain import UNKEYED


@dataclass(frozen=True)
class EverySite:
    """The sites of a hazard file, which are too many for a task to carry. It reads them itself."""

    path: str = field(metadata=UNKEYED)
    content: str
    """The digest of the file."""
    hazard: Hazard
    intensity: Intensity | None

    def read(self) -> list[Site]:
        path = Path(self.path)
        if digest_file(path) != self.content:
            raise InputError("it changed during the run. Run again.", file=path)
        return every_site(path, list_curves(path), self.hazard, self.intensity)[0]


@dataclass(frozen=True)
class Exposure:
    hazard: SiteExposure | None = None
    intensity: Intensity | None = None
    """The measure that the file names."""
    origin: str = ""
    warnings: list[str] = field(default_factory=list)
    sites: EverySite | None = None
    """What takes the place of `hazard` if every site is assessed."""
    site_count: int = 0


class Hazards:
    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self._curves = cache(list_curves)
        self._measures: dict[tuple[Path, str, str | None], Intensity | None] = {}
        self._every_site = cache(self._read_every_site)
        self.exposure = cache(self._exposure)

    def _exposure(self, hazard: Hazard | None, intensity: Intensity | None) -> Exposure:
        if hazard is None:
            return Exposure()
        if hazard.file is None:
            assert hazard.power_law
            return Exposure(SiteExposure(hazard.power_law, hazard.years))
        path = file_for({path: self._curves(path) for path in hazard._files(self._folder)}, intensity)
        if wants_every_site(hazard, self._curves(path)):
            return self._every_site(path, hazard, self._measure(path, intensity))
        found = site_hazard(path, self._curves(path), hazard, intensity)
        return Exposure(
            SiteExposure(found.table, hazard.years), found.intensity, found.origin, found.warnings
        )

    def _measure(self, path: Path, intensity: Intensity | None) -> Intensity | None:
        """Returns the first of the cases' measures that takes the same curves as this, so that they share
        them.
        """
        with in_file(path):
            name = for_intensity(self._curves(path), intensity)[0].measure
        return self._measures.setdefault((path, name, intensity.component if intensity else None), intensity)

    def _read_every_site(self, path: Path, hazard: Hazard, intensity: Intensity | None) -> Exposure:
        sites, about = every_site(path, self._curves(path), hazard, intensity)
        every = EverySite(str(path.absolute()), digest_file(path), hazard, intensity)
        return Exposure(None, about.intensity, about.origin, about.warnings, every, len(sites))


def about_sharing(uses: Sequence[tuple[Intensity | None, Exposure]]) -> list[list[str]]:
    """Returns a warning for each case whose hazard curve also serves another intensity measure."""
    measures: dict[str, list[Intensity]] = defaultdict(list)
    curves = [repr(x.hazard.curve) if x.hazard else repr(x.sites) if x.sites else "" for _, x in uses]
    for curve, (intensity, _) in zip(curves, uses, strict=True):
        if curve and intensity and not any(are_alike(intensity, each) for each in measures[curve]):
            measures[curve].append(intensity)
    return [
        [
            f"One hazard curve serves {some([each.label for each in measures[curve]])}. It can be right for "
            "only one of them, so the risks of these cases cannot be compared. Give all cases one "
            "`intensity`, with its `period_s`, or use a hazard file that has a curve for each."
        ]
        if len(measures[curve]) > 1
        else []
        for curve in curves
    ]
