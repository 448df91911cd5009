"""A model laid out for the kernel, and its analysis under static loads."""

from __future__ import annotations

from typing import NamedTuple

import numpy as np

from seismake.base.arrays import Floats
from seismake.simd.duals import WIDTH
from seismake.simd.lanes import fixed, workspace
from seismake.structures.implicit import kernel, lane
from seismake.structures.implicit.assembly import Assembly, Terms
from seismake.structures.implicit.balance import LAST_IMPULSE
from seismake.structures.implicit.fibres import laws_in_use
from seismake.structures.implicit.initial import InitialStiffness, matrix_of
from seismake.structures.implicit.laying_out import laid_out
from seismake.structures.implicit.layout import Layout

_USUAL_STEP_S = 0.005
_NO_HURRY_S = 1e40
"""The time that a static step takes, in which every dashpot relaxes."""
_LEAST_PIVOT = 1e-14
_SECTION_SLACK, _LEAN_SLACK = 1e-5, 1e-2
"""How far a tangent in the matrix may lag, as a share of the whole stiffness against its strain."""
_TOLERANCE, _LOOSE_TOLERANCE = 1e-15, 1e-9
"""The energy of the unbalanced forces over the largest of the loads, at any iteration and at the last."""
_ITERATIONS, _HALVINGS, _DIVISIONS, _SNAPS = 30, 6, 4, 20
_NO_SAMPLES = np.zeros(1)


class Workspace:
    """The rows of some lanes, on which one thread runs the kernel."""

    def __init__(self, layout: Layout, start: Floats, samples: Floats = _NO_SAMPLES) -> None:
        self.rows, self._touched = workspace(len(start), WIDTH), np.zeros(len(layout.fibres.shapes))
        flags = self._touched, np.zeros(layout.size)
        self._arguments = self.rows, fixed(WIDTH), layout, laws_in_use(layout), *flags, samples
        self._kernel = kernel.run.compiled_for(kernel.SHAKE, *self._arguments)
        self.put(slice(None), start[:, None])

    def put(self, lanes: int | slice, values: Floats) -> None:
        self.rows[:, lanes], self._touched[:] = values, 1.0
        self.rows[lane.IS_STALE, lanes] = 1.0

    def run(self, task: int) -> None:
        self._kernel(task, *self._arguments)


class Control(NamedTuple):
    """A pattern of loads, which is scaled so that a sway reaches its target."""

    pattern: Floats
    sway: Floats
    target: float


