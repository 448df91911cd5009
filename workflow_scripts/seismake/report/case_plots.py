"""Figures of one limit state, with a panel for each case."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from scipy.special import ndtr, ndtri

from seismake.report.case import CaseReport
from seismake.report.labels import case_words
from seismake.report.lookup import PUBLISHED, NotFoundError, Results
from seismake.report.sections.demand_model import draw_median_demand
from seismake.report.sections.fragility_curves import draw_curves, draw_three_cases
from seismake.report.style import (
    EMPIRICAL,
    GREY,
    METHODS,
    PAPER_MARK,
    demand_axis,
    finish,
    intensity_label,
    log_axis,
    panels,
    short,
)
from seismake.results.tables.fits import FRAGILITY
from seismake.study.exhibits import CasePlot
from seismake.study.lookups import Lookup

_MOST_PANELS = 12


def draw_case_plot(plot: CasePlot, cases: Sequence[CaseReport], results: Results) -> Figure:
    chosen = [
        case
        for case in cases
        if case.assessment
        and plot.limit_state in case.limit_states
        and (not plot.cases or {case.name, case.part} & set(plot.cases))
    ]
    if not 0 < len(chosen) <= _MOST_PANELS:
        raise NotFoundError(f"it needs 1 to {_MOST_PANELS} cases with curves for {plot.limit_state}")
    columns = 2 if len(chosen) in (2, 4) else 3
    figure, all_axes = panels(len(chosen), columns, width=4.1 if columns == 2 else 2.9, height=2.7)
    for axes, case in zip(all_axes, chosen, strict=True):
        assert case.assessment
        if plot.of == "fragility":
            draw_curves(axes, case.assessment, plot.limit_state)
            _published_fits(axes, case.name, plot.limit_state, results)
        elif plot.of == "assumptions":
            draw_three_cases(axes, case.assessment, plot.limit_state)
        else:
            _demands(axes, case, plot)
        axes.set_title(short(case_words(case.name), 48))
    return finish(figure, all_axes)


def _published_fits(axes: Axes, case: str, limit_state: str, results: Results) -> None:
    """Marks each method's published median, and draws the published curve by maximum likelihood."""
    where = {"case": case, "limit_state": limit_state}
    medians, dispersions = (
        results.look_up(Lookup(table=FRAGILITY.name, column=column, where=where))
        .set_index("method")[PUBLISHED]
        .dropna()
        for column in ("median", "dispersion")
    )
    for method, median in medians.items():
        axes.plot(median, 0.5, **PAPER_MARK | {"color": METHODS[str(method)]["color"]})
    if len(medians):
        axes.plot([], [], label="published median, by method", **PAPER_MARK)
        axes.set_xlim(0, max(axes.get_xlim()[1], 1.1 * medians.max()))
    if "mle" in medians and "mle" in dispersions:
        im = np.linspace(1e-9, axes.get_xlim()[1], 300)
        probability = ndtr(np.log(im / medians["mle"]) / dispersions["mle"])
        axes.plot(
            im, probability, color=GREY, linewidth=4, zorder=1, label="published, by maximum likelihood"
        )


def _demands(axes: Axes, case: CaseReport, plot: CasePlot) -> None:
    edp = case.limit_states[plot.limit_state].edp
    if case.read_demands is None or case.assessment is None or edp not in case.edps:
        raise NotFoundError(f"{plot.limit_state} has no demands to draw")
    demands, axis = case.read_demands(), axes.yaxis if plot.im is None else axes.xaxis
    demand_axis(axis, edp, "" if plot.demand_label else case.edps[edp], plot.demand_label or "")
    if plot.im is None:
        draw_median_demand(axes, case.assessment, demands, edp)
        axes.set(xlabel=intensity_label(case.intensity))
        log_axis(axes, "x")
        return
    at_level = demands[np.isclose(demands["im"], plot.im) & (demands["status"] == "ok") & (demands[edp] > 0)]
    if len(logs := np.log(np.sort(at_level[edp]))) < 2:
        raise NotFoundError(f"fewer than two analyses stand at the level {plot.im:g}")
    scores = ndtri((np.arange(len(logs)) + 0.625) / (len(logs) + 0.25))  # Blom's (1958) positions
    axes.plot(np.exp(logs), scores, label="record", **EMPIRICAL)
    axes.plot(np.exp(logs.mean() + logs.std(ddof=1) * scores), scores, label="lognormal", **METHODS["mle"])
    axes.set(ylabel="Standard normal score")
    log_axis(axes, "x")
