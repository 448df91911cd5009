"""The figures of an analysis that every structure has: its motion, loops, peaks and energy."""

from __future__ import annotations

import numpy as np
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator

from seismake.analyses.histories.course import Chain
from seismake.base.arrays import Floats
from seismake.report.inspection.inspected import Inspected
from seismake.report.style import DASHES, add_to_caption, finish, panels

BLUE, COLLAPSE = "#0072B2", "#D55E00"
_COLOURS = BLUE, "#E69F00", "#009E73"
_MOST_LOOPS = 12


def draw_motion(seen: Inspected) -> Figure:
    course, time = seen.course, seen.course.time_s
    has_storeys = any(len(chain.masses) > 1 for chain in seen.chains)
    figure, (ground, sway, *drift) = panels(2 + has_storeys, columns=1, width=8.2, height=1.85)
    for number, row in enumerate(course.ground_g):
        label = ("first component", "second component")[number] if len(course.ground_g) > 1 else None
        ground.plot(time, row, color=("black", "#8a93a0")[number], linewidth=0.6, label=label)
    for chain, colour in zip(seen.chains, _COLOURS, strict=False):
        sway.plot(
            time, course.sways_m[chain.masses[-1]], color=colour, linewidth=0.8, label=chain.name or None
        )
        for axes in drift:
            drifts, label = _drifts(seen, chain)
            storey = int(np.abs(drifts).max(axis=1).argmax())
            axes.plot(time, drifts[storey], color=colour, linewidth=0.8)
            axes.set_ylabel(label)
            add_to_caption(axes, f"The drift is that of storey {storey + 1}{_of(chain)}, which drifts most.")
    ground.set_ylabel("Ground acceleration (g)")
    sway.set_ylabel("Roof displacement (m)" if has_storeys else "Displacement (m)")
    for axes in (ground, sway, *drift):
        _against_time(axes, seen)
    return finish(figure, [ground, sway, *drift])


def draw_loops(seen: Inspected) -> Figure:
    unit, factor = seen.force_unit
    storeys = []
    for chain in _moving(seen):
        drifts, label = _drifts(seen, chain)
        for number, (drift, shear) in enumerate(
            zip(drifts, seen.course.shears[chain.masses], strict=True), 1
        ):
            title = f"Storey {number}{_of(chain)}" if len(drifts) > 1 else chain.name
            storeys.append((title, label, drift, factor * shear))
    shown = np.sort(np.argsort([-np.abs(each[2]).max() for each in storeys], kind="stable")[:_MOST_LOOPS])
    figure, all_axes = panels(len(shown), 2 if len(shown) == 4 else 3, width=4.2 if len(shown) < 3 else 2.9)
    for axes, (title, label, drift, shear) in zip(all_axes, (storeys[i] for i in shown), strict=True):
        draw_loop(axes, seen, drift, shear)
        axes.set(title=title, xlabel=label, ylabel=("Shear" if len(storeys) > 1 else "Force") + unit)
    if seen.course.shears_have_damping:
        add_to_caption(
            all_axes[0], "It comes from the inertia of the floors above, so it holds the damping too."
        )
    else:
        add_to_caption(all_axes[0], "Damping is left out, and any P-delta effect is included.")
    if len(shown) < len(storeys):
        add_to_caption(all_axes[0], f"These are the {len(shown)} storeys that drift most.")
    return finish(figure, all_axes)


def draw_loop(axes: Axes, seen: Inspected, deformation: Floats, force: Floats) -> None:
    axes.plot(deformation, force, color=BLUE, linewidth=0.7)
    if seen.status == "collapse":
        axes.plot(deformation[-1], force[-1], "X", color=COLLAPSE, markersize=6, label="collapse")


def draw_peaks(seen: Inspected) -> Figure | None:
    if all(len(chain.masses) == 1 for chain in seen.chains):
        return None
    figure, (drift, acceleration, shear) = panels(3, height=3.0)
    unit, factor = seen.force_unit
    for chain, colour, dashes in zip(seen.chains, _COLOURS, DASHES, strict=False):
        (drifts, label), floors = _drifts(seen, chain), np.arange(1, len(chain.masses) + 1)
        rows = drifts, seen.course.accelerations_g[chain.masses], factor * seen.course.shears[chain.masses]
        for axes, own in zip((drift, acceleration, shear), rows, strict=True):
            peaks = np.abs(own).max(axis=1)
            axes.plot(peaks, floors, dashes, marker="o", markersize=3, color=colour, label=chain.name or None)
    drift.set(xlabel=f"Peak {label[0].lower()}{label[1:]}", ylabel="Storey")
    acceleration.set(xlabel="Peak floor acceleration (g)", ylabel="Floor")
    shear.set(xlabel=f"Peak shear{unit}", ylabel="Storey")
    for axes in (drift, acceleration, shear):
        axes.set_xlim(0, None)
        axes.yaxis.set_major_locator(MaxNLocator(integer=True))
    return finish(figure, [drift, acceleration, shear])


def draw_energy(seen: Inspected) -> Figure:
    (unit, factor), energies, time = seen.energy_unit, seen.course.energies, seen.course.time_s
    figure, (axes,) = panels(1, width=8.2, height=2.9)
    if "strain_j" in energies:
        spent = "yielding or between the buildings" if seen.has_joint_springs else "yielding"
        parts = {f"spent in {spent}, or stored": energies["strain_j"], "damping": energies["damping_j"]}
        add_to_caption(axes, "Each part comes from its own forces, so their sum checks the analysis.")
    else:
        parts = {"spent or stored, as the rest": energies["input_j"] - energies["kinetic_j"]}
        add_to_caption(axes, "OpenSees shows only the floors, so yielding and damping cannot be told apart.")
    below = 0 * time
    for (name, energy), colour in zip(
        (parts | {"kinetic": energies["kinetic_j"]}).items(), _COLOURS, strict=False
    ):
        axes.fill_between(
            time, factor * below, factor * (below + energy), color=colour, alpha=0.45, linewidth=0
        )
        axes.plot([], [], color=colour, alpha=0.45, linewidth=6, label=name)
        below = below + energy
    axes.plot(time, factor * energies["input_j"], color="black", linewidth=0.9, label="input")
    axes.set_ylabel(f"Energy ({unit})")
    _against_time(axes, seen)
    return finish(figure, [axes])


def _moving(seen: Inspected) -> list[Chain]:
    """Leaves out a direction that is not shaken, whose panel would be empty."""
    return [chain for chain in seen.chains if seen.course.sways_m[chain.masses].any()] or seen.chains


def _against_time(axes: Axes, seen: Inspected) -> None:
    end = float(seen.course.time_s[-1])
    axes.set(xlabel="Time (s)", xlim=(0, end if seen.status == "ok" else 1.03 * end))
    if seen.status != "ok":
        axes.axvline(
            end, color=COLLAPSE, linewidth=1.2, label="collapse" if seen.status == "collapse" else "failure"
        )


def _drifts(seen: Inspected, chain: Chain) -> tuple[Floats, str]:
    drifts = seen.course.drifts_m(chain)
    if chain.heights_m is None or len(drifts) == 1:
        return drifts, "Displacement (m)" if len(drifts) == 1 else "Storey drift (m)"
    return 100 * drifts / np.array(chain.heights_m)[:, None], "Storey drift (%)"


def _of(chain: Chain) -> str:
    return f", {chain.name[0].lower()}{chain.name[1:]}" if chain.name else ""
