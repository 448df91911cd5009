"""What every figure shares: colours that mean one thing, plain text, and axes that read in print."""

from __future__ import annotations

import math
import textwrap
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from functools import partial
from typing import Any

import matplotlib as mpl
from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure
from matplotlib.ticker import Formatter, LogLocator, NullLocator
from numpy.typing import ArrayLike

from seismake.motions.intensity import Intensity
from seismake.report.common_glyphs import font_families
from seismake.report.labels import demand_words, method_words, power_of_ten, shown_unit, with_powers
from seismake.report.plain_axis import draw_axis
from seismake.study.figure_settings import Figures

_GUTTER_IN = 0.72
GREY = "#b4bac2"
METHODS: dict[str, dict[str, Any]] = {  # Okabe and Ito's colours, which colour-blind readers can tell apart
    "moments": {"color": "#E69F00", "linestyle": "--"},
    "mle": {"color": "#0072B2", "linestyle": "-"},
    "percentiles": {"color": "#009E73", "linestyle": "-."},
    "psdm": {"color": "#D55E00", "linestyle": ":"},
    "psdm_bilinear": {"color": "#CC79A7", "linestyle": (0, (5, 1, 1, 1, 1, 1))},
    "psdm_censored": {"color": "#000000", "linestyle": "--"},
}
METHODS |= {
    name + ending: {"color": colour, "linestyle": dashes}
    for name, colour in {
        "poisson": "#E69F00",
        "cvm": "#56B4E9",
        "mvm": "#009E73",
        "simulation": "black",
    }.items()
    for ending, dashes in (("", "-"), ("_lower", "--"), ("_upper", ":"))
}
METHODS |= {
    "analytical": {"color": "#56B4E9", "linestyle": "--"},
    "hybrid": {"color": "#0072B2", "linestyle": "-"},
    "abs": {"color": "#D55E00", "linestyle": "--"},
    "srss": {"color": "#E69F00", "linestyle": "-."},
    "ddc": {"color": "#009E73", "linestyle": ":"},
    "effective_ddc": {"color": "#CC79A7", "linestyle": "-."},
    "modified_ddc": {"color": "#CC79A7", "linestyle": ":"},
}
EMPIRICAL: dict[str, Any] = {"color": "black", "linestyle": "", "marker": "o", "markersize": 3, "zorder": 3}
PAPER_MARK: dict[str, Any] = {
    "color": "black",
    "linestyle": "",
    "marker": "D",
    "markersize": 5,
    "markerfacecolor": "none",
    "markeredgewidth": 1.1,
    "zorder": 5,
}
"""How a published value is drawn."""
DASHES = ("-", "--", "-.", ":")
_LEAST_PANEL_IN = 2.2
_WIDTH_IN: ContextVar[float | None] = ContextVar("width", default=None)
_RC: dict[Any, Any] = {
    "font.size": 8.5,
    "axes.titlesize": 9,
    "axes.titley": 1.0,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.grid": True,
    "axes.axisbelow": True,
    "grid.color": "#e8eaee",
    "lines.linewidth": 1.4,
    "legend.frameon": False,
    "legend.handlelength": 2.6,
    "text.parse_math": False,  # a dollar sign in a user's name is a dollar sign
    "text.hinting": "none",  # which is quicker, and sets a PNG's text as a PDF's is
    "savefig.dpi": 170,
    "pdf.fonttype": 42,  # TrueType, since journals refuse matplotlib's usual Type 3
    "ps.fonttype": 42,
    "svg.hashsalt": "seismake",
}


class HouseFigure(Figure):
    def __init__(self, width_in: float, height_in: float) -> None:
        super().__init__(figsize=(width_in, height_in))
        self.sentences: list[str] = []
        """What its caption is to say of things that only some studies draw."""


class NamedLines(LineCollection):
    """Thin grey lines, each of which the page names when the reader points at it."""

    def __init__(self, lines: Mapping[str, ArrayLike]) -> None:
        super().__init__(list(lines.values()), color=GREY, linewidth=0.5)
        self.names = list(lines)


class ShownUnit(Formatter):
    """Labels the ticks of an axis in another unit than its data have."""

    def __init__(self, factor: float) -> None:
        self.factor = factor

    def __call__(self, x: float, pos: int | None = None) -> str:
        return with_powers(f"{self.factor * x:g}")


@contextmanager
def house_style(look: Figures) -> Iterator[None]:
    """Applies the figures' style over matplotlib's own defaults, whatever the user's are."""
    defaults = {key: value for key, value in mpl.rcParamsDefault.items() if key != "backend"}
    fonts: dict[Any, Any] = {"font.family": font_families(look)}
    before = _WIDTH_IN.set(look.width_mm and look.width_mm / 25.4)
    try:
        with mpl.rc_context(defaults | _RC | fonts):
            yield
    finally:
        _WIDTH_IN.reset(before)


def add_to_caption(axes: Axes, sentence: str) -> None:
    """Whatever draws a thing explains it, so that no caption speaks of what is absent."""
    assert isinstance(axes.figure, HouseFigure)
    axes.figure.sentences += [sentence] * (sentence not in axes.figure.sentences)


def caption_of(figure: Figure, opening: str) -> str:
    assert isinstance(figure, HouseFigure)
    return " ".join([opening, *figure.sentences])


