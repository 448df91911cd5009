"""The course of an analysis on the explicit solver. Each energy comes from its own forces."""

from __future__ import annotations

from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from seismake.analyses.histories.course import (
    Chain,
    Course,
    Hinge,
    from_the_roof_down,
    spends_energy,
    work_done,
)
from seismake.base.accelerations import G
from seismake.base.arrays import Floats
from seismake.dynamics import frame_layout as at
from seismake.dynamics.layout import CELL, DISPLACEMENT, HALF_VELOCITY, Packed, row_of
from seismake.dynamics.tracing import standing, trace
from seismake.simd.kinds import OneLane
from seismake.structures.laws import viscous
from seismake.structures.laws.registry import FORCES, STEP_ROWS
from seismake.structures.links import Link
from seismake.structures.model import GROUND, Model

_State = dict[int, Floats]
"""The values of some rows of the workspace at every step."""
_LEAST_PLASTIC = 1e-6


def explicit_course(
    model: Model, chains: list[Chain], grounds_g: Floats, step_s: float, collapse: tuple[str, float] | None
) -> Course:
    """`grounds_g` has a row for each component, with a value at each step."""
    if len(grounds_g) == 1:
        return _under_one(model, chains, grounds_g[0], step_s, collapse)
    # Each component drives masses of its own, so their two courses add up.
    turned = replace(model, influence=model.across_influence)
    a, b = (
        _under_one(own, chains, x, step_s, collapse)
        for own, x in zip((model, turned), grounds_g, strict=True)
    )
    end = min(len(a.time_s), len(b.time_s))
    sways, accelerations, shears = (
        getattr(a, name)[:, :end] + getattr(b, name)[:, :end]
        for name in ("sways_m", "accelerations_g", "shears")
    )
    energies: dict[str, Floats] = {
        name: own[:end] + b.energies[name][:end] for name, own in a.energies.items()
    }
    return Course(step_s, grounds_g[:, :end], sways, accelerations, shears, energies)


def _under_one(
    model: Model, chains: list[Chain], ground_g: Floats, step: float, collapse: tuple[str, float] | None
) -> Course:
    packed = standing(model)
    rows = _rows(packed)
    found = trace(model, packed, np.array(rows), G * ground_g, step, 1, collapse)
    state = dict(zip(rows, found.T, strict=True))
    for row in _nodes(packed):  # a step leaves the next displacement beside this one's forces
        state[row] = np.append(packed.column[row], state[row][:-1])
    masses, ground_g = [row_of(i) for i in range(len(model.mass))], ground_g[: len(found)]
    mass, shaking = np.array(model.mass)[:, None], np.outer(model.influence, G * ground_g)
    ahead = np.array([state[row + HALF_VELOCITY] for row in masses])
    behind = np.column_stack([step * shaking[:, 0] / 2, ahead[:, :-1]])
    u, v, absolute = (
        np.array([state[row] for row in masses]),
        (ahead + behind) / 2,
        (ahead - behind) / step + shaking,
    )
    on_masses = mass * np.array(model.mass_damping)[:, None] * v
    x, springs, dashpots = _link_forces(model, packed, state, step)
    energies = {
        "input_j": work_done(-mass * shaking, u),
        "kinetic_j": (mass * v**2).sum(axis=0) / 2,
        "damping_j": work_done(dashpots, x) + work_done(on_masses, u),
        "strain_j": work_done(springs, x) + _frame_work(packed, state),
    }
    count = len(model.links)
    is_own = np.array([_is_within(link, chains) for link in model.links])
    if model.frames:  # whose members resist whatever the masses' other forces leave
        others = springs[:count] * ~is_own[:, None] + dashpots[:count]
        resisting = -mass * absolute - on_masses - model.incidence.T @ others
    else:
        resisting = model.incidence.T @ (springs * is_own[:, None])
    hinges = list(_hinges(model, packed, state)) if len(model.frames) == 1 else []
    return Course(
        step, ground_g[None], u, absolute / G, from_the_roof_down(resisting, chains), energies, hinges
    )


def _is_within(link: Link, chains: list[Chain]) -> bool:
    """Whether a link is part of a building, and no contact or joint between two."""
    if link.spring and link.spring.law == "contact":
        return False
    ends = {link.upper, link.lower} - {GROUND}
    return len(chains) != 2 or any(ends <= set(chain.masses) for chain in chains)


