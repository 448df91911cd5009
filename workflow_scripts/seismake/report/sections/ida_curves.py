"""Demand against intensity: IDA curves, stripes or a cloud."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from seismake.base.arrays import Floats, Ints
from seismake.fragility.arranged_demands import Demands
from seismake.fragility.designs import Design
from seismake.fragility.empirical import at_levels
from seismake.fragility.limit_states import LimitState
from seismake.fragility.methods.percentiles import weighted_quantile
from seismake.motions.intensity import Intensity
from seismake.report.blocks import Block, Heading, Shown
from seismake.report.case import CaseReport
from seismake.report.inputs import Inputs
from seismake.report.section import Drawing, Section
from seismake.report.style import (
    NamedLines,
    add_to_caption,
    demand_axis,
    finish,
    intensity_label,
    panels,
    series,
    short,
)

_MOST_CURVES = 100
_MOST_POINTS = 3000
_CROSS = {"color": "#505a68", "linestyle": "", "marker": "x", "markersize": 3.5, "markeredgewidth": 0.7}


def draw_demands(
    table: pd.DataFrame,
    design: Design,
    edps: Mapping[str, str],
    limits: Mapping[str, LimitState],
    intensity: Intensity | None,
) -> Figure:
    """`edps` gives the unit of each EDP to draw."""
    figure, all_axes = panels(len(edps), columns=2, width=5.2 if len(edps) == 1 else 4.2, height=3.2)
    for axes, (edp, unit) in zip(all_axes, edps.items(), strict=True):
        demands = Demands.of(table, edp, design)
        thresholds = [limit.threshold for limit in limits.values() if limit._column == edp]
        standing = demands.value[~demands.collapsed]
        right = (
            1.08 * max([*thresholds, float(np.quantile(standing, 0.995)) if standing.size else 0.0]) or 1.0
        )
        if len(demands.im):
            if demands.has_ida_curves:
                _curves(axes, demands, _curve_names(table), right)
            else:
                _points(axes, demands, right)
            if design != "cloud":
                _percentiles(axes, at_levels(demands))
        for i, (name, limit) in enumerate(limits.items()):
            if limit._column == edp:
                axes.axvline(limit.threshold, linewidth=1.1, label=short(name), **series(i, len(limits)))
        axes.set(ylabel=intensity_label(intensity), xlim=(0, right), ylim=(0, None))
        demand_axis(axes.xaxis, edp, unit)
    return finish(figure, all_axes)


def some_rows(count: int) -> Ints:
    """Returns as many rows as a scatter plot can show, spread without a pattern."""
    return np.random.default_rng(0).permutation(count)[:_MOST_POINTS]


def _curve_names(table: pd.DataFrame) -> list[str]:
    """Returns the name of each curve, in the order that `Demands` gives them."""
    rows = table[table["status"] != "failed"]
    samples = rows["sample"].unique().tolist() if "sample" in rows else [0]
    curves = set(zip(rows["record"], rows["sample"] if "sample" in rows else [0] * len(rows), strict=True))
    ordered = sorted(curves, key=lambda curve: (curve[0], samples.index(curve[1])))
    return [str(record) + f", sample {sample}" * (len(samples) > 1) for record, sample in ordered]


def _curves(axes: Axes, demands: Demands, names: list[str], right: float) -> None:
    lines, ends = {}, []
    curves = np.split(np.arange(len(demands.im)), demands.starts[1 : _MOST_CURVES + 1])[:_MOST_CURVES]
    for name, rows in zip(names, curves, strict=False):
        standing = rows[~np.logical_or.accumulate(np.isinf(demands.value[rows]))]
        line = np.vstack([(0, 0), np.column_stack([demands.value[standing], demands.im[standing]])])
        if len(standing) < len(rows):
            ends.append(line[-1])
            line = np.vstack([line, (max(right, line[-1, 0]), line[-1, 1])])
        lines[name] = line
    axes.add_collection(NamedLines(lines))
    axes.autoscale_view()
    if ends:
        axes.plot(*np.transpose(ends), label="last run before collapse", **_CROSS)  # type: ignore[arg-type]
        add_to_caption(axes, "A line runs flat from its last analysis before collapse.")
    if demands.curves > _MOST_CURVES:
        add_to_caption(axes, f"The first {_MOST_CURVES} are drawn.")


def _points(axes: Axes, demands: Demands, right: float) -> None:
    rows = some_rows(len(demands.im))
    im, value = demands.im[rows], demands.value[rows]
    axes.plot(value, im, linestyle="", marker=".", markersize=3, color="#7d8794", label="analysis")
    if len(rows) < len(demands.im):
        add_to_caption(axes, f"A sample of {len(rows):,} is drawn.")
    if not (fell := np.isinf(value)).any():
        return
    levels = np.unique(im[fell])
    axes.plot(np.full(len(levels), 0.985 * right), levels, label="collapse", **_CROSS)  # type: ignore[arg-type]
    add_to_caption(axes, "Collapses are marked at the right edge.")
    for level in levels if demands.design == "stripes" else ():
        own = demands.collapsed[demands.im == level]
        place: dict[str, Any] = {"textcoords": "offset points", "ha": "right", "fontsize": 7.5}
        axes.annotate(f"{own.sum()} of {len(own)}", (0.985 * right, level), (0, 4), **place)


def _percentiles(axes: Axes, demands: Demands) -> None:
    ranked = [np.sort(demands.value[demands.level == level]) for level in range(len(demands.levels))]
    for share in (0.5, 0.16, 0.84):
        values: Floats = np.array(
            [weighted_quantile(each, np.ones((1, len(each))), share)[0] for each in ranked]
        )
        if np.isinf(values).any():
            add_to_caption(axes, "A percentile ends where it reaches a collapse.")
        values[np.logical_or.accumulate(np.isinf(values))] = np.nan
        style = (
            {"label": "median", "lw": 1.7} if share == 0.5 else {"label": "16 and 84%", "lw": 1.0, "ls": "--"}
        )
        axes.plot(np.append(0, values), np.append(0, demands.levels), color="black", **style)  # type: ignore[arg-type]


def _draw(case: CaseReport, designs: tuple[Design, ...]) -> Figure | None:
    if case.design not in designs or not case.edps or case.read_demands is None:
        return None
    return draw_demands(case.read_demands(), case.design, case.edps, case.limit_states, case.intensity)


def _blocks(case: CaseReport) -> Iterator[Block]:
    for name, title in (("ida", "IDA curves"), ("demands", "Demands")):
        if name in case.pictures:
            yield from (Heading(title), Shown(name))


_CURVES = Drawing(
    "ida",
    Inputs.RESPONSE,
    lambda case: _draw(case, ("levels", "traced")),
    "Demand against intensity. Each grey line is one record.",
)
_POINTS = Drawing(
    "demands",
    Inputs.RESPONSE,
    lambda case: _draw(case, ("stripes", "cloud")),
    "Demand against intensity, with one point for each analysis.",
)
SECTION = Section(40, [_CURVES, _POINTS], _blocks)
