"""What random vibration gives: curves of the system and of its components, and statistics against time."""

from __future__ import annotations

from collections.abc import Iterator

import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from seismake.motions.intensity import Intensity
from seismake.report.assessment import Assessment
from seismake.report.blocks import Block, Heading, Shown
from seismake.report.case import CaseReport
from seismake.report.inputs import Inputs
from seismake.report.labels import demand_words, in_a_sentence, method_words
from seismake.report.section import Drawing, Section
from seismake.report.style import (
    add_to_caption,
    demand_axis,
    finish,
    intensity_label,
    method_style,
    panels,
    series,
    short,
)
from seismake.results.tables.probabilistic import (
    CURVES,
    HISTORIES,
)

_MOST_COMPONENTS = 6
_QUANTITIES = {
    "deviation": "Standard deviation (in each demand's unit)",
    "bandwidth": "Bandwidth",
    "correlation": "Correlation",
    "equivalent_damping": "Equivalent damping (N s/m)",
}


def draw_series(assessment: Assessment, curves: pd.DataFrame) -> Figure:
    """Draws the curve of the system and those of its weakest components, for each limit state."""
    from seismake.random_vibration.series_fragility import SYSTEM  # slow to load, and seldom needed

    figure, all_axes = panels(2 * len(assessment.limit_states), columns=2, width=4.2, height=3.0)
    for i, name in enumerate(assessment.limit_states):
        (system, parts), own = all_axes[2 * i : 2 * i + 2], curves[curves["limit_state"] == name]
        whole, each = own[own["component"] == SYSTEM], own[own["component"] != SYSTEM]
        for method, rows in whole.groupby("method", sort=False):
            system.plot(rows["im"], rows["probability"], **method_style(str(method)))
        if whole["method"].str.endswith("_lower").any():
            add_to_caption(
                system, "A lower bound takes the parts to fail together, and an upper one independently."
            )
        method = "mvm" if (each["method"] == "mvm").any() else "poisson"
        _components(parts, each[each["method"] == method])
        right = 1.5 * whole["im"][whole["probability"] < 0.95].max()
        for axes, title in ((system, "system"), (parts, f"weakest parts, by {method_words(method)}")):
            axes.set(title=f"{short(name, 18)}: {title}", xlim=(0, right), ylim=(-0.02, 1.02))
            axes.set(xlabel=intensity_label(assessment.intensity), ylabel="Probability of exceedance")
    return finish(figure, all_axes)


def _components(axes: Axes, curves: pd.DataFrame) -> None:
    weakest = curves.groupby("component")["probability"].sum().nlargest(_MOST_COMPONENTS).index
    for i, name in enumerate(weakest):
        rows = curves[curves["component"] == name]
        axes.plot(rows["im"], rows["probability"], **series(i, len(weakest)), label=demand_words(name))
    axes.legend(loc="lower right")


def draw_histories(
    table: pd.DataFrame, curves: pd.DataFrame, edps: dict[str, str], intensity: Intensity
) -> Figure:
    table = table[table["im"] == table["im"].iloc[0]]
    table = table[
        (table["quantity"] != "deviation") | table["component"].isin([*curves["component"].unique(), *edps])
    ]
    units = set(edps.values())
    quantities = [name for name in _QUANTITIES if (table["quantity"] == name).any()]
    figure, all_axes = panels(len(quantities), columns=3, width=4.2 if len(quantities) < 3 else 3.0)
    peaks = table[table["quantity"] == "deviation"].groupby("component")["value"].max()
    largest = peaks.nlargest(_MOST_COMPONENTS).index
    shown = table[~table["component"].isin(peaks.index.difference(largest))]
    names = list(dict.fromkeys([*largest, *shown["component"]]))
    for axes, quantity in zip(all_axes, quantities, strict=True):
        for name, rows in shown[shown["quantity"] == quantity].groupby("component", sort=False):
            axes.plot(
                rows["time_s"],
                rows["value"],
                label=_of_component(str(name)),
                **series(names.index(name), len(names)),
            )
        axes.set(
            xlabel="Time (s)",
            ylabel=_QUANTITIES[quantity],
            title=f"{intensity.label} = {table['im'].iloc[0]:g} {intensity.unit}",
        )
        if quantity == "deviation" and len(units) == 1:
            demand_axis(axes.yaxis, "", next(iter(units)), words="Standard deviation")
        if quantity == "bandwidth":
            add_to_caption(axes, "A small bandwidth means that crossings come in clumps.")
        if quantity == "equivalent_damping":
            axes.set_yscale("log")
    return finish(figure, all_axes)


def _of_component(name: str) -> str:
    return in_a_sentence(demand_words(name)).removeprefix("peak ")


def _draw_histories(case: CaseReport) -> Figure | None:
    if HISTORIES.name not in case.tables or case.intensity is None:
        return None
    return draw_histories(case.tables[HISTORIES.name], case.tables[CURVES.name], case.edps, case.intensity)


def _draw_series(case: CaseReport) -> Figure | None:
    if CURVES.name not in case.tables or case.assessment is None:
        return None
    return draw_series(case.assessment, case.tables[CURVES.name])


def _blocks(case: CaseReport) -> Iterator[Block]:
    if "series" in case.pictures:
        yield from (Heading("Random vibration"), Shown("histories"), Shown("series"))


_HISTORIES = Drawing(
    "histories",
    Inputs.RESULTS,
    _draw_histories,
    "Statistics of the largest responses through the earthquake.",
)
_SERIES = Drawing(
    "series",
    Inputs.RESULTS,
    _draw_series,
    "The curve of the structure, which fails when any part does, and those of its weakest parts.",
)
SECTION = Section(70, [_HISTORIES, _SERIES], _blocks)
