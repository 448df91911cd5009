"""Each stripe's records against its conditional spectrum."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure

from seismake.report.blocks import Block, Heading, Paragraph, Rows, Shown
from seismake.report.case import CaseReport
from seismake.report.formatting import counted, number
from seismake.report.inputs import Inputs
from seismake.report.section import Drawing, Section
from seismake.report.style import GREY, finish, log_axis, panels
from seismake.results.tables.ground_motions import SELECTION, TARGET

_TARGET = "#D55E00"
_MOST_PANELS = 18


def _draw(case: CaseReport) -> Figure | None:
    if TARGET.name not in case.tables or case.intensity is None:
        return None
    from seismake.motions.selection.conditional_tables import SPECTRA  # it brings numba

    stripes, spectra = list(case.tables[TARGET.name].groupby("im")), case.tables[SPECTRA]
    stripes = [
        stripes[i] for i in np.unique(np.linspace(0, len(stripes) - 1, _MOST_PANELS).round().astype(int))
    ]
    figure, all_axes = panels(len(stripes))
    for axes, (level, target) in zip(all_axes, stripes, strict=True):
        _draw_stripe(axes, target, spectra[spectra["im"] == level])
        axes.set_title(f"{case.intensity.label} = {level:.3g} g")
    return finish(figure, all_axes)


def _draw_stripe(axes: Axes, target: pd.DataFrame, spectra: pd.DataFrame) -> None:
    lines = [own[["period_s", "sa_g"]].to_numpy() for _, own in spectra.groupby("rank")]
    axes.add_collection(LineCollection(lines, color=GREY, linewidth=0.4))
    for prefix, colour, name in (("", _TARGET, "target"), ("selected_", "black", "records")):
        median, spread = target[f"{prefix}median_g"], np.exp(2 * target[f"{prefix}dispersion"])
        axes.plot(target["period_s"], median, color=colour, label=f"{name}: median")
        for edge in (median * spread, median / spread):
            axes.plot(target["period_s"], edge, "--", color=colour, lw=0.9, label=f"{name}: two deviations")
    axes.set(xlabel="Period (s)", ylabel="Sa (g)", xlim=(target["period_s"].min(), target["period_s"].max()))
    log_axis(axes, "x")
    log_axis(axes, "y")


def _blocks(case: CaseReport) -> Iterator[Block]:
    if TARGET.name not in case.tables or case.selected is None:
        return
    chosen, rows = case.tables[SELECTION.name], []
    for level, target in case.tables[TARGET.name].groupby("im"):
        scales, first = chosen.loc[chosen["im"] == level, "scale"], target.iloc[0]
        miss = (target["selected_median_g"] / target["median_g"] - 1).abs().max()
        spread = (target["selected_dispersion"] - target["dispersion"]).abs().max()
        scenario = [f"{first['magnitude']:.2f}", number(first["distance_km"]), f"{first['epsilon']:.1f}"]
        factors = f"{number(scales.min(), 2)} to {number(scales.max(), 2)}"
        rows.append([number(first["im"]), *scenario, factors, f"{miss:.0%}", f"{spread:.2f}"])
    yield Heading("Selection on conditional spectra")
    yield Paragraph(
        f"Each level has {counted(len(chosen) // len(rows), 'record')} of a pool of {case.selected.pool:,}, "
        f"which {SELECTION.file} lists. Epsilon is the number of standard deviations by which the level "
        "exceeds the scenario's median."
    )
    header = ["Level (g)", "Magnitude", "Distance (km)", "Epsilon", "Factors"]
    header += ["Largest miss of the median", "Largest miss of the dispersion"]
    yield from (Rows(dict.fromkeys(header, "number"), rows), Shown("conditional_spectra"))


_FIGURE = Drawing(
    "conditional_spectra",
    Inputs.RESULTS,
    _draw,
    "The scaled records of each level in grey, against its conditional spectrum at 5% damping.",
)
SECTION = Section(31, [_FIGURE], _blocks)
