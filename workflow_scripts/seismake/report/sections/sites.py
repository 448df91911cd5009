"""The risk at every site of a hazard file."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.colors import LogNorm
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, LogLocator, MaxNLocator, NullFormatter

from seismake.report.blocks import Block, Heading, Paragraph, Shown
from seismake.report.case import CaseReport
from seismake.report.formatting import MISSING, percent
from seismake.report.inputs import Inputs
from seismake.report.section import Comparison, Drawing, Section, by_case
from seismake.report.style import GREY, add_to_caption, finish, panels, short
from seismake.results.tables.losses import OVER_SITES, RISK

_MOST_PANELS, _MOST_DECADES = 6, 4


def _draw(cases: Iterable[CaseReport]) -> Figure | None:
    cases = [case for case in cases if case.read_sites]
    if len(lives := {case.years for case in cases}) != 1 or not (means := _mean_probabilities(cases)):
        return None
    shown = dict(list(means.items())[-_MOST_PANELS:])
    figure, all_axes = panels(len(shown), columns=2, width=4.2, height=3.2)
    for axes, (name, sites) in zip(all_axes, shown.items(), strict=True):
        known, size = sites[sites["mean"] > 0].sort_values("mean"), min(60, max(2, 9000 / len(sites)))
        unknown = sites[~(sites["mean"] > 0)]
        axes.scatter(unknown["lon"], unknown["lat"], size, GREY, marker="x", linewidths=0.5, rasterized=True)
        if len(unknown):
            add_to_caption(axes, "A grey cross is a site without a rate.")
        axes.set(title=short(name), xlabel="Longitude (°)", ylabel="Latitude (°)")
        axes.set_aspect(1 / max(math.cos(math.radians(sites["lat"].mean())), 0.1), adjustable="datalim")
        axes.xaxis.set_major_locator(MaxNLocator(4))
        if len(known):
            high = 100 * known["mean"].max()
            low = min(max(100 * known["mean"].min(), high / 10**_MOST_DECADES), high / 2)
            style: dict[str, Any] = {"norm": LogNorm(low, high), "linewidths": 0, "rasterized": True}
            points = axes.scatter(known["lon"], known["lat"], size, 100 * known["mean"], **style)
            ticks = LogLocator(
                subs=(1,) if high > 100 * low else (1, 2, 5) if high > 5 * low else range(1, 10)
            )
            bar = figure.colorbar(points, ax=axes, ticks=ticks, format=FuncFormatter(lambda x, _: f"{x:g}"))
            bar.ax.yaxis.set_minor_formatter(NullFormatter())
            bar.set_label(f"Risk in {next(iter(lives)):g} years (%)")
    finish(figure, all_axes[:1])
    figure.subplots_adjust(right=1 - 0.4 / figure.get_figwidth(), wspace=0.35)
    return figure


def _mean_probabilities(cases: list[CaseReport]) -> dict[str, pd.DataFrame]:
    """Returns each limit state's sites, with the mean over the cases that have an answer for it.

    A site has no mean if any of those cases lacks a rate there, since the others would misstate it.
    """
    parts = defaultdict(list)
    for case in cases:
        assert case.read_sites
        table = case.read_sites(RISK.name, ["limit_state", "lon", "lat", "probability"])
        assert table is not None
        names = table["limit_state"].unique().to_pylist()
        columns = np.array([table[name].to_numpy() for name in ("lon", "lat", "probability")])
        for name, own in zip(names, np.split(columns, len(names), axis=1), strict=True):
            if not np.isnan(own[2]).all():
                parts[name].append(own)
    means = {}
    for name, every in parts.items():
        rows = pd.DataFrame(np.hstack(every).T, columns=["lon", "lat", "mean"])
        if len(sites := rows.groupby(["lon", "lat"], as_index=False).mean(skipna=False)):
            means[name] = sites
    return means


def _rows(case: CaseReport) -> Iterator[list[str]]:
    for row in case.rows(OVER_SITES):
        is_loss = row["quantity"] != "probability"
        yield [
            "Average annual loss" if is_loss else f"{row['limit_state']} in {case.years:g} years",
            row["largest_at"] or MISSING,
            *(percent(row[name], 2) for name in ("largest", "median", "least")),
            f"{row['sites'] - row['answered']:,} of {row['sites']:,}",
        ]


def _blocks(case: CaseReport) -> Iterator[Block]:
    if case.read_sites:
        yield from (Heading("Risk at each site"), Paragraph(case.hazard_origin), Shown("sites"))


_OF_A_CASE = Drawing(
    "sites",
    Inputs.RESULTS,
    lambda case: _draw([case]),
    "The risk of each limit state, by its leading method. Each point is a site.",
)
_OF_ALL = Comparison(
    "map",
    Inputs.SWEEP,
    lambda cases: _draw(cases.values()),
    "The risk of each limit state, as the mean of the cases that have an answer for it. Each point is a "
    "site.",
)
SECTION = Section(
    91,
    [_OF_A_CASE, _OF_ALL],
    _blocks,
    name="sites",
    headline=lambda cases: by_case(
        cases,
        {
            "Over the sites": "text",
            "Worst site": "text",
            "Largest": "number",
            "Median": "number",
            "Least": "number",
            "Sites without a rate": "number",
        },
        _rows,
    ),
    legend=lambda case: "risk.csv has every site's risk, with its interval." if case.read_sites else "",
)
