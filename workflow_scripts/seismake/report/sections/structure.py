"""The model, its modes and its pushover curve."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Any

import numpy as np
import pandas as pd
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.patches import Circle, Rectangle

from seismake.report.blocks import Block, Heading, Paragraph, Shown
from seismake.report.case import CaseReport
from seismake.report.formatting import counted, number
from seismake.report.inputs import Inputs
from seismake.report.section import Drawing, Section
from seismake.report.style import DASHES, GREY, add_to_caption, finish, panels, series, short
from seismake.results.table import Table
from seismake.results.tables.analyses import MODES, PUSHOVER, SAMPLES
from seismake.structures.adjacent import AdjacentBuildings
from seismake.structures.contact import Rigid
from seismake.structures.model import GROUND, mode_shapes
from seismake.structures.registry import buildings
from seismake.structures.sketch import Sketch
from seismake.structures.structure import Structure
from seismake.structures.torsion_deck import ACROSS, ALONG, TWIST, TorsionDeck

_MODES = 3
_MOST_LABELLED_STOREYS, _MOST_LABELS = 12, 70
_JOINT = "#D55E00"


def draw_structure(structure: Structure, curves: pd.DataFrame) -> Figure:
    each = buildings(structure)
    sketches = {name: building._sketch() for name, building in each.items()}
    figure, (model, modes, push) = panels(3, height=3.5)
    is_wide = len(each) > 1 or any(sketch.is_a_frame for sketch in sketches.values())
    _share_the_width(model, [2.1 if is_wide else 0.9, 0.7, 1.3])
    if isinstance(structure, TorsionDeck):
        _draw_deck(model, modes, structure)
        push.plot(curves["roof_displacement_m"], curves["base_shear_ratio"], color="black")
        push.set(title="Pushover", xlabel="At the centre of mass (m)", ylabel="Base shear over weight")
        return finish(figure, [model, modes, push])
    _draw_model(model, structure, sketches)
    for place, (name, building) in enumerate(each.items()):
        prefix, levels = f"{name}: " if len(each) > 1 else "", [0.0, *sketches[name].elevations]
        periods = building.periods["main"]
        for mode, shape in enumerate(mode_shapes(building._model(), _MODES)):
            style: dict[str, Any] = series(mode, _MODES) | {
                "linestyle": DASHES[place],
                "marker": "o",
                "markersize": 2.5,
            }
            modes.plot([0.0, *shape], levels, label=f"{prefix}T = {periods[mode]:.3g} s", **style)
        own = curves[curves["building"] == name]
        label = f"{prefix}pushover" if prefix else None
        push.plot(
            own["roof_displacement_m"], own["base_shear_ratio"], DASHES[place], color="black", label=label
        )
    modes.set(title="Modes", xlabel="Sway", xlim=(-1.1, 1.1), ylim=(0, None), ylabel="Height (m)")
    if not all(sketch.to_scale for sketch in sketches.values()):
        for axes in (model, modes):
            axes.set(yticks=[], ylabel="")
    if not any(sketch.is_a_frame for sketch in sketches.values()):
        model.set(xticks=[], xlabel="")
    if len(each) > 1:
        add_to_caption(model, "Each building is pushed on its own.")
    if any(
        own["base_shear_ratio"].iloc[-1] < 0.05 * own["base_shear_ratio"].max()
        for _, own in curves.groupby("building")
    ):
        add_to_caption(model, "The push ends in collapse.")
    push.set(title="Pushover", xlabel="Roof displacement (m)", ylabel="Base shear over weight")
    push.set(xlim=(0, None), ylim=(0, None))
    return finish(figure, [model, modes, push])


def _share_the_width(axes: Axes, shares: list[float]) -> None:
    if (grid := axes.get_gridspec()) and grid.ncols == len(shares):  # a narrow figure stacks its panels
        grid.set_width_ratios(shares)


def _draw_deck(plan: Axes, modes: Axes, deck: TorsionDeck) -> None:
    _share_the_width(plan, [1.4, 1.2, 1.2])
    half, e, model = deck.length_m / 2, deck._eccentricity_m(), deck._model()
    plan.add_patch(Rectangle((-half, -0.7 * half), 2 * half, 1.4 * half, color="#e8eaee"))
    radii = {"mass": (0.0, deck.mass_radius, "black"), "stiffness": (-e, deck.stiffness_radius, _JOINT)}
    for name, (x, radius, colour) in radii.items():
        plan.plot(x, 0, "o", color=colour, markersize=4, label=f"centre and radius of {name}")
        plan.add_patch(Circle((x, 0), radius * deck.length_m, fill=False, color=colour, linestyle="--"))
    plan.set(title="Plan, shaken along y", xlabel="x (m)", ylabel="y (m)", aspect="equal")
    for mode, (shape, period) in enumerate(
        zip(mode_shapes(model, _MODES), model.periods["main"], strict=True)
    ):
        if abs(shape[ACROSS]) < 0.5:
            edges = shape[ALONG] + shape[TWIST] / e * np.array([-half, half])
            modes.plot(
                [-half, half],
                edges / np.abs(edges).max(),
                label=f"T = {period:.3g} s",
                **series(mode, _MODES),
            )
    modes.set(title="Modes", xlabel="x (m)", ylabel="Sway along y")


def _draw_model(axes: Axes, structure: Structure, sketches: dict[str, Sketch]) -> None:
    pair = structure if isinstance(structure, AdjacentBuildings) else None
    tallest, left, faces = max(sketch.elevations[-1] for sketch in sketches.values()), 0.0, []
    for name in "ab" if pair else sketches:
        if isinstance(rigid := getattr(pair, name, None), Rigid):
            width, height = 0.25 * tallest, min(rigid.height_m, 1.5 * tallest)
            axes.add_patch(Rectangle((left, 0), width, height, color=GREY))
            axes.text(left + width / 2, height / 2, "rigid", ha="center", va="center", rotation=90)
        else:
            draw = _draw_building if sketches[name].is_a_frame else _draw_stick
            width = draw(axes, sketches[name], left, tallest)
        faces += [left, left + width]
        left += width + 0.08 * tallest
    has_dampers = (
        pair
        and pair.dampers
        and np.any([pair.dampers.viscous_n_s_m or 0]) | np.any([pair.dampers.stiffness_n_m or 0])
    )
    if pair and (pair.contact or has_dampers):
        add_to_caption(axes, "The space between the buildings is not to scale.")
        label = f"gap of {pair.contact.gap_m:g} m" if pair.contact else "dampers"
        for i, j in pair._reduced()._shared_floors():
            level = sketches["b"].elevations[j] if i == GROUND else sketches["a"].elevations[i]
            axes.plot(faces[1:3], [level] * 2, color=_JOINT, linewidth=2.5, label=label)
    axes.axhline(0, color="black", linewidth=2)
    axes.set_aspect("equal", anchor="S")
    axes.set(title="Model", xlabel="Distance (m)", ylabel="Height (m)")
    axes.grid(False)


def _draw_stick(axes: Axes, sketch: Sketch, left: float, tallest: float) -> float:
    """Draws masses on a line, each with its label, and returns the width of a mass."""
    width, least = 0.3 * tallest, float(np.diff(sketch.elevations, prepend=0).min())
    height, middle = min(0.4 * least, 0.12 * tallest), left + width / 2
    axes.plot([middle] * 2, [0, sketch.elevations[-1]], color="black", linewidth=1.2)
    for level, label in zip(sketch.elevations, sketch.masses or (), strict=True):
        lump = Rectangle(
            (left, level - height / 2), width, height, facecolor="#dfe3e8", edgecolor="black", zorder=3
        )
        axes.add_patch(lump)
        if height > 0.04 * tallest:
            axes.text(middle, level, label, fontsize=7, ha="center", va="center_baseline", zorder=4)
    axes.update_datalim([(left - 0.2 * width, 0), (left + 1.2 * width, 0)])
    return width


def _draw_building(axes: Axes, sketch: Sketch, left: float, tallest: float) -> float:
    """Draws a building, and returns its width."""
    xs = [x for stroke in sketch.strokes for x in (stroke.x0, stroke.x1)]
    labels = sum(bool(stroke.label) for stroke in sketch.strokes)
    is_labelled = len(sketch.elevations) <= _MOST_LABELLED_STOREYS and labels <= _MOST_LABELS
    path: list[tuple[float, float]] = []
    for x0, y0, x1, y1, label, pinned in sketch.strokes:
        x0, x1 = x0 + left - min(xs), x1 + left - min(xs)
        path += [(x0, y0), (x1, y1), (float("nan"), 0.0)]
        for share in (share for share, pin in zip((0.07, 0.93), pinned, strict=True) if pin):
            point = x0 + share * (x1 - x0), y0 + share * (y1 - y0)
            axes.plot(
                *point, "o", color="black", markerfacecolor="white", markersize=3.5, zorder=3, label="pin"
            )
        if label and is_labelled:
            place: dict[str, Any] = (
                {"rotation": 90, "ha": "right", "va": "center"}
                if x0 == x1
                else {"ha": "center", "va": "bottom"}
            )
            words = short(label, 12).replace(" ", "\n", x0 == x1)
            axes.text(
                (x0 + x1) / 2,
                (y0 + y1) / 2,
                words,
                fontsize=5.5 if labels < 30 else 4.6,
                color="#505a68",
                **place,
            )
    axes.plot(*zip(*path, strict=True), color="black", linewidth=1)
    return max(xs) - min(xs)


def _draw(case: CaseReport) -> Figure | None:
    return draw_structure(case.structure, case.tables[PUSHOVER.name]) if case.structure else None


def _blocks(case: CaseReport) -> Iterator[Block]:
    if not case.periods:
        return
    samples = (
        f", on {len(case.samples)} Latin hypercube samples of the random variables" if case.samples else ""
    )
    analyses = counted(case.analyses, "analysis", "analyses")
    sentences = [f"{counted(case.record_count, 'record')} {case.records_origin}, and {analyses}{samples}."]
    for building, periods in case.periods.items():
        name = "Period" if len(periods) == 1 else "Longest periods"
        whose = {"main": "", "across": " in the second direction"}.get(building, f" of building {building}")
        sentences.append(f"{name}{whose}: {', '.join(map(number, periods[:3]))} s.")
    yield Heading("Records and structure")
    yield Paragraph(" ".join(sentences))
    for facts in case.facts:
        ratios = [row["base_shear_ratio"] for row in case.rows(PUSHOVER) if row["building"] == facts.building]
        yield Paragraph(f"{facts.pushed(max(ratios, default=0.0))}.")
    yield Shown("structure")


def _tables(case: CaseReport) -> dict[Table, pd.DataFrame]:
    modes = [
        (name, mode, period) for name, each in case.periods.items() for mode, period in enumerate(each, 1)
    ]
    return {
        MODES: pd.DataFrame(modes, columns=list(MODES.columns)),
        SAMPLES: pd.DataFrame(case.samples)
        .rename(columns="{} (sampled)".format)
        .rename_axis("sample")
        .reset_index(),
    }


_FIGURE = Drawing(
    "structure",
    Inputs.STRUCTURE,
    _draw,
    "The model, its modes, and its pushover under forces in the shape of the first mode.",
)
SECTION = Section(10, [_FIGURE], _blocks, _tables)
