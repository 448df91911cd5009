"""A study's own plots of its result tables."""

from __future__ import annotations

import textwrap
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from seismake.report.case import CaseReport, Picture
from seismake.report.case_plots import draw_case_plot
from seismake.report.figure_files import save
from seismake.report.labels import column_words, setting_words
from seismake.report.lookup import PUBLISHED, VALUE, NotFoundError, Results
from seismake.report.style import (
    DASHES,
    METHODS,
    PAPER_MARK,
    finish,
    house_style,
    log_axis,
    panels,
    series,
    short,
)
from seismake.study.exhibits import CasePlot, Plot
from seismake.study.figure_settings import Figures
from seismake.study.sweeps import as_text

_X = " x"
_MOST_MARKED, _MOST_PANELS, _MOST_LINES, _MOST_NAMES = 20, 12, 24, 20
_MARKERS = "os^v"
_RULE: dict[str, Any] = {"color": "#505a68", "linewidth": 0.7, "zorder": 1}


def draw_plots(
    plots: Mapping[str, Plot | CasePlot],
    results: Results,
    cases: Sequence[CaseReport],
    folder: Path,
    look: Figures,
) -> tuple[dict[str, Picture], list[str]]:
    """Saves a study's own plots in a folder. Returns them, and a warning for each that cannot be drawn."""
    pictures, warnings = {}, []
    for name, plot in plots.items():
        stem = f"plot-{name}"
        try:
            with house_style(look):
                figure = (
                    draw_plot(plot, results)
                    if isinstance(plot, Plot)
                    else draw_case_plot(plot, cases, results)
                )
                saved = save(figure, folder / stem, look, plot.caption)
            pictures[name] = Picture(stem, (folder / f"{stem}.png").read_bytes(), saved.caption)
        except NotFoundError as error:
            warnings.append(f"The plot {name} is not drawn: {error}.")
    return pictures, warnings


