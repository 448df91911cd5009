"""The one form that every structure takes: lumped masses joined by links.

M u'' + C u' + K u + Bᵀ f(B u, B u') = -M r a(t), where u is relative to the ground. Each link adds to K
and C, and its spring, if it has one, adds to f. A frame joins the masses of its floors through joints
that have none.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from functools import cached_property
from typing import TYPE_CHECKING, Literal, NamedTuple

import numpy as np

from seismake.base.arrays import Floats
from seismake.structures.frames.frame import Frame
from seismake.structures.implicit.assembly import Assembly
from seismake.structures.links import Link

if TYPE_CHECKING:
    from seismake.structures.opensees.script import Script

GROUND = -1
ACROSS = "across"
"""The name under which a model in three dimensions lists the periods of its second direction."""
LARGEST_DRIFT = 0.25
"""No building stands at a larger drift ratio."""
NUDGE_M_S2, RUNAWAY = 0.02, 0.2
"""A storey has given way if this steady push, a five-hundredth of the weight, moves it by this share of the
deformation at which it is unstable. For a script that makes 5% of its height.
"""


class Gauge(NamedTuple):
    """Follows the largest value, with its sign, of u[plus] - u[minus], each with its weight."""

    plus: int
    minus: int
    on_plus: float = 1.0
    on_minus: float = 1.0

    def mirrored(self) -> Gauge:
        return Gauge(self.minus, self.plus, self.on_minus, self.on_plus)

    def row(self, size: int) -> Floats:
        return incidence([(self.plus, GROUND), (GROUND, self.minus)], size).T @ np.array(self[2:])


class Term(NamedTuple):
    """`factor` times a peak, or times the deformation with which a link comes to rest.

    A peak is of a link's deformation or force, a mass's absolute acceleration, a gauge, or the curvature at
    a column's end.
    """

    source: Literal["link", "mass", "gauge", "force", "curvature", "residual", "constant"]
    number: int
    factor: float


@dataclass(frozen=True)
class Edp:
    """An engineering demand parameter: the largest of its terms."""

    unit: Literal["m", "g", "N", "drift", "ratio"]
    terms: tuple[Term, ...]
    over: tuple[Term, ...] = ()
    """The terms whose largest divides the demand, if there are any."""
    and_over: tuple[Term, ...] = ()
    """More such terms. The divisor is then the mean of their largest and that of `over`."""

    @property
    def is_constant(self) -> bool:
        """A property of the structure, which needs no analysis."""
        return self.terms[0].source == "constant"


class Implicit(NamedTuple):
    """A model as the implicit solver runs it."""

    assembly: Assembly
    metres: float
    """The assembly's unit of length."""
    step_s: float
    """The longest time step."""


@dataclass(frozen=True, eq=False)
class Model:
    """A structure ready for the engine. The first three fields have a value for each degree of freedom."""

    mass: tuple[float, ...]
    influence: tuple[float, ...]
    mass_damping: tuple[float, ...]
    """The mass-proportional Rayleigh coefficient, in 1/s."""
    links: tuple[Link, ...]
    gauges: tuple[Gauge, ...]
    edps: dict[str, Edp]
    periods: dict[str, tuple[float, ...]]
    """Each building's own periods, longest first, in s."""
    frames: tuple[Frame, ...] = ()
    script: Script | None = None
    """The user's own script, if that is what built it."""
    implicit: Implicit | None = None
    """What the implicit solver runs in place of the rest, if the model needs that solver."""
    ways: int = 1
    """The number of horizontal components that it feels at once."""
    across_influence: tuple[float, ...] = ()
    """The influence of the second component, if that drives only masses which the first does not move."""

    @property
    def runs_in_opensees(self) -> bool:
        """Whether only OpenSees can run it. The masses and links then only name its floors and EDPs."""
        return self.script is not None and not self.script.is_captured

    @property
    def whole_influence(self) -> tuple[float, ...]:
        """The influence, with a script's sticks each shaken along its own direction."""
        return (1.0,) * len(self.mass) if self.script else self.influence

    @property
    def period(self) -> float:
        """T1, the longest period of any building along the first direction of shaking."""
        return max(periods[0] for name, periods in self.periods.items() if name != ACROSS)

    @property
    def is_linear(self) -> bool:
        springs = (link.spring for link in self.links if link.spring)
        return not self.yields and all(spring.kind == "linear" for spring in springs)

    @property
    def yields(self) -> bool:
        """Whether anything in the model yields or pounds."""
        springs = (link.spring for link in self.links if link.spring)
        return bool(self.frames or self.script or self.implicit) or any(
            spring.kind == "hysteretic" for spring in springs
        )

    def largest(self, terms: Sequence[Term], sways: Floats) -> Floats:
        """Returns the largest of some terms of links and gauges, for each row of displacements."""
        rows = []
        for term in terms:
            if term.source == "gauge":
                rows.append(term.factor * self.gauges[term.number].row(len(self.mass)))
            else:
                rows += [side * term.factor * self.incidence[term.number] for side in (1, -1)]
        return np.max(np.array(rows) @ sways.T, axis=0)

    @property
    def can_be_unstable(self) -> bool:
        return any(math.isfinite(link.unstable_at) for link in self.links)

    @cached_property
    def incidence(self) -> Floats:
        """B, which turns displacements into the links' deformations."""
        return incidence([(link.upper, link.lower) for link in self.links], len(self.mass))

    def stiffness_matrix(self) -> Floats:
        """The initial tangent, with any P-delta effect."""
        matrix = assemble(self.incidence, [link.initial_stiffness for link in self.links])
        for frame in self.frames:
            matrix[np.ix_(frame.floors, frame.floors)] += frame.condensed
        return matrix

    def damping_matrix(self) -> Floats:
        dashpots = assemble(self.incidence, [link.damping for link in self.links])
        return dashpots + np.diag(np.multiply(self.mass, self.mass_damping))


