"""The hazard, and the intensities that drive the risk."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

import numpy as np
from matplotlib.figure import Figure

from seismake.report.assessment import Assessment
from seismake.report.blocks import Block, Heading, Paragraph, Rows, Shown, method_cell
from seismake.report.case import CaseReport
from seismake.report.formatting import as_rates, estimate, share
from seismake.report.inputs import Inputs
from seismake.report.section import Drawing, Section
from seismake.report.style import add_to_caption, finish, intensity_label, log_axis, panels, series, short
from seismake.risk.convolution import contributions
from seismake.risk.hazard_table import HazardTable

_BANDS = 150


def draw_risk(assessment: Assessment) -> Figure:
    hazard, span = assessment.hazard, assessment.fragility.span
    assert hazard is not None
    figure, (curve, drivers) = panels(2, width=4.0, height=2.9)
    parts = {
        i: contributions(assessment.fragility.curves[answer.limit_state, answer.method], hazard)
        for i, answer in enumerate(assessment.answers)
        if answer.annual_rate > 0
    }
    reach = [
        im
        for each in parts.values()
        for im in np.interp([0.01, 0.99], each.rate.cumsum() / each.total, each.im)
    ]
    edges = np.geomspace(min(span[0], *reach, span[1]) / 1.5, max(span[1], *reach, span[0]) * 1.5, _BANDS + 1)
    rates = hazard.rate(edges)
    curve.plot(edges, np.where(rates > 0, rates, np.nan), color="black", label="hazard")
    if isinstance(hazard, HazardTable) and len(hazard.levels) <= 100:
        shown = [
            point
            for point in zip(hazard.levels, hazard.rates, strict=True)
            if edges[0] <= point[0] <= edges[-1]
        ]
        curve.plot(
            *np.reshape(shown, (-1, 2)).T, "ko", markersize=3, markerfacecolor="white", label="tabulated"
        )
    for i, each in parts.items():
        shares = np.diff(np.interp(edges, each.im, each.rate.cumsum() / each.total))
        style: dict[str, Any] = series(i, len(assessment.answers)) | {
            "label": short(assessment.answers[i].limit_state)
        }
        drivers.plot(np.sqrt(edges[1:] * edges[:-1]), shares / np.diff(np.log(edges)), **style)
    curve.set(title="Hazard", ylabel="Annual rate of exceedance")
    drivers.set(
        title="What drives the risk", ylabel="Share of the rate per unit of ln intensity", ylim=(0, None)
    )
    for axes in (curve, drivers):
        for ends in (
            () if assessment.fragility.design == "vibration" else ((edges[0], span[0]), (span[1], edges[-1]))
        ):
            axes.axvspan(*ends, color="#eef0f3", zorder=0)
            add_to_caption(
                axes, "Shaded intensities were not analysed, so their share rests on the fitted curve."
            )
        axes.set(xlabel=intensity_label(assessment.intensity), xlim=(edges[0], edges[-1]))
        log_axis(axes, "x")
    if rates.any():
        log_axis(curve, "y")
    return finish(figure, [curve, drivers])


def _draw(case: CaseReport) -> Figure | None:
    return draw_risk(case.assessment) if case.assessment and case.assessment.hazard else None


def _blocks(case: CaseReport) -> Iterator[Block]:
    if case.assessment is None or case.assessment.risk is None:
        return
    yield Heading("Hazard and risk")
    if case.hazard_origin:
        yield Paragraph(case.hazard_origin)
    yield Shown("risk")
    yield Rows(
        {
            "Limit state": "text",
            "Method": "text",
            "Annual rate": "number",
            f"Risk in {case.years:g} years": "number",
            "Share from below the levels": "number",
            "Share from above": "number",
            "Note": "note",
        },
        [
            [
                row["limit_state"],
                method_cell(row["method"], row["leads"]),
                as_rates(estimate(row["annual_rate"], row["annual_rate_low"], row["annual_rate_high"])),
                estimate(
                    row["probability"], row["probability_low"], row["probability_high"], as_percent=True
                ),
                share(row["share_below"]),
                share(row["share_above"]),
                row["note"],
            ]
            for row in case.assessment.shown(case.assessment.risk)
        ],
    )


_FIGURE = Drawing(
    "risk",
    Inputs.RESULTS,
    _draw,
    "The hazard curve, and the intensities that make up each limit state's rate by its leading method.",
)
SECTION = Section(90, [_FIGURE], _blocks)
