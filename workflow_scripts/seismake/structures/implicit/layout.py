"""Where everything lies in the workspace, and the tables that tell the kernel what to do with it."""

from __future__ import annotations

from typing import NamedTuple

from seismake.base.arrays import Floats, Ints
from seismake.structures.implicit.schedule import Schedule
from seismake.structures.implicit.sparse import Indices, Sparse

VELOCITY, ACCELERATION, TRIAL_VELOCITY, TRIAL_ACCELERATION, INERTIA, MASS_ROWS = range(6)
(
    DRIFT,
    PEAK_DRIFT,
    PEAK_ACCELERATION,
    PEAK_SWAY,
    DRIFT_WEIGHT,  # each weight is the inverse of a limit
    ACCELERATION_WEIGHT,
    SWAY_WEIGHT,
    DRIFT_ORIGIN,
    LAST_SWAY,
    EARLIER_SWAY,
    LAST_MEAN,
    EARLIER_MEAN,
    FLOOR_ROWS,
) = range(13)
ELASTIC_RANGE, CENTRE_Y, CENTRE_Z, HALF_Y, HALF_Z, INITIAL_TANGENT = range(6)
CHORD_LENGTH, CHORD_ROWS = 6, 7
"""A chord's rows are the gradients of its two outputs, and then its present length."""


class Places(NamedTuple):
    """The first row of each block of the workspace. The first ten have a row for each unknown."""

    position: int
    moved: int
    """How far each unknown has moved in this step."""
    move: int
    direction: int
    residual: int
    held: int
    """The forces of the linear springs, less the static loads."""
    damped: int
    """The forces of the linear dashpots."""
    force: int
    """All other forces."""
    impulse: int
    """Each section's force times its β, whose rate is the damping on its tangent."""
    impulses: int
    """Three rows for each unknown: the impulse at the last step, its slope then, and the damping now."""
    strain: int
    stress: int
    tangent: int
    in_matrix: int
    """The tangents as they were last factorised."""
    accepted: int
    """Two rows for each spring: its strain and its stress when a step was last accepted."""
    masses: int
    floors: int
    chords: int
    states: int
    entries: int


class Fibres(NamedTuple):
    runs: Indices
    """For each run of like fibres in one section: the section's first strain, its number of strains and its
    first tangent, the first parameter, the first fibre and the last plus one, and the first rows of state and
    of the spare rows.
    """
    law_starts: Indices
    shapes: Floats
    """The y, z and volume of each fibre."""
    parameters: Floats
    """For each substance: the strains at which it breaks, its initial tangent, and then its cell."""
    elastic: Floats
    """For each run: its elastic range, the centre and the half size in y and in z of the box that holds its
    fibres, and the lower triangle of its initial tangent.
    """


class Tangents(NamedTuple):
    base: Floats
    """The part that no law gives."""
    beta: Floats
    slack: Floats
    """How far the value in the matrix may lag."""
    columns: Indices
    """The first column of the matrix that each one changes."""
    strains: Indices
    """The two strains that each one couples."""


class Layout(NamedTuple):
    size: int
    unknowns: int
    places: Places
    stiffness: Sparse
    dashpots: Floats
    """The damping matrix, in the places of the stiffness."""
    strains: Sparse
    """Those of the sections, then those of the leans, and then three for each chord."""
    strain_stiffness: Floats
    strain_beta: Floats
    section_strains: int
    section_tangents: int
    has_impulse: bool
    fibres: Fibres
    springs: Indices
    """The strain and the tangent of each section that has only one."""
    tangents: Tangents
    lean_forces: Indices
    per_lengths: Floats
    chord_outputs: Ints
    """The unknowns of each chord's elongation and angle. A bar has -1 for the second."""
    chord_lengths: Floats
    masses: Sparse
    mass_table: Floats
    """The mass, the dashpot and the influence of each direction."""
    floors: Sparse
    storeys: int
    flexibility: Floats
    """How far each unknown moves in a usual step under a unit force of its own."""
    rigidity: Floats
    """The inverse of that."""
    largest_move: Floats
    """The energy beyond which a move is cut short, as an array of one."""
    schedule: Schedule
