"""β by record, and the sensitivities."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.figure import Figure
from scipy.special import ndtri

from seismake.report.blocks import Block, Heading, Rows, Shown
from seismake.report.case import CaseReport
from seismake.report.formatting import number
from seismake.report.inputs import Inputs
from seismake.report.labels import key_label, method_words
from seismake.report.reliability_warnings import reliability_warnings
from seismake.report.section import Drawing, Section, by_case
from seismake.report.style import GREY, add_to_caption, columns_of, finish, panels, short
from seismake.report.summary import TextTable
from seismake.results.table import Table
from seismake.results.tables.probabilistic import (
    DESIGN_POINTS,
    RELIABILITY,
    RELIABILITY_SUMMARY,
)

_MOST_NAMED, _MOST_VARIABLES, _MOST_PANELS = 60, 12, 6
_STYLES: dict[str, dict[str, Any]] = {
    "form": {"color": "#0072B2", "marker": "o"},
    "response_surface": {"color": "#D55E00", "marker": "s"},
    "monte_carlo": {"color": "black", "marker": "x"},
    "importance_sampling": {"color": "#009E73", "marker": "D"},
    "line_sampling": {"color": "#56B4E9", "marker": "h"},
    "subset": {"color": "#CC79A7", "marker": "P"},
    "outcrossing": {"color": "#E69F00", "marker": "*"},
}
_MOST_UNFOLDED, _MOST_ROWS = 24, 1000


def draw_betas(results: pd.DataFrame) -> Figure:
    records, methods = results["record"].unique().tolist(), results["method"].unique().tolist()
    states = list(results.groupby("limit_state", sort=False))[:_MOST_PANELS]
    row_in = 0.1 + 0.05 * len(methods)
    figure, all_axes = panels(len(states), height=min(1.3 + row_in * len(records), 9.0))
    places, is_named = {name: i for i, name in enumerate(records)}, len(records) <= _MOST_NAMED
    for place, (axes, (name, own)) in enumerate(zip(all_axes, states, strict=True)):
        for method, rows in own.groupby("method", sort=False):
            y = rows["record"].map(places) + 0.7 * ((methods.index(method) + 0.5) / len(methods) - 0.5)
            style: dict[str, Any] = _STYLES[str(method)] | {
                "linestyle": "",
                "markersize": 4,
                "markerfacecolor": "none",
            }
            axes.plot(rows["beta"], y, label=method_words(str(method)), **style)
            least, most = -ndtri(rows["probability_high"]), -ndtri(rows["probability_low"])
            spans = rows["beta"].notna() & np.isfinite(least) & np.isfinite(most)
            axes.hlines(y[spans], least[spans], most[spans], color=style["color"], linewidth=0.8)
            if spans.any():
                what = (
                    "the bounds of out-crossing" if method == "outcrossing" else "a 90% interval of sampling"
                )
                add_to_caption(axes, f"A line shows {what}.")
            for marker, end in ((">", least), ("<", most)):
                bounded = rows["beta"].isna() & np.isfinite(end)
                style["marker"] = marker
                axes.plot(end[bounded], y[bounded], **style)
                if bounded.any():
                    add_to_caption(axes, "A triangle is a bound: no sample failed, or none survived.")
        axes.set(title=short(str(name)), xlabel="Reliability index β", ylim=(len(records) - 0.5, -0.5))
        if is_named:
            axes.set_yticks(
                range(len(records)),
                [short(each, 24) * (place % columns_of(all_axes) == 0) for each in records],
            )
        else:
            axes.set_ylabel("Record's number")
    return finish(figure, all_axes, _room([short(each, 24) for each in records if is_named]))


def draw_sensitivities(points: pd.DataFrame) -> Figure:
    points = points[points["method"] == points["method"].iloc[0]]
    weights = (points["sensitivity"] ** 2).groupby(points["variable"]).mean()
    names = weights[weights > 0].nlargest(_MOST_VARIABLES).index.tolist()
    labels = [short(key_label(name).partition(" (")[0], 40) for name in names]
    states = list(points[points["variable"].isin(names)].groupby("limit_state", sort=False))[:_MOST_PANELS]
    figure, all_axes = panels(len(states), height=1.2 + 0.2 * len(names))
    for place, (axes, (name, own)) in enumerate(zip(all_axes, states, strict=True)):
        axes.barh(range(len(names)), own.groupby("variable")["sensitivity"].mean()[names], color=GREY)
        label = f"each record, by {method_words(own['method'].iloc[0])}"
        axes.plot(
            own["sensitivity"],
            own["variable"].map(names.index),
            ".",
            color="black",
            markersize=3,
            label=label,
        )
        axes.set_yticks(range(len(names)), [each * (place % columns_of(all_axes) == 0) for each in labels])
        axes.set(
            title=short(str(name)), xlabel="Sensitivity", xlim=(-1.05, 1.05), ylim=(len(names) - 0.5, -0.5)
        )
    return finish(figure, all_axes, _room(labels))


def _room(labels: list[str]) -> float:
    return max(0.72, 0.3 + 0.075 * max(map(len, labels), default=0))


def _blocks(case: CaseReport) -> Iterator[Block]:
    if not (rows := case.rows(RELIABILITY)):
        return
    yield from (Heading("Reliability"), Shown("reliability"))
    yield Rows(
        {
            "Record": "text",
            "Limit state": "text",
            "Demand at the means": "number",
            "Method": "text",
            "β": "number",
            "Its error": "number",
            "Probability": "number",
            "Analyses": "number",
            "Note": "note",
        },
        [
            [
                row["record"],
                row["limit_state"],
                number(row["demand"]),
                row["method"],
                number(row["beta"]),
                number(row["beta_error"], 2),
                number(row["probability"]),
                f"{row['analyses']:,}",
                row["note"],
            ]
            for row in rows[:_MOST_ROWS]
        ],
        folded_under="Each record's results" if len(rows) > _MOST_UNFOLDED else "",
    )
    yield Shown("sensitivities")


def _headline(cases: Sequence[CaseReport]) -> TextTable | None:
    numbers = ("mean_beta", "probability_of_mean_beta", "mean_probability")
    return by_case(
        cases,
        {
            "Limit state": "text",
            "Method": "text",
            "Mean β": "number",
            "Its probability": "number",
            "Mean probability": "number",
        },
        lambda case: (
            [row["limit_state"], row["method"], *(number(row[key]) for key in numbers)]
            for row in case.rows(RELIABILITY_SUMMARY)
        ),
    )


def _legend(case: CaseReport) -> str:
    if RELIABILITY.name not in case.tables:
        return ""
    return (
        "Probabilities are over the random variables, given the record; β is the same in standard "
        "deviations. The mean probability is that of a record drawn at random from the suite. The "
        "probability of the mean β can understate it by orders of magnitude."
    )


def _tables(case: CaseReport) -> dict[Table, pd.DataFrame]:
    """Leaves out the flags that the warnings are made from."""
    results = case.tables.get(RELIABILITY.name)
    return {} if results is None else {RELIABILITY: results[list(RELIABILITY.columns)]}


_BETAS = Drawing(
    "reliability",
    Inputs.RESULTS,
    lambda case: case.if_it_has(RELIABILITY, draw_betas),
    "The reliability index under each record.",
)
_SENSITIVITIES = Drawing(
    "sensitivities",
    Inputs.RESULTS,
    lambda case: case.if_it_has(DESIGN_POINTS, draw_sensitivities),
    "The variables that matter most at the design point; bars are means over the records. A positive one "
    "drives failure. Its square is its share of the variance.",
)
SECTION = Section(
    50,
    [_BETAS, _SENSITIVITIES],
    _blocks,
    _tables,
    warnings=lambda case: reliability_warnings(case.tables) if RELIABILITY.name in case.tables else [],
    name="reliability",
    headline=_headline,
    legend=_legend,
)
