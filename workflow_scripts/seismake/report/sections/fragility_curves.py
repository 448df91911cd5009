"""Fragility curves over the empirical points."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from seismake.fragility.curves import DemandCurve, Widened
from seismake.fragility.limit_states import demand_columns
from seismake.fragility.result import Fragility
from seismake.report.assessment import Assessment
from seismake.report.blocks import Block, Heading, Paragraph, Rows, Shown, method_cell
from seismake.report.case import CaseReport
from seismake.report.formatting import estimate
from seismake.report.inputs import Inputs
from seismake.report.section import Drawing, Section
from seismake.report.style import (
    EMPIRICAL,
    METHODS,
    add_to_caption,
    finish,
    intensity_label,
    method_style,
    panels,
    short,
)
from seismake.results.table import Table
from seismake.results.tables.fits import EMPIRICAL as EMPIRICAL_TABLE
from seismake.results.tables.fits import FRAGILITY

_CASES = {
    "case_1": {"label": "Case 1: lognormal demand", "color": "#56B4E9", "linestyle": "-"},
    "case_2": {"label": "Case 2: and a power law", "color": "#505a68", "linestyle": "--"},
    "case_3": {"label": "Case 3: and constant dispersion"} | METHODS["psdm"],
}


def draw_fragility(assessment: Assessment) -> Figure:
    figure, all_axes = panels(len(assessment.limit_states))
    for axes, name in zip(all_axes, assessment.limit_states, strict=True):
        draw_curves(axes, assessment, name)
    return finish(figure, all_axes)


def draw_curves(axes: Axes, assessment: Assessment, limit_state: str) -> None:
    _frame(axes, assessment, limit_state)
    im = np.linspace(0, axes.get_xlim()[1], 300)
    for (name, method), curve in assessment.fragility.curves.items():
        if name == limit_state and method != "empirical":
            axes.plot(im, curve.probability(im), **method_style(method))
    if assessment.limit_states[limit_state].model_dispersion:
        add_to_caption(axes, "The model's dispersion widens the curves, but not the points.")
    answer = next(each for each in assessment.answers if each.limit_state == limit_state)
    if answer.median_low > 0:
        add_to_caption(axes, "The bar is the 90% interval of the leading method's median.")
        colour = METHODS[answer.method]["color"]
        axes.plot(
            [answer.median_low, answer.median_high], [0.5, 0.5], color=colour, marker="|", linewidth=0.9
        )


def draw_assumptions(assessment: Assessment) -> Figure:
    figure, all_axes = panels(len(assessment.limit_states))
    for axes, name in zip(all_axes, assessment.limit_states, strict=True):
        draw_three_cases(axes, assessment, name)
    return finish(figure, all_axes)


def draw_three_cases(axes: Axes, assessment: Assessment, limit_state: str) -> None:
    points = _frame(axes, assessment, limit_state)
    for column, style in _CASES.items():
        axes.plot(points["im"], points[column], **style)  # type: ignore[arg-type]


def _frame(axes: Axes, assessment: Assessment, name: str) -> pd.DataFrame:
    """Draw the empirical points, up to a little past where they reach one, and return them."""
    table = assessment.fragility.empirical
    points = table[table["limit_state"] == name]
    axes.plot(points["im"], points["probability"], label="empirical", **EMPIRICAL)
    short_of_one = points["im"][points["probability"] < 0.995]
    highest = assessment.fragility.span[1]
    last = short_of_one.max() if len(short_of_one) else highest
    # Stripes may be far apart, and the curve rises between that point and the next.
    right = 1.04 * min(highest, max([1.6 * last, *points["im"][points["im"] > last].nsmallest(1)]))
    axes.set(xlim=(0, right), ylim=(-0.02, 1.02), xlabel=intensity_label(assessment.intensity))
    axes.set(
        ylabel="Probability of exceedance",
        title=short(assessment.state_words(name), 44),
    )
    return points


def _draw(case: CaseReport) -> Figure | None:
    return draw_fragility(case.assessment) if case.assessment and case.design != "vibration" else None


def _blocks(case: CaseReport) -> Iterator[Block]:
    if case.assessment is None:
        return
    median = f"Median ({case.intensity.unit})" if case.intensity else "Median"
    yield from (Heading("Fragility"), Shown("fragility"))
    yield Rows(
        {"Limit state": "text", "Method": "text", median: "number", "Dispersion": "number", "Note": "note"},
        [
            [
                row["limit_state"],
                method_cell(row["method"], row["leads"]),
                estimate(row["median"], row["median_low"], row["median_high"]),
                estimate(row["dispersion"], row["dispersion_low"], row["dispersion_high"]),
                row["note"],
            ]
            for row in case.assessment.shown(case.assessment.fragility.fits)
        ],
    )
    yield from (Paragraph(aside, is_aside=True) for aside in case.assessment.fragility.asides)


def _tables(case: CaseReport) -> dict[Table, pd.DataFrame]:
    if case.assessment is None:
        return {}
    empirical = case.assessment.fragility.empirical
    if (empirical["exceeded"] % 1 == 0).all():  # an uncertain capacity makes it an expected count
        empirical = empirical.astype({"exceeded": int})
    return {EMPIRICAL_TABLE: empirical, FRAGILITY: _with_misses(case.assessment.fragility)}


def _with_misses(fragility: Fragility) -> pd.DataFrame:
    """The fits, with each curve's largest distance from the counts, and a demand model's own dispersions."""
    rows, points = [], fragility.empirical.dropna(subset="probability").groupby("limit_state")
    counted = {name: (own["im"].to_numpy(), own["probability"].to_numpy()) for name, own in points}
    for key in zip(fragility.fits["limit_state"], fragility.fits["method"], strict=True):
        curve, own = fragility.curves.get(key), counted.get(key[0])
        miss = np.nan if curve is None or own is None else np.abs(curve.probability(own[0]) - own[1]).max()
        curve = curve.original if isinstance(curve, Widened) else curve
        rows.append(
            (miss, *(curve.model.dispersions if isinstance(curve, DemandCurve) else (np.nan, np.nan)))
        )
    columns = ["largest_miss", "demand_dispersion", "demand_dispersion_above"]
    table = fragility.fits.join(pd.DataFrame(rows, columns=columns, index=fragility.fits.index))
    return table[list(FRAGILITY.columns)]


def _draw_assumptions(case: CaseReport) -> Figure | None:
    has_demands = case.design not in ("counts", "vibration") and demand_columns(case.limit_states)
    return draw_assumptions(case.assessment) if case.assessment and has_demands else None


_CURVES = Drawing(
    "fragility",
    Inputs.FITS,
    _draw,
    "Each method's curve, over the share of the analyses that reach the limit state.",
)
_ASSUMPTIONS = Drawing(
    "assumptions",
    Inputs.FITS,
    _draw_assumptions,
    "What each assumption costs. Case 1 takes demand as lognormal at each level, Case 2 also takes its "
    "median from the power law, and Case 3 also holds its dispersion constant (Flenga & Favvata 2021).",
)
SECTION = Section(72, [_CURVES], _blocks, _tables)
AFTER_THE_CHECKS = Section(82, [_ASSUMPTIONS], lambda case: [Shown("assumptions")])
