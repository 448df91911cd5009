"""Quicker steps for a bare bilinear oscillator or shear building.

They are the central differences of `step.py`, rearranged to take fewer operations. Time is counted in steps,
so a velocity is a length and no product with h is left. A storey keeps its own deformation and the elastic
part of it, so no difference between floors is left either. Each tile turns the workspace into this form, and
back again.
"""

from __future__ import annotations

from seismake.dynamics.layout import (
    BILINEAR_ROWS,
    CELL,
    DAMPING,
    DISPLACEMENT,
    HALF_VELOCITY,
    INFLUENCE,
    INVERSE_MASS,
    MASS_DAMPING,
    MASS_ROWS,
    PEAK,
    PEAK_ACCELERATION,
    STIFFNESS,
    VELOCITY,
    Layout,
)
from seismake.dynamics.rows import TREMOR, between
from seismake.simd.compiler import inlined
from seismake.simd.kinds import Lanes, Rows
from seismake.structures.laws import bilinear

TILE, OSCILLATOR_TILE = 32, 64
"""The samples in a tile. An oscillator's step is so quick that the work between tiles would match it."""

# The rows of a storey, with its floor's absolute acceleration. MOVE is the deformation of the last step.
DEFORMATION, ELASTIC, MOVE, ACCELERATION, MOST_DEFORMATION, MOST_ACCELERATION = range(6)
AT_YIELD, LINEAR, YIELDING, DASHPOT, COMPLIANCE, STOREY_ROWS = range(6, 12)
_YIELDING, _AT_YIELD, _PLASTIC = CELL + bilinear.STIFFNESS, CELL + bilinear.AT_YIELD, CELL + bilinear.PLASTIC


@inlined
def advance_oscillator(
    ground: Rows, factor: Lanes, work: Rows, latest: Rows, substeps: int, h: Lanes
) -> None:
    """Takes an oscillator through a tile, and leaves its peak deformation and acceleration in `latest`.

    Each step waits for the one before, so the terms that are known first are added first.
    """
    mass, link = work + MASS_ROWS, work + 2 * MASS_ROWS
    compliance, load = h * h * mass[INVERSE_MASS], h * h * mass[INFLUENCE] * factor
    linear, yielding, at_yield = compliance * link[STIFFNESS], compliance * link[_YIELDING], link[_AT_YIELD]
    damping = h * (mass[MASS_DAMPING] + link[DAMPING] * mass[INVERSE_MASS])
    # The velocity that damping sees is 1.5 times the coming move, less half of the move before.
    on_move, on_earlier = linear + 1.5 * damping, -0.5 * damping
    move = h * mass[HALF_VELOCITY]
    earlier, deformation = 3 * move - 2 * h * mass[VELOCITY], mass[DISPLACEMENT] - move
    elastic, most, most_resistance = deformation - link[_PLASTIC], 0.0 * h, 0.0 * h
    share = 1 / substeps
    for t in range(OSCILLATOR_TILE):
        for k in range(substeps):
            shaking = ground[t] if k == 0 else between(ground + t, k * share)
            known = on_earlier * earlier + TREMOR + linear * deformation
            deformation += move
            elastic = max(min(elastic + move, at_yield), -at_yield)
            unresisted = move - load * shaking
            earlier, move = move, unresisted - (known + on_move * move) - yielding * elastic
            most = max(most, abs(deformation))
            most_resistance = max(most_resistance, abs(unresisted - move))
    mass[DISPLACEMENT], link[_PLASTIC] = deformation + move, deformation - elastic
    per_step = 1 / h
    mass[HALF_VELOCITY], mass[VELOCITY] = move * per_step, (1.5 * move - 0.5 * earlier) * per_step
    latest[0], latest[1] = most, most_resistance * per_step * per_step
    link[PEAK], mass[PEAK_ACCELERATION] = max(link[PEAK], latest[0]), max(mass[PEAK_ACCELERATION], latest[1])


@inlined
def advance_storeys(
    ground: Rows, factor: Lanes, work: Rows, storeys: Rows, layout: Layout, substeps: int, h: Lanes
) -> None:
    """Takes a shear building through a tile. `storeys` is room for the rows of each storey."""
    count, lowest = layout.masses, work + MASS_ROWS
    load, damping = h * h * lowest[INFLUENCE] * factor, h * lowest[MASS_DAMPING]
    _enter(work, storeys, count, h)
    forwards, backwards = work + layout.gauges[0, 2], work + layout.gauges[1, 2]
    highest, deepest, share = forwards[PEAK], -backwards[PEAK], 1 / substeps
    for t in range(TILE):
        for k in range(substeps):
            shaking = load * between(ground + t, k * share) + TREMOR
            if t < TILE - 1 or k < substeps - 1:
                roof = _sweep(storeys, count, shaking, damping)
            else:
                roof = _leave(work, storeys, count, shaking, h)
            highest, deepest = max(highest, roof), min(deepest, roof)
    forwards[PEAK], backwards[PEAK] = highest, -deepest


