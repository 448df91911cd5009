"""Where each quantity of a model lives in the kernel's workspace.

The workspace has a column for each lane. A model is packed into one such column, at rest, so lanes can
carry different parameters as long as they share the layout.
"""

from __future__ import annotations

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from seismake._arrays import Floats, Ints
from seismake.structures._model import GROUND, Model, Term
from seismake.structures.laws._registry import FORCES

# The rows of a mass. The ground has the first block, and stays at rest.
DISPLACEMENT, VELOCITY, FORCE, HALF_VELOCITY, INVERSE_MASS, INFLUENCE, MASS_DAMPING, PEAK_ACCELERATION = (
    range(8)
)
MASS_ROWS = 8
# The rows of a link. Its spring's cell starts at CELL. A gauge has the first row only.
PEAK, STIFFNESS, DAMPING, CELL = range(4)

LAWS = (None, *FORCES)


class Layout(NamedTuple):
    """Row numbers. A link or a gauge is given by the first rows of its two masses and of itself."""

    masses: int
    links: Ints
    law_starts: Ints
    """Links are sorted by law, in the order of LAWS; those of law i start here and end at the next."""
    gauges: Ints
    peaks: Ints
    """The peaks of every link, mass and gauge, and of the forces that are followed, in that order."""


@dataclass(frozen=True)
class Packed:
    layout: Layout
    column: Floats

    @property
    def signature(self) -> bytes:
        """Equal for models that can share a block of lanes."""
        return b"|".join(np.asarray(part).tobytes() for part in self.layout)


def pack(model: Model) -> Packed:
    column = [0.0] * MASS_ROWS
    for mass, influence, damping in zip(model.mass, model.influence, model.mass_damping, strict=True):
        column += [0.0, 0.0, 0.0, 0.0, 1 / mass, influence, damping, 0.0]
    links, gauges = [], []
    for link in model.links:
        links.append((_row(link.upper), _row(link.lower), len(column)))
        column += [0.0, link.stiffness, link.damping, *(link.spring.cell if link.spring else ())]
    for gauge in model.gauges:
        gauges.append((_row(gauge.plus), _row(gauge.minus), len(column)))
        column.append(0.0)
    accelerations = [_row(i) + PEAK_ACCELERATION for i in range(len(model.mass))]
    forces = [links[i][2] + CELL + place for i, place in _followed_forces(model).items()]
    laws = np.array([LAWS.index(link.spring.law if link.spring else None) for link in model.links])
    layout = Layout(
        masses=len(model.mass),
        links=np.array(links)[np.argsort(laws, kind="stable")],
        law_starts=np.searchsorted(np.sort(laws), np.arange(len(LAWS) + 1)),
        gauges=np.array(gauges, dtype=np.int64).reshape(-1, 3),
        peaks=np.array([link[2] for link in links] + accelerations + [gauge[2] for gauge in gauges] + forces),
    )
    return Packed(layout, np.array(column))


def _row(dof: int) -> int:
    return (dof - GROUND) * MASS_ROWS


def _followed_forces(model: Model) -> dict[int, int]:
    springs = enumerate(link.spring for link in model.links)
    return {i: spring.peak_force for i, spring in springs if spring and spring.peak_force is not None}


def peak_count(model: Model) -> int:
    return len(model.links) + len(model.mass) + len(model.gauges) + len(_followed_forces(model))


def peak_number(model: Model, term: Term) -> int:
    """The place of a term's peak in `Layout.peaks`."""
    if term.source == "force":
        return peak_count(model) - len(forces := list(_followed_forces(model))) + forces.index(term.number)
    first = {"link": 0, "mass": len(model.links), "gauge": len(model.links) + len(model.mass)}
    return first[term.source] + term.number
