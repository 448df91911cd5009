"""Stochastic finite-fault records: windowed noise from each subfault, shaped, delayed and summed."""

from __future__ import annotations

import math
import zlib

import numpy as np
from scipy import fft

from seismake.base.arrays import Floats
from seismake.motions.record import Record
from seismake.motions.scenarios.rupture import Rupture
from seismake.motions.scenarios.scenario import Scenario
from seismake.motions.synthetic.baseline import brought_to_rest

_PEAK, _END, _STRETCH = 0.2, 0.05, 2.0
"""The window peaks at this share of its length, ends at this height, and lasts so many durations."""
_LEAD_S, _LEAD_IF_ROUGH_S = 1.0, 3.0
"""The quiet at each end. A random path makes the spectrum rough, so that the motion rings for longer."""
_BATCH_SAMPLES = 2**17
_NODES = np.log(np.geomspace(0.1, 50, 26))
_CORRELATION_LENGTH = 2.0


def realise(scenario: Scenario, number: int) -> Record:
    """Records are numbered station by station within each realisation."""
    realisation, index = divmod(number, len(scenario._stations))
    station, name = scenario._stations[index], scenario._names[index]
    random = np.random.default_rng([scenario.seed, realisation, 1, zlib.crc32(name.encode())])
    place = scenario._place(station)
    if place is None:
        place = scenario._fault.at_distance(scenario._distance_km(station), random.uniform(0, 2 * math.pi))
    rupture = Rupture.from_hypocentre(_stressed(scenario, realisation), _hypocentre(scenario, realisation))
    samples = _summed(rupture, np.linalg.norm(rupture.points - place, axis=1), station.vs30_m_s, random)
    return Record(f"{name}-{realisation + 1:04d}", scenario.dt_s, brought_to_rest(samples))


def _stressed(scenario: Scenario, realisation: int) -> Scenario:
    """Returns the scenario with the stress drop of one realisation, which all its stations share."""
    deviations = np.random.default_rng([scenario.seed, realisation, 3]).standard_normal()
    stress = scenario.stress_drop_mpa * math.exp(scenario.stress_drop_dispersion * np.clip(deviations, -3, 3))
    return scenario.model_copy(update={"stress_drop_mpa": stress})


def _path_factor(frequencies_hz: Floats, dispersion: float, random: np.random.Generator) -> Floats:
    """Returns a lognormal factor whose correlation falls exponentially with the distance in ln frequency."""
    kept = math.exp(-(_NODES[1] - _NODES[0]) / _CORRELATION_LENGTH)
    logs = random.standard_normal(len(_NODES))
    for i in range(1, len(logs)):
        logs[i] = kept * logs[i - 1] + math.sqrt(1 - kept**2) * logs[i]
    return np.exp(dispersion * np.interp(np.log(np.maximum(frequencies_hz, 1e-9)), _NODES, logs))


def _hypocentre(scenario: Scenario, realisation: int) -> Floats:
    if scenario.hypocentre:
        return np.array([scenario.hypocentre.along_strike_km, scenario.hypocentre.down_dip_km])
    shares = np.random.default_rng([scenario.seed, realisation, 2]).random(2)
    return (shares - np.array([0.5, 0])) * [scenario.length_km, scenario.width_km]


def _summed(rupture: Rupture, distances_km: Floats, vs30_m_s: float, random: np.random.Generator) -> Floats:
    scenario, crust, dt = rupture.scenario, rupture.scenario.crust, rupture.scenario.dt_s
    arrivals = rupture.starts_s + distances_km / crust.shear_velocity_km_s
    lead_s = _LEAD_IF_ROUGH_S if scenario.path_dispersion else _LEAD_S
    firsts = np.rint((arrivals - arrivals.min() + lead_s) / dt).astype(int)
    lengths = np.maximum(_STRETCH * (1 / rupture.corners_hz + crust.duration_s_km * distances_km) / dt, 8)
    steps = np.arange(1, math.ceil(lengths.max()) + 1)
    # The source pulse has died away by the end.
    end = int(np.max(firsts + lengths) + (lead_s + 1 / scenario._corner_hz) / dt)
    size = fft.next_fast_len(max(end, firsts.max() + len(steps)), real=True)
    frequencies, batch = fft.rfftfreq(size, dt), max(1, _BATCH_SAMPLES // size)
    spectrum = np.zeros(len(frequencies), complex)
    for rows in (slice(first, first + batch) for first in range(0, len(firsts), batch)):
        noise = _window(steps / lengths[rows, None])
        noise *= random.standard_normal(noise.shape)
        noise /= np.linalg.norm(noise, axis=1, keepdims=True)  # so its mean squared Fourier amplitude is one
        delayed = np.zeros((len(noise), size))
        np.put_along_axis(delayed, firsts[rows, None] + steps - 1, noise, axis=1)
        spectrum += np.sum(
            fft.rfft(delayed) * rupture.amplitudes(rows, distances_km, vs30_m_s, frequencies), axis=0
        )
    spectrum *= _path_factor(frequencies, scenario.path_dispersion, random)
    # With the phase of Brune's pulse, no long-period motion comes before the first arrival.
    return np.asarray(
        fft.irfft(spectrum * np.exp(-2j * np.arctan(frequencies / scenario._corner_hz)), size) / dt
    )


def _window(shares: Floats) -> Floats:
    """Saragoni & Hart (1974), as in Boore (2003, Eqs. 24 to 27)."""
    power = -_PEAK * math.log(_END) / (1 + _PEAK * (math.log(_PEAK) - 1))
    return np.where(shares <= 1, np.exp(power * (np.log(shares / _PEAK) + 1 - shares / _PEAK)), 0.0)
