import numpy as np
import pandas as pd
import pytest
from pydantic import TypeAdapter

import seismake as sm
from seismake.structures._registry import AnyStructure
from support.examples import EIGHT_STOREYS, OSCILLATOR, THREE_STOREYS, records

ELASTIC = THREE_STOREYS | {"hysteresis": None}
STIFF_LAW = {"type": "bilinear", "yield_acceleration_g": 0.45, "hardening": 0.02}
CAPPED = {"type": "peak_oriented", "hardening": 0.04, "capping_ductility": 2, "residual_strength": 0.5}
PINCHED = {"pinch_deformation": 0.7, "pinch_force": 0.3}
WEAK, STOREYS = {"yield_acceleration_g": 0.3}, {"yield_force_n": [3e6, 2.5e6, 1.5e6]}
UNEVEN = {"storey_height_m": [4.5, 3, 3], "mass_kg": [3e5, 2e5, 2e4], "stiffness_n_m": [1.5e8, 3e8, 2e8]}

STRUCTURES = {  # each with the records' step and the steps that OpenSees takes within it
    "oscillator": (OSCILLATOR, 0.01, 5),
    "undamped oscillator": (OSCILLATOR | {"period_s": 0.4, "damping": 0.0, "hysteresis": None}, 0.02, 30),
    "stiff oscillator": (OSCILLATOR | {"period_s": 0.05, "hysteresis": STIFF_LAW}, 0.02, 60),
    "eight storeys": (EIGHT_STOREYS, 0.01, 8),
    "stiff building": (THREE_STOREYS | {"stiffness_n_m": 6e9, "damping": 0.02}, 0.025, 60),
    "uneven building": (THREE_STOREYS | UNEVEN, 0.02, 20),
    "p-delta": (THREE_STOREYS | {"stiffness_n_m": 6e7, "p_delta": True}, 0.01, 6),
    "elastic p-delta": (ELASTIC | {"stiffness_n_m": 2e7, "p_delta": True}, 0.01, 6),
    "peak-oriented": (OSCILLATOR | {"period_s": 0.5, "hysteresis": CAPPED | WEAK}, 0.01, 10),
    "pinched": (OSCILLATOR | {"period_s": 0.5, "hysteresis": CAPPED | WEAK | PINCHED}, 0.01, 10),
    "pinched storeys": (
        THREE_STOREYS | {"hysteresis": CAPPED | PINCHED | STOREYS, "p_delta": True},
        0.01,
        10,
    ),
    "bouc-wen": (OSCILLATOR | {"hysteresis": {"type": "bouc_wen", "hardening": 0.05} | WEAK}, 0.01, 30),
    "sharp bouc-wen storeys": (
        THREE_STOREYS
        | {"hysteresis": {"type": "bouc_wen", "sharpness": 4, "beta": 0.8, "hardening": 0.03} | STOREYS},
        0.01,
        40,
    ),
    "pounding": (
        {
            "type": "adjacent_buildings",
            "a": THREE_STOREYS,
            "b": ELASTIC | {"storeys": 2},
            "contact": {"gap_m": 0.004, "stiffness_n_m": 2e9},
        },
        0.01,
        25,
    ),
    "dampers": (
        {
            "type": "adjacent_buildings",
            "a": THREE_STOREYS,
            "b": ELASTIC | {"storeys": 2, "damping": 0.02},
            "dampers": {"viscous_n_s_m": 8e5, "stiffness_n_m": 1e7},
        },
        0.01,
        12,
    ),
    "nearly rigid dampers": (
        {
            "type": "adjacent_buildings",
            "a": ELASTIC,
            "b": ELASTIC | {"storeys": 2},
            "dampers": {"viscous_n_s_m": 2e8},
        },
        0.02,
        20,
    ),
}


@pytest.mark.parametrize("name", STRUCTURES)
def test_every_demand_matches_opensees(opensees, name):
    keys, dt_s, substeps = STRUCTURES[name]
    motions = records(4, dt_s, duration_s=8)
    ours = sm.analyse(TypeAdapter(AnyStructure).validate_python(keys), motions, sm.Ida(levels=[0.15, 0.6]))
    samples = {record.name: record.acceleration_g for record in motions}
    theirs = pd.DataFrame(
        opensees.peaks(keys, samples[r.record] * r.scale, dt_s, substeps) for r in ours.itertuples()
    )
    edps = ours.columns.intersection(theirs.columns)
    errors = (ours[edps] / theirs[edps] - 1).abs().fillna(0)  # of no impact in either
    assert len(edps) >= 2 and (ours["status"] == "ok").all()
    assert errors.median().max() < 0.005, errors.median()
    assert errors.max().max() < 0.02, errors.max()


def test_real_records_match_the_finely_stepped_table(shared):
    study = sm.load_study(shared / "examples/ida-real-records.yaml").cases[0].study
    motions = sm.read_records(shared / "data/records/p695-far-field")
    ours = sm.analyse(study.structure, motions, sm.Ida(levels=study.analysis.levels), study.intensity)
    both = ours.merge(pd.read_csv(shared / "examples/ida-real-records.opensees.csv"), on=["record", "im"])
    assert len(both) == 132
    for column in ("scale", "idr", "roof_drift"):
        errors = np.abs(both[f"{column}_x"] / both[f"{column}_y"] - 1)
        assert errors.median() < 0.005 and errors.quantile(0.95) < 0.02
