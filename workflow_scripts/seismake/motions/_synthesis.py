"""Synthetic records by spectral representation (Shinozuka & Deodatis 1991).

A record is a sum of cosines with fixed amplitudes and random phases, summed by an inverse FFT. Each phase
is a hash of the seed, the record's number and the wave's number, so a record depends on nothing else.
"""

from __future__ import annotations

from collections.abc import Callable
from functools import lru_cache
from typing import Any

import numpy as np

from seismake._arrays import Floats
from seismake._simd.compiler import Kernel, inlined
from seismake._simd.threads import for_each
from seismake._units import G
from seismake.motions._process import Synthetic
from seismake.motions._record import RecordSet

_PHASE_BITS = 10  # 1,024 equally spaced phases match a uniform one in every moment below that order
_CIRCLE = np.exp(2j * np.pi * (np.arange(2**_PHASE_BITS) + 0.5) / 2**_PHASE_BITS)
_BATCH_SAMPLES = 2**17  # stays in the processor's cache
_CALIBRATION_SEED = 2**63  # above any that a user can give
_CALIBRATION_RECORDS = 8192
_CALIBRATION_SAMPLES = 2**23


def synthesise(process: Synthetic, first: int = 0, count: int | None = None) -> RecordSet:
    """Records `first` onwards: `count` of them, or else up to the process's own count."""
    count = process.count - first if count is None else count
    return _draw(process, process.seed, first, count, amplitude(process))


def amplitude(process: Synthetic) -> float:
    """The square root of S0, in m/s^1.5, that gives the process its mean PGA."""
    return process.mean_pga_g / _unit_mean_pga(shape_only(process))


def shape_only(process: Synthetic) -> Synthetic:
    """The process without the settings that its calibration ignores."""
    return process.model_copy(update={"count": 1, "seed": 0, "mean_pga_g": 1.0})


@lru_cache(maxsize=64)
def _unit_mean_pga(process: Synthetic) -> float:
    return unit_mean(process, lambda records: records.pga_g)


def unit_mean(process: Synthetic, measure: Callable[[RecordSet], Floats]) -> float:
    """The mean of an intensity measure for S0 = 1 m²/s³, over an ensemble that is always the same."""
    size = max(1, _CALIBRATION_SAMPLES // process.npts)
    batches = (
        _draw(process, _CALIBRATION_SEED, first, min(size, _CALIBRATION_RECORDS - first), 1.0)
        for first in range(0, _CALIBRATION_RECORDS, size)
    )
    return float(np.concatenate([measure(batch) for batch in batches]).mean())


def draw(process: Synthetic, first: int, count: int, amplitude: float) -> RecordSet:
    """As `synthesise`, for a process that is calibrated already."""
    return _draw(process, process.seed, first, count, amplitude)


def _draw(process: Synthetic, seed: int, first: int, count: int, amplitude: float) -> RecordSet:
    npts = process.npts
    size = 1 << (npts - 1).bit_length()
    spacing = 2 * np.pi / (size * process.dt_s)
    omega = spacing * np.arange(size // 2)
    omega = omega[omega <= process.cutoff_rad_s]
    weights = size * np.sqrt(process._density(omega) * spacing) * amplitude / G
    envelope = process.envelope._at(process.dt_s * np.arange(npts))
    samples = np.empty((count, npts))
    batch = max(1, _BATCH_SAMPLES // size)

    def fill(start: int) -> None:
        spectra = np.zeros((min(batch, count - start), size // 2 + 1), dtype=np.complex128)
        _KERNEL(np.uint64(seed), first + start, weights, _CIRCLE, spectra)
        # Single precision loses nothing that matters in a random record, and halves it on disk.
        samples[start : start + batch] = (np.fft.irfft(spectra)[:, :npts] * envelope).astype(np.float32)

    for_each(fill, range(0, count, batch))
    names = [f"synthetic-{i + 1:06d}" for i in range(first, first + count)]
    return RecordSet._joined(names, np.full(count, process.dt_s), np.full(count, npts), samples.ravel())


@inlined
def _split_mix(state: Any, index: int) -> Any:
    """Output number `index` of the SplitMix64 generator (Steele, Lea & Flood 2014)."""
    z = state + np.uint64(index + 1) * np.uint64(0x9E3779B97F4A7C15)
    z = (z ^ (z >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
    z = (z ^ (z >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
    return z ^ (z >> np.uint64(31))


def _random_spectra(seed: Any, first: int, weights: Any, circle: Any, spectra: Any) -> None:
    for i in range(len(spectra)):
        stream = _split_mix(_split_mix(seed, 0), first + i)
        for k in range(len(weights)):
            spectra[i, k] = weights[k] * circle[_split_mix(stream, k) >> np.uint64(64 - _PHASE_BITS)]


_KERNEL = Kernel(_random_spectra, "motions/_synthesis.py")
