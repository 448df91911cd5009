"""The demand models, and the evidence on their assumptions."""

from __future__ import annotations

from collections.abc import Iterator, Mapping

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from seismake.fragility.checks import SIGNIFICANCE
from seismake.fragility.result import Fragility
from seismake.report.assessment import Assessment
from seismake.report.blocks import Block, Heading, Marked, Paragraph, Rows, Shown
from seismake.report.case import CaseReport
from seismake.report.inputs import Inputs
from seismake.report.labels import demand_words, shown_unit
from seismake.report.section import Drawing, Section
from seismake.report.sections.ida_curves import some_rows
from seismake.report.style import (
    EMPIRICAL,
    GREY,
    add_to_caption,
    demand_axis,
    finish,
    intensity_label,
    log_axis,
    method_style,
    panels,
)
from seismake.results.table import Table
from seismake.results.tables.fits import CHECKS, LEVELS

_SMALLEST_P = 1e-5


def draw_demand_model(assessment: Assessment, demands: pd.DataFrame, edps: Mapping[str, str]) -> Figure:
    figure, all_axes = panels(3 * len(edps))
    fragility = assessment.fragility
    for row, (edp, unit) in enumerate(edps.items()):
        median, dispersion, test = all_axes[3 * row : 3 * row + 3]
        demand_axis(median.yaxis, edp, unit)
        draw_median_demand(median, assessment, demands, edp)
        median.set_title("Median")
        _against_the_models(dispersion, fragility, edp, "dispersion")
        dispersion.set(title="Dispersion", ylabel="Standard deviation of ln demand")
        dispersion.set_ylim(0, max(0.1, 1.05 * dispersion.get_ylim()[1]))
        _lognormality(test, fragility.levels[fragility.levels["edp"] == edp])
    lowest, highest = fragility.span
    for axes in all_axes:
        axes.set(xlabel=intensity_label(assessment.intensity), xlim=(lowest / 1.15, highest * 1.15))
        log_axis(axes, "x")
    # A tick such as 1 × 10⁻⁵ would push the label off the figure.
    least = min(
        axes.get_ylim()[0] * shown_unit(unit)[1]
        for axes, unit in zip(all_axes[::3], edps.values(), strict=True)
    )
    return finish(figure, all_axes, left_in=0.9) if least < 1e-3 else finish(figure, all_axes)


def draw_median_demand(axes: Axes, assessment: Assessment, demands: pd.DataFrame, edp: str) -> None:
    standing = demands[(demands["status"] == "ok") & (demands[edp] > 0)]
    drawn = standing.iloc[some_rows(len(standing))]
    axes.plot(drawn["im"], drawn[edp], linestyle="", marker=".", markersize=2, color=GREY, label="analysis")
    _against_the_models(axes, assessment.fragility, edp, "median")
    if (demands["status"] == "collapse").any():
        add_to_caption(axes, "Collapses are left out.")
    if len(drawn):
        log_axis(axes, "y")


def _against_the_models(axes: Axes, fragility: Fragility, edp: str, statistic: str) -> None:
    levels, im = fragility.levels[fragility.levels["edp"] == edp], np.geomspace(*fragility.span, 300)
    axes.plot(levels["im"], levels[statistic], label="at each level", **EMPIRICAL)
    for (name, method), model in fragility.models.items():
        if name == edp:
            axes.plot(im, getattr(model, statistic)(im), zorder=4, **method_style(method))


def _lognormality(axes: Axes, levels: pd.DataFrame) -> None:
    axes.plot(levels["im"], levels["p_value"].clip(lower=_SMALLEST_P), **EMPIRICAL)
    axes.axhline(SIGNIFICANCE, color="#505a68", linewidth=0.9, linestyle="--", label="5% significance")
    axes.set(title="Lognormality", ylabel="Anderson-Darling p-value", ylim=(_SMALLEST_P / 2, 1.5))
    log_axis(axes, "y")


def _draw(case: CaseReport) -> Figure | None:
    if case.assessment is None or case.read_demands is None:
        return None
    return draw_demand_model(case.assessment, case.read_demands(), case.edps)


def _blocks(case: CaseReport) -> Iterator[Block]:
    if case.assessment is None or case.assessment.fragility.checks.empty:
        return
    verdicts: dict[bool | None, str | Marked] = {
        True: "not rejected",
        False: Marked("rejected", "fails"),
        None: "cannot be told",
    }
    yield from (Heading("The demand model and its checks"), Shown("demand_model"))
    yield Rows(
        {"Demand": "text", "Assumption": "text", "Verdict": "text", "Evidence": "note"},
        [
            [demand_words(row["edp"]), row["check"].replace("_", " "), verdicts[row["holds"]], row["note"]]
            for row in case.assessment.fragility.checks.to_dict("records")
        ],
    )
    for sentence in case.assessment.about_assumptions(of_answers=False):
        yield Paragraph(f"{sentence} The answer does not rest on them.", is_aside=True)


def _tables(case: CaseReport) -> dict[Table, pd.DataFrame]:
    if case.assessment is None:
        return {}
    return {LEVELS: case.assessment.fragility.levels, CHECKS: case.assessment.fragility.checks}


_FIGURE = Drawing(
    "demand_model",
    Inputs.MODELS,
    _draw,
    "The demand models and their assumptions: a median that follows a power law, a constant dispersion, "
    "and lognormal demand at each level.",
)
SECTION = Section(80, [_FIGURE], _blocks, _tables)
