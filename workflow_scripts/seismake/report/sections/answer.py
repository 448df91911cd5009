"""Each limit state by its leading method, which is the table that opens the page."""

from __future__ import annotations

import math
from collections.abc import Sequence

import numpy as np
from matplotlib.figure import Figure

from seismake.base.errors import some
from seismake.report.assessment import Answer, Assessment
from seismake.report.blocks import Shown
from seismake.report.case import CaseReport
from seismake.report.formatting import MISSING, as_rates, estimate, justified, percent
from seismake.report.inputs import Inputs
from seismake.report.section import Drawing, Section
from seismake.report.style import add_to_caption, finish, intensity_label, panels, series, short
from seismake.report.summary import TextTable


def _headline(cases: Sequence[CaseReport]) -> TextTable | None:
    assessed = [(case.name, case.assessment) for case in cases if case.assessment]
    if not assessed:
        return None
    measures = {_measure(each) for _, each in assessed}
    lives = {each.years for _, each in assessed}
    rows = [
        ({"Case": name} if len(cases) > 1 else {}) | _row(each, answer, len(measures) == 1, len(lives) == 1)
        for name, each in assessed
        for answer in each.answers
    ]
    header = list(dict.fromkeys(column for row in rows for column in row))
    cells = [[row.get(column, MISSING) for column in header] for row in rows]
    return TextTable(header, cells, header.index("Method") + 1)


def _measure(assessment: Assessment) -> str:
    intensity = assessment.intensity
    return f"{intensity.label} in {intensity.unit}" if intensity else "intensity"


def _row(assessment: Assessment, answer: Answer, one_measure: bool, one_life: bool) -> dict[str, str]:
    measure = _measure(assessment)
    row = {"Limit state": answer.limit_state} | ({} if one_measure else {"Intensity": measure})
    row |= {
        "Method": answer.method or MISSING,
        f"Median {measure}" if one_measure else "Median": estimate(
            answer.median, answer.median_low, answer.median_high
        ),
        "Dispersion": estimate(answer.dispersion, answer.dispersion_low, answer.dispersion_high),
    }
    if assessment.years is not None:
        row["Annual rate"] = as_rates(
            justified(answer.annual_rate, answer.annual_rate_low, answer.annual_rate_high)[0]
        )
        row |= {} if one_life else {"Years": f"{assessment.years:g}"}
        risk = estimate(answer.probability, answer.probability_low, answer.probability_high, as_percent=True)
        row[f"Risk in {assessment.years:g} years" if one_life else "Risk"] = risk
        row["Empirical risk"] = percent(answer.empirical_probability, 2)
    return row


def _legend(case: CaseReport) -> str:
    if case.assessment is None:
        return ""
    sentences = [
        "The median is the intensity at which half the records exceed the limit state, and the dispersion "
        "is the standard deviation of its logarithm. Brackets hold 90% intervals. They reflect the choice "
        "of records alone, not doubt about the structure or the hazard."
    ]
    if case.assessment.hazard:
        sentences.append(
            "Risk is the probability of at least one exceedance; the empirical risk uses the counts "
            "without a fitted curve."
        )
    return " ".join(sentences)


def _draw(case: CaseReport) -> Figure | None:
    if case.assessment is None or not (answers := [x for x in case.assessment.answers if x.median > 0]):
        return None
    fragility, names = case.assessment.fragility, list(case.limit_states)
    figure, (axes,) = panels(1, width=6.4, height=3.3)
    im = np.linspace(0, max(x.median * math.exp(1.9 * min(x.dispersion, 0.8)) for x in answers), 300)
    for answer in answers:
        key, style = (answer.limit_state, answer.method), series(names.index(answer.limit_state), len(names))
        probability = fragility.curves[key].probability(im)
        axes.plot(
            im, probability, label=short(case.assessment.state_words(key[0]), 48), linewidth=1.8, **style
        )
        if answer.median_low > 0 and key in fragility.draws:
            low, high = (probability + fragility.draws[key].band(im)).clip(0, 1)
            axes.fill_between(im, low, high, color=style["color"], alpha=0.18, linewidth=0)
            add_to_caption(axes, "A band is the 90% interval that the choice of records leaves.")
    if fragility.span[1] < im[-1] and fragility.design != "vibration":
        axes.axvspan(fragility.span[1], im[-1], color="#eef0f3", zorder=0)
        add_to_caption(axes, "The grey intensities were not analysed.")
    if lacking := [name for name in names if name not in [each.limit_state for each in answers]]:
        add_to_caption(axes, f"There is no curve for {some(lacking)}.")
    axes.set(
        xlabel=intensity_label(case.intensity),
        ylabel="Probability of exceedance",
        xlim=(0, im[-1]),
        ylim=(0, 1),
    )
    return finish(figure, [axes])


_FIGURE = Drawing(
    "answer", Inputs.RESULTS, _draw, "The fragility of each limit state, by its leading method."
)
SECTION = Section(
    0,
    [_FIGURE],
    lambda case: [Shown("answer")],
    warnings=lambda case: case.assessment.warnings if case.assessment else [],
    headline=_headline,
    legend=_legend,
)
