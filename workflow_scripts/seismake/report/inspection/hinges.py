"""The figures of a frame's analysis: its deformed shape, and the loops of its worst hinges."""

from __future__ import annotations

import numpy as np
from matplotlib.collections import LineCollection
from matplotlib.figure import Figure

from seismake.analyses.histories.course import Hinge
from seismake.base.arrays import Floats
from seismake.report.inspection.histories import COLLAPSE, draw_loop
from seismake.report.inspection.inspected import Inspected
from seismake.report.style import GREY, add_to_caption, finish, panels
from seismake.structures.registry import Single, buildings

_MOST_LOOPS = 6
_LARGEST_SWAY = 0.12
"""The largest sway is drawn as this share of the height."""
_INSET = 0.06
"""A hinge at a member's end is drawn this share of the way in, so that those of one joint stand apart."""


def draw_shape(seen: Inspected) -> Figure | None:
    if (frame := _frame(seen)) is None:
        return None
    building, chain = frame, seen.chains[list(buildings(seen.structure).values()).index(frame)]
    sketch, course = building._sketch(), seen.course
    step = int(
        np.abs(course.drifts_m(chain) / np.diff(sketch.elevations, prepend=0)[:, None]).max(axis=0).argmax()
    )
    levels, sways = [0.0, *sketch.elevations], np.append(0.0, course.sways_m[chain.masses, step])
    factor = max(1.0, float(f"{_LARGEST_SWAY * levels[-1] / max(np.abs(sways).max(), 1e-9):.1g}"))

    def swayed(points: Floats) -> Floats:
        return np.stack(
            [points[..., 0] + factor * np.interp(points[..., 1], levels, sways), points[..., 1]], -1
        )

    lines = np.array([stroke[:4] for stroke in sketch.strokes], dtype=float).reshape(-1, 2, 2)
    figure, (axes,) = panels(
        1, width=6.4, height=float(np.clip(6 * levels[-1] / np.ptp(lines[..., 0]), 3, 6.5))
    )
    axes.add_collection(LineCollection(list(lines), color=GREY, linewidth=0.6))
    axes.add_collection(LineCollection(list(swayed(lines)), color="black", linewidth=1.1))
    add_to_caption(
        axes, f"That is at {course.time_s[step]:.2f} s, and the sway is drawn {factor:g} times its size."
    )
    add_to_caption(axes, "Members are drawn straight.")
    if yielded := _yielded(seen):
        works = np.array([max(hinge.work, 0) for hinge in yielded])
        points = swayed(np.array([_place(building, hinge) for hinge in yielded]))
        sizes = 8 + 110 * works / max(works.max(), 1e-30)
        axes.scatter(points[:, 0], points[:, 1], sizes, COLLAPSE, alpha=0.75, linewidths=0, zorder=3)
        for number, point in enumerate(points[:_MOST_LOOPS], 1):
            axes.annotate(str(number), point, (6, 5), textcoords="offset points", fontweight="bold")
        add_to_caption(
            axes, "A dot is a hinge that yielded at any time, and grows with the energy that it spent."
        )
    elif course.hinges:
        add_to_caption(axes, "No hinge yielded.")
    axes.autoscale_view()
    axes.set(xlabel="Distance (m)", ylabel="Height (m)", aspect="equal")
    axes.grid(False)
    return finish(figure, [axes])


def draw_hinges(seen: Inspected) -> Figure | None:
    if not (worst := _yielded(seen)[:_MOST_LOOPS]):
        return None
    is_script, frame = bool(seen.structure._model().script), _frame(seen)
    figure, all_axes = panels(len(worst))
    for number, (axes, hinge) in enumerate(zip(all_axes, worst, strict=True), 1):
        draw_loop(axes, seen, hinge.deformation, hinge.force * (1 if is_script else 1e-3))
        force = "Force" if hinge.kind == "deformation" else "Moment"
        axes.set(
            title=f"{number}: element {hinge.element}"
            if is_script or not frame
            else f"{number}: {_name(frame, hinge)}",
            xlabel="Rotation (rad)"
            if hinge.kind == "rotation"
            else f"{hinge.kind.capitalize()} (script's units)",
            ylabel=f"{force} (script's units)" if is_script else "Moment (kN m)",
        )
        axes.locator_params(axis="x", nbins=4)
    if frame and (model := frame._model()).frames and not model.implicit:
        of_columns = ", and for a column of fibres it is that of its end from its chord" * bool(
            model.frames[0].columns
        )
        add_to_caption(all_axes[0], f"The rotation is plastic{of_columns}.")
    return finish(figure, all_axes, left_in=0.85)


def _frame(seen: Inspected) -> Single | None:
    """Returns the first building that has members to draw."""
    return next((each for each in buildings(seen.structure).values() if each._sketch().is_a_frame), None)


def _yielded(seen: Inspected) -> list[Hinge]:
    return sorted((each for each in seen.course.hinges if each.has_yielded), key=lambda hinge: -hinge.work)


def _ends(frame: Single, hinge: Hinge) -> Floats:
    """Returns the two ends of a built-in frame's member. Its sketch has the columns first."""
    beams_first = sorted(frame._sketch().strokes, key=lambda stroke: stroke.x0 == stroke.x1)
    return np.reshape(beams_first[hinge.element][:4], (2, 2))


def _place(frame: Single, hinge: Hinge) -> Floats:
    if script := frame._model().script:
        along, up, ground = script.found["plane"]
        return np.array([hinge.point[along], hinge.point[up] - ground]) * float(script.call["metres"])
    first, last = _ends(frame, hinge)
    return np.asarray(first + min(max(hinge.share, _INSET), 1 - _INSET) * (last - first))


def _name(frame: Single, hinge: Hinge) -> str:
    (x0, _), (x1, y1) = _ends(frame, hinge)
    sketch = frame._sketch()
    floor = 1 + int(np.abs(np.subtract(sketch.elevations, y1)).argmin())
    line = 1 + sorted({stroke.x0 for stroke in sketch.strokes}).index(x0)
    if x0 == x1:
        return f"column {line}, storey {floor}, {'top' if hinge.share else 'foot'}"
    return f"beam {line}, floor {floor}, {'right' if hinge.share else 'left'} end"
