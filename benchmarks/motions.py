"""Response spectra and synthetic records, on one core."""

import eqsig.sdof
import numpy as np
import pyrotd
from comparison import Comparison, error, in_turn
from scipy.signal import lsim

import seismake as sm

PERIODS = np.geomspace(0.05, 10, 100)
_COUNT, _BATCH = 4096, 32


def _exact(record, period):
    """The peak at ten times as many instants, for the record as straight lines between its samples."""
    omega, time = 2 * np.pi / period, np.arange(10 * record.npts - 9) * record.dt_s / 10
    ground = np.interp(time, time[::10], record.acceleration_g)
    return np.abs(lsim(([omega**2], [1, 0.1 * omega, omega**2]), ground, time)[1]).max()


def spectra(records):
    pyrotd.processes, each = 1, list(records)
    peers = {
        "eqsig": lambda x: eqsig.sdof.pseudo_response_spectra(x.acceleration_g, x.dt_s, PERIODS, 0.05)[2],
        "pyrotd": lambda x: pyrotd.calc_spec_accels(x.dt_s, x.acceleration_g, 1 / PERIODS, 0.05).spec_accel,
    }
    works = [lambda peer=peer: list(map(peer, each)) for peer in peers.values()]
    own, *others = in_turn(lambda: sm.response_spectra(records, PERIODS), *works, rounds=3)
    name, truth = list(peers)[np.argmin(others)], [_exact(each[0], period) for period in PERIODS[::5]]
    found = sm.response_spectra(records, PERIODS)[0], peers[name](each[0])
    errors = tuple(error(sa[::5], truth) for sa in found)
    return Comparison("Spectra of 44 records at 100 periods", name, own, min(others), 10, 50, errors)


def synthetic():
    process, generator = sm.Synthetic(count=_COUNT), np.random.default_rng(1)
    weights = np.sqrt(process._density(2 * np.pi * np.fft.rfftfreq(4096, process.dt_s)))
    envelope = process.envelope._at(process.dt_s * np.arange(process.npts))
    circle = np.exp(2j * np.pi * np.arange(1024) / 1024)  # seismake's table of phases, as exp is slow

    def by_numpy():
        samples = np.empty((_COUNT, process.npts))
        for batch in np.split(samples, _COUNT // _BATCH):
            waves = weights * circle[generator.integers(1024, size=(_BATCH, len(weights)))]
            np.multiply(np.fft.irfft(waves)[:, : process.npts], envelope, out=batch)

    own, peer = in_turn(lambda: sm.synthesise(process), by_numpy, rounds=10) / _COUNT
    return Comparison("A synthetic record", "numpy's inverse FFT, in batches", own, peer, 3, 10)


def comparisons(records):
    yield spectra(records)
    yield synthetic()
