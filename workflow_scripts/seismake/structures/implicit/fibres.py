"""The forces and tangents of the sections, from their fibres' laws. A kernel holds only the laws in use."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence

from numba import types

from seismake.base.arrays import Floats
from seismake.simd.cells import cell_maker
from seismake.simd.compiler import compile_pieces, inlined, specialised
from seismake.simd.duals import slope_of, value_of, varying
from seismake.simd.kinds import Lanes, Rows, any_lane, where
from seismake.structures.implicit import lane
from seismake.structures.implicit import layout as at
from seismake.structures.implicit.layout import Layout
from seismake.structures.laws.material import Law
from seismake.structures.laws.mounting import LAWS
from seismake.structures.laws.state_rows import state_rows

LawsInUse = tuple[bool | None, ...]
"""True for each law that a model uses, and None for the rest, so that its type tells."""
_Adder = Callable[[Rows, Layout, Floats], None]
_Strains = tuple[Lanes, Lanes, Lanes]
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
    """Returns a function that adds the fibres of these laws to their sections.

    Until a run first leaves its elastic range it is one linear spring, and its fibres stay at rest. So most
    hinges and sections cost next to nothing, unless they have yielded in some lane.
    """
    if not numbers:
        return inlined(lambda work, layout, touched: None)
    number, later_laws = numbers[0], _adder(numbers[1:])
    law = list(LAWS.values())[number]
    respond, (written, usual, _) = _fibre_of(law), state_rows(law)
    stride, spare_stride = len(written) + usual, len(written) - usual + 2

    @inlined
    def add_fibres(work: Rows, layout: Layout, touched: Floats) -> None:
        runs, law_starts, shapes, parameters, elastic = layout.fibres
        for run in range(law_starts[number], law_starts[number + 1]):
            size, state = runs[run, 1], work + layout.places.states + runs[run, 6]
            spare, numbers = work + layout.places.states + runs[run, 7], parameters[runs[run, 3] :]
            strains, stresses = (
                work + layout.places.strain + runs[run, 0],
                work + layout.places.stress + runs[run, 0],
            )
            tangents = work + layout.places.tangent + runs[run, 2]
            own, share = _strains_of(work, strains, size), work[lane.ONE]
            if elastic[run, at.ELASTIC_RANGE] > 0:
                share = state[0] = where(
                    _reach(own, elastic[run]) >= elastic[run, at.ELASTIC_RANGE], 1.0, state[0]
                )
                _add_elastic(stresses, tangents, size, _only(share == 0, own), elastic[run], 1 - share)
                if not any_lane(share > 0):
                    continue
                own = _only(share > 0, own)
            state = state + 1
            for fibre in range(runs[run, 4], runs[run, 5]):
                y, z, volume, strain = shapes[fibre, 0], shapes[fibre, 1], shapes[fibre, 2], own[0]
                if size > 1:
                    strain += y * own[1]
                if size > 2:
                    strain += z * own[2]
                stress, tangent = respond(work, strain, state, spare, numbers, touched, fibre)
                _add(stresses, tangents, size, y, z, volume * stress, volume * share * tangent)
                state, spare = state + stride, spare + spare_stride
        later_laws(work, layout, touched)

    return add_fibres


@inlined
def _strains_of(work: Rows, strains: Rows, size: int) -> _Strains:
    zero = work[lane.ZERO]
    return strains[0], strains[1] if size > 1 else zero, strains[2] if size > 2 else zero


@inlined
def _only(holds: bool, own: _Strains) -> _Strains:
    return where(holds, own[0], 0.0), where(holds, own[1], 0.0), where(holds, own[2], 0.0)


@inlined
def _reach(own: _Strains, elastic: Floats) -> Lanes:
    """Returns the largest strain, either way, at any corner of a run's box."""
    centre = own[0] + elastic[at.CENTRE_Y] * own[1] + elastic[at.CENTRE_Z] * own[2]
    return abs(centre) + elastic[at.HALF_Y] * abs(own[1]) + elastic[at.HALF_Z] * abs(own[2])


@inlined
def _add_elastic(
    stresses: Rows, tangents: Rows, size: int, own: _Strains, elastic: Floats, share: Lanes
) -> None:
    k = elastic[at.INITIAL_TANGENT :]
    stresses[0] += k[0] * own[0] + k[1] * own[1] + k[3] * own[2]
    if size > 1:
        stresses[1] += k[1] * own[0] + k[2] * own[1] + k[4] * own[2]
    if size > 2:
        stresses[2] += k[3] * own[0] + k[4] * own[1] + k[5] * own[2]
    for i in range(size * (size + 1) // 2):
        tangents[i] += k[i] * share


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
