"""Writes the page and the table of one analysis."""

from __future__ import annotations

import io
from pathlib import Path

import numpy as np

from seismake.analyses.histories.course import work_done
from seismake.analyses.history import as_table
from seismake.report.case import Picture
from seismake.report.figure_files import PNG
from seismake.report.formatting import number
from seismake.report.inspection import hinges, histories
from seismake.report.inspection.inspected import Inspected
from seismake.report.labels import demand_words, in_shown_unit
from seismake.report.page import render_inspection
from seismake.report.style import caption_of, house_style
from seismake.report.summary import TextTable
from seismake.structures.floors import FLOOR_DEMAND
from seismake.study.figure_settings import Figures

PAGE, TABLE = "inspect.html", "history.csv"
_FIGURES = {
    "The motion": (histories.draw_motion, "The scaled ground motion, and the response to it."),
    "The deformed shape": (hinges.draw_shape, "The frame at its largest storey drift."),
    "The worst hinges": (hinges.draw_hinges, "The hinges that spent the most energy."),
    "The loops": (histories.draw_loops, "The resisting force against the deformation."),
    "The peaks": (histories.draw_peaks, "The peaks over the height, which do not all come at once."),
    "The energy": (histories.draw_energy, "Where the energy that the ground puts in has gone."),
}
_OUTCOMES = {
    "ok": "The structure stands.",
    "collapse": "The structure collapses, and the history ends at {end:.2f} s. The demands are the peaks up "
    "to where the run stops it, which may be a few steps from there.",
    "failed": "The analysis fails, and the history ends at {end:.2f} s.",
}


def write_inspection(seen: Inspected, folder: Path, look: Figures) -> None:
    pictures = {}
    with house_style(look):
        for heading, (draw, caption) in _FIGURES.items():
            if figure := draw(seen):
                figure.savefig(png := io.BytesIO(), **PNG)
                pictures[heading] = Picture("", png.getvalue(), caption_of(figure, caption))
    page = render_inspection(
        seen.title, opening(seen), seen.status, [demands(seen), _energies(seen)], pictures
    )
    folder.mkdir(parents=True, exist_ok=True)
    (folder / PAGE).write_text(page, encoding="utf-8")
    model = seen.structure._model()
    table = as_table(seen.course, model.ways if model.script else 1)
    table.to_csv(folder / TABLE, index=False, float_format="%.9g", lineterminator="\n")


def opening(seen: Inspected) -> str:
    at = f"{seen.intensity.label} = {seen.im:.4g} {seen.intensity.unit}"
    outcome = _OUTCOMES[seen.status].format(end=seen.course.time_s[-1])
    return f"The record {seen.record} at {at}, which takes a factor of {seen.scale:.4g}. {outcome}"


def demands(seen: Inspected) -> TextTable:
    """Returns the demands of the whole structure. Those of single floors are drawn."""
    units = {name: edp.unit for name, edp in seen.structure._model().edps.items()}
    rows = [
        [demand_words(name), name, in_shown_unit(value, units[name])]
        for name, value in seen.demands.items()
        if not FLOOR_DEMAND.fullmatch(name)
    ]
    return TextTable(["Demand", "Column of demands.parquet", "Value"], rows, 2)


def energies_at_the_end(seen: Inspected) -> dict[str, float]:
    """Returns what the masses and dashpots leave of the input, beside the loops that should hold it."""
    course, last = seen.course, {name: float(values[-1]) for name, values in seen.course.energies.items()}
    drifts = np.vstack([course.drifts_m(chain) for chain in seen.chains])
    loops, left = float(work_done(course.shears, drifts)[-1]), last["input_j"] - last["kinetic_j"]
    found = {"Input": last["input_j"]}
    found |= {"Input less kinetic": left, "Area of the loops": loops} if course.shears_have_damping else {}
    if "damping_j" in last:
        found["Input less kinetic and damping"] = left - last["damping_j"]
    found |= {} if course.shears_have_damping else {"Area of the loops": loops}
    if seen.has_joint_springs:  # whose work is in the strain energy, but in no storey's loop
        found["Work on the contact or springs between the buildings"] = last["strain_j"] - loops
    if course.hinges:
        found["Work on all hinges, without stored energy or P-delta"] = sum(x.work for x in course.hinges)
    return found


def _energies(seen: Inspected) -> TextTable:
    unit, factor = seen.energy_unit
    rows = [
        [name, f"{number(factor * value, 4)} {unit}"] for name, value in energies_at_the_end(seen).items()
    ]
    return TextTable(["Energy at the end", "Value"], rows, 1)
