"""Fragility in the CSV layout of the SimCenter's pelicun."""

from __future__ import annotations

import csv
import io

from seismake.report.exports.models import ExportedModel
from seismake.report.spreadsheet import as_text_cell

_HEADER = ("ID", "Incomplete", "Demand-Type", "Demand-Unit", "Demand-Offset", "Demand-Directional")
_DEMANDS = {
    "pga": ("Peak Ground Acceleration", "g"),
    "pgv": ("Peak Ground Velocity", "mps"),
    "sa": ("Peak Spectral Acceleration", "g"),
}


def fragility_table(models: list[ExportedModel], title: str) -> str | None:
    if not (fitted := [model for model in models if model.states and model.intensity.measure in _DEMANDS]):
        return None
    states = range(1, len(fitted[0].states) + 1)
    rows = [[*_HEADER, *(f"LS{i}-{part}" for i in states for part in ("Family", "Theta_0", "Theta_1"))]]
    for model in fitted:
        demand, unit = _DEMANDS[model.intensity.measure]
        demand += f"|{model.intensity.period_s:.2f}" if model.intensity.period_s else ""
        fits = [state.lognormal for state in model.states.values()]
        curves = [("lognormal", f"{fit.median:.9g}", f"{fit.dispersion:.9g}") for fit in fits]
        # Directional, as pelicun would otherwise multiply the intensity by 1.2.
        rows.append(
            [
                as_text_cell(model.id),
                "0",
                demand,
                unit,
                "0",
                "1",
                *(cell for curve in curves for cell in curve),
            ]
        )
    text = io.StringIO()
    csv.writer(text, lineterminator="\n").writerows(rows)
    return text.getvalue()
