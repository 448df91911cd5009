"""OpenSees on a case of the study steel-frame-reliability."""

import numpy as np

import seismake as sm
from seismake.motions.reading import read_sources
from support.opensees_frames import Frame, G
from support.paths import ROOT

STUDY = ROOT / "config/studies/steel-frame-reliability.yaml"


def opensees_drifts(part, folder, count=None):
    """Of the second storey, by record."""
    cases = sm.load_study(STUDY, {"records.folder": str(folder.absolute())}).cases
    study = next(case.study for case in cases if case.name == part)
    # OpenSees needs a trace of hardening to converge.
    keys = study.structure.model_dump(mode="json", exclude_none=True) | {"hardening": 1e-5}
    loads = np.add(keys["dead_load_n_m"], keys["live_load_n_m"])
    frame = Frame(keys | {"mass_kg": (loads * sum(keys["bays_m"]) / G).tolist()})
    drifts = {}
    for record in read_sources(study.records._survey(folder).sources[:count])[0]:
        samples = record.acceleration_g[: round(study.analysis.duration_s[record.name] / record.dt_s) + 1]
        if peaks := frame.peaks(samples, record.dt_s, round(record.dt_s / 0.0025), each_storey=True):
            drifts[record.name] = peaks["idr_2"]
    return drifts
