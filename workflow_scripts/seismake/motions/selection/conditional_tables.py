"""The tables that say how well each stripe's records match its conditional spectrum."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

import numpy as np
import pandas as pd

from seismake.motions.ground_motion_models import Earthquake
from seismake.motions.selection.conditional import Match

SPECTRA = "selected_spectra"
"""The name of the table of each record's scaled spectrum, which only the figure reads."""


def tables_of(
    matches: Sequence[Match], earthquakes: Sequence[Earthquake], names: Mapping[int, str]
) -> dict[str, pd.DataFrame]:
    """`names` has the name of each chosen record, by its number in the pool."""
    targets, chosen, spectra = [], [], []
    for match, earthquake in zip(matches, earthquakes, strict=True):
        level, periods, records = (
            match.target.level,
            match.target.periods_s,
            [names[i] for i in match.numbers],
        )
        scenario = {"magnitude": earthquake.magnitude, "distance_km": earthquake.distance_km}
        targets.append(match.table().assign(**scenario, epsilon=match.target.epsilon))
        ranks = np.arange(1, len(records) + 1)
        chosen.append(
            pd.DataFrame(
                {"record": records, "rank": ranks, "scale": match.scale, "misfit": match.misfit, "im": level}
            )
        )
        points = {"rank": ranks.repeat(len(periods)), "period_s": np.tile(periods, len(ranks))}
        spectra.append(pd.DataFrame({"im": level} | points | {"sa_g": np.exp(match.logs).ravel()}))
    tables = {"target": targets, "selection": chosen, SPECTRA: spectra}
    return {name: pd.concat(parts, ignore_index=True) for name, parts in tables.items()}