def draw_plot(plot: Plot, results: Results) -> Figure:
    rows = results.look_up(plot, [plot.x, plot.x_over, plot.y, plot.panels, *plot.lines])
    x, divisor = (pd.to_numeric(rows[name], errors="coerce") if name else 1 for name in (plot.x, plot.x_over))
    names = rows[plot.x].dropna().unique().tolist() if np.all(pd.isna(x)) else []
    if 0 < len(names) <= _MOST_NAMES:
        x = rows[plot.x].map(names.index, na_action="ignore")
    rows = rows.assign(**{_X: x / divisor}).replace([np.inf, -np.inf], np.nan).dropna(subset=[_X, VALUE])
    groups = list(rows.groupby(plot.panels, sort=False)) if plot.panels else [("", rows)]
    if rows.empty or not 0 < len(groups) <= _MOST_PANELS:
        wanted = "published values" if plot.x == PUBLISHED else "numbers"
        raise NotFoundError(f"it needs some {wanted}, in 1 to {_MOST_PANELS} panels")
    count = len(groups)
    figure, all_axes = panels(
        count,
        2 if count in (2, 4) else 3,
        width=5.2 if count == 1 else 4.1 if count in (2, 4) else 2.9,
        height=3.1,
    )
    for axes, (value, own) in zip(all_axes, groups, strict=True):
        _contours(axes, plot, own) if plot.y else _lines(axes, plot, own, rows)
        for point in (each for each in plot.published_points if each.panel in (None, as_text(value))):
            axes.plot(point.x, point.y, label=PUBLISHED, **PAPER_MARK)
        x_label = (
            _word(plot, plot.x) if plot.x in plot.labels or not plot.x_over else f"{plot.x} / {plot.x_over}"
        )
        axes.set(
            xlim=plot.x_range or axes.get_xlim(), xlabel=x_label, ylabel=_word(plot, plot.y or plot.column)
        )
        if names:
            labels = [
                textwrap.fill(_word(plot, name), 48 // len(names), break_long_words=False) for name in names
            ]
            axes.set(xticks=range(len(names)), xticklabels=labels, xlim=(-0.5, len(names) - 0.5))
            axes.set_xlabel(x_label * (plot.x in plot.labels))
        axes.set_title(
            _word(plot, plot.column) if plot.y else _named(plot, plot.panels, value) if plot.panels else ""
        )
    return finish(figure, all_axes)


def _word(plot: Plot, name: str) -> str:
    return short(plot.labels.get(name) or column_words(name), 52)


def _named(plot: Plot, column: str, value: Any) -> str:
    if isinstance(value, str):
        return _word(plot, value)
    return setting_words(column.rpartition(".")[2], value, plot.labels.get(column, ""))


def _lines(axes: Axes, plot: Plot, own: pd.DataFrame, every: pd.DataFrame) -> None:
    orders = [every[column].drop_duplicates().tolist() for column in plot.lines]
    groups = list(own.groupby(list(plot.lines), sort=False)) if plot.lines else [((), own)]
    if len(groups) > _MOST_LINES or (plot.joined and any(rows[_X].duplicated().any() for _, rows in groups)):
        raise NotFoundError(
            "it has too many lines, or several values at one x; narrow `where`, or add `lines`"
        )
    for key, rows in groups:
        style: dict[str, Any] = {"color": "black"}
        if key:
            style = dict(METHODS.get(as_text(key[0])) or series(orders[0].index(key[0]), len(orders[0])))
        if len(key) > 1:
            style["linestyle"] = DASHES[orders[1].index(key[1]) % len(DASHES)]
        style |= {"marker": "o", "markersize": 2.5} if len(rows) <= _MOST_MARKED else {}
        if not plot.joined:
            marker = _MARKERS[orders[-1].index(key[-1]) % len(_MARKERS)] if key else "o"
            style |= {"linestyle": "", "marker": marker, "markersize": 3.5}
        label = ", ".join(_named(plot, column, value) for column, value in zip(plot.lines, key, strict=True))
        axes.plot(*rows.sort_values(_X)[[_X, VALUE]].to_numpy().T, label=label or None, **style)
    if plot.mark is not None:
        axes.axhline(plot.mark, **_RULE)
    heights = pd.Series([*every[VALUE], *every[PUBLISHED], *(each.y for each in plot.published_points)])
    if plot.x == PUBLISHED:
        axes.plot(*[[min(0, heights.min()), heights.max()]] * 2, label="agreement", **_RULE)
    elif own[PUBLISHED].notna().any():
        axes.plot(own[_X], own[PUBLISHED], label=PUBLISHED, **PAPER_MARK)
    if "y" not in plot.log and heights.min() >= 0:
        axes.set_ylim(0, 1.05 * heights.max() or 1)
    for which in plot.log:
        if (own[_X if which == "x" else VALUE] > 0).any():
            log_axis(axes, which)


def _contours(axes: Axes, plot: Plot, rows: pd.DataFrame) -> None:
    grid = rows.pivot_table(VALUE, plot.y, _X)
    if min(grid.shape) < 2 or not pd.api.types.is_numeric_dtype(grid.index):
        raise NotFoundError("contours need two or more numbers along each axis")
    axes.contourf(grid.columns, grid.index, grid, levels=8, cmap="cividis", alpha=0.35)
    lines = axes.contour(grid.columns, grid.index, grid, levels=8, colors="black", linewidths=0.7)
    places = []
    for points in (np.asarray(path.vertices) for path in lines.get_paths() if len(path)):
        outwards = np.abs(axes.transLimits.transform(points) - 0.5).max(axis=1)
        if outwards.min() < 0.45:  # nearer the edge, a label would be cut off
            places.append(points[outwards.argmin()])
    if places:
        axes.clabel(lines, manual=places, fontsize=8)
    for x, y, value in rows.dropna(subset=PUBLISHED)[[_X, plot.y, PUBLISHED]].to_numpy():
        axes.plot(x, y, clip_on=False, label=f"published: {value:g}", **PAPER_MARK)
    axes.grid(False)
