"""The springs and dashpots that join a model's degrees of freedom."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import Literal


@dataclass(frozen=True)
class Spring:
    """The nonlinear part of a link."""

    law: str
    cell: tuple[float, ...]
    """The law's parameters, followed by its state at rest."""
    stiffness: float
    """The initial tangent, in N/m."""
    peak_force: int | None = None
    """The place in the cell at which the law follows the peak of the link's force, if it does."""
    kind: Literal["hysteretic", "viscous", "linear"] = "hysteretic"
    stiffening: float = 0.0
    """The most by which the tangent can exceed the initial one."""
    dashpot: float = 0.0
    """The largest damping that the law itself has, in N s/m."""
    broken: int | None = None
    """The place in the cell that becomes one when the spring has no strength left, if that can happen."""
    elastic_range: float = 0.0
    """The deformation, either way, short of which it is linear and remembers nothing. Zero suits any law."""


@dataclass(frozen=True)
class Link:
    """A spring and a dashpot whose deformation is u[upper] - u[lower]."""

    upper: int
    lower: int
    stiffness: float
    damping: float = 0.0
    spring: Spring | None = None
    unstable_at: float = math.inf
    """The deformation at which gravity has used up all the resistance."""

    @property
    def initial_stiffness(self) -> float:
        return self.stiffness + (self.spring.stiffness if self.spring else 0.0)