def series(index: int, count: int) -> dict[str, Any]:
    """Returns the style of one of several things in an order, such as limit states: shades that no method
    has, and dashes.
    """
    return {
        "color": mpl.colormaps["cividis"](0.8 * index / max(count - 1, 1)),
        "linestyle": DASHES[index % 4],
    }


def panels(
    count: int, columns: int = 3, width: float = 2.9, height: float = 2.6
) -> tuple[Figure, list[Axes]]:
    """`width` and `height` are of each panel, in inches. `finish` places them. A study's own width comes
    first.
    """
    columns, asked = min(count, columns), _WIDTH_IN.get()
    if asked:
        columns = min(columns, max(1, int(asked / _LEAST_PANEL_IN)))
        height *= min(1.0, max(0.75, asked / columns / width))
    rows = math.ceil(count / columns)
    figure = HouseFigure(asked or max(columns * width, 4.6), rows * height)
    all_axes = [figure.add_subplot(rows, columns, i + 1) for i in range(count)]
    for axis in (axis for axes in all_axes for axis in (axes.xaxis, axes.yaxis)):
        vars(axis)["draw"] = partial(draw_axis, axis)
    return figure, all_axes


def finish(figure: Figure, axes: Sequence[Axes], left_in: float = _GUTTER_IN) -> Figure:
    """Put one legend below the panels, clear of the data.

    Fixed margins draw in half the time of fitted ones.
    """
    entries = {
        str(line.get_label()): line for each in axes if not each.get_legend() for line in each.get_lines()
    }
    entries = {label: line for label, line in entries.items() if not label.startswith("_child")}
    width = _WIDTH_IN.get() or figure.get_figwidth() + left_in - _GUTTER_IN
    for each in axes:
        each.yaxis.label.set_text(_wrapped(each.get_ylabel(), figure.get_figheight() / _grid(axes)[0] - 0.3))
        each.title.set_text(short(each.get_title(), max(28, int((width / _grid(axes)[1] - 0.2) / 0.066))))
    columns = max(1, min(len(entries), int(width / (0.55 + 0.058 * max(map(len, entries), default=0)))))
    legend_in = 0.1 + 0.18 * math.ceil(len(entries) / columns)
    height = figure.get_figheight() + legend_in
    figure.set_size_inches(width, height)
    if entries:
        figure.legend(list(entries.values()), list(entries), loc="lower center", ncols=columns)
    down, across = _grid(axes)
    left_in += 0.12 * any("\n" in each.get_ylabel() for each in axes)
    figure.subplots_adjust(
        left=left_in / width,
        right=1 - 0.15 / width,
        bottom=(legend_in + 0.45) / height,
        top=1 - 0.28 / height,
        wspace=_GUTTER_IN / ((width - left_in - 0.15 + _GUTTER_IN) / across - _GUTTER_IN),
        hspace=_GUTTER_IN / ((height - legend_in) / down - _GUTTER_IN),
    )
    return figure


def columns_of(axes: Sequence[Axes]) -> int:
    return _grid(axes)[1]


def _grid(axes: Sequence[Axes]) -> tuple[int, int]:
    grid = axes[0].get_gridspec()
    assert grid
    return grid.get_geometry()


def _wrapped(label: str, room_in: float) -> str:
    return textwrap.fill(label, len(label) // 2 + 6) if 0.062 * len(label) > room_in else label


def log_axis(axes: Axes, which: str) -> None:
    """Call it once the data are drawn."""
    axis: Axis = axes.xaxis if which == "x" else axes.yaxis
    unit = axis.get_major_formatter()
    (axes.set_xscale if which == "x" else axes.set_yscale)("log")
    low, high = sorted(axis.get_view_interval())
    decades = math.log10(high / low)
    if decades < 2.5:
        axis.set_major_locator(
            LogLocator(subs=(1, 3) if decades > 1.7 else (1, 2, 5) if decades > 0.7 else range(1, 10))
        )
    if isinstance(unit, ShownUnit):
        axis.set_major_formatter(unit)
    elif (low < 1e-4 or high > 1e5) and decades >= 2.5:
        axis.set_major_formatter(lambda x, _: power_of_ten(round(math.log10(x))))
    else:
        axis.set_major_formatter(
            lambda x, _: with_powers(f"{x:.0e}" if x >= 1e5 else f"{x:g}").removeprefix("1 × ")
        )
    axis.set_minor_locator(NullLocator())


def intensity_label(intensity: Intensity | None) -> str:
    return f"{intensity.label} ({intensity.unit})" if intensity else "Intensity"


def demand_axis(axis: Axis, edp: str, unit: str, words: str = "") -> None:
    """Labels an axis of a demand, with a drift in percent and a force in kN. `words` replace its name."""
    shown, factor = shown_unit(unit)
    axis.set_label_text(short(words or demand_words(edp), 52) + f" ({shown})" * bool(shown))
    axis.set_major_formatter(ShownUnit(factor))


def method_style(method: str) -> dict[str, Any]:
    return METHODS.get(method, {}) | {"label": method_words(method)}


def short(name: str, most: int = 36) -> str:
    name = " ".join(name.split())
    return name if len(name) <= most else name[: most - 1] + "…"
