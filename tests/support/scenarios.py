"""Simulated scenarios beside the ground-motion model BSSA14, as pygmm gives it."""

import itertools
import math

import numpy as np
import pygmm

import seismake as sm

PERIODS_S = np.array([0.01, 0.02, 0.05, 0.1, 0.2, 0.3, 0.5, 1.0, 2.0, 3.0, 5.0])
DISTANCES_KM, VS30_M_S = (10, 30, 100), (300, 500, 760)


def fault(magnitude):
    """A vertical fault of the usual area (Wells & Coppersmith 1994), whose top is deeper if it is small."""
    area = 10 ** ((magnitude - 4.07) / 0.98)
    width = min(math.sqrt(area / 1.5), 15)
    depth = max(2.673 - 1.136 * (magnitude - 4.97), 0) ** 2  # Chiou & Youngs (2014)
    sizes = {"length_km": area / width, "width_km": width, "depth_km": depth}
    return {"magnitude": magnitude, "strike_deg": 0, "dip_deg": 90} | sizes


def varied_pool(count):
    """Records of five magnitudes, each at two distances and on two kinds of ground."""
    stations = [{"distance_km": x, "vs30_m_s": vs30} for x in (12, 50) for vs30 in (300, 700)]
    keys = {"stations": stations, "count": count // 20, "subfault_km": 6}
    return sm.RecordSet(
        sm.Record(f"{magnitude}-{each.name}", each.dt_s, each.acceleration_g)
        for seed, magnitude in enumerate((5.5, 6, 6.5, 7, 7.5))
        for each in sm.simulate(sm.Scenario(**fault(magnitude), **keys, seed=seed))
    )


def residuals(magnitudes, count, distances=DISTANCES_KM, sites=VS30_M_S, seed=1, **keys):
    """Returns ln(simulated Sa / the model's median) by magnitude, realisation, distance, site and period.

    The model's standard deviations come second.
    """
    found, deviations = [], []
    for number, magnitude in enumerate(magnitudes):
        own, places = fault(magnitude), list(itertools.product(distances, sites))
        stations = [{"distance_km": distance, "vs30_m_s": vs30} for distance, vs30 in places]
        scenario = sm.Scenario(**own, stations=stations, count=count, seed=100 * seed + number, **keys)
        logs = np.log(sm.response_spectra(sm.simulate(scenario), PERIODS_S)).reshape(count, len(places), -1)
        for place, (distance, vs30) in enumerate(places):
            over_ground = math.sqrt(distance**2 - own["depth_km"] ** 2)
            model = pygmm.BooreStewartSeyhanAtkinson2014(
                pygmm.Scenario(mag=magnitude, dist_jb=over_ground, v_s30=vs30, mechanism="SS")
            )
            logs[:, place] -= model.interp_ln_spec_accels(PERIODS_S)
            deviations.append(model.interp_ln_stds(PERIODS_S))
        found.append(logs.reshape(count, len(distances), len(sites), -1))
    return np.array(found), np.mean(deviations, axis=0)
