"""The selected records against their target."""

from __future__ import annotations

from collections.abc import Iterator

import numpy as np
import pandas as pd
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure

from seismake.base.arrays import Floats
from seismake.motions.record import RecordSet
from seismake.motions.selection.selection_settings import Selection
from seismake.motions.selection.targets import SpectrumTable
from seismake.report.blocks import Block, Heading, Paragraph, Shown
from seismake.report.case import CaseReport
from seismake.report.formatting import counted, number, share
from seismake.report.inputs import Inputs
from seismake.report.section import Drawing, Section
from seismake.report.style import GREY, finish, log_axis, panels
from seismake.results.table import Table
from seismake.results.tables.ground_motions import SELECTION

_TARGET = "#8c2d04"
_MOST_CURVES = 100


def draw_selection(records: RecordSet, scale: Floats, selection: Selection) -> Figure:
    from seismake.motions.spectra import response_spectra  # the page needs no kernel

    start, end = selection._periods(2)
    low, high, target = max(start / 3, 1e-3), min(2 * end, 1e3), selection.target
    if isinstance(target, SpectrumTable):
        low, high = max(low, target._corners()[0]), min(high, target._corners()[-1])
    periods = np.geomspace(low, high, 192)
    spectra, wanted = (
        scale[:, None] * response_spectra(records, periods, component=selection._component),
        selection._wanted_sa(periods),
    )
    figure, (fit, ratio) = panels(2, width=4.0, height=2.9)
    lines = [np.column_stack([periods, spectrum]) for spectrum in spectra[:_MOST_CURVES]]
    fit.add_collection(LineCollection(lines, color=GREY, linewidth=0.5))
    for axes, unit in ((fit, 1), (ratio, wanted)):
        axes.plot(periods, spectra.mean(axis=0) / unit, color="black", label="mean of the scaled records")
        axes.plot(periods, wanted / unit, color=_TARGET, label="target")
        least = f"{selection.least_ratio:.0%} of the target"
        axes.plot(periods, selection.least_ratio * wanted / unit, color=_TARGET, ls="--", lw=0.9, label=least)
        axes.axvline(
            selection.period_s or 0, color="#505a68", linestyle=":", label=f"T = {selection.period_s:.3g} s"
        )
        for outside in ((low, start), (end, high)):
            axes.axvspan(*outside, color="#eef0f3", zorder=0)
        axes.set(xlabel="Period (s)", xlim=(low, high))
        log_axis(axes, "x")
    fit.set(
        title="Scaled spectra" + ", in the largest direction" * (selection.rule == "asce7"),
        ylabel="Pseudo-spectral acceleration (g)",
    )
    log_axis(fit, "y")
    ratio.set(title="Fit of the mean", ylabel="Mean over target")
    return finish(figure, [fit, ratio])


def _draw(case: CaseReport) -> Figure | None:
    return (
        draw_selection(*case.read_records(None), case.selection)
        if case.selection and case.read_records
        else None
    )


def _blocks(case: CaseReport) -> Iterator[Block]:
    if case.selected is None or case.selected.least_ratio is None or case.record_list is None:
        return
    scale = case.record_list["scale"]
    yield Heading("Selection and scaling")
    yield Paragraph(
        f"{counted(case.record_count, 'record')} of a pool of {case.selected.pool}, with factors from "
        f"{number(scale.min())} to {number(scale.max())}. Over the range, their mean spectrum is at least "
        f"{share(case.selected.least_ratio)} of the target. {SELECTION.file} lists them."
    )
    yield Shown("selection")


def _tables(case: CaseReport) -> dict[Table, pd.DataFrame]:
    if case.selected is None or case.selected.least_ratio is None or case.record_list is None:
        return {}
    return {
        SELECTION: case.record_list.assign(rank=case.record_list.index + 1, im=np.nan)[
            list(SELECTION.columns)
        ]
    }


_FIGURE = Drawing(
    "selection",
    Inputs.RECORDS,
    _draw,
    "The selected records, scaled, against the target at 5% damping. Shaded periods are outside the range "
    "that is matched.",
)
SECTION = Section(30, [_FIGURE], _blocks, _tables)
