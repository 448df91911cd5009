"""Ranks intensity measures by how well they predict a demand (Luco & Cornell 2007)."""

from __future__ import annotations

from collections.abc import Iterable

import numpy as np
import pandas as pd

from seismake.base.arrays import Floats
from seismake.base.misuse import explains_misuse
from seismake.fragility.arranged_demands import recordings_of

_COLUMNS = ["edp", "rank", "measure", "dispersion", "slope", "r_squared"]
_FEWEST_RECORDS = 5
_SQUARED = ("arias",)
"""Measures that grow with the square of a record's factor."""


@explains_misuse
def rank_measures(demands: pd.DataFrame, measures: pd.DataFrame, edps: Iterable[str]) -> pd.DataFrame:
    """Ranks measures of intensity by the scatter of ln demand about its line in ln measure.

    Args:
        demands: A table of demands. Only analyses that are `ok` count.
        measures: A table with `record` and a column for each measure, unscaled.
        edps: The names of the demands.

    Returns:
        Each demand's measures, with the least scatter first.

    Examples:
        >>> measures = pd.DataFrame(sm.candidate_measures(records, sm.Intensity(measure="sa", period_s=1)))
        >>> measures["record"] = [record.name for record in records]
        >>> set(sm.rank_measures(demands, measures, ["ductility"])["edp"])
        {'ductility'}
    """
    unscaled, demands = measures.set_index("record"), demands.assign(record=recordings_of(demands))
    standing = demands[(demands["status"] == "ok") & demands["record"].isin(unscaled.index)]
    rows = []
    for edp in dict.fromkeys(edps):
        used = standing[standing[edp] > 0]
        if used["record"].nunique() < _FEWEST_RECORDS:
            continue
        logs = np.log(unscaled.loc[used["record"]].to_numpy().clip(1e-300)).T
        y, scale = np.log(used[edp].to_numpy()), np.log(used["scale"].to_numpy())
        fits = [
            (*_line(x + (1 + (name in _SQUARED)) * scale, y), name)
            for name, x in zip(unscaled, logs, strict=True)
        ]
        ranked = sorted(fit for fit in fits if not np.isnan(fit[0]))
        rows += [(edp, rank, name, *fit) for rank, (*fit, name) in enumerate(ranked, 1)]
    return pd.DataFrame(rows, columns=_COLUMNS)


def _line(x: Floats, y: Floats) -> tuple[float, float, float]:
    """The residual dispersion with divisor n - 2, the slope, and R²."""
    x, y = x - x.mean(), y - y.mean()
    if y.std() < 1e-12:
        return np.nan, np.nan, np.nan
    slope = (x * y).sum() / (x * x).sum() if x.std() > 1e-9 else 0.0
    residual = ((y - slope * x) ** 2).sum()
    return float(np.sqrt(residual / (len(x) - 2))), float(slope), float(1 - residual / (y * y).sum())
