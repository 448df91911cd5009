"""Seven frames as their users would write them, with what OpenSees 3.7.1 gives for each."""

from dataclasses import dataclass, field

import numpy as np
import pandas as pd

import seismake as sm
from support.paths import FAR_FIELD, ROOT

MODELS = ROOT / "tests/scripts/models"
COLLAPSE = {"edp": "idr", "threshold": 0.1}


def panel_floors(storeys, bays):
    """Returns the tags that steel_panels.tcl gives its floors, which it counts up as it goes."""
    return [10001, *(10010 + bays + (33 * bays + 32) * floor for floor in range(storeys))]


@dataclass(frozen=True)
class Frame:
    file: str
    periods: tuple[float, ...]
    parameters: dict = field(default_factory=dict)
    keys: dict = field(default_factory=dict)

    def structure(self, engine="seismake", **keys):
        script = str(MODELS / self.file)
        return sm.OpenSees(script=script, parameters=self.parameters, engine=engine, **self.keys | keys)


def _panels(periods, storeys, bays, **more):
    keys = {"length_unit": "in", "floors": panel_floors(storeys, bays)}
    return Frame("steel_panels.tcl", periods, {"storeys": storeys, "bays": bays} | more, keys)


def _braces(periods, storeys, **more):
    keys = {"length_unit": "mm", "floors": list(range(10, 10 * storeys + 11, 10))}
    return Frame("brb_frame.tcl", periods, {"storeys": storeys} | more, keys)


FRAMES = {
    "steel_imk": Frame("steel_imk.py", (1.056, 0.327)),
    "rc_infill": Frame("rc_infill.py", (0.328, 0.113)),
    "steel_panels": _panels((0.781, 0.203), 2, 1),
    "brb_frame": _braces((0.699, 0.263), 3),
    "rc_fibre": Frame("rc_fibre.py", (0.461, 0.134)),
    "viscous_frame": Frame("viscous_frame.py", (0.804, 0.226)),
    "rc_3d": Frame("rc_3d.py", (0.623, 0.598)),
}
LARGER = {
    "steel_imk": Frame(
        "steel_imk.py",
        (1.8125, 0.598),
        {"storeys": 6, "bays": 3, "column_moment": 2200.0, "beam_moment": 1400.0},
    ),
    "rc_infill": Frame(
        "rc_infill.py",
        (0.3232, 0.1192),
        {"storeys": 4, "bays": 2, "mass": 40.0, "column_moment": 230.0, "strut_force": 260.0},
    ),
    "steel_panels": _panels((1.4495, 0.4346), 4, 2, weight=400.0),
    "brb_frame": _braces((1.0774, 0.3597), 5, coreArea=7000.0),
    "rc_fibre": Frame("rc_fibre.py", (0.7179, 0.2176), {"storeys": 3, "bays": 2}),
    "viscous_frame": Frame("viscous_frame.py", (1.2373, 0.3567), {"storeys": 3}),
    "rc_3d": Frame("rc_3d.py", (0.8627, 0.8272), {"storeys": 3, "bays_x": 2, "mass": 80.0}),
}


def _scaled(name, scale):
    first, *second = (sm.read_records(FAR_FIELD / f"{each}.AT2")[0]._times(scale) for each in name.split("+"))
    record = first.paired_with(*second) if second else first
    return sm.Record(f"{scale} {record.name}", record.dt_s, record.acceleration_g, record.second)


def drift_errors(name):
    """Of a frame and its larger variant, at seismake's own step. A verdict that differs is an error of 100%.

    Analyses that OpenSees did not finish are left out, and none may fail here.
    """
    errors = []
    for frame, table in ((FRAMES[name], name), (LARGER[name], f"{name}.larger")):
        theirs, structure = pd.read_csv(MODELS / f"{table}.opensees.csv"), frame.structure()
        periods = sorted((period for own in structure.periods.values() for period in own), reverse=True)
        assert np.allclose(periods[:2], frame.periods, rtol=0.005, atol=0)
        records = sm.RecordSet(map(_scaled, theirs["record"], theirs["scale"]))
        ours = sm.analyse(structure, records, sm.Cloud(collapse=COLLAPSE))
        assert "failed" not in set(ours["status"])
        error = np.where(ours["status"] == theirs["status"], np.abs(ours["idr"] / theirs["idr"] - 1), 1.0)
        both_fall = (ours["status"] == "collapse") & (theirs["status"] == "collapse")
        errors += list(error[(theirs["status"] != "failed") & ~both_fall])
    return np.array(errors)


def pushover_errors():
    """The largest difference along each frame's curve, over its peak."""
    errors = []
    for frame in FRAMES.values():
        ours, theirs = (sm.pushover(frame.structure(x))["base_shear_ratio"] for x in ("seismake", "opensees"))
        assert len(ours) >= len(theirs) > 100
        errors.append((ours - theirs).abs().max() / theirs.max())
    return np.array(errors)
