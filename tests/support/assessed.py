"""A case as the report's sections get it, without a run."""

import numpy as np
import pandas as pd

import seismake as sm
from seismake.report.assessment import Assessment
from seismake.report.case import CaseReport


def assessed(name, threshold=1.0, loss_ratio=0.5, levels=None, intensity=None, **more):
    """Returns a case whose 20 records give drifts in proportion to the intensity."""
    slopes = np.random.default_rng(1).lognormal(0, 0.3, 20)
    levels = np.geomspace(0.3, 3, 10) if levels is None else levels
    rows = [(f"r{i}", im, "ok", im * slope) for i, slope in enumerate(slopes) for im in levels]
    states = {"LS": sm.LimitState(edp="drift", threshold=threshold, loss_ratio=loss_ratio, **more)}
    table = pd.DataFrame(rows, columns=["record", "im", "status", "drift"])
    intensity = intensity or sm.Intensity(measure="pga")
    assessment = Assessment(intensity, states, sm.fit_fragility(table, states))
    return CaseReport(name, intensity=intensity, limit_states=states, assessment=assessment)