class Solver:
    """Every lane holds the same state, so that several right-hand sides can be solved at once."""

    def __init__(self, given: Assembly) -> None:
        self.layout, self.model, self.numbers, start = laid_out(given)
        self.initial = InitialStiffness(self.model)
        self.layout.schedule.floors[:] = np.maximum(_LEAST_PIVOT * np.abs(self.initial.diagonal), 1e-100)
        start[[lane.ALONG, lane.IS_FRESH, lane.STEP_S]] = 1.0, 1.0, _NO_HURRY_S
        self._space = Workspace(self.layout, start)
        self.loads, self._energy = np.zeros(given.unknowns), 0.0
        self._balance(np.zeros(given.size))
        self._weigh_unknowns()

    def _block(self, first: int, count: int) -> Floats:
        return self._space.rows[first : first + count]

    @property
    def position(self) -> Floats:
        return self._block(self.layout.places.position, self.layout.size)[:, 0].copy()

    @property
    def forces(self) -> Floats:
        """The force with which the model resists each unknown, less its load."""
        places, count = self.layout.places, self.layout.unknowns
        return self._block(places.held, count)[:, 0] + self._block(places.force, count)[:, 0]

    @property
    def tangents(self) -> Floats:
        return self._block(self.layout.places.tangent, len(self.layout.tangents.beta))[:, 0].copy()

    def vector(self, terms: Terms) -> Floats:
        vector = np.zeros(self.layout.unknowns)
        vector[list(terms)] = list(terms.values())
        return vector

    def solve(self, sides: Floats) -> Floats:
        """Returns the displacements that the tangent stiffness gives under each column of forces."""
        block, found = self._block(self.layout.places.residual, self.layout.size), np.empty(sides.shape)
        for first in range(0, sides.shape[1], WIDTH):
            own = sides[:, first : first + WIDTH]
            block[:, : own.shape[1]], block[:, own.shape[1] :] = own, 0.0
            self._space.run(kernel.SOLVE)
            found[:, first : first + WIDTH] = block[:, : own.shape[1]]
        return found

    def _balance(self, move: Floats) -> float:
        """Moves the unknowns, and returns the energy of the unbalanced forces."""
        self._block(self.layout.places.direction, self.layout.size)[:] = move[:, None]
        self._space.run(kernel.BALANCE)
        self._space.rows[[lane.IS_ACCEPTED, lane.IS_FRESH]] = 0.0
        return float(self._space.rows[lane.ERROR, 0])

    def _weigh_unknowns(self) -> None:
        """Finds each unknown's flexibility, by which forces and moments are compared without units."""
        layout, factors = self.layout, [lane.TO_RATE, lane.TO_INERTIA, lane.IS_STALE]
        self._space.rows[factors] = [[2 / _USUAL_STEP_S], [4 / _USUAL_STEP_S**2], [1.0]]
        for first in range(0, layout.size, 32 * WIDTH):
            units = np.eye(layout.size, min(32 * WIDTH, layout.size - first), -first)
            layout.flexibility[first : first + units.shape[1]] = np.abs(self.solve(units).diagonal(-first))
        self._space.rows[factors] = [[0.0], [0.0], [1.0]]
        layout.rigidity[:] = 1 / layout.flexibility
        starts, places, factors_on = layout.strains
        own = np.append(layout.flexibility, np.zeros(layout.unknowns - layout.size))[places] * factors_on**2
        strains = np.bincount(np.repeat(np.arange(len(starts) - 1), np.diff(starts)), own, len(starts) - 1)
        a, b = layout.tangents.strains.T
        share = np.where(np.arange(len(a)) < layout.section_tangents, _SECTION_SLACK, _LEAN_SLACK)
        both = np.sqrt(strains[a] * strains[b])
        layout.tangents.slack[:] = 0.0 if self.model.chords else share / np.where(both > 0, both, np.inf)

    def _add_loads(self, loads: Floats) -> None:
        self.loads = self.loads + loads
        self._block(self.layout.places.held, self.layout.unknowns)[:] -= loads[:, None]

    def _correction(self, control: Control | None) -> tuple[Floats, Floats]:
        """Returns the move that Newton's method asks for, and the change in the loads that goes with it."""
        size = self.layout.size
        pattern = np.zeros(self.layout.unknowns) if control is None else control.pattern
        move, unit = self.solve(np.column_stack([-self.forces[:size], pattern[:size]])).T
        if control is None:
            return move, pattern
        factor = (control.target - control.sway @ (self.position + move)) / (control.sway @ unit)
        return move + factor * unit, factor * pattern

    def _use_initial_tangents(self) -> None:
        self._space.rows[lane.IS_FRESH] = 1.0
        self._balance(np.zeros(self.layout.size))

    def _iterate(self, control: Control | None, halvings: int) -> bool:
        """Newton's method. A move that raises the error is halved, up to so many times."""
        error, least = np.inf, 0.0
        for _ in range(_ITERATIONS):
            (move, more), before, share = self._correction(control), error, 1.0
            if not np.isfinite(move).all():
                return False
            self._add_loads(more)
            error = self._balance(move)
            while error > before and share > 0.5**halvings:
                share /= 2
                self._add_loads(-share * more)
                error = self._balance(-share * move)
            self._energy = max(
                self._energy, float(self.layout.flexibility @ self.loads[: self.layout.size] ** 2)
            )
            if error <= _TOLERANCE * self._energy:
                return True
            least = _LOOSE_TOLERANCE * self._energy
        return error <= least

    def _attempt(self, loads: Floats, control: Control | None) -> bool:
        """Takes a step whole, or else leaves everything as it was."""
        before = self._space.rows[:, :1].copy(), self.loads, self._energy
        for halvings in (0, _HALVINGS):
            self._add_loads(loads)
            if halvings:
                self._use_initial_tangents()
            with np.errstate(all="ignore"):
                if self._iterate(control, halvings):
                    self._space.rows[lane.IS_ACCEPTED] = 1.0
                    return True
            self._space.put(slice(None), before[0])
            self.loads, self._energy = before[1:]
        return False

    def _snap(self, control: Control) -> bool:
        """Lets a model whose strength drops at once find its new balance at the same sway.

        Each move with the initial tangents is kept, so that the damage can spread.
        """
        for _ in range(_SNAPS):
            for _ in range(_ITERATIONS):
                self._use_initial_tangents()
                move, more = self._correction(control)
                self._add_loads(more)
                self._balance(move)
                self._space.rows[lane.IS_ACCEPTED] = 1.0
            if self._attempt(np.zeros(self.layout.unknowns), control):
                return True
        return False

    def step(self, loads: Floats, control: Control | None = None, divisions: int = _DIVISIONS) -> bool:
        """Adds loads, or reaches a sway, in as many parts as it takes. Returns whether it converged."""
        if self._attempt(loads, control):
            return True
        if not divisions:
            return control is not None and self._snap(control)
        half = control and control._replace(target=float(control.target + control.sway @ self.position) / 2)
        return all(self.step(loads / 2, each, divisions - 1) for each in (half, control))

    def reach(self, loads: Terms, steps: int) -> bool:
        """Changes the static loads to these in equal steps, and returns whether the model carries them."""
        part = (self.vector(loads) - self.loads) / steps
        return not part.any() or all(self.step(part) for _ in range(steps))

    def apply_gravity(self) -> bool:
        return all(self.reach(*stage) for stage in self.model.gravity)

    def push(self, forces: Floats, displacements: Floats) -> list[list[float]]:
        """Returns the factor on the floors' forces, and then their sways, at each sway of the roof that
        converges.
        """
        floors = matrix_of(self.model.floors[0], self.layout.unknowns).toarray()
        pattern, roof, gravity = forces @ floors, floors[-1, : self.layout.size], self.loads
        self._space.rows[lane.TAKES_SECANTS] = 1.0
        start, points = roof @ self.position, []
        for displacement in displacements:
            if not self.step(np.zeros_like(pattern), Control(pattern, roof, start + displacement)):
                break
            factor = float((self.loads - gravity) @ pattern / (pattern @ pattern))
            points.append([factor, *floors[:, : self.layout.size] @ self.position])
        return points

    def at_rest(self) -> Floats:
        """Returns a lane's rows in the present state, from which a time history can start."""
        rows, places, size = self._space.rows[:, 0].copy(), self.layout.places, self.layout.size
        rows[places.impulses + LAST_IMPULSE :: 3][:size] = rows[places.impulse :][:size]
        rows[places.moved :][:size] = rows[places.direction :][:size] = 0.0
        rows[[lane.ALONG, lane.SLACK, lane.TAKES_SECANTS]] = 0.0, 1.0, 1.0
        return rows
