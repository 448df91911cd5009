"""The margin of one design against collapse (FEMA P695, chapter 7)."""

from __future__ import annotations

import math

import numpy as np
import pandas as pd

from seismake.analyses.running import analyse
from seismake.base.errors import InputError
from seismake.base.misuse import explains_misuse
from seismake.fragility.arranged_demands import Demands
from seismake.fragility.ida_curves import first_crossings
from seismake.motions.record import RecordSet
from seismake.p695 import criteria
from seismake.p695.capacity import Capacity, capacity_of
from seismake.p695.p695_settings import NEEDS_PAIRS, P695
from seismake.structures.structure import Structure


@explains_misuse
def evaluate_p695(
    structure: Structure, records: RecordSet, settings: P695, *, near_field: bool = False
) -> pd.DataFrame:
    """Evaluates a structure's margin against collapse by FEMA (2009).

    Args:
        structure: The structure to shake.
        records: Normalised records, as `read_record_set` can give them.
        settings: The design category, the period, the quality ratings and what counts as collapse.
        near_field: Whether to take the spectral shape factor of the near-field set.

    Returns:
        One row, as in `p695.csv`.

    Examples:
        >>> ratings = {"design": "B", "test_data": "B", "model": "B"}
        >>> collapse = sm.Threshold(edp="ductility", threshold=8)
        >>> settings = sm.P695(category="Dmax", period_s=1, ratings=ratings, collapse=collapse)
        >>> far_field = sm.read_record_set("p695-far-field", normalised=True)
        >>> sm.evaluate_p695(oscillator, far_field, settings)["s_mt_g"].item()
        0.9
    """
    if structure._model().ways == 2:
        if records._ways < 2:
            raise InputError(NEEDS_PAIRS)
        records = RecordSet([*records, *(b.paired_with(a) for a, b in (pair.components for pair in records))])
    ida = settings._as_ida().model_copy(update={"scaling": "together"})
    demands = analyse(structure, records, ida, settings._intensity())
    return margin(structure, demands, settings, near_field)


def margin(structure: Structure, demands: pd.DataFrame, settings: P695, near_field: bool) -> pd.DataFrame:
    """Returns the row of one design, from analyses whose `im` is the median Sa of the whole set."""
    category, period_s = settings.category, settings.period_s
    design_shear = settings.design_shear_ratio or (
        criteria.design_shear_ratio(category, period_s, settings.r_factor) if settings.r_factor else math.nan
    )
    is_pushed = settings.ductility is None or not math.isnan(design_shear)
    capacity = capacity_of(structure, period_s, settings.collapse) if is_pushed else Capacity()
    collapse_g, notes = _median_collapse(demands)
    ductility, mce_g = settings.ductility or capacity.ductility, criteria.mce_demand(category, period_s)
    notes += [capacity.note + "; give `ductility`" * math.isnan(ductility)] * bool(capacity.note)
    ratio = collapse_g / mce_g
    if structure._model().ways == 2:
        ratio *= criteria.IN_THREE_DIMENSIONS
        notes.append("cmr includes the factor of 1.2 for three dimensions, and the pushover is along x alone")
    shape = uncertainty = math.nan
    if not math.isnan(ductility):
        shape = criteria.spectral_shape_factor(category, period_s, ductility, near_field)
        uncertainty = criteria.total_uncertainty(settings.ratings, ductility)
    row = {
        "s_ct_g": collapse_g,
        "s_mt_g": mce_g,
        "cmr": ratio,
        "ductility": ductility,
        "overstrength": capacity.strength_ratio / design_shear,
        "ssf": shape,
        "acmr": (adjusted := shape * ratio),
        "beta_total": uncertainty,
        "acceptable_10": criteria.acceptable_ratio(uncertainty, 0.1),
        "acceptable_20": (least := criteria.acceptable_ratio(uncertainty, 0.2)),
        "passes": None if math.isnan(adjusted) else adjusted >= least,
        "group": settings.group,
        "note": "; ".join(notes),
    }
    return pd.DataFrame([row]).astype({"passes": "boolean"})


def _median_collapse(demands: pd.DataFrame) -> tuple[float, list[str]]:
    """Returns the intensity by which half of the records have collapsed, and any notes on it."""
    failed = demands.loc[demands["status"] == "failed"]
    if len(failed) == len(demands):
        return math.nan, ["every analysis failed"]
    intensity, collapses = first_crossings(Demands.of(demands, None, "traced"), np.inf)
    median = float(np.median(np.where(collapses, intensity, np.inf)))
    if math.isinf(median):
        reached = f"{collapses.sum()} of {len(collapses)} records collapse by {demands['im'].max():.3g} g"
        return math.nan, [f"only {reached}; check the criterion of collapse, or raise `hunt.ceiling`"]
    if not (doubtful := failed.loc[failed["im"] < median, "record"].nunique()):
        return median, []
    # A failed analysis may have been a collapse, and the verdict must not rest on its not being one.
    as_collapses = demands.assign(status=demands["status"].replace("failed", "collapse"))
    note = f"analyses of {doubtful} records failed, and count as collapses; otherwise s_ct_g is {median:.3g}"
    return _median_collapse(as_collapses)[0], [note]
