"""A model as the implicit solver takes it: strains that are sums of unknowns, and what resists each.

The first unknowns are free. The rest are derived: the solver does not solve for them, but it does sum the
forces on them. So a column's axial force, or a reaction, is the force on a derived unknown that stays zero.
Everything is in the model's own units.
"""

from __future__ import annotations

from collections.abc import Callable
from typing import Literal, NamedTuple

from seismake.structures.laws.material import Part

Terms = dict[int, float]
"""A strain, as its factor on each unknown."""


class Linear(NamedTuple):
    """A strain that a linear spring and a linear dashpot resist."""

    terms: Terms
    stiffness: float
    dashpot: float = 0.0
    beta: float = 0.0
    """Rayleigh's factor on the tangent stiffness, in seconds."""


class Substance(NamedTuple):
    """A law with its numbers. It breaks for good at the strain `low` or `high`."""

    law: str
    cell: tuple[float, ...]
    stiffness: float
    low: float
    high: float
    elastic_range: float
    """The strain, either way, short of which it is linear and remembers nothing."""

    @staticmethod
    def of(part: Part) -> Substance:
        assert part.law
        cell = tuple(map(float, part.cell))
        return Substance(part.law.name, cell, part.stiffness, part.low, part.high, part.linear_range)


class Fibre(NamedTuple):
    """Its strain is the section's first, plus `y` times the second, plus `z` times the third."""

    substance: int
    y: float
    z: float
    area: float


class Origin(NamedTuple):
    """Where a section is in the structure, so that its loops can be shown."""

    element: int
    """A script's tag of its element, or else its member's number in the frame."""
    share: float
    """How far along that element it lies."""
    kind: Literal["rotation", "curvature", "deformation"]
    per_length: float = 1.0
    """The factor that turns a spring's deformation into its strain."""
    point: tuple[float, ...] = ()
    """Its coordinates in a script."""


class Section(NamedTuple):
    """One to three strains that some fibres resist. A spring is a section with one strain."""

    strains: list[Terms]
    fibres: int
    """The number of its list of fibres, which sections of the same shape share."""
    length: float
    """The length of member for which it stands."""
    beta: float
    origin: Origin | None = None


class Mass(NamedTuple):
    """A movement that has inertia, or a dashpot to the ground, or both."""

    terms: Terms
    mass: float
    dashpot: float
    influence: tuple[float, float, float]
    """How far it moves when the ground moves by one along each axis."""


class Lean(NamedTuple):
    """P-delta: the force on the unknown `axial`, times `per_length`, is a stiffness against the sway."""

    sway: Terms
    axial: int
    per_length: float
    beta: float


class Chord(NamedTuple):
    """A line between two points that may turn through a large angle."""

    moves: list[Terms]
    """The three parts of its far end's relative movement: along the line at rest, and then across it."""
    outputs: list[int]
    """The derived unknowns that follow its elongation and, in a planar beam, its angle."""
    length: float
    beta: float


class Stage(NamedTuple):
    """Static loads that are reached in equal steps from those of the stage before."""

    loads: Terms
    steps: int


class Assembly(NamedTuple):
    size: int
    """The number of free unknowns."""
    unknowns: int
    """The number of all unknowns."""
    linear: list[Linear]
    substances: list[Substance]
    fibres: list[list[Fibre]]
    sections: list[Section]
    masses: list[Mass]
    leans: list[Lean]
    chords: list[Chord]
    gravity: list[Stage]
    floors: list[list[Terms]]
    """The sway of each floor, for each direction in which the ground can shake."""
    axes: list[int]
    """The axis of each of those directions, counted from zero."""

    def with_terms(self, new: Callable[[Terms], Terms]) -> Assembly:
        """Returns the assembly with every sum of unknowns rewritten."""
        return self._replace(
            linear=[x._replace(terms=new(x.terms)) for x in self.linear],
            sections=[x._replace(strains=list(map(new, x.strains))) for x in self.sections],
            masses=[x._replace(terms=new(x.terms)) for x in self.masses],
            leans=[x._replace(sway=new(x.sway)) for x in self.leans],
            chords=[x._replace(moves=list(map(new, x.moves))) for x in self.chords],
            gravity=[x._replace(loads=new(x.loads)) for x in self.gravity],
            floors=[list(map(new, own)) for own in self.floors],
        )

    def section_stiffness(self, section: Section) -> list[float]:
        """Returns the lower triangle of a section's initial tangent, row by row."""
        size, fibres = len(section.strains), self.fibres[section.fibres]
        arms = [(self.substances[x.substance].stiffness * x.area, (1.0, x.y, x.z)) for x in fibres]
        return [section.length * sum(k * arm[a] * arm[b] for k, arm in arms) for a, b in triangle(size)]


def triangle(size: int) -> list[tuple[int, int]]:
    """Returns the places of a symmetric matrix's lower triangle, row by row."""
    return [(a, b) for a in range(size) for b in range(a + 1)]
