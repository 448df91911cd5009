"""Peaks of a pair of components over every horizontal direction: RotD50 and RotD100 (Boore 2010)."""

from __future__ import annotations

import math

import numpy as np

from seismake.base.arrays import Floats
from seismake.motions.record import RecordSet
from seismake.simd.compiler import Kernel
from seismake.simd.threads import for_each

PERCENTILES = {"rotd50": 50, "rotd100": 100}
_ANGLES = np.radians(np.arange(180.0))
_DIRECTIONS = np.array([np.cos(_ANGLES), np.sin(_ANGLES)])
_PROBES = 4


def rotated(peaks: Floats, percentile: int) -> Floats:
    """Returns the median or the largest of peaks that have a direction in their last axis."""
    return np.asarray(np.median(peaks, axis=-1) if percentile == 50 else peaks.max(axis=-1))


def peaks_by_direction(first: Floats, second: Floats) -> Floats:
    """Returns the peak of a motion in each direction, one degree apart."""
    peaks = np.zeros(len(_ANGLES))
    _PEAKS(np.array([first, second]), _DIRECTIONS, peaks)
    return peaks


def spectral_peaks(records: RecordSet, tables: list[list[tuple[Floats, int]]], percentile: int) -> Floats:
    """Returns each pair's rotated spectrum.

    `tables` has, for each record and period, the oscillator's coefficients and its steps in one sample.
    """
    spectra = np.empty((len(records), len(tables[0]) if tables else 0))

    def run(number: int) -> None:
        pair, peaks = records[number], np.zeros((spectra.shape[1], len(_ANGLES)))
        assert pair.second
        ground = np.array([pair.acceleration_g, pair.second.acceleration_g])
        for column, (coefficients, substeps) in enumerate(tables[number]):
            response = np.empty((2, (pair.npts - 1) * substeps))
            _RESPOND(ground, coefficients, substeps, response)
            _PEAKS(response, _DIRECTIONS, peaks[column])
        spectra[number] = rotated(peaks, percentile)

    for_each(run, range(len(records)))
    return spectra


def _respond(ground: Floats, c: Floats, substeps: int, out: Floats) -> None:
    """The recurrence of `spectra.py`, on both components at once."""
    real_x = imaginary_x = real_y = imaginary_y = 0.0
    for t in range(ground.shape[1] - 1):
        rise_x, rise_y = (
            (ground[0, t + 1] - ground[0, t]) / substeps,
            (ground[1, t + 1] - ground[1, t]) / substeps,
        )
        for k in range(substeps):
            x, y = ground[0, t] + k * rise_x, ground[1, t] + k * rise_y
            real_x, imaginary_x = (
                c[2] * x + c[4] * (x + rise_x) + c[0] * real_x - c[1] * imaginary_x,
                c[3] * x + c[5] * (x + rise_x) + c[1] * real_x + c[0] * imaginary_x,
            )
            real_y, imaginary_y = (
                c[2] * y + c[4] * (y + rise_y) + c[0] * real_y - c[1] * imaginary_y,
                c[3] * y + c[5] * (y + rise_y) + c[1] * real_y + c[0] * imaginary_y,
            )
            out[0, t * substeps + k], out[1, t * substeps + k] = imaginary_x, imaginary_y


def _peaks(motion: Floats, directions: Floats, peaks: Floats) -> None:
    """Only an instant that lies beyond the least peak so far can raise any, and few do.

    The instants that reach farthest in a few directions go first, so that the least is high from the start.
    """
    count, least = len(peaks), 0.0
    for turn in range(_PROBES + motion.shape[1]):
        t = turn - _PROBES
        if t < 0:
            cosine, sine = directions[0, turn * count // _PROBES], directions[1, turn * count // _PROBES]
            t, farthest = 0, 0.0
            for i in range(motion.shape[1]):
                if abs(cosine * motion[0, i] + sine * motion[1, i]) > farthest:
                    t, farthest = i, abs(cosine * motion[0, i] + sine * motion[1, i])
        x, y = motion[0, t], motion[1, t]
        if x * x + y * y > least * least:
            for angle in range(count):
                peaks[angle] = max(peaks[angle], abs(directions[0, angle] * x + directions[1, angle] * y))
            if turn < _PROBES:
                least = math.inf
                for angle in range(count):
                    least = min(least, peaks[angle])


_RESPOND, _PEAKS = Kernel(_respond, "motions/rotation.py"), Kernel(_peaks, "motions/rotation.py")
