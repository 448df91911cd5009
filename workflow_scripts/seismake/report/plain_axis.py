"""Draws an ordinary axis as matplotlib does, with less work.

matplotlib makes five artists for each tick, and lays all of them out three times for each format. Here one
line carries the whole grid, another all the marks, and one text each number in turn.
"""

from __future__ import annotations

import numpy as np
from matplotlib.axis import Axis, XAxis
from matplotlib.backend_bases import RendererBase
from matplotlib.lines import Line2D
from matplotlib.ticker import FixedLocator
from matplotlib.transforms import Bbox

from seismake.base.arrays import Flags, Floats

_ON_THE_EDGE = 1e-10
"""A tick this far outside its axis, as a share of the length, is still drawn."""


def draw_axis(axis: Axis, renderer: RendererBase) -> None:
    """An axis with named or minor ticks, an offset or no numbers is left to matplotlib."""
    (tick,), formatter = axis.get_major_ticks(1), axis.get_major_formatter()
    places = np.asarray(axis.get_majorticklocs(), dtype=float)
    numbers, shown = formatter.format_ticks(places.tolist()), _are_in_view(axis, places)
    is_unusual = isinstance(axis.get_major_locator(), FixedLocator) or len(axis.get_minorticklocs())
    has_numbers = axis.get_visible() and tick.label1.get_visible() and shown.any()
    if is_unusual or formatter.get_offset() or not has_numbers:
        type(axis).draw(axis, renderer)
        return
    _draw_at_each(axis, tick.gridline, places[shown], [0.0, 1.0, np.nan], renderer)
    _draw_at_each(axis, tick.tick1line, places[shown], [0.0], renderer)
    boxes = []
    for i in np.flatnonzero(shown):
        tick.update_position(places[i])
        tick.label1.set_text(numbers[i])
        tick.label1.draw(renderer)
        boxes.append(tick.label1.get_window_extent(renderer))
    box, gap = Bbox.union(boxes), axis.labelpad * axis.figure.dpi / 72
    axis.label.set(**{"y": box.y0 - gap} if isinstance(axis, XAxis) else {"x": box.x0 - gap})
    axis.label.draw(renderer)


def _are_in_view(axis: Axis, places: Floats) -> Flags:
    low, high, *scaled = axis.get_transform().transform(np.append(axis.get_view_interval(), places))
    shares = (np.array(scaled) - low) / (high - low)
    return np.abs(shares - 0.5) <= 0.5 + _ON_THE_EDGE


def _draw_at_each(
    axis: Axis, model: Line2D, places: Floats, across: list[float], renderer: RendererBase
) -> None:
    """Draws a tick's line at all these places. `across` has its points, in shares of the panel."""
    points = np.repeat(places, len(across)), np.tile(across, len(places))
    line = Line2D(*(points if isinstance(axis, XAxis) else points[::-1]))
    line.update_from(model)
    line.set_figure(axis.figure)
    line.draw(renderer)