def _link_forces(model: Model, packed: Packed, state: _State, step: float) -> Floats:
    """Returns the deformation of each link, the force of its springs, and that of its dashpots."""
    links, found = [*model.links, *(link for frame in model.frames for link in frame.links)], []
    for link, (upper, lower, first) in zip(links, packed.link_rows.tolist(), strict=True):
        x = state[upper] - state[lower]
        rate = np.gradient(x, step)
        force = _spring_force(link, packed.column[first + CELL :], x, rate, step)
        is_dashpot = link.spring is not None and link.spring.kind == "viscous"
        found.append(
            (x, link.stiffness * x + force * (not is_dashpot), link.damping * rate + force * is_dashpot)
        )
    return np.array(found).swapaxes(0, 1)


def _hinges(model: Model, packed: Packed, state: _State) -> Iterator[Hinge]:
    """Yields both ends of each member, with their plastic rotations, and then those of each fibre column."""
    assert packed.frame
    members = model.frames[0].members
    for number, (member, cell) in enumerate(zip(members, packed.frame.members[:, 4].tolist(), strict=True)):
        k11, k12, k22 = member.stiffness
        locked = np.array([state[cell + at.LOCKED + end] for end in (0, 1)])
        plastic = np.linalg.pinv([[k11, k12], [k12, k22]]) @ (np.array(member.fixed_end)[:, None] - locked)
        for end, (rotation, moment) in enumerate(zip(plastic, (at.MOMENT_I, at.MOMENT_J), strict=True)):
            work, has_yielded = (
                work_done(state[cell + moment], rotation)[-1],
                np.ptp(rotation) > _LEAST_PLASTIC,
            )
            yield Hinge(number, end, "rotation", rotation, state[cell + moment], work, bool(has_yielded))
    for number, (i, j, near, far, *_, cell) in enumerate(packed.frame.columns[:, :7].tolist(), len(members)):
        chord = packed.column[cell + at.TURN] * (state[far] - state[near])
        for end, (joint, moment) in enumerate(((i, at.MOMENT_I), (j, at.MOMENT_J))):
            loop = state[cell + moment], state[joint] - chord
            yield Hinge(number, end, "rotation", loop[1], loop[0], work_done(*loop)[-1], spends_energy(*loop))


def _nodes(packed: Packed) -> list[int]:
    inner = packed.frame.inner.tolist() if packed.frame else []
    return [row_of(i) + DISPLACEMENT for i in range(-1, packed.layout.masses)] + inner


def _rows(packed: Packed) -> list[int]:
    rows = _nodes(packed) + [row_of(i) + HALF_VELOCITY for i in range(packed.layout.masses)]
    if frame := packed.frame:
        cells = [*frame.members[:, 4], *frame.columns[:, 6]]
        rows += [cell + row for cell in cells for row in (at.MOMENT_I, at.MOMENT_J)]
        rows += (frame.columns[:, 6] + at.AXIAL).tolist()
        rows += [cell + at.LOCKED + end for cell in frame.members[:, 4].tolist() for end in (0, 1)]
    return rows


def _spring_force(link: Link, start: Floats, x: Floats, rate: Floats, step: float) -> Floats:
    if link.spring is None:
        return 0 * x
    cell, law = OneLane(start[: len(link.spring.cell)].tolist()), FORCES[link.spring.law]
    if link.spring.law in STEP_ROWS:
        cell[STEP_ROWS[link.spring.law]] = step
    if link.spring.law == viscous.POWER_LAW:
        return cell[viscous.COEFFICIENT] * np.sign(rate) * np.abs(rate) ** cell[viscous.EXPONENT]
    return np.array([law(*each, cell) for each in zip(x.tolist(), rate.tolist(), strict=True)])


def _frame_work(packed: Packed, state: _State) -> Floats:
    """Returns the work that the frames' members have done, less that of gravity on the joints."""
    work = np.zeros(len(state[0]))
    if (frame := packed.frame) is None:
        return work
    for i, j, near, far, cell in np.vstack([frame.members, frame.columns[:, [0, 1, 2, 3, 6]]]).tolist():
        chord = packed.column[cell + at.TURN] * (state[far] - state[near])
        work += work_done(state[cell + at.MOMENT_I], state[i] - chord)
        work += work_done(state[cell + at.MOMENT_J], state[j] - chord)
    for foot, head, cell in frame.columns[:, 4:7].tolist():
        work += work_done(state[cell + at.AXIAL], state[foot] - state[head])
    for row in frame.inner.tolist():
        work -= packed.column[row + at.LOAD] * (state[row] - state[row][0])
    return work
