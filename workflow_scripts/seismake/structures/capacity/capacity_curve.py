"""The structure `capacity_curve`."""

from __future__ import annotations

import math
from dataclasses import replace
from pathlib import Path
from typing import Annotated, Any, Literal

from pydantic import AfterValidator, Field, ValidationInfo, model_validator

from seismake.base.accelerations import G
from seismake.base.errors import InputError
from seismake.base.settings import Fraction, Number, Positive
from seismake.structures.capacity.curve_file import read_points
from seismake.structures.capacity.points import Point, corners_of, fault_in
from seismake.structures.laws.pinching import PinchedLoops, Pinching
from seismake.structures.model import Edp, Model, Term
from seismake.structures.oscillator import Oscillator
from seismake.structures.sketch import Sketch
from seismake.structures.structure import Structure

_AT_YIELD = 0.9
_NOTABLE_MISS, _NOTABLE_STIFFENING = 0.01, 1.05
_USUAL_PERIODS_S = (0.02, 10.0)


def _is_a_curve(points: tuple[Point, ...]) -> tuple[Point, ...]:
    if fault := fault_in(points):
        raise InputError(fault[1], key=(fault[0],))
    return points


class CapacityCurve(PinchedLoops, Structure):
    """An oscillator whose backbone is a curve of spectral acceleration against spectral displacement."""

    type: Literal["capacity_curve"] = "capacity_curve"
    file: str | None = Field(default=None, exclude=True)
    """The path of a table with the columns Sd and Sa, in place of `points`."""
    units: tuple[str, str] | None = Field(default=None, exclude=True)
    """The units of Sd and of Sa, for a `file` that does not state them."""
    points: Annotated[
        tuple[tuple[Number, Number], ...], Field(min_length=1), AfterValidator(_is_a_curve)
    ] = ()
    """The curve's points, each as Sd in metres and Sa in g. The first line gives the period."""
    damping: Fraction = 0.05
    """The viscous damping, as a fraction of critical at that period."""
    yield_m: Positive | None = None
    """The yield displacement, in metres. By default it is the first point's with 90% of the peak or more."""
    ultimate_m: Positive | None = None
    """The ultimate displacement, in metres. By default it is the last point's."""
    breaks: bool = True
    """Whether reaching the ultimate displacement is collapse.

    Beyond the last point, a rising curve goes on and a falling one turns level.
    """
    height_m: Positive | None = None
    """The effective height, in metres. It is needed only for the demand `idr`."""
    sd_factor: Positive = 1.0
    """A factor on every displacement of the curve, which a random variable can vary."""
    sa_factor: Positive = 1.0
    """A factor on every acceleration of the curve, which a random variable can vary."""
    unloading_force: Annotated[Number, Field(gt=-1, lt=1)] = 0.05
    """The force in the new direction at which unloading ends, as a share of the last corner but one's."""

    @model_validator(mode="before")
    @classmethod
    def _with_the_files_points(cls, data: Any, about: ValidationInfo) -> Any:
        if not isinstance(data, dict):
            return data
        file, units = data.get("file"), data.get("units")
        if (file is None) == (data.get("points") is None):
            raise InputError("give the curve as exactly one of `file` and `points`.")
        if file is None and units is not None:
            raise InputError("this applies to a `file`. Points are in m and g. Remove it.", key="units")
        is_pair = isinstance(units, list | tuple) and [type(each) for each in units] == [str, str]
        if not isinstance(file, str | Path) or not (units is None or is_pair):
            return data  # for the keys' own checks to name any fault
        path = Path((about.context or {}).get("folder", ".")) / Path(file).expanduser()
        return data | {"file": str(file), "points": read_points(path, units)}

    @property
    def yield_displacement_m(self) -> float:
        """The displacement that a threshold's `yield` stands for, in metres."""
        peak = max(sa for _, sa in self.points)
        return self.sd_factor * (self.yield_m or next(sd for sd, sa in self.points if sa >= _AT_YIELD * peak))

    @property
    def ultimate_displacement_m(self) -> float:
        """The displacement that a threshold's `ultimate` stands for, in metres."""
        return self.sd_factor * (self.ultimate_m or self.points[-1][0])

    @property
    def _peak_g(self) -> float:
        return self.sa_factor * max(sa for _, sa in self.points)

    def _oscillator(self) -> Oscillator:
        (sd, sa), *rest = corners_of(self.points)[0]
        # Unvalidated, since a real curve may rise above the line through its first point.
        law = Pinching.model_construct(
            yield_acceleration_g=self.sa_factor * sa,
            backbone=tuple((x / sd, held / sa) for x, held in rest),
            **{key: getattr(self, key) for key in PinchedLoops.model_fields},
        )
        period_s = 2 * math.pi * math.sqrt(self.sd_factor * sd / (self.sa_factor * sa * G))
        return Oscillator.model_construct(
            period_s=period_s, damping=self.damping, height_m=self.height_m, hysteresis=law
        )

    def _sketch(self) -> Sketch:
        return self._oscillator()._sketch()

    def _assembled(self) -> Model:
        if self.yield_displacement_m > self.ultimate_displacement_m:
            raise InputError(
                "the curve would yield beyond its ultimate displacement. Mend this.",
                key="yield_m" if self.yield_m else "ultimate_m",
            )
        model = self._oscillator()._assembled()
        (link,) = model.links
        unstable_at = min(link.unstable_at, self.ultimate_displacement_m if self.breaks else math.inf)
        ductility = Edp("ratio", (Term("link", 0, 1 / self.yield_displacement_m),))
        return replace(
            model, links=(replace(link, unstable_at=unstable_at),), edps=model.edps | {"ductility": ductility}
        )

    def _warnings(self) -> list[str]:
        (corners, miss), period_s, warnings = corners_of(self.points), self._model().period, []
        if miss > _NOTABLE_MISS:
            warnings.append(
                f"The capacity curve is followed by {len(corners)} lines, which miss it by up to {miss:.0%} "
                "of its peak. Smooth it, or give its corners alone."
            )
        if max(sa / sd for sd, sa in corners) > _NOTABLE_STIFFENING * corners[0][1] / corners[0][0]:
            warnings.append(
                "The capacity curve stiffens after its first line, which gives the period. Check its first "
                "points, and that Sd comes before Sa."
            )
        if not _USUAL_PERIODS_S[0] <= period_s <= _USUAL_PERIODS_S[1]:
            warnings.append(f"The capacity curve has a period of {period_s:.3g} s. Check its units.")
        return warnings
