"""A scenario's simulated spectra, over what a ground-motion model expects of recorded ones."""

from __future__ import annotations

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure

from seismake.base.arrays import Floats
from seismake.base.errors import InputError
from seismake.motions.ground_motion_models import Earthquake, check_range, predicted
from seismake.report.blocks import Shown
from seismake.report.case import CaseReport
from seismake.report.inputs import Inputs
from seismake.report.section import Drawing, Section
from seismake.report.style import finish, log_axis, panels, short

_MOST_STATIONS, _MOST_RECORDS = 6, 1200
_PERIODS_S = np.geomspace(0.02, 5, 48)
_MODEL = "#D55E00"


def _draw(case: CaseReport) -> Figure | None:
    from seismake.motions.spectra import response_spectra  # the page needs no kernel

    if case.scenario is None or case.read_records is None:
        return None
    scenario, spectra = (
        case.scenario,
        np.log(response_spectra(case.read_records(_MOST_RECORDS)[0], _PERIODS_S)),
    )
    stations = scenario._stations[: min(_MOST_STATIONS, len(spectra))]
    figure, all_axes = panels(len(stations), width=5.2 if len(stations) == 1 else 2.9, height=2.9)
    for number, (axes, station) in enumerate(zip(all_axes, stations, strict=True)):
        earthquake, own = scenario._earthquake(station), spectra[number :: len(scenario._stations)]
        title = f"{short(scenario._names[number], 18)}, {earthquake.distance_km:.3g} km"
        axes.set_title(title if _draw_model(axes, earthquake) else f"{title}: beyond the model")
        axes.plot(_PERIODS_S, np.exp(own.mean(axis=0)), color="black", label="simulated median")
        for edge in _edges(own.mean(axis=0), own.std(axis=0, ddof=1)) if len(own) > 1 else ():
            axes.plot(_PERIODS_S, edge, "--", color="black", linewidth=0.9, label="simulated 16 and 84%")
        axes.set(xlabel="Period (s)", ylabel="Sa (g)", xlim=(_PERIODS_S[0], _PERIODS_S[-1]))
        log_axis(axes, "x")
        log_axis(axes, "y")
    return finish(figure, all_axes)


def _draw_model(axes: Axes, earthquake: Earthquake) -> bool:
    """Returns whether the model covers the earthquake, and so is drawn."""
    try:
        check_range("BSSA14", earthquake)
    except InputError:
        return False
    mean, deviation = predicted("BSSA14", earthquake, _PERIODS_S)
    axes.fill_between(_PERIODS_S, *_edges(mean, deviation), color=_MODEL, alpha=0.18, linewidth=0)
    axes.plot(_PERIODS_S, np.exp(mean), color=_MODEL, label="BSSA14, with its 16 to 84% shaded")
    return True


def _edges(mean: Floats, deviation: Floats) -> tuple[Floats, Floats]:
    return np.exp(mean - deviation), np.exp(mean + deviation)


_FIGURE = Drawing(
    "scenario",
    Inputs.RECORDS,
    _draw,
    "Simulated spectra at 5% damping, over the ground-motion model of Boore et al. "
    "(2014). It takes a fault that dips by 70° or more as strike-slip, and any other as reverse. The default "
    "simulation is calibrated against this model, so their agreement is no independent check.",
)
SECTION = Section(27, [_FIGURE], lambda case: [Shown("scenario")])
