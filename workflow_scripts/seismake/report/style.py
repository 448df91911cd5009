"""What every figure shares: colours that mean one thing, plain text, and axes that read in print."""

from __future__ import annotations

import math
from collections.abc import Sequence
from contextlib import AbstractContextManager
from pathlib import Path
from typing import Any

import matplotlib as mpl
from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.figure import Figure
from matplotlib.ticker import FuncFormatter, LogLocator, NullLocator

from seismake.motions.intensity import Intensity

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
_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
_UNITS = {"m": " (m)", "g": " (g)", "N": " (N)", "drift": " (drift ratio)"}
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
    "savefig.dpi": 170,
}


def house_style() -> AbstractContextManager[None]:
    """Applies the figures' style over matplotlib's own defaults, whatever the user's are."""
    defaults = {key: value for key, value in mpl.rcParamsDefault.items() if key != "backend"}
    return mpl.rc_context(defaults | _RC)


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
    """`width` and `height` are of each panel, in inches. `finish` places them."""
    columns = min(count, columns)
    rows = math.ceil(count / columns)
    figure = Figure(figsize=(max(columns * width, 4.6), rows * height))
    return figure, [figure.add_subplot(rows, columns, i + 1) for i in range(count)]


def finish(figure: Figure, axes: Sequence[Axes], left_in: float = _GUTTER_IN) -> Figure:
    """Put one legend below the panels, clear of the data.

    Fixed margins draw in half the time of fitted ones.
    """
    entries = {
        str(line.get_label()): line for each in axes if not each.get_legend() for line in each.get_lines()
    }
    entries = {label: line for label, line in entries.items() if not label.startswith("_child")}
    width = figure.get_figwidth() + left_in - _GUTTER_IN
    columns = max(1, min(len(entries), int(width / (0.55 + 0.058 * max(map(len, entries), default=0)))))
    legend_in = 0.1 + 0.18 * math.ceil(len(entries) / columns)
    height = figure.get_figheight() + legend_in
    figure.set_size_inches(width, height)
    if entries:
        figure.legend(list(entries.values()), list(entries), loc="lower center", ncols=columns)
    down, across = axes[0].get_gridspec().get_geometry()  # type: ignore[union-attr]
    figure.subplots_adjust(
        left=left_in / width,
        right=1 - 0.15 / width,
        bottom=(legend_in + 0.45) / height,
        top=1 - 0.28 / height,
        wspace=_GUTTER_IN / ((width - left_in - 0.15 + _GUTTER_IN) / across - _GUTTER_IN),
        hspace=_GUTTER_IN / ((height - legend_in) / down - _GUTTER_IN),
    )
    return figure


def log_axis(axes: Axes, which: str) -> None:
    """Call it once the data are drawn."""
    (axes.set_xscale if which == "x" else axes.set_yscale)("log")
    axis: Axis = axes.xaxis if which == "x" else axes.yaxis
    low, high = sorted(axis.get_view_interval())
    decades = math.log10(high / low)
    if decades < 2.5:
        axis.set_major_locator(
            LogLocator(subs=(1, 3) if decades > 1.7 else (1, 2, 5) if decades > 0.7 else range(1, 10))
        )
    axis.set_major_formatter(
        FuncFormatter(_power_of_ten if low < 1e-4 and decades >= 2.5 else lambda x, _: f"{x:g}")
    )
    axis.set_minor_locator(NullLocator())


def _power_of_ten(value: float, position: int) -> str:
    return "10" + str(round(math.log10(value))).translate(_SUPERSCRIPTS)


def intensity_label(intensity: Intensity | None) -> str:
    return f"{intensity.label} ({intensity.unit})" if intensity else "Intensity"


def edp_label(name: str, unit: str) -> str:
    return short(name) + _UNITS.get(unit, "")


def short(name: str, most: int = 36) -> str:
    name = " ".join(name.split())
    return name if len(name) <= most else name[: most - 1] + "…"


def save(figure: Figure, stem: Path) -> None:
    figure.savefig(stem.with_suffix(".png"), metadata={"Software": None}, pil_kwargs={"compress_level": 3})
    figure.savefig(
        stem.with_suffix(".pdf"), metadata={"CreationDate": None, "Creator": None, "Producer": None}
    )
