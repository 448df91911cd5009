"""Saves a figure in each of a study's formats, with the data that it shows."""

from __future__ import annotations

import csv
import logging
from collections.abc import Iterator
from contextlib import nullcontext
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import numpy as np
from matplotlib.axes import Axes
from matplotlib.axis import Axis
from matplotlib.collections import LineCollection, PathCollection, PolyCollection
from matplotlib.container import BarContainer
from matplotlib.contour import ContourSet
from matplotlib.figure import Figure

from seismake.base.arrays import Floats
from seismake.report.spreadsheet import as_text_cell
from seismake.report.style import NamedLines, ShownUnit, caption_of
from seismake.study.figure_settings import Figures

PNG: dict[str, Any] = {"format": "png", "metadata": {"Software": None}, "pil_kwargs": {"compress_level": 3}}
_OPTIONS: dict[str, dict[str, Any]] = {  # without dates, so that equal figures are equal files
    "png": PNG,
    "pdf": {"metadata": {"CreationDate": None, "Creator": None, "Producer": None}},
    "svg": {"metadata": {"Date": None, "Creator": None}},
    "eps": {},
    "tiff": {"dpi": 600, "pil_kwargs": {"compression": "tiff_lzw"}},
}
_HEADER = ("panel", "series", "line", "x_label", "y_label", "x", "y", "value")


@dataclass(frozen=True)
class Saved:
    caption: str
    named_lines: list[tuple[str, str]]
    """The name of each line that the page can point out, with its points in thousandths of the figure."""


def save(figure: Figure, stem: Path, look: Figures, opening: str) -> Saved:
    """`opening` is the part of the caption that holds for any study."""
    from seismake.report.pdf_fonts import lean_fonts  # slow to load, and most pages draw nothing themselves

    for quiet in ("fontTools", "matplotlib.backends.backend_ps"):  # of subsets of fonts, and of transparency
        logging.getLogger(quiet).setLevel(logging.ERROR)
    for kind in dict.fromkeys(("png", *look.formats)):
        with lean_fonts() if kind == "pdf" else nullcontext():
            figure.savefig(stem.with_suffix(f".{kind}"), **_OPTIONS[kind])
    with stem.with_suffix(".csv").open("w", encoding="utf-8", newline="") as stream:
        csv.writer(stream, lineterminator="\n").writerows([_HEADER, *_rows(figure)])
    return Saved(caption_of(figure, opening), [each for axes in figure.axes for each in _named_lines(axes)])


def load_writers() -> None:
    """Imports what matplotlib, Pillow and fontTools otherwise import as the first figure is saved."""
    import matplotlib.backends.backend_agg
    import matplotlib.backends.backend_pdf  # noqa: F401
    from fontTools.ttLib import getTableClass
    from PIL import Image

    Image.preinit()
    for table in ("OS/2", "cvt ", "fpgm", "gasp", "hhea", "hmtx", "loca", "maxp", "post", "prep"):
        getTableClass(table)


def _rows(figure: Figure) -> Iterator[list[object]]:
    """Yields a row for each point, in the units of the axes' labels."""
    for panel, axes in enumerate((each for each in figure.axes if each.get_label() != "<colorbar>"), 1):
        labels = [as_text_cell(" ".join(axis.get_label_text().split())) for axis in (axes.xaxis, axes.yaxis)]
        factors, title = [_factor(axes.xaxis), _factor(axes.yaxis), 1.0], as_text_cell(axes.get_title())
        for line, (name, points) in enumerate(_series(axes), 1):
            about = [title or panel, "" if name.startswith("_") else as_text_cell(name), line, *labels]
            for point in (points * factors[: points.shape[1]]).tolist():
                numbers = ["" if value != value else f"{value:.7g}" for value in point]  # NaN is left empty
                yield [*about, *numbers, *[""] * (3 - len(numbers))]


def _factor(axis: Axis) -> float:
    return unit.factor if isinstance(unit := axis.get_major_formatter(), ShownUnit) else 1.0


def _series(axes: Axes) -> Iterator[tuple[str, Floats]]:
    for line in axes.get_lines():
        points = np.array(line.get_xydata(), dtype=float)
        # A rule across the whole panel has a place along one axis alone.
        for free, across in enumerate((axes.get_yaxis_transform(), axes.get_xaxis_transform())):
            if line.get_transform() is across:
                points = points[:1]
                points[:, free] = np.nan
        yield str(line.get_label()), points
    for each in axes.collections:
        if isinstance(each, LineCollection):
            lines = each.get_segments()
            names = each.names if isinstance(each, NamedLines) else [str(each.get_label())] * len(lines)
            yield from ((name, np.reshape(line, (-1, 2))) for name, line in zip(names, lines, strict=True))
        elif isinstance(each, PolyCollection):
            yield from (("outline of a band", np.asarray(path.vertices)) for path in each.get_paths())
        elif isinstance(each, PathCollection):
            values = [] if (colours := each.get_array()) is None else [colours]
            yield "", np.column_stack([np.asarray(each.get_offsets()), *values])
        elif isinstance(each, ContourSet) and not each.filled:
            for level, path in zip(each.levels, each.get_paths(), strict=True):
                yield "contour", np.column_stack([path.vertices, np.full(len(path), level)])
    for bars in (each for each in axes.containers if isinstance(each, BarContainer)):
        yield "bar", np.array([(bar.get_width(), bar.get_y() + bar.get_height() / 2) for bar in bars])


def _named_lines(axes: Axes) -> Iterator[tuple[str, str]]:
    to_figure, box = axes.transData + axes.figure.transFigure.inverted(), axes.get_position()
    for lines in (each for each in axes.collections if isinstance(each, NamedLines)):
        for name, line in zip(lines.names, lines.get_segments(), strict=True):
            x, y = to_figure.transform(line).clip(box.min, box.max).T
            yield name, " ".join(f"{a:.0f},{b:.0f}" for a, b in zip(1000 * x, 1000 * (1 - y), strict=True))
