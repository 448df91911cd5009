"""The records' response spectra."""

from __future__ import annotations

import numpy as np
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure

from seismake.motions.record import RecordSet
from seismake.motions.synthetic.compatible_settings import Compatible
from seismake.report.blocks import Shown
from seismake.report.case import CaseReport
from seismake.report.inputs import Inputs
from seismake.report.section import Drawing, Section
from seismake.report.style import GREY, add_to_caption, finish, log_axis, panels

_MOST_RECORDS = 200


def draw_spectra(records: RecordSet, period_s: float, matched: Compatible | None, has_more: bool) -> Figure:
    from seismake.motions.spectra import response_spectra  # the page needs no kernel

    periods = np.geomspace(max(1e-3, min(0.03, period_s / 3)), max(5.0, 3 * period_s), 96)
    spectra = response_spectra(records, periods)
    figure, (axes,) = panels(1, width=5.2, height=3.0)
    lines = (np.column_stack([periods, spectrum]) for spectrum in spectra)
    axes.add_collection(LineCollection(list(lines), color=GREY, linewidth=0.4))
    if has_more:
        add_to_caption(axes, f"The first {len(records)} are drawn.")
    low, median, high = np.quantile(spectra, [0.16, 0.5, 0.84], axis=0)
    axes.plot(periods, median, color="black", label="median")
    for edge in (low, high):
        axes.plot(periods, edge, color="black", linestyle="--", linewidth=0.9, label="16 and 84%")
    if matched:
        axes.plot(matched._periods(), matched.target.sa(matched._periods()), color="#D55E00", label="target")
    axes.axvline(period_s, color="#505a68", linestyle=":", label=f"T₁ = {period_s:.3g} s")
    axes.set(xlabel="Period (s)", ylabel="Pseudo-spectral acceleration (g)", xlim=(periods[0], periods[-1]))
    log_axis(axes, "x")
    log_axis(axes, "y")
    return finish(figure, [axes])


def _draw(case: CaseReport) -> Figure | None:
    if case.read_records is None:
        return None
    records = case.read_records(_MOST_RECORDS + 1)[0]
    drawn = RecordSet(records[:_MOST_RECORDS])
    return draw_spectra(drawn, case.period_s, case.compatible, len(records) > len(drawn))


_FIGURE = Drawing(
    "spectra",
    Inputs.RECORDS,
    _draw,
    "The records' elastic spectra at 5% damping, as they are before any scaling.",
)
SECTION = Section(26, [_FIGURE], lambda case: [Shown("spectra")])