def implicit_step(periods: tuple[float, ...], damping: float = 0.0) -> float:
    """Returns the usual step of Newmark's method, in seconds, for the first few periods of sway.

    The method lengthens a period by (ω h)² / 12, which a peak feels in inverse proportion to the damping.
    """
    steps_a_period = 10 / math.sqrt(min(max(damping, 0.01), 0.04))
    return min(periods[0] / steps_a_period, periods[-1] / 15)


def incidence(pairs: list[tuple[int, int]], size: int) -> Floats:
    matrix = np.zeros((len(pairs), size + 1))  # GROUND lands in the spare last column
    for row, (plus, minus) in enumerate(pairs):
        matrix[row, plus] += 1
        matrix[row, minus] -= 1
    return matrix[:, :-1]


def assemble(incidence: Floats, values: list[float] | tuple[float, ...]) -> Floats:
    return (incidence.T * values) @ incidence


def mass_normalised(matrix: Floats, mass: tuple[float, ...]) -> Floats:
    root = np.sqrt(mass)
    return matrix / np.outer(root, root)


def frequencies(stiffness: Floats, mass: tuple[float, ...]) -> Floats:
    """Undamped circular frequencies, lowest first."""
    squares = np.linalg.eigvalsh(mass_normalised(stiffness, mass))
    return np.sqrt(np.maximum(squares, squares[-1] * 1e-16))


def rayleigh(damping: float, omegas: Floats, modes: tuple[int, int] = (1, 2)) -> tuple[float, float]:
    """The coefficients on mass and stiffness that give `damping` in two modes."""
    first, second = (float(omegas[min(mode, len(omegas)) - 1]) for mode in modes)
    return 2 * damping * first * second / (first + second), 2 * damping / (first + second)


def with_own_periods(model: Model) -> Model:
    """Returns the model of one building with its periods, which count everything that stiffens it."""
    periods = 2 * math.pi / frequencies(model.stiffness_matrix(), model.mass)
    return replace(model, periods={"main": tuple(periods.tolist())})


def mode_shapes(model: Model, count: int) -> Floats:
    """A row for each of the first modes, with a largest value of one and the roof to the right."""
    if model.script:
        shapes = np.array([shape for _, shape in model.script.found["modes"]])
    else:
        shapes = np.linalg.eigh(mass_normalised(model.stiffness_matrix(), model.mass))[1].T / np.sqrt(
            model.mass
        )
    return (shapes / np.copysign(np.abs(shapes).max(axis=1), shapes[:, -1])[:, None])[:count]


def first_mode(model: Model) -> tuple[float, float, Floats, float]:
    """The period, the damping ratio, the shape times its participation factor, and the effective mass."""
    root = np.sqrt(model.mass)
    squares, shapes = np.linalg.eigh(mass_normalised(model.stiffness_matrix(), model.mass))
    omega, shape = math.sqrt(squares[0]), shapes[:, 0] / root
    factor = float(shape @ np.multiply(model.mass, model.influence))
    return (
        2 * math.pi / omega,
        float(shape @ model.damping_matrix() @ shape) / (2 * omega),
        factor * shape,
        factor**2,
    )


def period_of_mass(model: Model, share: float) -> float | None:
    """Returns the period of the last mode that it takes to reach a share of the mass, if the model tells."""
    if model.script and (model.runs_in_opensees or model.implicit):
        return None
    squares, shapes = np.linalg.eigh(mass_normalised(model.stiffness_matrix(), model.mass))
    masses = np.cumsum((shapes.T @ (np.sqrt(model.mass) * model.influence)) ** 2)
    return 2 * math.pi / math.sqrt(squares[np.argmax(masses >= share * masses[-1])])


def side_by_side(**parts: Model) -> Model:
    """Independent models as one, in the order given. EDPs become `<name>.<edp>`."""
    whole = Model((), (), (), (), (), {}, {})
    for name, part in parts.items():
        whole = _appended(whole, name, part)
    return whole


def _appended(whole: Model, name: str, part: Model) -> Model:
    first = {"mass": len(whole.mass), "link": len(whole.links), "gauge": len(whole.gauges)}
    first["force"] = first["residual"] = first["link"]
    first["curvature"] = sum(2 * len(frame.columns) for frame in whole.frames)

    def moved(dof: int) -> int:
        return dof if dof == GROUND else dof + first["mass"]

    links = tuple(replace(link, upper=moved(link.upper), lower=moved(link.lower)) for link in part.links)
    edps = {
        f"{name}.{key}": Edp(
            edp.unit, tuple(t._replace(number=t.number + first[t.source]) for t in edp.terms)
        )
        for key, edp in part.edps.items()
    }
    return Model(
        whole.mass + part.mass,
        whole.influence + part.influence,
        whole.mass_damping + part.mass_damping,
        whole.links + links,
        whole.gauges
        + tuple(Gauge(moved(plus), moved(minus), *weights) for plus, minus, *weights in part.gauges),
        whole.edps | edps,
        whole.periods | {name: next(iter(part.periods.values()))},
        whole.frames + tuple(replace(each, floors=tuple(map(moved, each.floors))) for each in part.frames),
    )
