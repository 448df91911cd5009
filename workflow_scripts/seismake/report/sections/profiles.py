"""The demands of each floor and storey, over the height."""

from __future__ import annotations

from collections import defaultdict

import numpy as np
import pandas as pd
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from seismake.report.blocks import Heading, Shown
from seismake.report.case import CaseReport
from seismake.report.inputs import Inputs
from seismake.report.section import Drawing, Section
from seismake.report.style import finish, panels, series
from seismake.structures.floors import FLOOR_DEMAND

_KINDS = {
    "idr": ("Peak storey drift (%)", 100, "Storey"),
    "acceleration": ("Peak floor acceleration (g)", 1, "Floor"),
    "residual_drift": ("Residual storey drift (%)", 100, "Storey"),
}
_PARTS = {"a.": "Building a", "b.": "Building b", "x.": "Along x", "y.": "Along y", "": ""}
_SHOWN = 3


def _draw(case: CaseReport) -> Figure | None:
    assert case.read_demands and case.intensity
    if not (groups := _groups(case.read_demands(), case.design in ("levels", "stripes"))):
        return None
    columns: dict[tuple[str, str], list[str]] = defaultdict(list)
    for found in filter(None, map(FLOOR_DEMAND.fullmatch, case.edps)):
        columns[found["part"], found["kind"]].append(found[0])
    parts = list(dict.fromkeys(part for part, _ in columns if part)) or [""]
    kinds = [kind for kind in _KINDS if any((part, kind) in columns for part in parts)]
    figure, all_axes = panels(len(parts) * len(kinds), columns=len(kinds), height=3.0)
    for axes, (part, kind) in zip(all_axes, ((a, b) for a in parts for b in kinds), strict=True):
        label, factor, level = _KINDS[kind]
        axes.set(xlabel=label, ylabel=level, title=_PARTS[part])
        if not (names := columns.get((part, kind))):
            axes.set_visible(False)
            continue
        floors = [int(name.rpartition("_")[2]) for name in names]
        for number, (name, rows) in enumerate(groups.items()):
            low, median, high = factor * np.quantile(rows[names], [0.16, 0.5, 0.84], axis=0)
            style = series(number, len(groups))
            axes.fill_betweenx(floors, low, high, color=style["color"], alpha=0.14, linewidth=0)
            at = f"{case.intensity.label} = {name} {case.intensity.unit}"
            axes.plot(median, floors, marker="o", markersize=3, label=at, **style)
        axes.set_xlim(0, None)
        axes.yaxis.set_major_locator(MaxNLocator(integer=True))
    return finish(figure, all_axes)


def _groups(demands: pd.DataFrame, has_levels: bool) -> dict[str, pd.DataFrame]:
    """Returns the standing analyses of a few levels at which most stand, or else in three groups."""
    standing = demands[demands["status"] == "ok"].sort_values("im")
    if not has_levels:
        thirds = (
            standing.iloc[rows] for rows in np.array_split(np.arange(len(standing)), _SHOWN) if len(rows)
        )
        return {f"{rows['im'].min():.3g} to {rows['im'].max():.3g}": rows for rows in thirds}
    shares = (demands["status"] == "ok").groupby(demands["im"]).mean()
    levels = shares.index[shares >= 0.5].to_numpy()
    places = np.linspace(len(levels) // _SHOWN if len(levels) > 2 * _SHOWN else 0, len(levels) - 1, _SHOWN)
    chosen = levels[np.unique(places.round().astype(int))] if len(levels) else []
    return {f"{level:.3g}": standing[standing["im"] == level] for level in chosen}


_FIGURE = Drawing(
    "profiles",
    Inputs.FLOORS,
    _draw,
    "The demands over the height, in the analyses that did not collapse. Lines are medians, and bands run "
    "from the 16th to the 84th percentile.",
)
SECTION = Section(
    42,
    [_FIGURE],
    lambda case: [Heading("Over the height"), Shown("profiles")] if "profiles" in case.pictures else [],
)
