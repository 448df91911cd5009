"""The probability of pounding against the gap."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Any

import pandas as pd
from matplotlib.figure import Figure

from seismake.report.blocks import Block, Heading, Paragraph, Rows, Shown
from seismake.report.case import CaseReport
from seismake.report.formatting import number, percent, share
from seismake.report.inputs import Inputs
from seismake.report.section import Drawing, Section, by_case
from seismake.report.style import add_to_caption, finish, log_axis, method_style, panels
from seismake.report.summary import TextTable
from seismake.results.tables.probabilistic import (
    POUNDING,
    SEPARATION,
)
from seismake.separation.separation_settings import Separation

_MARKERS = {"abs": "s", "srss": "^", "ddc": "v", "effective_ddc": "P", "modified_ddc": "D"}


def draw_pounding(gaps: pd.DataFrame, curves: pd.DataFrame, target: float, years: float) -> Figure:
    figure, (axes,) = panels(1, width=5.6, height=3.3)
    for method, rows in curves[curves["probability"] > 0].groupby("method", sort=False):
        axes.plot(rows["separation_m"], rows["probability"], **method_style(str(method)))
    for row in gaps[gaps["probability"] > 0].to_dict("records"):
        if marker := _MARKERS.get(row["method"]):
            style: dict[str, Any] = method_style(row["method"]) | {
                "linestyle": "",
                "marker": marker,
                "markerfacecolor": "none",
            }
            axes.plot(row["separation_m"], row["probability"], **style)
            add_to_caption(
                axes, "The markers are the code rules' gaps, at the probability that they really leave."
            )
    axes.axhline(target, color="#505a68", linewidth=0.8, linestyle=":", label="target")
    axes.set(xlabel="Gap (m)", ylabel=f"Probability of pounding in {years:g} years")
    log_axis(axes, "y")
    return finish(figure, [axes])


def _draw(case: CaseReport) -> Figure | None:
    if not isinstance(case.analysis, Separation) or case.years is None or not len(case.tables[POUNDING.name]):
        return None
    gaps, curves = case.tables[SEPARATION.name], case.tables[POUNDING.name]
    return draw_pounding(gaps, curves, case.analysis.target_probability, case.years)


def _blocks(case: CaseReport) -> Iterator[Block]:
    if not (rows := case.rows(SEPARATION)):
        return
    yield from (Heading("The gap"), Paragraph(f"{case.hazard_origin} {case.design_note}"), Shown("pounding"))
    yield Rows(
        {
            "Method": "text",
            "Gap (m)": "number",
            "Probability of pounding": "number",
            "Its sampling error": "number",
            "By importance sampling": "number",
            "Iterations": "number",
            "Note": "note",
        },
        [
            [
                row["method"],
                number(row["separation_m"]),
                percent(row["probability"]),
                share(row["cov"]),
                percent(row["gaussian_probability"]),
                str(row["iterations"] or ""),
                row["note"],
            ]
            for row in rows
        ],
    )


def _headline(cases: Sequence[CaseReport]) -> TextTable | None:
    return by_case(
        cases,
        {"Method": "text", "Gap (m)": "number", "Probability of pounding": "number"},
        lambda case: (
            [row["method"], number(row["separation_m"]), percent(row["probability"])]
            for row in case.rows(SEPARATION)
        ),
    )


_FIGURE = Drawing(
    "pounding",
    Inputs.RESULTS,
    _draw,
    "The probability of pounding against the gap. Each line is one way of finding it.",
)
SECTION = Section(60, [_FIGURE], _blocks, name="gap", headline=_headline)
