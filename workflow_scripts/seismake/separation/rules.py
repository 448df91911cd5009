"""Code rules that combine two buildings' peak displacements into a gap."""

from __future__ import annotations

import math
from dataclasses import dataclass, replace

from seismake.base.accelerations import G


@dataclass(frozen=True)
class Sway:
    """One building's mean peaks at the design intensity, and its first mode."""

    displacement_m: float
    ductility: float
    period_s: float
    damping: float
    participation: float = 1.0
    """The mode's displacement at the lower roof, as a multiple of the spectral displacement."""

    def effective(self) -> Sway:
        """Yielding lengthens the period and adds damping (after Kasai, Jagiasi & Jeng 1996).

        The constants, which are for a bilinear law, have not been confirmed against that source.
        """
        beyond = max(self.ductility - 1, 0)
        period_s, damping = self.period_s * (1 + 0.09 * beyond), self.damping + 0.084 * beyond**1.3
        return replace(self, ductility=1, period_s=period_s, damping=damping)

    def under(self, sa_g: float) -> Sway:
        """Returns the sway of a linear oscillator with this period, at a spectral acceleration."""
        spectral_m = sa_g * G * (self.period_s / (2 * math.pi)) ** 2
        return replace(self, displacement_m=self.participation * spectral_m)


def correlation(a: Sway, b: Sway) -> float:
    """Returns the correlation of two oscillators under white noise (Der Kiureghian 1981).

    Barbato & Tubaldi's Eq. 13 misprints 1 + r² as 1 - r², which gives equal buildings a correlation of two.
    """
    r, za, zb = a.period_s / b.period_s, a.damping, b.damping
    if math.isclose(r, 1, rel_tol=1e-9) and math.isclose(za, zb, rel_tol=1e-9):
        return 1.0
    denominator = (1 - r**2) ** 2 + 4 * za * zb * r * (1 + r**2) + 4 * (za**2 + zb**2) * r**2
    return float(8 * math.sqrt(za * zb) * (za + zb * r) * r**1.5 / denominator)


def double_difference(a: Sway, b: Sway) -> float:
    """Returns the gap by the DDC rule (Barbato & Tubaldi 2013, Eq. 12)."""
    x, y = a.displacement_m, b.displacement_m
    return math.sqrt((x - y) ** 2 + 2 * max(1 - correlation(a, b), 0) * x * y)


RULES = {
    "abs": lambda a, b: a.displacement_m + b.displacement_m,
    "srss": lambda a, b: math.hypot(a.displacement_m, b.displacement_m),
    "ddc": double_difference,
    "modified_ddc": lambda a, b: double_difference(a.effective(), b.effective()),
}
