"""The forces and tangents of the sections, from their fibres' laws. A kernel holds only the laws in use."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence

from numba import types

from seismake.base.arrays import Floats
from seismake.simd.cells import cell_maker
from seismake.simd.compiler import compile_pieces, inlined, specialised
from seismake.simd.duals import slope_of, value_of, varying
from seismake.simd.kinds import Lanes, Rows, where
from seismake.structures.implicit import lane
from seismake.structures.implicit.layout import Layout
from seismake.structures.laws.material import Law
from seismake.structures.laws.mounting import LAWS
from seismake.structures.laws.state_rows import state_rows

LawsInUse = tuple[bool | None, ...]
"""True for each law that a model uses, and None for the rest, so that its type tells."""
_Adder = Callable[[Rows, Layout, Floats], None]
_LOW, _HIGH, _INITIAL, _CELL = range(4)
_ROUND_OFF = 1e-15
"""A smaller strain counts as none. A law that pinches would take its changes of sign for cycles."""
compile_pieces()


def laws_in_use(layout: Layout) -> LawsInUse:
    starts = layout.fibres.law_starts
    return tuple(bool(starts[law] < starts[law + 1]) or None for law in range(len(LAWS)))


@inlined
def _settle(trial: Rows, kept: Rows, count: int, is_accepted: bool) -> None:
    """Keeps the state on trial where the last pass was accepted, and drops it elsewhere."""
    for slot in range(count):
        trial[slot] = kept[slot] = where(is_accepted, trial[slot], kept[slot])


def _fibre_of(law: Law) -> Callable[..., tuple[Lanes, Lanes]]:
    """Returns a function that gives the stress and the tangent of a fibre with this law."""
    written, usual, size = state_rows(law)
    count, cell_of, force = len(written), cell_maker(written, usual, size), inlined(law.force)
    step_slot = -1 if law.step_row is None else written.index(law.step_row)

    @inlined
    def respond(
        work: Rows, strain: Lanes, state: Rows, spare: Rows, numbers: Floats, touched: Floats, fibre: int
    ) -> tuple[Lanes, Lanes]:
        is_accepted = work[lane.IS_ACCEPTED] > 0
        _settle(state, state + count, usual, is_accepted)
        if usual < count and touched[fibre]:
            _settle(state + usual, spare, count - usual, is_accepted)
            touched[fibre] = 0.0
        if step_slot >= 0:
            state[step_slot] = work[lane.STEP_S]
        is_unstrained = abs(strain) < _ROUND_OFF
        strain = where(is_unstrained, 0.0, strain)
        stress = force(varying(strain), 0.0, cell_of(state, numbers, _CELL, touched, fibre))
        # At no strain a law may give the slope of either side, and a damper has no static stiffness.
        is_initial = is_unstrained | (work[lane.IS_FRESH] > 0) if step_slot < 0 else work[lane.TO_RATE] == 0
        tangent = where(is_initial, numbers[_INITIAL], slope_of(stress))
        low, high = numbers[_LOW], numbers[_HIGH]
        if low == -math.inf and high == math.inf:
            return value_of(stress), tangent
        intact = spare + (count - usual)
        _settle(intact, intact + 1, 1, is_accepted)
        intact[0] = where((strain <= low) | (strain >= high), 0.0, intact[0])
        return intact[0] * value_of(stress), intact[0] * tangent

    return respond


def _adder(numbers: Sequence[int]) -> _Adder:
    """Returns a function that adds the fibres of these laws to their sections."""
    if not numbers:
        return inlined(lambda work, layout, touched: None)
    number, later_laws = numbers[0], _adder(numbers[1:])
    law = list(LAWS.values())[number]
    respond, (written, usual, _) = _fibre_of(law), state_rows(law)
    stride, spare_stride = len(written) + usual, len(written) - usual + 2

    @inlined
    def add_fibres(work: Rows, layout: Layout, touched: Floats) -> None:
        runs, law_starts, shapes, parameters = layout.fibres
        for run in range(law_starts[number], law_starts[number + 1]):
            size, state = runs[run, 1], work + layout.places.states + runs[run, 6]
            spare, numbers = work + layout.places.states + runs[run, 7], parameters[runs[run, 3] :]
            strains, stresses = (
                work + layout.places.strain + runs[run, 0],
                work + layout.places.stress + runs[run, 0],
            )
            tangents = work + layout.places.tangent + runs[run, 2]
            for fibre in range(runs[run, 4], runs[run, 5]):
                y, z, volume, strain = shapes[fibre, 0], shapes[fibre, 1], shapes[fibre, 2], strains[0]
                if size > 1:
                    strain += y * strains[1]
                if size > 2:
                    strain += z * strains[2]
                stress, tangent = respond(work, strain, state, spare, numbers, touched, fibre)
                _add(stresses, tangents, size, y, z, volume * stress, volume * tangent)
                state, spare = state + stride, spare + spare_stride
        later_laws(work, layout, touched)

    return add_fibres


@inlined
def _add(stresses: Rows, tangents: Rows, size: int, y: float, z: float, force: Lanes, slope: Lanes) -> None:
    stresses[0] += force
    tangents[0] += slope
    if size > 1:
        stresses[1] += y * force
        tangents[1] += y * slope
        tangents[2] += y * y * slope
    if size > 2:
        stresses[2] += z * force
        tangents[3] += z * slope
        tangents[4] += y * z * slope
        tangents[5] += z * z * slope


def add_fibres(work: Rows, layout: Layout, laws: LawsInUse, touched: Floats) -> None:
    """Adds every fibre's force and tangent to its section's. It exists only compiled, for one set of laws.

    `touched` says of each fibre whether its law has done any rare work since the last pass.
    """
    raise NotImplementedError


@specialised(add_fibres)
def _for_these_laws(work, layout, laws, touched):  # type: ignore[no-untyped-def]
    add = _adder([number for number, kind in enumerate(laws.types) if kind != types.none])
    return lambda work, layout, laws, touched: add(work, layout, touched)
