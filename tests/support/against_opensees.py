"""Every comparison with OpenSees. Each gives relative errors, which the docs report and the tests bound."""

import tempfile
from collections.abc import Callable
from dataclasses import dataclass
from functools import cache, partial
from pathlib import Path

import numpy as np
import pandas as pd
from pydantic import TypeAdapter

import seismake as sm
from seismake.structures.registry import AnyStructure
from support import capacity_curves, script_frames
from support.commands import run
from support.examples import EIGHT_STOREYS, OSCILLATOR, THREE_STOREYS, records, write_study
from support.frames import EIGHT_STOREY_RC, SAC, SEMI_RIGID, SMALL_RC, SMALL_STEEL
from support.paths import FAR_FIELD, ROOT, SHARED

ELASTIC = THREE_STOREYS | {"hysteresis": None}
STIFF_LAW = {"type": "bilinear", "yield_acceleration_g": 0.45, "hardening": 0.02}
CAPPED = {"type": "peak_oriented", "hardening": 0.04, "capping_ductility": 2, "residual_strength": 0.5}
DEGRADING = {"type": "bouc_wen", "hardening": 0.05, "sharpness": 2, "beta": 0.7}
DEGRADING |= {"strength_degradation": 0.05, "stiffness_degradation": 0.03}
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
    "degrading bouc-wen": (OSCILLATOR | {"hysteresis": DEGRADING | WEAK}, 0.01, 30),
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
FRAMES = {
    "sac": SAC,
    "pinned base": SMALL_STEEL | {"base": "pinned", "hardening": 0.01},
    "semi-rigid": SEMI_RIGID,
    "concrete": SMALL_RC,
    "eight concrete storeys": EIGHT_STOREY_RC,
}
SCRIPTS = {  # each with the keys that its study needs
    "sdof_imk": {"storey_height_m": 3.0},
    "stick_mixed": {"storey_height_m": 3.3},
    "stick_pinching4": {},
    "steel_imk": {},
    "rc_infill": {},
    "rc_fibre": {},
    "viscous_frame": {},
}


def built(keys):
    return TypeAdapter(AnyStructure).validate_python(keys)


def _errors(ours, theirs):
    return np.abs(np.asarray(ours, float) / np.asarray(theirs, float) - 1)


def _stick(name):
    from support import opensees

    keys, dt_s, substeps = STRUCTURES[name]
    motions = records(4, dt_s, duration_s=8)
    ours = sm.analyse(built(keys), motions, sm.Ida(levels=[0.15, 0.6]))
    samples = {record.name: record.acceleration_g for record in motions}
    theirs = pd.DataFrame(
        opensees.peaks(keys, samples[r.record] * r.scale, dt_s, substeps) for r in ours.itertuples()
    )
    edps = ours.columns.intersection(theirs.columns)
    assert len(edps) >= 2 and (ours["status"] == "ok").all()
    has_acted = ((ours[edps] != 0) | (theirs[edps] != 0)).to_numpy()  # some analyses have no impact
    return _errors(ours[edps].to_numpy()[has_acted], theirs[edps].to_numpy()[has_acted])


def _eight_storeys():
    study = sm.load_study(SHARED / "examples/ida-real-records.yaml").cases[0].study
    ida = sm.Ida(levels=study.analysis.levels)
    ours = sm.analyse(study.structure, sm.read_record_set("p695-far-field"), ida, study.intensity)
    both = ours.merge(pd.read_csv(SHARED / "examples/ida-real-records.opensees.csv"), on=["record", "im"])
    assert len(both) == 132
    return _errors(both[["idr_x", "roof_drift_x"]], both[["idr_y", "roof_drift_y"]]).ravel()


def _frame_errors(name, motions, ours):
    from support.opensees_frames import Frame

    frame = Frame(FRAMES[name])
    theirs = pd.DataFrame(
        frame.peaks(motion.acceleration_g * scale, motion.dt_s, round(np.ceil(motion.dt_s / 0.0075))) or {}
        for motion, scale in zip(motions, ours["scale"], strict=True)
    )
    return (ours[theirs.columns] / theirs - 1).abs()


@cache
def _far_beyond_yield(name, count, sa_g):
    pool = sm.read_record_set("p695-far-field")
    motions = sm.RecordSet(sorted(pool, key=lambda each: each.dt_s * len(each.acceleration_g))[:count])
    ours = sm.analyse(built(FRAMES[name]), motions, sm.Ida(levels=[sa_g]), sm.Intensity(measure="sa"))
    found = _frame_errors(name, motions, ours).dropna()  # OpenSees does not always converge
    assert ours["idr"].median() > 0.02 and len(found) >= 20
    return found


def _frame_drift(*run):
    return _far_beyond_yield(*run)["idr"].to_numpy()


def _frame_others(*run):
    return _far_beyond_yield(*run).drop(columns="idr").to_numpy().ravel()


def _steel_frame(name):
    motions = records(4, duration_s=8)
    ours = sm.analyse(built(FRAMES[name]), motions, sm.Ida(levels=[0.9]))
    assert ours["idr"].min() > 0.012
    return _frame_errors(name, motions, ours)["idr"].to_numpy()


