"""Synthetic records by spectral representation (Shinozuka & Deodatis 1991).

A record is a sum of cosines with fixed amplitudes and random phases, summed by an inverse FFT. Each phase
is a hash of the seed, the record's number and the wave's number, so a record depends on nothing else.
"""

from __future__ import annotations

import math
from collections.abc import Callable
from functools import lru_cache

import numpy as np

from seismake.base.accelerations import G
from seismake.base.arrays import Complexes, Floats, Ints, Unsigned
from seismake.base.misuse import explains_misuse
from seismake.motions.record import RecordSet
from seismake.motions.synthetic.process import Synthetic
from seismake.simd.compiler import Kernel, inlined
from seismake.simd.fourier import inverse_real, tables
from seismake.simd.kinds import Width
from seismake.simd.lanes import REGISTER, fixed, gathered, rows, workspace
from seismake.simd.threads import for_each
from seismake.simd.transposing import BLOCK, transpose

_PHASE_BITS = 10  # 1,024 equally spaced phases match a uniform one in every moment below that order
_ANGLES = 2 * np.pi * (np.arange(2**_PHASE_BITS) + 0.5) / 2**_PHASE_BITS
_CIRCLE = np.stack([np.cos(_ANGLES), np.sin(_ANGLES)])
_BATCH_SAMPLES = 2**20
_CALIBRATION_SEED = 2**63  # above any that a user can give
_CALIBRATION_RECORDS = 8192
_CALIBRATION_SAMPLES = 2**23


@explains_misuse
def synthesise(process: Synthetic, first: int = 0, count: int | None = None) -> RecordSet:
    """Draws records from a random process (Shinozuka & Deodatis 1991).

    Args:
        process: The soil, the envelope, the count and the seed.
        first: The number of the first record, from 0. A record is the same in any batch.
        count: How many to draw. By default they run up to the process's own count.

    Returns:
        The records, in g.

    Examples:
        >>> sm.synthesise(sm.Synthetic(count=10), first=4, count=1)[0].name
        'synthetic-000005'
    """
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
    """Draws records as `synthesise` does, from a process that is calibrated already."""
    return _draw(process, process.seed, first, count, amplitude)


def _draw(process: Synthetic, seed: int, first: int, count: int, amplitude: float) -> RecordSet:
    npts = process.npts
    size = 1 << (npts - 1).bit_length()
    spacing = 2 * np.pi / (size * process.dt_s)
    omega = spacing * np.arange(size // 2)
    weights = (omega <= process.cutoff_rad_s) * np.sqrt(process._density(omega) * spacing) * amplitude / G
    envelope = process.envelope._at(process.dt_s * np.arange(npts))
    turns, order = tables(size)
    samples = np.empty((REGISTER * math.ceil(count / REGISTER), npts))
    batch = REGISTER * max(1, _BATCH_SAMPLES // (REGISTER * size))

    def fill(start: int) -> None:
        waves, out = workspace(size, REGISTER), samples[start : start + batch]
        phases = np.empty(REGISTER * len(weights), dtype=np.uint16)
        shape = weights, _CIRCLE, turns, REGISTER * order, envelope
        _KERNEL(fixed(REGISTER), np.uint64(seed), first + start, *shape, phases, waves.ravel(), out)

    for_each(fill, range(0, count, batch))
    names = [f"synthetic-{i + 1:06d}" for i in range(first, first + count)]
    return RecordSet._joined(
        names, np.full(count, process.dt_s), np.full(count, npts), samples[:count].ravel()
    )


@inlined
def _split_mix(state: np.uint64, index: int) -> np.uint64:
    """Output number `index` of the SplitMix64 generator (Steele, Lea & Flood 2014)."""
    z = state + np.uint64(index + 1) * np.uint64(0x9E3779B97F4A7C15)
    z = (z ^ (z >> np.uint64(30))) * np.uint64(0xBF58476D1CE4E5B9)
    z = (z ^ (z >> np.uint64(27))) * np.uint64(0x94D049BB133111EB)
    return z ^ (z >> np.uint64(31))


@inlined
def _draw_phases(seed: np.uint64, first: int, phases: Unsigned) -> None:
    for k in range(len(phases) // REGISTER):
        for lane in range(REGISTER):
            stream = _split_mix(_split_mix(seed, 0), first + lane)
            phases[np.uint64(REGISTER * k + lane)] = _split_mix(stream, k) >> np.uint64(64 - _PHASE_BITS)


def _sum_waves(
    width: Width,
    seed: np.uint64,
    first: int,
    weights: Floats,
    circle: Floats,
    turns: Complexes,
    places: Ints,
    envelope: Floats,
    phases: Unsigned,
    waves: Floats,
    out: Floats,
) -> None:
    z, npts = rows(waves, width), len(envelope)
    for start in range(0, len(out), REGISTER):
        _draw_phases(seed, first + start, phases)
        for k in range(len(weights)):
            z[2 * k] = weights[k] * gathered(circle[0], phases, REGISTER * k)
            z[2 * k + 1] = weights[k] * gathered(circle[1], phases, REGISTER * k)
        inverse_real(z, turns)
        block = out[start : start + REGISTER]
        for t in range(0, npts - REGISTER + 1, REGISTER):
            for lane in range(0, REGISTER, BLOCK):
                for column in range(t, t + REGISTER, BLOCK):
                    transpose(waves, places, block, lane, column)
        for lane in range(REGISTER):
            for t in range(npts - npts % REGISTER, npts):
                block[lane, t] = waves[places[t] + lane]
            for t in range(npts):
                block[lane, t] *= envelope[t]


_KERNEL = Kernel(_sum_waves, "motions/synthetic/synthesis.py")
