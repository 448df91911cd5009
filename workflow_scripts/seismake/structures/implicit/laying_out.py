"""Turn an assembly into the tables that the kernel reads."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterator
from itertools import accumulate, groupby
from typing import NamedTuple

import numpy as np

from seismake.base.arrays import Floats
from seismake.structures.implicit import lane
from seismake.structures.implicit.assembly import Assembly, Linear, Substance, Terms, triangle
from seismake.structures.implicit.layout import (
    CHORD_ROWS,
    FLOOR_ROWS,
    INITIAL_TANGENT,
    MASS_ROWS,
    Fibres,
    Layout,
    Places,
    Tangents,
)
from seismake.structures.implicit.ordering import least_fill
from seismake.structures.implicit.schedule import Matrix, scheduled
from seismake.structures.implicit.sparse import Sparse, indices, sparse
from seismake.structures.laws.material import require
from seismake.structures.laws.mounting import LAWS
from seismake.structures.laws.state_rows import state_rows

MOST_UNKNOWNS, MOST_FIBRES, MOST_PRODUCTS = 12_000, 150_000, 8_000_000
"""The size beyond which a model is left to OpenSees. The last is the work of one factorisation."""
_LEAST_TANGENT = 1e-10
"""The share of a section's initial tangent that the matrix always keeps."""


class LaidOut(NamedTuple):
    layout: Layout
    assembly: Assembly
    """The assembly, with its free unknowns in the order of elimination."""
    numbers: list[int]
    """The new number of each of the given assembly's unknowns."""
    start: Floats
    """A lane's rows for the model unloaded."""


class _Group(NamedTuple):
    """Some strains whose tangents change: those of a section, a lean or a chord."""

    strains: list[Terms]
    beta: float
    base: list[float]
    """The part of each tangent that no law gives."""
    stiffness: float = 0.0
    """The stiffness of a linear spring on its one strain."""