@inlined
def _enter(work: Rows, storeys: Rows, count: int, h: Lanes) -> None:
    """Fills the rows of the storeys from the workspace, from the roof down."""
    over = 0.0 * h
    for i in range(count - 1, -1, -1):
        storey, lower, link = storeys + i * STOREY_ROWS, work + i * MASS_ROWS, _link(work, count, i)
        mass = lower + MASS_ROWS
        deformation, at_yield = mass[DISPLACEMENT] - lower[DISPLACEMENT], link[_AT_YIELD]
        storey[DEFORMATION], storey[MOVE] = deformation, h * (mass[HALF_VELOCITY] - lower[HALF_VELOCITY])
        storey[ELASTIC] = max(min(deformation - link[_PLASTIC], at_yield), -at_yield)
        storey[MOST_DEFORMATION], storey[MOST_ACCELERATION] = link[PEAK], 0.0
        storey[AT_YIELD], storey[LINEAR], storey[YIELDING] = at_yield, link[STIFFNESS], link[_YIELDING]
        storey[DASHPOT], storey[COMPLIANCE] = link[DAMPING] / h, h * h * mass[INVERSE_MASS]
        under = _shear(storey, deformation, storey[ELASTIC], h * (mass[VELOCITY] - lower[VELOCITY]))
        storey[ACCELERATION] = (over - under) * storey[COMPLIANCE] - h * h * mass[MASS_DAMPING] * mass[
            VELOCITY
        ]
        over = under


@inlined
def _sweep(storeys: Rows, count: int, shaking: Lanes, damping: Lanes) -> Lanes:
    """Takes one step from the ground up, finds the next accelerations, and returns the roof's sway before."""
    storey, below, roof = storeys, storeys[ACCELERATION], storeys[DEFORMATION]
    under, velocity = _move(storey, below - shaking)
    for _ in range(count - 1):
        upper = storey + STOREY_ROWS
        acceleration = upper[ACCELERATION]
        roof += upper[DEFORMATION]
        over, rate = _move(upper, acceleration - below)
        storey[ACCELERATION] = (over - under) * storey[COMPLIANCE] - damping * velocity
        storey, below, under, velocity = upper, acceleration, over, velocity + rate
    storey[ACCELERATION] = -under * storey[COMPLIANCE] - damping * velocity
    return roof


@inlined
def _leave(work: Rows, storeys: Rows, count: int, shaking: Lanes, h: Lanes) -> Lanes:
    """Takes a tile's last step into the workspace, and returns the roof's sway before it."""
    below, roof, per_step = shaking, 0.0 * h, 1 / h
    for i in range(count):
        storey, lower, link = storeys + i * STOREY_ROWS, work + i * MASS_ROWS, _link(work, count, i)
        mass = lower + MASS_ROWS
        roof += storey[DEFORMATION]
        link[_PLASTIC] = storey[DEFORMATION] - storey[ELASTIC]
        rate = _move(storey, storey[ACCELERATION] - below)[1]
        mass[DISPLACEMENT] = lower[DISPLACEMENT] + storey[DEFORMATION]
        mass[HALF_VELOCITY] = lower[HALF_VELOCITY] + storey[MOVE] * per_step
        mass[VELOCITY] = lower[VELOCITY] + rate * per_step
        acceleration = storey[MOST_ACCELERATION] * per_step * per_step
        mass[PEAK_ACCELERATION], link[PEAK] = (
            max(mass[PEAK_ACCELERATION], acceleration),
            storey[MOST_DEFORMATION],
        )
        below = storey[ACCELERATION]
    return roof


@inlined
def _move(storey: Rows, change: Lanes) -> tuple[Lanes, Lanes]:
    """Follows a storey's peaks and moves it. Returns its new shear, and the rate that damping sees."""
    storey[MOST_DEFORMATION] = max(abs(storey[DEFORMATION]), storey[MOST_DEFORMATION])
    storey[MOST_ACCELERATION] = max(abs(storey[ACCELERATION]), storey[MOST_ACCELERATION])
    move, at_yield = storey[MOVE] + change, storey[AT_YIELD]
    deformation, elastic = storey[DEFORMATION] + move, max(min(storey[ELASTIC] + move, at_yield), -at_yield)
    storey[MOVE], storey[DEFORMATION], storey[ELASTIC] = move, deformation, elastic
    rate = move + 0.5 * change
    return _shear(storey, deformation, elastic, rate), rate


@inlined
def _shear(storey: Rows, deformation: Lanes, elastic: Lanes, rate: Lanes) -> Lanes:
    return storey[LINEAR] * deformation + storey[DASHPOT] * rate + storey[YIELDING] * elastic


@inlined
def _link(work: Rows, count: int, i: int) -> Rows:
    return work + ((count + 1) * MASS_ROWS + i * BILINEAR_ROWS)
