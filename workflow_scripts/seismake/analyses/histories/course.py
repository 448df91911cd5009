"""What is known of one analysis at every step."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import Literal, NamedTuple

import numpy as np

from seismake.base.accelerations import G
from seismake.base.arrays import Floats
from seismake.structures.model import Model
from seismake.structures.registry import buildings
from seismake.structures.structure import Structure
from seismake.structures.torsion_deck import TorsionDeck


class Chain(NamedTuple):
    """Floors that stand one upon another and sway in one direction."""

    name: str
    """Which building or direction it is, if there are several."""
    masses: range
    heights_m: list[float] | None
    """The height of each storey, if the structure gives them."""


@dataclass(frozen=True)
class Hinge:
    """A spring, a member's end or a section that can yield."""

    element: int
    """A script's tag of its element, or else its member's number in the frame, beams first."""
    share: float
    """How far along that element it lies."""
    kind: Literal["rotation", "curvature", "deformation"]
    deformation: Floats
    force: Floats
    work: float
    """The work that has been done on it, in the unit of the course's energies."""
    has_yielded: bool
    point: tuple[float, ...] = ()
    """Its coordinates in a script."""


@dataclass(frozen=True)
class Course:
    """Each array has a column for each step. Forces and energies take the model's unit of mass."""

    step_s: float
    ground_g: Floats
    """A row for each component."""
    sways_m: Floats
    """A row for each mass, as the next two have."""
    accelerations_g: Floats
    shears: Floats
    """The force with which the storey under each mass resists."""
    energies: dict[str, Floats]
    """`input_j` and `kinetic_j`, and where the solver tells them apart `damping_j` and `strain_j`."""
    hinges: list[Hinge] = field(default_factory=list)
    shears_have_damping: bool = False
    """Whether the shears come from the floors' inertia, and so hold the damping forces too."""

    @property
    def time_s(self) -> Floats:
        return self.step_s * np.arange(self.sways_m.shape[1])

    def drifts_m(self, chain: Chain) -> Floats:
        return np.diff(self.sways_m[chain.masses], axis=0, prepend=0)


def chains_of(structure: Structure) -> list[Chain]:
    if isinstance(structure, TorsionDeck):
        names = "Along x", "Twist times the eccentricity", "Along y"
        return [Chain(name, range(i, i + 1), None) for i, name in enumerate(names)]
    chains, first, each = [], 0, buildings(structure)
    for name, building in each.items():
        model, sketch = building._model(), building._sketch()
        heights = np.diff(sketch.elevations, prepend=0).tolist() if sketch.to_scale else None
        ways = ("Along x", "Along y") if model.ways == 2 else (f"Building {name}" * (len(each) > 1),)
        for way in ways:
            chains.append(Chain(way, range(first, first := first + len(model.mass) // model.ways), heights))
    return chains


def from_the_roof_down(on_floors: Floats, chains: list[Chain]) -> Floats:
    """Returns each storey's shear, which is the sum of the forces on the floors above it."""
    return np.vstack([on_floors[chain.masses][::-1].cumsum(axis=0)[::-1] for chain in chains])


def shears_of_inertia(model: Model, accelerations_g: Floats, chains: list[Chain]) -> Floats:
    masses = model.script.found["masses"] * model.ways if model.script else model.mass
    return from_the_roof_down(-G * np.array(masses)[:, None] * accelerations_g, chains)


def work_done(force: Floats, deformation: Floats) -> Floats:
    """Returns the work up to each step by the trapezoidal rule, summed over any rows."""
    force, deformation = np.atleast_2d(force, deformation)
    steps = (force[:, 1:] + force[:, :-1]) / 2 * np.diff(deformation)
    return np.append(0.0, np.cumsum(steps.sum(axis=0)))


def spends_energy(force: Floats, deformation: Floats) -> bool:
    """Whether a loop encloses over half of the energy that its widest swing would store elastically."""
    stored = np.ptp(force) * np.ptp(deformation) / 8
    return bool(work_done(force - force[0], deformation)[-1] > stored / 2 > 0)
