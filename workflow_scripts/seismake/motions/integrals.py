"""Measures that integrate a record over time, by the trapezoidal rule and with no baseline correction."""

from __future__ import annotations

import numpy as np

from seismake.base.accelerations import G
from seismake.base.arrays import Floats
from seismake.base.misuse import explains_misuse
from seismake.motions.record import RecordSet

_NAMES = ("pgv_m_s", "arias_m_s", "cav_m_s", "d5_75_s", "d5_95_s")
_SHARES = np.array([0.05, 0.75, 0.95])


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
    samples = np.split(parts._samples, parts._offsets[1:-1]) if len(parts) else []
    rows = [_measures(a, dt_s) for a, dt_s in zip(samples, parts.dt_s, strict=True)]
    return dict(zip(_NAMES, records._combined(np.reshape(rows, (-1, len(_NAMES)))).T, strict=True))


def _measures(a: Floats, dt_s: float) -> tuple[float, ...]:
    velocity, squares = (a[1:] + a[:-1]).cumsum(), a * a
    energy = (squares[1:] + squares[:-1]).cumsum()
    wanted = _SHARES * energy[-1]
    step = energy.searchsorted(wanted)
    start, middle, end = step + (wanted - energy[step]) / (squares[step] + squares[step + 1])
    half_step = dt_s * G / 2
    return (
        max(velocity.max(), -velocity.min()) * half_step,
        np.pi / 2 * energy[-1] * half_step,
        (2 * np.abs(a).sum() - abs(a[0]) - abs(a[-1])) * half_step,
        (middle - start) * dt_s,
        (end - start) * dt_s,
    )
