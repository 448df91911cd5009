"""The cases of a sweep, side by side."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

import numpy as np
from matplotlib.figure import Figure

from seismake.report.assessment import Answer, Assessment
from seismake.report.inputs import Inputs
from seismake.report.labels import case_words, own_measures
from seismake.report.section import Comparison, Section
from seismake.report.style import columns_of, finish, intensity_label, log_axis, panels, series, short
from seismake.risk.solve_settings import is_logarithmic

_MOST_NAMED, _MOST_DRAWN = 30, 100
_MARKERS = "osD^v"


def draw_sweep(cases: Mapping[str, Assessment]) -> Figure | None:
    if len(cases) > _MOST_DRAWN:
        return None
    answers = [{answer.limit_state: answer for answer in each.answers} for each in cases.values()]
    states = list(dict.fromkeys(name for case in answers for name in case))
    has_risk = any(answer.probability > 0 for case in answers for answer in case.values())
    height = 1.3 + 0.08 * (len(states) + 2) * min(len(cases), _MOST_NAMED)
    figure, all_axes = panels(1 + has_risk, width=3.6 if has_risk else 5.0, height=min(height, 9.0))
    for i, state in enumerate(states):
        found = [case.get(state, Answer(state)) for case in answers]
        rows = np.arange(1, len(found) + 1) + 0.5 * (i - (len(states) - 1) / 2) / len(states)
        style: dict[str, Any] = series(i, len(states)) | {
            "linestyle": "",
            "marker": _MARKERS[i % 5],
            "markersize": 4,
        }
        all_axes[0].hlines(
            rows, [a.median_low for a in found], [a.median_high for a in found], color=style["color"]
        )
        all_axes[0].plot([a.median for a in found], rows, label=short(state), **style)
        if has_risk:
            all_axes[1].plot([100 * a.probability or np.nan for a in found], rows, **style)
    measures, lives = (
        {intensity_label(c.intensity) for c in cases.values()},
        {c.years for c in cases.values()},
    )
    own = own_measures(case.intensity for case in cases.values())
    measure = measures.pop() if len(measures) == 1 else f"of {own[0].lower()}{own[1:]}"
    all_axes[0].set(xlabel=f"Median {measure}", xlim=(0, None))
    if has_risk:
        all_axes[1].set_xlabel(
            f"Risk in {f'{lives.pop():g} years' if len(lives) == 1 else 'the design life'} (%)"
        )
        if is_logarithmic(*all_axes[1].dataLim.intervalx):  # over less, a log axis's ticks collide
            log_axis(all_axes[1], "x")
        all_axes[1].tick_params(labelleft=columns_of(all_axes) == 1)  # a narrow figure stacks its panels
    for axes in all_axes:
        axes.set_ylim(len(cases) + 0.6, 0.4)
        if len(cases) <= _MOST_NAMED:
            axes.set_yticks(range(1, len(cases) + 1), [short(case_words(name), 48) for name in cases])
    all_axes[0].set_ylabel("Case" if len(cases) > _MOST_NAMED else "")
    longest = max(len(short(case_words(name), 48)) for name in cases) if len(cases) <= _MOST_NAMED else 8
    return finish(figure, all_axes, left_in=0.3 + 0.07 * longest)


_FIGURE = Comparison(
    "sweep",
    Inputs.SWEEP,
    lambda cases: draw_sweep({name: case.assessment for name, case in cases.items() if case.assessment}),
    "The cases side by side, each by its leading method. Bars are 90% intervals of the median.",
)
SECTION = Section(110, [_FIGURE])
