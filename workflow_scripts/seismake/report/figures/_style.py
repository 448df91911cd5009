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
from matplotlib.ticker import FuncFormatter, LogLocator, NullFormatter

from seismake.motions._intensity import Intensity

GREY = "#b4bac2"
METHODS: dict[str, dict[str, Any]] = {  # Okabe and Ito's colours, which colour-blind readers can tell apart
    "moments": {"color": "#E69F00", "linestyle": "--"},
    "mle": {"color": "#0072B2", "linestyle": "-"},
    "percentiles": {"color": "#009E73", "linestyle": "-."},
    "psdm": {"color": "#D55E00", "linestyle": ":"},
    "psdm_bilinear": {"color": "#CC79A7", "linestyle": (0, (5, 1, 1, 1, 1, 1))},
}
EMPIRICAL: dict[str, Any] = {"color": "black", "linestyle": "", "marker": "o", "markersize": 3, "zorder": 3}
_DASHES = ("-", "--", "-.", ":")
_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")
_UNITS = {"m": " (m)", "g": " (g)", "drift": " (drift ratio)"}
_RC: dict[Any, Any] = {
    "font.size": 8.5,
    "axes.titlesize": 9,
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.grid": True,
    "axes.axisbelow": True,
    "grid.color": "#e8eaee",
    "lines.linewidth": 1.4,
    "legend.frameon": False,
    "legend.handlelength": 2.6,
    "text.parse_math": False,  # a dollar sign in a user's name is a dollar sign
    "pdf.fonttype": 42,
    "savefig.dpi": 170,
}


def house_style() -> AbstractContextManager[None]:
    """Over matplotlib's own defaults, whatever the user's are."""
    defaults = {key: value for key, value in mpl.rcParamsDefault.items() if key != "backend"}
    return mpl.rc_context(defaults | _RC)


def series(index: int, count: int) -> dict[str, Any]:
    """For things in an order, such as limit states: shades that no method has, and dashes."""
    return {
        "color": mpl.colormaps["cividis"](0.8 * index / max(count - 1, 1)),
        "linestyle": _DASHES[index % 4],
    }


def panels(
    count: int, columns: int = 3, width: float = 2.9, height: float = 2.6
) -> tuple[Figure, list[Axes]]:
    columns = min(count, columns)
    rows = math.ceil(count / columns)
    figure = Figure(figsize=(max(columns * width, 4.6), rows * height + 0.45), layout="constrained")
    return figure, [figure.add_subplot(rows, columns, i + 1) for i in range(count)]


def legend_below(figure: Figure, axes: Sequence[Axes]) -> None:
    """One legend, clear of the data."""
    entries = {line.get_label(): line for each in axes for line in each.get_lines()}
    entries = {label: line for label, line in entries.items() if not str(label).startswith("_child")}
    if entries:
        widest = max(len(str(label)) for label in entries)
        columns = max(1, min(len(entries), int(figure.get_figwidth() / (0.55 + 0.06 * widest))))
        figure.set_figheight(figure.get_figheight() + 0.17 * (math.ceil(len(entries) / columns) - 1))
        figure.legend(
            list(entries.values()), list(map(str, entries)), loc="outside lower center", ncols=columns
        )


def log_axis(axes: Axes, which: str) -> None:
    """Call it once the data are drawn."""
    (axes.set_xscale if which == "x" else axes.set_yscale)("log")
    axis: Axis = axes.xaxis if which == "x" else axes.yaxis
    low, high = sorted(axis.get_view_interval())
    decades = math.log10(high / low)
    if decades < 2.5:
        axis.set_major_locator(LogLocator(subs=(1, 2, 5) if decades > 0.7 else range(1, 10)))
    axis.set_major_formatter(
        FuncFormatter(_power_of_ten if low < 1e-4 and decades >= 2.5 else lambda x, _: f"{x:g}")
    )
    axis.set_minor_formatter(NullFormatter())


def _power_of_ten(value: float, position: int) -> str:
    return "10" + str(round(math.log10(value))).translate(_SUPERSCRIPTS)


def intensity_label(intensity: Intensity) -> str:
    return f"{intensity.label} ({intensity.unit})"


def edp_label(name: str, unit: str) -> str:
    return short(name) + _UNITS.get(unit, "")


def short(name: str, most: int = 36) -> str:
    name = " ".join(name.split())
    return name if len(name) <= most else name[: most - 1] + "…"


def save(figure: Figure, stem: Path) -> None:
    figure.savefig(stem.with_suffix(".png"), metadata={"Software": None}, pil_kwargs={"compress_level": 3})
    figure.set_layout_engine("none")  # laid out once, for both files
    figure.savefig(
        stem.with_suffix(".pdf"), metadata={"CreationDate": None, "Creator": None, "Producer": None}
    )
