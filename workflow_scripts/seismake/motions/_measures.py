"""Intensity measures of records."""

from __future__ import annotations

import numpy as np

from seismake._arrays import Floats
from seismake._units import G
from seismake.motions._intensity import Intensity
from seismake.motions._record import Record, RecordSet
from seismake.motions._spectra import response_spectra


def intensities(records: RecordSet, intensity: Intensity) -> Floats:
    """The measure of each record, unscaled, in `intensity.unit`."""
    if intensity.measure == "pga":
        return records.pga_g
    if intensity.measure == "pgv":
        return np.array([_peak_velocity(record) for record in records])
    spectra = response_spectra(records, intensity._periods(), intensity.damping)
    return spectra[:, 0] if intensity.measure == "sa" else np.exp(np.log(spectra).mean(axis=1))


def _peak_velocity(record: Record) -> float:
    """By the trapezoidal rule from rest, with no baseline correction."""
    a = record.acceleration_g
    return float(np.abs(np.cumsum(a[1:] + a[:-1])).max() * record.dt_s * G / 2)
