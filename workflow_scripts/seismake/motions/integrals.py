"""Measures that integrate a record over time, by the trapezoidal rule and with no baseline correction."""

from __future__ import annotations

import numpy as np

from seismake.base.accelerations import G
from seismake.base.arrays import Floats, Ints
from seismake.base.misuse import explains_misuse
from seismake.motions.record import RecordSet
from seismake.simd.compiler import Kernel, inlined

_NAMES = ("pgv_m_s", "arias_m_s", "cav_m_s", "d5_75_s", "d5_95_s")


@explains_misuse
def integral_measures(records: RecordSet) -> dict[str, Floats]:
    """Computes PGV, Arias intensity, cumulative absolute velocity and significant durations.

    Arias intensity is π / 2g ∫ a² dt (Arias 1970). A significant duration is the time between two shares of
    it (Trifunac & Brady 1975). A pair's measures are the geometric means of its components'.

    Args:
        records: The ground motions.

    Returns:
        An array for each measure, with a value for each record: durations in s, and the rest in m/s.

    Examples:
        >>> {len(values) for values in sm.integral_measures(records).values()}
        {30}
    """
    parts = records._components()
    rows, energy = np.empty((len(parts), len(_NAMES))), np.empty(parts.npts.max(initial=0))
    _KERNEL(parts._samples, parts._offsets, parts.dt_s, energy, rows)
    return dict(zip(_NAMES, records._combined(rows).T, strict=True))


@inlined
def _when(energy: Floats, last: int, share: float) -> float:
    """Returns the place, in samples, at which the energy reaches a share of its last value."""
    wanted, before, after = share * energy[last], 0, last
    while after - before > 1:
        middle = (before + after) // 2
        before, after = (middle, after) if energy[middle] < wanted else (before, middle)
    return float(before + (wanted - energy[before]) / (energy[after] - energy[before]))


def _integrate(samples: Floats, offsets: Ints, dt_s: Floats, energy: Floats, rows: Floats) -> None:
    """Fills in a row for each record. `energy` is room for the running sum of the longest one's squares."""
    for i in range(len(rows)):
        a, half_step = samples[offsets[i] : offsets[i + 1]], dt_s[i] * G / 2
        velocity = fastest = way = squares = energy[0] = 0.0
        for t in range(len(a) - 1):
            velocity += a[t] + a[t + 1]
            way += abs(a[t]) + abs(a[t + 1])
            squares += a[t] * a[t] + a[t + 1] * a[t + 1]
            fastest, energy[t + 1] = max(fastest, abs(velocity)), squares
        rows[i, 0], rows[i, 1], rows[i, 2] = (
            fastest * half_step,
            np.pi / 2 * squares * half_step,
            way * half_step,
        )
        start = _when(energy, len(a) - 1, 0.05)
        rows[i, 3] = (_when(energy, len(a) - 1, 0.75) - start) * dt_s[i]
        rows[i, 4] = (_when(energy, len(a) - 1, 0.95) - start) * dt_s[i]


_KERNEL = Kernel(_integrate, "motions/integrals.py", "base/accelerations.py")
