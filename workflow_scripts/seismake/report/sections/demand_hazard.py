"""The annual rate at which each demand is exceeded."""

from __future__ import annotations

from matplotlib.figure import Figure

from seismake.report.blocks import Shown
from seismake.report.case import CaseReport
from seismake.report.inputs import Inputs
from seismake.report.section import Drawing, Section
from seismake.report.style import add_to_caption, demand_axis, finish, log_axis, panels, series, short
from seismake.results.tables.losses import DEMAND_HAZARD


def _draw(case: CaseReport) -> Figure | None:
    table = case.tables.get(DEMAND_HAZARD.name)
    if table is None or not (curves := list(table.dropna(subset="annual_rate").groupby("edp", sort=False))):
        return None
    figure, all_axes = panels(len(curves), 2, width=5.2 if len(curves) == 1 else 4.2, height=3.0)
    for axes, (edp, rows) in zip(all_axes, curves, strict=True):
        demand, rate, is_bound = rows["demand"], rows["annual_rate"], rows["is_lower_bound"]
        axes.plot(demand, rate.mask(is_bound), color="black")
        if is_bound.any():
            joins = is_bound | is_bound.shift(1, fill_value=False) | is_bound.shift(-1, fill_value=False)
            axes.plot(demand, rate.where(joins), ":", color="black", label="lower bound")
            add_to_caption(axes, "Where it is dotted, intensities that were not analysed would add to it.")
        for number, (name, limit) in enumerate(case.limit_states.items()):
            if limit._column == edp and len(own := rows[demand == limit.threshold]):
                colour, marker = series(number, len(case.limit_states))["color"], "osD^v"[number % 5]
                axes.plot(
                    own["demand"], own["annual_rate"], marker, label=short(name), markersize=6, color=colour
                )
        demand_axis(axes.xaxis, str(edp), case.edps.get(str(edp), ""))
        axes.set_ylabel("Annual rate of exceedance")
        log_axis(axes, "x")
        log_axis(axes, "y")
    return finish(figure, all_axes)


_FIGURE = Drawing(
    "demand_hazard",
    Inputs.RESULTS,
    _draw,
    "The demand hazard curve, from the counts at each intensity and with no fitted curve.",
)
SECTION = Section(92, [_FIGURE], lambda case: [Shown("demand_hazard")])
