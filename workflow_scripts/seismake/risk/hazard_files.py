"""Read a hazard curve from a file."""

from __future__ import annotations

import re
import warnings
from dataclasses import dataclass, replace
from pathlib import Path

from seismake.base.errors import InputError, in_file, some
from seismake.base.files.sheets import is_workbook, workbook_lines
from seismake.base.files.text import decode, read_bytes
from seismake.base.misuse import explains_misuse
from seismake.motions.intensity import Intensity
from seismake.motions.intensity_names import intensity_named, measure_in, states_range
from seismake.risk.annual_rates import as_table, meaning
from seismake.risk.choosing import at_site, for_intensity, is_for
from seismake.risk.hazard_settings import Hazard, Ordinate
from seismake.risk.hazard_table import HazardTable
from seismake.risk.readers.listed import Listed
from seismake.risk.readers.registry import FORMATS


@dataclass(frozen=True)
class SiteHazard:
    table: HazardTable
    intensity: Intensity | None
    """The intensity measure as the file states it."""
    origin: str
    """Sentences on where the curve comes from, and how it was read."""
    warnings: list[str]


@explains_misuse
def read_hazard(
    path: str | Path,
    intensity: Intensity | None = None,
    *,
    site: str | tuple[float, float] | None = None,
    ordinate: Ordinate | None = None,
    investigation_years: float | None = None,
) -> HazardTable:
    r"""Reads one hazard curve from a file.

    Args:
        path: A file from OpenQuake or the USGS, or a plain table.
        intensity: Chooses among the file's measures. A curve for another one is refused.
        site: A site's name, or its longitude and latitude in degrees, if the file has several.
        ordinate: What the values are, if the file does not say.
        investigation_years: The time to which the file's probabilities refer, in years.

    Returns:
        The curve, whose `rate(im)` is per year.

    Examples:
        >>> _ = (folder / "site.csv").write_text("pga_g,annual_rate\n0.1,0.01\n0.3,0.001\n1,0.00005\n")
        >>> round(float(sm.read_hazard(folder / "site.csv").rate(0.3)), 6)
        0.001
    """
    options = {"site": site, "ordinate": ordinate, "investigation_years": investigation_years}
    found = site_hazard(
        Path(path), list_curves(Path(path)), Hazard.model_validate(options | {"file": str(path)}), intensity
    )
    for warning in found.warnings:
        warnings.warn(warning, stacklevel=3)
    return found.table


def list_curves(path: Path) -> list[Listed]:
    with in_file(path):
        content = read_bytes(path)
        curves = (
            _of_sheets(workbook_lines(content), path)
            if is_workbook(content)
            else _of_text(decode(content), path)
        )
        if not curves:
            raise InputError("it holds no hazard curve. Export the curves, not maps or spectra.")
        return curves


def _of_text(text: str, path: Path) -> list[Listed]:
    return next(found for read in FORMATS if (found := read(text, path)) is not None)


def _of_sheets(sheets: dict[str, list[str]], path: Path) -> list[Listed]:
    """A sheet's title names its curves' measure, or else their site. One without numbers is passed over."""
    curves = []
    with_numbers = {
        title: lines for title, lines in sheets.items() if re.search(r"\d\t-?\d", "\n".join(lines))
    }
    for title, lines in with_numbers.items():
        try:
            own, measure = _of_text("\n".join(lines), path), measure_in([title])
        except InputError as error:
            error.key = (f"sheet {title}",)
            raise
        name = title if len(with_numbers) > 1 and not measure else ""
        curves += [replace(each, measure=each.measure or measure, name=each.name or name) for each in own]
    return curves


def file_for(files: dict[Path, list[Listed]], intensity: Intensity | None) -> Path:
    """Returns the one of several files that has the curves of an intensity measure."""
    if len(files) == 1:
        return next(iter(files))
    measures = {path: dict.fromkeys(curve.measure for curve in curves) for path, curves in files.items()}
    fitting = [path for path, own in measures.items() if any(is_for(name, intensity) for name in own)]
    if len(fitting) == 1:
        return fitting[0]
    wanted = intensity.label if intensity else "the study"
    if fitting:
        problem = (
            f"{some([path.name for path in fitting])} could each be for {wanted}. Narrow it to one of them."
        )
    else:
        found = some([name for own in measures.values() for name in own], 15)
        problem = f"its files are for {found}, and none is for {wanted}. Add one, or change `intensity`."
    raise InputError(problem, key="hazard.file")


def site_hazard(path: Path, curves: list[Listed], hazard: Hazard, intensity: Intensity | None) -> SiteHazard:
    with in_file(path):
        curve, notes = at_site(for_intensity(curves, intensity), hazard.site)
        ordinate, years = meaning(curve, hazard)
        try:
            table, about_rates = as_table(curve.levels, curve.values(), ordinate, years)
        except InputError as error:
            error.line = error.line or curve.line
            raise
    if ordinate is None and not curve.rate_is_usual:
        notes.append(
            f"{path.name} does not say what its values are, so they are taken as annual rates. "
            "Set `hazard.ordinate` to say so, or otherwise."
        )
    component = intensity.component if intensity else "geometric_mean"
    if component in ("rotd100", "larger") and not curve.is_largest_direction:
        notes.append(
            f"Check that {path.name} is for the {component} component too. Most hazard curves are for a "
            "typical direction, and with them this measure understates the risk."
        )
    if curve.is_largest_direction and component != "rotd100":
        notes.append(
            f"{path.name} is for the largest direction of shaking (`maxdir`), whose Sa is 1.2 to 1.3 times "
            "that of one component. With records scaled as single components, the risk is about twice too "
            "high. Request the curve again with maxdir=false, or scale pairs by `intensity.component: "
            "rotd100`."
        )
    own = intensity_named(curve.measure)
    if own and own.measure == "avg_sa" and not states_range(own):
        notes.append(f"Check that the AvgSa of {path.name} averages the same periods as the study's.")
    return SiteHazard(table, own, _origin(path, curve, ordinate, years), notes + about_rates)


def _origin(path: Path, curve: Listed, ordinate: Ordinate | None, years: float | None) -> str:
    span = "one year" if years in (None, 1) else f"{years:g} years"
    values = {"probability": f"probabilities in {span}", "return_period": "return periods"}
    site = f", at {curve.site}" if curve.site else ""
    measure = (
        f" for {curve.measure}."
        if curve.measure
        else ". It names no measure, and is taken to be for the study's."
    )
    kind = values.get(ordinate or "", "annual rates")
    return f"The hazard comes from {path.name}{site}, read as {kind}{measure}"
