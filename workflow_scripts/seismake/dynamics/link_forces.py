"""The forces of a model's links. A kernel holds only the laws that its model uses."""

from __future__ import annotations

from collections.abc import Callable, Sequence

from numba import types

from seismake.dynamics.dashpots import settle_dampers
from seismake.dynamics.layout import (
    CELL,
    DAMPING,
    DISPLACEMENT,
    FORCE,
    LAWS,
    PEAK,
    STIFFNESS,
    VELOCITY,
    Layout,
)
from seismake.dynamics.rows import ends
from seismake.simd import choices  # noqa: F401 (it teaches numba `where` and comparisons)
from seismake.simd.compiler import compile_pieces, inlined, specialised
from seismake.simd.kinds import Lanes, Rows
from seismake.structures.laws import viscous
from seismake.structures.laws.registry import COMMON, FORCES, STEP_ROWS

OtherLaws = tuple[bool | None, ...] | None
"""True for each law beyond the common ones that a model uses, and None for the rest, so that its type tells.
"""
_Adder = Callable[[Rows, Layout, Lanes], None]
_COMMON_LAWS = 1 + len(COMMON)
compile_pieces()


def other_laws_of(layout: Layout) -> OtherLaws:
    starts = layout.law_starts
    used = tuple(bool(starts[law] < starts[law + 1]) or None for law in range(_COMMON_LAWS, len(LAWS)))
    return used if any(used) else None


def _no_spring(deformation: Lanes, rate: Lanes, cell: Rows) -> Lanes:
    return -0.0  # adding this zero, unlike +0.0, compiles to nothing


def _link_of(law: str | None) -> Callable[[Lanes, Lanes, Rows, Lanes], Lanes]:
    """Returns a function that gives the force of a link with this law, and follows its peak."""
    spring, step_row = inlined(FORCES[law] if law else _no_spring), STEP_ROWS.get(law or "", -1)

    @inlined
    def link_force(deformation: Lanes, rate: Lanes, link: Rows, h: Lanes) -> Lanes:
        link[PEAK] = max(link[PEAK], abs(deformation))
        if step_row >= 0:
            link[CELL + step_row] = h
        linear = link[STIFFNESS] * deformation + link[DAMPING] * rate
        return spring(deformation, rate, link + CELL) + linear

    return link_force


def _adder(laws: Sequence[int]) -> _Adder:
    """Returns a function that adds the forces of the links that have these laws."""
    if not laws:
        return inlined(lambda work, layout, h: None)
    law, link_force, later_laws = laws[0], _link_of(LAWS[laws[0]]), _adder(laws[1:])

    @inlined
    def add_forces(work: Rows, layout: Layout, h: Lanes) -> None:
        for i in range(layout.law_starts[law], layout.law_starts[law + 1]):
            upper, lower, link = ends(work, layout.links, i)
            deformation, rate = upper[DISPLACEMENT] - lower[DISPLACEMENT], upper[VELOCITY] - lower[VELOCITY]
            force = link_force(deformation, rate, link, h)
            upper[FORCE] -= force
            lower[FORCE] += force
        later_laws(work, layout, h)

    return add_forces


add_common_forces = _adder(range(_COMMON_LAWS))


def add_other_forces(work: Rows, layout: Layout, laws: OtherLaws, ground: Lanes, h: Lanes) -> None:
    """Adds the forces of the links whose laws are not common.

    It exists only compiled, for one set of laws.
    """
    raise NotImplementedError


@specialised(add_other_forces)
def _for_these_laws(work, layout, laws, ground, h):  # type: ignore[no-untyped-def]
    used = [law for law, kind in enumerate(laws.types, _COMMON_LAWS) if kind != types.none]
    add_forces = _adder(used)
    settle = settle_dampers if LAWS.index(viscous.POWER_LAW) in used else inlined(lambda *unused: None)

    # numba wants the same parameters here as above, annotations included.
    def add_and_settle(work, layout, laws, ground, h):  # type: ignore[no-untyped-def]
        add_forces(work, layout, h)
        settle(work, layout, ground, h)

    return add_and_settle
