"""A study's hazard, read once and put in the form that tasks carry."""

from __future__ import annotations

from dataclasses import asdict, dataclass, field
from functools import cache
from pathlib import Path
from typing import Any

from seismake.motions._intensity import Intensity
from seismake.risk._hazard_files import list_curves, site_hazard
from seismake.risk._hazard_table import HazardTable
from seismake.risk._settings import Hazard, PowerLaw


@dataclass(frozen=True)
class Exposure:
    settings: dict[str, Any] | None = None
    """The curve and the design life."""
    intensity: Intensity | None = None
    """The measure that the file names."""
    origin: str = ""
    warnings: list[str] = field(default_factory=list)
    curve: PowerLaw | HazardTable | None = None


class Hazards:
    def __init__(self, folder: Path) -> None:
        self._folder = folder
        self._curves = cache(list_curves)
        self.exposure = cache(self._exposure)

    def _exposure(self, hazard: Hazard | None, intensity: Intensity | None) -> Exposure:
        if hazard is None:
            return Exposure()
        if hazard.file is None:
            return Exposure(
                hazard.model_dump(mode="json", include={"power_law", "years"}), curve=hazard.power_law
            )
        path = self._folder / hazard.file
        found = site_hazard(path, self._curves(path), hazard, intensity)
        settings = {"table": asdict(found.table), "years": hazard.years}
        return Exposure(settings, found.intensity, found.origin, found.warnings, found.table)
