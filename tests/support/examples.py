"""Small records, structures and studies, made up for the tests."""

import copy

import numpy as np
import yaml
from scipy.signal import lfilter

from seismake import Record, RecordSet

OSCILLATOR = {
    "type": "oscillator",
    "period_s": 1.0,
    "damping": 0.05,
    "hysteresis": {"type": "bilinear", "yield_acceleration_g": 0.2, "hardening": 0.05},
}
EIGHT_STOREYS = {
    "type": "shear_building",
    "storeys": 8,
    "storey_height_m": 3.2,
    "mass_kg": 454545,
    "stiffness_n_m": 6.28801e8,
    "damping": 0.02,
    "hysteresis": {
        "type": "bilinear",
        "yield_force_n": [9.0e6, 8.75e6, 8.25e6, 7.5e6, 6.5e6, 5.25e6, 3.75e6, 2.0e6],
        "hardening": 0.05,
    },
}
TALL = {key: value for key, value in EIGHT_STOREYS.items() if key != "hysteresis"}
SHORT = TALL | {"storeys": 4, "stiffness_n_m": 4.7084e8}
THREE_STOREYS = {
    "type": "shear_building",
    "storeys": 3,
    "storey_height_m": 3.0,
    "mass_kg": 2e5,
    "stiffness_n_m": 2e8,
    "damping": 0.05,
    "hysteresis": {"type": "bilinear", "yield_force_n": [2e6, 1.6e6, 1e6], "hardening": 0.03},
}
STUDY = {
    "title": "Three storeys",
    "records": {"files": ["motions/*.AT2"]},
    "structure": THREE_STOREYS,
    "analysis": {
        "type": "ida",
        "levels": [0.1, 0.2, 0.3, 0.4, 0.6, 0.9],
        "collapse": {"edp": "idr", "threshold": 0.1},
    },
    "limit_states": {"IO": {"edp": "idr", "threshold": 0.005}},
    "hazard": {"power_law": {"k0": 1e-4, "k1": 3.0}, "years": 50},
}


def shaking(seed, dt_s=0.01, duration_s=10.0, pga_g=0.3):
    """Filtered noise that starts and ends at rest."""
    npts = round(duration_s / dt_s) + 1
    pole = np.exp(dt_s * complex(-6, 10))
    noise = lfilter(
        [1, -1], np.poly([pole, pole.conjugate()]).real, np.random.default_rng(seed).normal(size=npts)
    )
    samples = noise * np.sin(np.linspace(0, np.pi, npts)) ** 2
    return samples * pga_g / np.abs(samples).max()


def records(count, dt_s=0.01, duration_s=10.0):
    return RecordSet(Record(f"r{i:02d}", dt_s, shaking(i, dt_s, duration_s)) for i in range(count))


def at2(samples, dt_s=0.01, npts=None):
    header = ["PEER NGA STRONG MOTION DATABASE RECORD", "Made up, 1/1/2000, Nowhere, 90"]
    header += [
        "ACCELERATION TIME SERIES IN UNITS OF G",
        f"NPTS= {npts or len(samples):6d}, DT= {dt_s:.4f} SEC",
    ]
    rows = ["".join(f"{x:15.7E}" for x in samples[i : i + 5]) for i in range(0, len(samples), 5)]
    return "\n".join(header + rows) + "\n"


def write_records(folder, seeds):
    (folder / "motions").mkdir(parents=True, exist_ok=True)
    for seed in seeds:
        (folder / "motions" / f"r{seed:02d}.AT2").write_text(
            at2(shaking(seed, duration_s=6, pga_g=0.1 + 0.05 * seed))
        )


def write_study(folder, base=STUDY, **changes):
    """A block given as None is left out."""
    study = {key: value for key, value in (copy.deepcopy(base) | changes).items() if value is not None}
    folder.mkdir(parents=True, exist_ok=True)
    (folder / "study.yaml").write_text(
        yaml.safe_dump(study, sort_keys=False, allow_unicode=True), encoding="utf-8"
    )
    return folder / "study.yaml"


NORTHRIDGE = {
    "magnitude": 6.73,
    "length_km": 20,
    "width_km": 27,
    "strike_deg": 122,
    "dip_deg": 40,
    "depth_km": 5,
    "origin": {"longitude_deg": -118.515, "latitude_deg": 34.344},
    "hypocentre": {"along_strike_km": 6, "down_dip_km": 19.4},
}
