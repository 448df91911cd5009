"""Record sets side by side: their spectra, their bias, and what they do to the structure."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.figure import Figure

from seismake.motions.comparison import ALL, stations_of
from seismake.report.assessment import Assessment
from seismake.report.case import CaseReport
from seismake.report.formatting import MISSING
from seismake.report.inputs import Inputs
from seismake.report.labels import method_words
from seismake.report.section import Comparison, Section
from seismake.report.style import (
    DASHES,
    add_to_caption,
    columns_of,
    finish,
    intensity_label,
    log_axis,
    panels,
    short,
)
from seismake.report.summary import TextTable
from seismake.results.table import Table
from seismake.results.tables.ground_motions import BIAS, SPECTRA
from seismake.results.tables.probabilistic import (
    RELIABILITY,
)

_COLOURS = ("black", "#0072B2", "#D55E00", "#009E73", "#CC79A7", "#E69F00", "#56B4E9")
_MARKERS = "osD^vPX"
_MOST_PANELS, _MOST_STATES = 12, 6


def _line(index: int, name: str) -> dict[str, Any]:
    return {"color": _COLOURS[index % len(_COLOURS)], "linestyle": DASHES[index % 4], "label": short(name)}


def draw_set_spectra(sets: Mapping[str, pd.DataFrame]) -> Figure:
    every = pd.concat(sets.values())
    stations = every["station"].unique().tolist()[:_MOST_PANELS]
    figure, all_axes = panels(
        len(stations), width=2.9 if len(stations) > 1 else 5.2, height=2.3 if len(stations) > 1 else 3.0
    )
    if len(stations) < every["station"].nunique():
        add_to_caption(all_axes[0], f"The first {len(stations) - 1} stations are drawn.")
    for axes, station in zip(all_axes, stations, strict=True):
        for index, (name, table) in enumerate(sets.items()):
            own, style = table[table["station"] == station], _line(index, name)
            spread = np.exp(own["dispersion"])
            axes.plot(own["period_s"], own["median_g"], **style)
            axes.fill_between(
                own["period_s"],
                own["median_g"] / spread,
                own["median_g"] * spread,
                color=style["color"],
                alpha=0.1,
                linewidth=0,
            )
        axes.set(
            title="All records" if station == ALL else short(station), xlabel="Period (s)", ylabel="Sa (g)"
        )
        axes.set(
            xlim=every["period_s"].agg(["min", "max"]),
            ylim=every["median_g"].agg(["min", "max"]) * [0.6, 1.7],
        )
        log_axis(axes, "x")
        log_axis(axes, "y")
    return finish(figure, all_axes)


def draw_bias(reference: str, sets: Mapping[str, pd.DataFrame]) -> Figure:
    figure, (axes,) = panels(1, width=5.2, height=3.0)
    for index, (name, own) in enumerate(sets.items(), 1):
        style = _line(index, name)
        axes.plot(own["period_s"], own["bias"], **style)
        axes.fill_between(
            own["period_s"], own["bias_low"], own["bias_high"], color=style["color"], alpha=0.12, linewidth=0
        )
    if any(own["stations"].iloc[0] for own in sets.values()):
        add_to_caption(axes, "A line is the mean over the stations that the two sets share.")
    axes.axhline(0, color="black", linewidth=0.8)
    axes.set(xlabel="Period (s)", ylabel=f"ln({short(reference, 24)} / set)", xmargin=0)
    log_axis(axes, "x")
    return finish(figure, [axes])


def draw_set_fragility(sets: Mapping[str, Assessment]) -> Figure:
    first = next(iter(sets.values()))
    states = list(first.limit_states)[:_MOST_STATES]
    figure, all_axes = panels(len(states))
    for axes, state in zip(all_axes, states, strict=True):
        answers = [next(x for x in each.answers if x.limit_state == state) for each in sets.values()]
        reach = [
            x.median * np.exp(2 * min(x.dispersion, 1))
            for x in answers
            if np.isfinite(x.median + x.dispersion)
        ]
        im = np.linspace(0, max(reach, default=first.fragility.empirical["im"].max()), 300)
        for index, ((name, each), answer) in enumerate(zip(sets.items(), answers, strict=True)):
            style, curve = _line(index, name), each.fragility.curves.get((state, answer.method))
            axes.plot(im, curve.probability(im) if curve else np.nan * im, **style)
            axes.plot(
                [answer.median_low, answer.median_high],
                [0.5, 0.5],
                color=style["color"],
                marker="|",
                linewidth=0.9,
            )
        axes.set(
            title=short(state),
            xlabel=intensity_label(first.intensity),
            ylabel="Probability of exceedance",
            xlim=(0, im[-1]),
            ylim=(0, 1.02),
        )
    return finish(figure, all_axes)


def draw_set_betas(sets: Mapping[str, pd.DataFrame], stations: Sequence[str]) -> Figure:
    every = pd.concat(table.assign(record_set=name) for name, table in sets.items())
    method = every["method"].iloc[0]
    every = every[every["method"] == method]
    every = every.assign(
        station=[
            home or "No station" if stations else "Records"
            for home in stations_of(every["record"].tolist(), stations)
        ]
    )
    rows = sorted(every["station"].unique(), key=lambda name: [*stations, name].index(name))
    states = list(every.groupby("limit_state", sort=False))[:_MOST_STATES]
    figure, all_axes = panels(len(states), height=min(1.3 + 0.12 * len(rows) * (len(sets) + 0.5), 9.0))
    if every["beta"].isna().any():
        add_to_caption(all_axes[0], "A record that gave none is not drawn.")
    for number, (axes, (state, own)) in enumerate(zip(all_axes, states, strict=True)):
        for index, name in enumerate(sets):
            points = own[own["record_set"] == name]
            y = points["station"].map(rows.index) + 0.7 * ((index + 0.5) / len(sets) - 0.5)
            style: dict[str, Any] = _line(index, name) | {
                "linestyle": "",
                "marker": _MARKERS[index % len(_MARKERS)],
            }
            axes.plot(points["beta"], y, markersize=4, markerfacecolor="none", **style)
        axes.set(title=short(str(state)), xlabel=f"β by {method_words(method)}", ylim=(len(rows) - 0.5, -0.5))
        axes.set_yticks(
            range(len(rows)), [short(name, 12) * (number % columns_of(all_axes) == 0) for name in rows]
        )
    return finish(figure, all_axes, 1.0)


def _each(cases: Mapping[str, CaseReport], table: Table) -> dict[str, pd.DataFrame]:
    return {name: case.tables[table.name] for name, case in cases.items() if table.name in case.tables}


def _draw_bias(cases: Mapping[str, CaseReport]) -> Figure | None:
    return draw_bias(next(iter(cases)), _each(cases, BIAS)) if len(cases) > 1 else None


def _draw_fragility(cases: Mapping[str, CaseReport]) -> Figure | None:
    assessed = {name: case.assessment for name, case in cases.items() if case.assessment}
    return draw_set_fragility(assessed) if assessed else None


def _draw_betas(cases: Mapping[str, CaseReport]) -> Figure | None:
    results = _each(cases, RELIABILITY)
    return draw_set_betas(results, next(iter(cases.values())).stations) if results else None


def _headline(cases: Sequence[CaseReport]) -> TextTable | None:
    rows = []
    for name, bias in _each({case.name: case for case in cases}, BIAS).items():
        own = bias.query("0.1 <= period_s <= 2")
        values = [f"{value:+.2f}" for value in own["bias"].agg(["mean", "min", "max"])]
        rows.append([name, own["reference"].iloc[0], str(own["stations"].iloc[0] or MISSING), *values])
    header = ["Case", "Against", "Stations", "Mean log residual of Sa, 0.1 to 2 s", "Least", "Largest"]
    return TextTable(header, rows, 2) if rows else None


_SPECTRA = Comparison(
    "set_spectra",
    Inputs.RECORD_SETS,
    lambda cases: draw_set_spectra(_each(cases, SPECTRA)),
    "Spectra at 5% damping of each record set, with any scaling that the set states. A line is a geometric "
    "mean, and a band one standard deviation.",
)
_BIAS = Comparison(
    "bias",
    Inputs.RECORD_SETS,
    _draw_bias,
    "Above zero, a set is weaker than the first. Bands are 90% intervals.",
)
_FRAGILITY = Comparison(
    "set_fragility",
    Inputs.RECORD_SETS,
    _draw_fragility,
    "The curve under each record set, by its leading method. Bars are 90% intervals of the median.",
)
_BETAS = Comparison(
    "set_betas",
    Inputs.RECORD_SETS,
    _draw_betas,
    "The reliability index under each record of each set.",
)
SECTION = Section(100, [_SPECTRA, _BIAS, _FRAGILITY, _BETAS], name="record_sets", headline=_headline)
