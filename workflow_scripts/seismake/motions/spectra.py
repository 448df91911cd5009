"""Elastic response spectra."""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np

from seismake.base.arrays import Floats, Ints
from seismake.base.errors import InputError
from seismake.base.misuse import explains_misuse
from seismake.motions.intensity import Component
from seismake.motions.record import RecordSet
from seismake.motions.rotation import PERCENTILES, spectral_peaks
from seismake.simd.compiler import Kernel
from seismake.simd.kinds import Width
from seismake.simd.lanes import REGISTER, fixed, rows, width_for, workspace
from seismake.simd.threads import for_each, thread_count

_POINTS_PER_PERIOD = 10
_PERIODS_S = (1e-3, 1e3)
_WIDEST = width_for(4)


@explains_misuse
def response_spectra(
    records: RecordSet,
    periods_s: Sequence[float] | Floats,
    damping: float = 0.05,
    component: Component = "geometric_mean",
) -> Floats:
    """Computes elastic response spectra.

    They are exact for a record that varies linearly between samples (Nigam & Jennings 1969). As in PEER's
    NGA-West2 spectra, the step is divided until a period spans ten of them, and the response ends with the
    record.

    Args:
        records: The ground motions.
        periods_s: The periods, in s.
        damping: The damping, as a fraction of critical.
        component: What is taken of a pair, as in `Intensity`.

    Returns:
        Pseudo-spectral acceleration in g, with a row for each record and a column for each period.

    Examples:
        >>> sm.response_spectra(records, [0.2, 1.0]).shape
        (30, 2)
    """
    periods = np.asarray(periods_s, dtype=np.float64)
    if not np.all((periods >= _PERIODS_S[0]) & (periods <= _PERIODS_S[1])):
        raise InputError(
            f"a period is out of range. Give periods from {_PERIODS_S[0]:g} to {_PERIODS_S[1]:g} s."
        )
    if not 0 <= damping < 1:
        raise InputError(f"the damping is {damping:g}. Give a fraction, such as 0.05.")
    records._require_pairs_for(component)
    if component in PERCENTILES:
        steps = {dt: _steps(periods, damping, dt) for dt in np.unique(records.dt_s).tolist()}
        return spectral_peaks(records, [steps[dt] for dt in records.dt_s.tolist()], PERCENTILES[component])
    parts = records._components()
    spectra = np.empty((len(parts), len(periods)))

    def run(task: tuple[Ints, Ints, float, int]) -> None:
        members, columns, dt, substeps = task
        coefficients = _coefficients(periods[columns], damping, dt / substeps)
        peaks = workspace(len(members), width := coefficients.shape[1])
        _KERNEL(fixed(width), parts._samples, parts._offsets, members, substeps, coefficients, peaks)
        spectra[np.ix_(members, columns)] = peaks[:, : len(columns)]

    for_each(run, _tasks(parts.dt_s, periods))
    return np.maximum(spectra[::2], spectra[1::2]) if component == "larger" else records._combined(spectra)


def _substeps(dt_s: float, periods: Floats) -> Floats:
    return np.maximum(np.ceil(_POINTS_PER_PERIOD * dt_s / periods - 1e-9), 1)


def _steps(periods: Floats, damping: float, dt_s: float) -> list[tuple[Floats, int]]:
    """Returns each oscillator's coefficients, and into how many steps it divides a sample."""
    return [
        (_coefficients(np.array([period]), damping, dt_s / count)[:, 0].copy(), int(count))
        for period, count in zip(periods, _substeps(dt_s, periods), strict=True)
    ]


def _tasks(dt_s: Floats, periods: Floats) -> list[tuple[Ints, Ints, float, int]]:
    """Records with one step, each with up to a vector of periods that divide that step alike."""
    tasks = []
    for dt in np.unique(dt_s):
        members = np.flatnonzero(dt_s == dt)
        parts = np.array_split(members, min(thread_count(), len(members)))
        substeps = _substeps(dt, periods)
        for count in np.unique(substeps):
            columns = np.flatnonzero(substeps == count)
            for first in range(0, len(columns), _WIDEST):
                tasks += [(part, columns[first : first + _WIDEST], float(dt), int(count)) for part in parts]
    return tasks


def _coefficients(periods: Floats, damping: float, h: float) -> Floats:
    """y[n+1] = e y[n] + p a[n] + q a[n+1] for the complex mode y, whose imaginary part is w² u."""
    omega, root = 2 * np.pi / periods, math.sqrt(1 - damping**2)
    z = omega * h * complex(-damping, root)
    constant = np.expm1(z) / z
    ramp = (constant - 1) / z
    gain = omega * h / root
    table = workspace(6, REGISTER if len(periods) <= REGISTER else _WIDEST)
    for row, value in enumerate([np.exp(z), gain * (constant - ramp), gain * ramp]):
        table[2 * row : 2 * row + 2, : len(periods)] = value.real, value.imag
    return table


def _peak_responses(
    width: Width,
    samples: Floats,
    offsets: Ints,
    members: Ints,
    substeps: int,
    coefficients: Floats,
    out: Floats,
) -> None:
    c, peaks, share = rows(coefficients, width), rows(out, width), 1 / substeps
    for i in range(len(members)):
        real = imaginary = peak = peaks[i]
        for t in range(offsets[members[i]], offsets[members[i] + 1] - 1):
            start = samples[t]
            rise = (samples[t + 1] - start) * share
            for k in range(substeps):
                before, after = start + k * rise, start + (k + 1) * rise
                real, imaginary = (
                    c[2] * before + c[4] * after + c[0] * real - c[1] * imaginary,
                    c[3] * before + c[5] * after + c[1] * real + c[0] * imaginary,
                )
                peak = max(peak, abs(imaginary))
        peaks[i] = peak


_KERNEL = Kernel(_peak_responses, "motions/spectra.py")
