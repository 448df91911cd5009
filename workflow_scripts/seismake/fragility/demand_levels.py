"""The share of the analyses that reach each of many demands, from which a demand's hazard curve follows."""

from __future__ import annotations

from collections.abc import Iterable, Mapping

import numpy as np
import pandas as pd

from seismake.fragility.arranged_demands import Demands
from seismake.fragility.designs import Design
from seismake.fragility.empirical import at_levels
from seismake.fragility.limit_states import LimitState, demand_columns

_POINTS, _BELOW, _ABOVE = 36, 10, 4
"""The demands run from a tenth of the least threshold to four times the largest."""


def shares_by_demand(
    parts: Iterable[pd.DataFrame], limit_states: Mapping[str, LimitState], design: Design
) -> pd.DataFrame:
    """Returns `edp`, `demand`, `im` and `probability`, counted as for a limit state. Parts share their
    levels.
    """
    grids, counts = {}, []
    for edp in demand_columns(limit_states):
        own = [limit.threshold for limit in limit_states.values() if limit._column == edp]
        spread = np.geomspace(min(own) / _BELOW, max(own) * _ABOVE, _POINTS)
        grids[edp] = np.union1d(own, [float(f"{demand:.3g}") for demand in spread])
    for part in parts:
        for edp, grid in grids.items():
            demands = at_levels(Demands.of(part, edp, design))
            reached = np.zeros((len(demands.levels), len(grid) + 1))
            np.add.at(reached, (demands.level, np.searchsorted(grid, demands.value, side="right")), 1)
            at_least = reached[:, ::-1].cumsum(axis=1)[:, ::-1]
            places = {
                "edp": edp,
                "demand": grid.repeat(len(at_least)),
                "im": np.tile(demands.levels, len(grid)),
            }
            sums = {"exceeded": at_least[:, 1:].T.ravel(), "total": np.tile(at_least[:, 0], len(grid))}
            counts.append(pd.DataFrame(places | sums))
    table = pd.concat(counts, ignore_index=True)
    if len(counts) > len(grids):
        table = table.groupby(["edp", "demand", "im"], as_index=False).sum()
    return table[["edp", "demand", "im"]].assign(probability=table["exceeded"] / table["total"])
