"""The course of an analysis on the implicit solver, which is stopped and read after every step."""

from __future__ import annotations

from collections.abc import Generator, Iterator
from itertools import accumulate

import numpy as np
from scipy.sparse import csr_array

from seismake.analyses.histories.course import Chain, Course, Hinge, shears_of_inertia, spends_energy
from seismake.base.accelerations import G
from seismake.base.arrays import Floats
from seismake.dynamics.engine import collapse_limits
from seismake.dynamics.gravity import require_standing
from seismake.dynamics.implicit import Watch, motion_of, shaker_of
from seismake.dynamics.layout import peak_numbers
from seismake.motions.record import Record, RecordSet
from seismake.structures.implicit import lane
from seismake.structures.implicit import layout as at
from seismake.structures.implicit.assembly import Section
from seismake.structures.implicit.balance import DAMPING
from seismake.structures.implicit.shaking import Lane
from seismake.structures.implicit.solver import Solver
from seismake.structures.laws.mounting import LAWS
from seismake.structures.model import Model

_OFF_THE_LINE = 0.02
"""A spring has yielded once its force leaves its elastic line by this share of its largest."""


def implicit_course(
    model: Model,
    chains: list[Chain],
    record: Record,
    substeps: int,
    steps: int,
    collapse: tuple[str, float] | None,
) -> Course:
    """Takes so many steps of a scaled record, or fewer if the model collapses or does not converge."""
    assert model.implicit
    shaker, records, metres = shaker_of(model), RecordSet([record]), model.implicit.metres
    require_standing(np.array([shaker is None]))
    assert shaker
    reader, step_s, numbers = _Reader(shaker.solver), record.dt_s / substeps, peak_numbers(model)

    def follow(own: Lane) -> Generator[None, None, None]:
        Watch(model, numbers, collapse_limits(model, numbers, collapse)).set_limits(own)
        own.shake(motion_of(model, records, 0, 1.0, substeps))
        reader.read(own)
        while len(reader.drifts) < steps and own.state != lane.COLLAPSED:
            own.run_for(step_s)
            yield
            if own.state == lane.STUCK:
                return
            reader.read(own)

    shaker.run(iter([follow]), records._samples)
    drifts = metres * np.array(reader.drifts).T
    sways = np.vstack([drifts[chain.masses].cumsum(axis=0) for chain in chains])
    ground_g = np.array(reader.grounds).T[: model.ways] * metres / G
    accelerations = _accelerations_g(sways, ground_g.repeat(len(sways) // model.ways, axis=0), step_s)
    names = "input_j", "kinetic_j", "damping_j", "strain_j"
    energies = dict(zip(names, metres**2 * np.array(reader.energies).T, strict=True))
    shears = shears_of_inertia(model, accelerations, chains)
    return Course(step_s, ground_g, sways, accelerations, shears, energies, list(reader.hinges(metres)), True)


def _accelerations_g(sways_m: Floats, ground_g: Floats, step_s: float) -> Floats:
    """Takes them from the sways, as `follow_floors` does."""
    sways, ground = (np.pad(each, ((0, 0), (2, 2)), "edge") for each in (sways_m, ground_g))
    mean = np.diff(sways, 2) / step_s**2 / G + (ground[:, 2:] + 2 * ground[:, 1:-1] + ground[:, :-2]) / 4
    mean[:, -2:] = mean[:, -3:-2]  # the last step has none after it
    return 1.5 * mean[:, 1:-1] - (mean[:, 2:] + mean[:, :-2]) / 4


class _Reader:
    """Sums the work of each kind of force step by step, since a large model's states would fill memory."""

    def __init__(self, solver: Solver) -> None:
        self._layout, self._model = layout, model = solver.layout, solver.model
        starts, places, factors = layout.masses
        self._moving = csr_array((factors, places, starts), shape=(len(starts) - 1, layout.unknowns))
        self._firsts = list(accumulate((len(each.strains) for each in model.sections), initial=0))
        sizes = np.diff(self._firsts)
        self._is_viscous = np.repeat(list(map(self._is_a_damper, model.sections)), sizes).astype(bool)
        self._last: list[tuple[Floats, Floats]] = []
        self._works, self._section_works = np.zeros(4), np.zeros(self._firsts[-1])
        self.drifts: list[Floats] = []
        self.grounds: list[Floats] = []
        self.energies: list[tuple[float, ...]] = []
        self._sections: list[Floats] = []

    def _is_a_damper(self, section: Section) -> bool:
        laws = (self._model.substances[fibre.substance].law for fibre in self._model.fibres[section.fibres])
        return any(LAWS[law].step_row is not None for law in laws)

    def read(self, own: Lane) -> None:
        layout, places, size, rows = self._layout, self._layout.places, self._layout.size, own.rows.copy()
        position, ground = rows[places.position :][: layout.unknowns], rows[lane.GROUND :][:2]
        masses = rows[places.masses :][: at.MASS_ROWS * len(layout.mass_table)].reshape(-1, at.MASS_ROWS).T
        (mass, dashpot), velocity = layout.mass_table.T[:2], masses[at.TRIAL_VELOCITY]
        on_tangent = rows[places.impulses + DAMPING :: 3][:size]
        inertia = (masses[at.INERTIA] @ self._moving)[:size]
        resisting = rows[places.held :][:size] + rows[places.force :][:size] - inertia - on_tangent
        strain, stress = (rows[first:][: self._firsts[-1]] for first in (places.strain, places.stress))
        moved = self._moving @ position
        now = [
            (-mass * (layout.mass_table[:, 2:] @ ground), moved),
            (dashpot * velocity, moved),
            (rows[places.damped :][:size] + on_tangent, position[:size]),
            (resisting, position[:size]),
            (stress, strain),
        ]
        steps = [(f + g) / 2 * (x - y) for (f, x), (g, y) in zip(now, self._last or now, strict=True)]
        self._works += [each.sum() for each in steps[:4]]
        self._section_works += steps[4]
        self._last, in_dampers = now, self._section_works[self._is_viscous].sum()
        put_in, on_masses, in_dashpots, in_springs = self._works
        kinetic = mass @ velocity**2 / 2
        self.energies.append((put_in, kinetic, on_masses + in_dashpots + in_dampers, in_springs - in_dampers))
        self.drifts.append(own.floors[at.DRIFT].copy())
        self.grounds.append(ground.copy())
        self._sections.append(np.array([strain, stress], dtype=np.float32))

    def hinges(self, metres: float) -> Iterator[Hinge]:
        strains, stresses = np.array(self._sections).transpose(1, 2, 0)
        for section, first in zip(self._model.sections, self._firsts, strict=False):
            if (origin := section.origin) is None or self._is_a_damper(section):
                continue
            works = self._section_works[first : first + len(section.strains)]
            row = first + (1 + int(works[1:].argmax()) if len(works) > 1 else 0)  # the worse axis of bending
            x, force = strains[row].astype(float), stresses[row].astype(float)
            if len(works) > 1:  # a cracked section leaves its line without yielding
                has_yielded = spends_energy(force, x)
            else:
                elastic = force[0] + self._model.section_stiffness(section)[0] * (x - x[0])
                has_yielded = bool(np.abs(force - elastic).max() > _OFF_THE_LINE * np.abs(force).max() > 0)
            length = section.length if origin.kind == "curvature" else 1 / origin.per_length
            deformation = x if origin.kind == "curvature" else x * length
            work = metres**2 * float(works.sum())
            yield Hinge(
                origin.element,
                origin.share,
                origin.kind,
                deformation,
                force / length,
                work,
                has_yielded,
                origin.point,
            )