def laid_out(given: Assembly) -> LaidOut:
    """Raises `UnsupportedError` for a model that is too large."""
    require(given.size <= MOST_UNKNOWNS, f"more than {MOST_UNKNOWNS:,} unknowns")
    count = sum(len(given.fibres[section.fibres]) for section in given.sections)
    require(count <= MOST_FIBRES, f"more than {MOST_FIBRES:,} fibres")
    numbers, below = least_fill(given.size, _cliques(given))
    work = sum(len(rows) * (len(rows) + 1) // 2 for rows in below)
    require(work <= MOST_PRODUCTS, f"a matrix that takes more than {MOST_PRODUCTS:,} steps to factorise")
    numbers += range(given.size, given.unknowns)
    model = given.with_terms(lambda terms: {numbers[i]: factor for i, factor in terms.items()})
    fibres, states = _fibres(model)
    layout = _layout(model, below, fibres, len(states))
    start = np.zeros(layout.places.entries + 2 * int(layout.schedule.columns[-1]))
    start[lane.ONE], start[layout.places.states : layout.places.entries] = 1.0, states
    return LaidOut(layout, model, numbers, start)


def _layout(model: Assembly, below: list[list[int]], fibres: Fibres, states: int) -> Layout:
    outputs = {output for chord in model.chords for output in chord.outputs}
    # A spring on a chord is not linear in the free unknowns, so it is a section without fibres.
    turning = [each for each in model.linear if outputs & each.terms.keys()]
    straight = [each for each in model.linear if not outputs & each.terms.keys()]
    sections = [
        _Group(x.strains, x.beta, [_LEAST_TANGENT * k for k in model.section_stiffness(x)])
        for x in model.sections
    ]
    sections += [_Group([x.terms], x.beta, [x.stiffness], x.stiffness) for x in turning]
    groups = sections + [_Group([x.sway], x.beta, [0.0]) for x in model.leans]
    groups += [_Group(x.moves, x.beta, [0.0] * 6) for x in model.chords]
    first_strains = list(accumulate((len(group.strains) for group in groups), initial=0))
    first_tangents = list(accumulate((len(group.base) for group in groups), initial=0))
    springs = [
        (first_strains[i], first_tangents[i]) for i, x in enumerate(model.sections) if len(x.strains) == 1
    ]
    floors = [floor for own in model.floors for floor in own]

    blocks = [
        lane.COUNT,
        *[model.unknowns] * 9,
        3 * model.size,
        *[first_strains[-1]] * 2,
        *[first_tangents[-1]] * 2,
    ]
    blocks += [2 * len(springs), MASS_ROWS * len(model.masses), FLOOR_ROWS * len(floors)]
    places, matrix = Places(*accumulate([*blocks, CHORD_ROWS * len(model.chords), states])), Matrix()
    for group, first in zip(groups, first_tangents, strict=False):
        matrix.add(group.strains, places.in_matrix + first)
    stiffness, dashpots = _add_linear(matrix, model, straight)
    chords = [(chord, places.chords + CHORD_ROWS * i) for i, chord in enumerate(model.chords)]
    mass_table = np.zeros((len(model.masses), 4))
    for row, mass in zip(mass_table, model.masses, strict=True):
        row[: 2 + len(model.axes)] = mass.mass, mass.dashpot, *(mass.influence[axis] for axis in model.axes)
    return Layout(
        size=model.size,
        unknowns=model.unknowns,
        places=places,
        stiffness=stiffness,
        dashpots=dashpots,
        strains=sparse([strain for group in groups for strain in group.strains]),
        strain_stiffness=np.array([group.stiffness for group in groups for _ in group.strains], dtype=float),
        strain_beta=np.array([group.beta for group in groups for _ in group.strains], dtype=float),
        section_strains=first_strains[len(sections)],
        section_tangents=first_tangents[len(sections)],
        has_impulse=any(group.beta for group in groups),
        fibres=fibres,
        springs=np.array(springs, dtype=np.uint32).reshape(-1, 2),
        tangents=_tangents(groups, first_strains, model.size),
        lean_forces=indices(lean.axial for lean in model.leans),
        per_lengths=np.array([lean.per_length for lean in model.leans], dtype=float),
        chord_outputs=np.array([[*x.outputs, -1][:2] for x in model.chords], dtype=np.int64).reshape(-1, 2),
        chord_lengths=np.array([chord.length for chord in model.chords], dtype=float),
        masses=sparse([mass.terms for mass in model.masses]),
        mass_table=mass_table,
        floors=sparse(floors),
        storeys=len(model.floors[0]) if floors else 1,
        flexibility=np.zeros(model.size),
        rigidity=np.zeros(model.size),
        largest_move=np.array([math.inf]),
        schedule=scheduled(matrix, below, chords, places.entries),
    )


def _tangents(groups: list[_Group], first_strains: list[int], size: int) -> Tangents:
    base = np.array([k for group in groups for k in group.base], dtype=float)
    columns = [min([size - 1, *(i for strain in group.strains for i in strain)]) for group in groups]
    coupled = [
        (first + a, first + b)
        for group, first in zip(groups, first_strains, strict=False)
        for a, b in triangle(len(group.strains))
    ]
    return Tangents(
        base=base,
        beta=np.array([group.beta for group in groups for _ in group.base], dtype=float),
        slack=np.zeros(len(base)),
        columns=indices(column for group, column in zip(groups, columns, strict=True) for _ in group.base),
        strains=np.array(coupled, dtype=np.uint32).reshape(-1, 2),
    )


def _cliques(model: Assembly) -> Iterator[set[int]]:
    """Yields each set of free unknowns that one spring, section or mass couples."""
    ends = {output: {i for x in chord.moves for i in x} for chord in model.chords for output in chord.outputs}
    groups = [[x.terms] for x in model.linear] + [[x.terms] for x in model.masses if x.mass]
    groups += [x.strains for x in model.sections] + [[x.sway] for x in model.leans]
    for strains in groups + [x.moves for x in model.chords]:
        yield {j for strain in strains for i in strain for j in ends.get(i, (i,)) if j < model.size}


def _add_linear(matrix: Matrix, model: Assembly, linear: list[Linear]) -> tuple[Sparse, Floats]:
    """Adds the masses and the linear parts to the matrix, and returns the stiffness and the damping."""
    stiffness: list[defaultdict[int, float]] = [defaultdict(float) for _ in range(model.unknowns)]
    damping: defaultdict[tuple[int, int], float] = defaultdict(float)
    for terms, k, dashpot, beta in linear:
        free = {i: factor for i, factor in terms.items() if i < model.size}
        for i, on_i in terms.items():
            for j, on_j in free.items():
                stiffness[i][j] += k * on_i * on_j
                damping[i, j] += (dashpot + beta * k) * on_i * on_j
    for i, row in enumerate(stiffness[: model.size]):
        for j, k in row.items():
            for factor, lanes in ((k, lane.ONE), (damping[i, j], lane.TO_RATE)):
                if factor and i >= j:
                    matrix.sums[i, j][lanes] += factor
    for mass in model.masses:
        if mass.mass:  # modal damping would fill the matrix, so the iterations take care of it
            matrix.add([mass.terms], lane.TO_INERTIA, mass.mass)
            if mass.dashpot:
                matrix.add([mass.terms], lane.TO_RATE, mass.dashpot)
    return sparse(stiffness), np.array([damping[i, j] for i, row in enumerate(stiffness) for j in row], float)


def _fibres(model: Assembly) -> tuple[Fibres, list[float]]:
    """Returns the tables of the fibres, and their rows of state at rest.

    A run starts with whether it has left its elastic range. A fibre has its state on trial, and then the
    usual rows of that as they were last accepted. The rows that few passes need lie apart, so as not to fill
    the processor's cache: the rest of the accepted state, and then whether the fibre is intact, on trial and
    as accepted.
    """
    parameters = [[each.low, each.high, each.stiffness, *each.cell] for each in model.substances]
    firsts = list(accumulate(map(len, parameters), initial=0))
    by_law: dict[str, list[tuple[tuple[int, ...], int, list[tuple[float, ...]]]]] = {law: [] for law in LAWS}
    strain = tangent = 0
    for section in model.sections:
        size = len(section.strains)
        for substance, own in groupby(sorted(model.fibres[section.fibres]), lambda fibre: fibre.substance):
            sizes: list[tuple[float, ...]] = [(x.y, x.z, x.area * section.length) for x in own]
            by_law[model.substances[substance].law].append(((strain, size, tangent), substance, sizes))
        strain, tangent = strain + size, tangent + size * (size + 1) // 2
    runs, shapes, elastic = list[tuple[int, ...]](), list[tuple[float, ...]](), list[list[float]]()
    states, spares = list[float](), list[float]()
    for law, own_runs in by_law.items():
        for where, substance, sizes in own_runs:
            written, usual, _ = state_rows(LAWS[law])
            state = [model.substances[substance].cell[row] for row in written]
            fibres = len(shapes), len(shapes) + len(sizes)
            runs.append((*where, firsts[substance], *fibres, len(states), len(spares)))
            shapes += sizes
            elastic.append(_while_elastic(model.substances[substance], sizes))
            states += [0.0, *[*state, *state[:usual]] * len(sizes)]
            spares += [*state[usual:], 1.0, 1.0] * len(sizes)
    runs = [(*run[:-1], len(states) + run[-1]) for run in runs]
    tables = Fibres(
        np.array(runs, dtype=np.uint32).reshape(-1, 8),
        indices(accumulate(map(len, by_law.values()), initial=0)),
        np.array(shapes, dtype=float).reshape(-1, 3),
        np.array([value for own in parameters for value in own], dtype=float),
        np.array(elastic, dtype=float).reshape(-1, INITIAL_TANGENT + 6),
    )
    return tables, states + spares


def _while_elastic(substance: Substance, sizes: list[tuple[float, ...]]) -> list[float]:
    """Returns a run's row of `Fibres.elastic`, from the y, z and volume of its fibres."""
    y, z, volume = np.transpose(sizes)
    arms = np.array([np.ones_like(y), y, z])
    tangent, low, high = substance.stiffness * (arms * volume) @ arms.T, arms.min(axis=1), arms.max(axis=1)
    box = *(low + high)[1:] / 2, *(high - low)[1:] / 2
    return [substance.elastic_range, *box, *(tangent[place] for place in triangle(3))]
