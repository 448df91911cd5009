"""The fragility curves of many cases on one axis, and their risk against a swept number."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Mapping

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from seismake.base.errors import some
from seismake.fragility.curves import Curve
from seismake.report.assessment import Answer
from seismake.report.case import CaseReport
from seismake.report.inputs import Inputs
from seismake.report.labels import case_words, key_label, own_measures
from seismake.report.section import Comparison, Section
from seismake.report.style import (
    NamedLines,
    add_to_caption,
    columns_of,
    finish,
    intensity_label,
    log_axis,
    panels,
    series,
    short,
)
from seismake.risk.solve_settings import is_logarithmic
from seismake.study.sweeps import as_text

_MOST_NAMED, _MOST_PANELS, _MOST_MEASURES = 8, 6, 4


def _draw_curves(cases: Mapping[str, CaseReport]) -> Figure | None:
    labels = {name: intensity_label(case.intensity) for name, case in cases.items()}
    if len(set(labels.values())) > _MOST_MEASURES:
        labels = dict.fromkeys(labels, own_measures(case.intensity for case in cases.values()))
    curves: dict[tuple[str, str], dict[str, tuple[float, Curve]]] = defaultdict(dict)
    for name, case in cases.items():
        for answer in case.assessment.answers if case.assessment else ():
            if case.assessment and answer.median > 0:
                curve = case.assessment.fragility.curves[answer.limit_state, answer.method]
                curves[labels[name], answer.limit_state][name] = answer.median, curve
    if not curves:
        return None
    measures, states = (list(dict.fromkeys(each)) for each in zip(*curves, strict=True))
    hidden, states = states[:-_MOST_PANELS], states[-_MOST_PANELS:]
    numbers = {name: number for number, name in enumerate(cases)}
    is_square = len(measures) == 1 and len(states) == 4
    columns = 2 if is_square else len(states) if len(measures) > 1 else 3
    figure, all_axes = panels(
        len(measures) * len(states), columns, width=3.6 if columns < 3 else 2.6, height=2.4
    )
    for row, measure in enumerate(measures):
        medians = [x for state in states for x, _ in curves.get((measure, state), {}).values()] or [1.0]
        im = np.geomspace(min(medians) / 3, max(medians) * 3, 120)
        for axes, state in zip(all_axes[row * len(states) :], states, strict=False):
            lines = {
                name: curve.probability(im) for name, (_, curve) in curves.get((measure, state), {}).items()
            }
            if len(cases) <= _MOST_NAMED:
                for name, line in lines.items():
                    axes.plot(im, line, label=short(case_words(name)), **series(numbers[name], len(cases)))
            else:
                named = NamedLines({name: np.column_stack([im, line]) for name, line in lines.items()})
                named.set(color="#0072B2", linewidth=0.7, alpha=max(0.06, min(0.7, 8 / (len(lines) + 1))))
                axes.add_collection(named)
            axes.set(title=short(state), xlabel=measure, xlim=(im[0], im[-1]), ylim=(0, 1))
            log_axis(axes, "x")
    for axes in all_axes[:: columns_of(all_axes)]:
        axes.set_ylabel("Probability of exceedance")
    if hidden:
        add_to_caption(all_axes[0], f"There is no room for {some(hidden)}.")
    if lacking := [name for name in cases if not any(name in each for each in curves.values())]:
        add_to_caption(all_axes[0], f"There is no curve for {some(lacking)}.")
    return finish(figure, all_axes)


def _draw_risks(cases: Mapping[str, CaseReport]) -> Figure | None:
    assessed = [case for case in cases.values() if case.assessment and case.assessment.risk is not None]
    if not assessed or not (key := _along(assessed)) or len({case.years for case in assessed}) > 1:
        return None
    lines: dict[str, dict[str, list[tuple[float, Answer]]]] = defaultdict(lambda: defaultdict(list))
    for case in assessed:
        assert case.assessment
        for answer in case.assessment.answers:
            lines[answer.limit_state][_line_of(case, key)].append((float(as_text(case.swept[key])), answer))
    solve = assessed[0].trial.solve if assessed[0].trial else None
    shown = [solve.limit_state] if solve else list(lines)[-_MOST_PANELS:]
    figure, all_axes = panels(len(shown), 2, width=5.2 if len(shown) == 1 else 3.8, height=3.0)
    for axes, state in zip(all_axes, shown, strict=True):
        _draw_lines(axes, lines[state])
        if solve:
            axes.axhline(100 * solve.probability, color="#D55E00", linewidth=1, label="target")
        axes.set(title=short(state), xlabel=key_label(key), ylabel=f"Risk in {assessed[0].years:g} years (%)")
        if any(answer.probability > 0 for points in lines[state].values() for _, answer in points):
            log_axis(axes, "y")
    if any(len(lines[state]) <= _MOST_NAMED for state in shown):
        add_to_caption(all_axes[0], "Bands are 90% intervals.")
    return finish(figure, all_axes)


def _along(cases: list[CaseReport]) -> str:
    """Returns the key that `solve` seeks, or else the swept number with the most values, if it has three."""
    if trial := cases[0].trial:
        return trial.solve.key
    counts = {
        key: len({case.swept[key] for case in cases})
        for key in cases[0].swept
        if all(type(case.swept.get(key)) in (int, float) for case in cases)
    }
    return max(counts, key=counts.__getitem__) if max(counts.values(), default=0) > 2 else ""


def _line_of(case: CaseReport, key: str) -> str:
    """Returns a case's name without the value of one key, which the cases on one line share."""
    labels = key, key.rpartition(".")[2]
    return ", ".join(x for x in re.split("[:,] ", case.name) if x.partition("=")[0] not in labels)


def _draw_lines(axes: Axes, lines: Mapping[str, list[tuple[float, Answer]]]) -> None:
    for number, (name, points) in enumerate(lines.items()):
        x, low, central, high = np.array(
            sorted((at, each.probability_low, each.probability, each.probability_high) for at, each in points)
        ).T
        style, is_named = series(number, len(lines)), len(lines) <= _MOST_NAMED
        axes.plot(
            x,
            100 * central,
            marker="o",
            markersize=3,
            label=short(case_words(name)) if is_named else "",
            **style,
        )
        if is_named:
            axes.fill_between(x, 100 * low, 100 * high, color=style["color"], alpha=0.14, linewidth=0)
    if is_logarithmic(x[0], x[-1]):
        log_axis(axes, "x")


_CURVES = Comparison(
    "cases",
    Inputs.SWEEP,
    _draw_curves,
    "The fragility curves of the cases, each by its leading method.",
)
_RISKS = Comparison(
    "trend",
    Inputs.SWEEP,
    _draw_risks,
    "The risk against the number that varies. Each point is a case, by its leading method.",
)
SECTION = Section(108, [_RISKS, _CURVES])