def _pounding_frame():
    from support.opensees_frames import Frame

    motions, contact = records(3, dt_s=0.01, duration_s=5), {"gap_m": 0.02, "stiffness_n_m": 3e8}
    pair = sm.AdjacentBuildings(a=SMALL_RC, b=sm.Rigid(height_m=3.2), contact=contact)
    ours, frame, edps = (
        sm.analyse(pair, motions, sm.Ida(levels=[0.8])),
        Frame(SMALL_RC),
        ["idr", "impact_force"],
    )
    theirs = pd.DataFrame(
        frame.peaks(motion.acceleration_g * scale, 0.01, 10, contact=(contact, 1))
        for motion, scale in zip(motions, ours["scale"], strict=True)
    )
    return _errors(ours[edps], theirs[edps]).ravel()


def _pushover(name):
    from support.opensees_frames import Frame

    frame = Frame(FRAMES[name])
    curve = sm.pushover(built(FRAMES[name]), 0.02 * frame.heights.sum())[10:]
    return _errors(curve["base_shear_n"], frame.pushover(curve["roof_displacement_m"]))


def _script(name, engine="opensees", twin=None):
    """Goes through the command line, with any `twin` in its place. A status that differs is 100% off."""
    models = ROOT / "tests/scripts/models"
    theirs = pd.read_csv(models / f"{name}.opensees.csv")
    with tempfile.TemporaryDirectory() as temporary:
        folder = Path(temporary)
        files = [FAR_FIELD / f"{record}.AT2" for record in theirs["record"]]
        pd.DataFrame({"file": files, "scale": theirs["scale"]}).to_csv(folder / "index.csv", index=False)
        study = {
            "records": {"index": "index.csv"},
            "structure": {"type": "opensees", "script": str(models / f"{twin or name}.py"), "engine": engine}
            | SCRIPTS[name],
            "analysis": {"type": "cloud", "collapse": {"edp": "idr", "threshold": 0.1}},
            "report": {"drawn_cases": 0},
        }
        ours = run(write_study(folder, study)).demands.round({"scale": 6})
    both = ours.merge(theirs, on=["record", "scale"]).query(
        "status_x != 'collapse' or status_y != 'collapse'"
    )
    assert len(ours) == len(theirs) and len(both) >= 6
    return np.where(both["status_x"] == both["status_y"], _errors(both["idr_x"], both["idr_y"]), 1.0)


@dataclass(frozen=True)
class Comparison:
    errors: Callable[[], np.ndarray]
    needs_shared: bool = False
    needs_opensees: bool = True
    is_slow: bool = False
    median_below: float = 0.005
    """A bound that holds whatever the docs say."""


def _of_frames(errors, *arguments, is_slow=False):
    return Comparison(partial(errors, *arguments), is_slow=is_slow, median_below=0.02)


_SAC, _CONCRETE = ("sac", 20, 1.2), ("concrete", 27, 1.5)
COMPARISONS = {
    "Eight storeys under 44 real records": Comparison(
        _eight_storeys, needs_shared=True, needs_opensees=False
    ),
    **{name.capitalize(): Comparison(partial(_stick, name)) for name in STRUCTURES},
    "SAC frame under real records: drift": _of_frames(_frame_drift, *_SAC, is_slow=True),
    "Concrete frame under real records: drift": _of_frames(_frame_drift, *_CONCRETE, is_slow=True),
    "Concrete frame under real records: other demands": _of_frames(_frame_others, *_CONCRETE, is_slow=True),
    **{
        f"Steel frame, {name}: drift": _of_frames(_steel_frame, name)
        for name in ("pinned base", "semi-rigid")
    },
    "Concrete frame that pounds: drift and impact force": _of_frames(_pounding_frame),
    **{f"Pushover, {name}": _of_frames(_pushover, name) for name in FRAMES},
    **{
        f"Script `{name}.py`: drift": Comparison(
            partial(_script, name), is_slow=name != "sdof_imk", median_below=0.02
        )
        for name in SCRIPTS
    },
    **{
        f"Captured `{name}.py`: drift": Comparison(
            partial(_script, name, "seismake"), is_slow=True, median_below=0.01
        )
        for name in ("sdof_imk", "stick_mixed", "stick_pinching4")
    },
    "The same on the implicit solver: drift": Comparison(
        partial(_script, "stick_pinching4", "seismake", "stick_with_a_tip"), is_slow=True, median_below=0.01
    ),
    **{
        f"Captured `{frame.file}` and a larger one: drift": Comparison(
            partial(script_frames.drift_errors, name),
            needs_opensees=False,
            is_slow=True,
            median_below=0.02 if name == "rc_infill" else 0.01,
        )
        for name, frame in script_frames.FRAMES.items()
    },
    **{
        f"Capacity curve, {name}: displacement": Comparison(
            partial(capacity_curves.errors, keys, 6), is_slow=True
        )
        for name, keys in capacity_curves.CURVES.items()
    },
    "Those seven frames: pushover": Comparison(script_frames.pushover_errors, is_slow=True),
}


def summary(errors):
    """Returns the median, the 95th percentile and the largest."""
    return np.quantile(errors, [0.5, 0.95, 1])
