"""How a uniaxial material is declared: its law, and how OpenSees's command for it is read."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass

from seismake.simd.kinds import Lanes, Rows

Word = float | str
"""One argument of an OpenSees command."""
Force = Callable[[Lanes, Lanes, Rows], Lanes]
"""A law's `force(deformation, rate, cell)`, which updates the state in its cell."""
TINY = 1e-30
"""What is added to a divisor that may be zero."""


class UnsupportedError(Exception):
    """Raised for a command or an option that only OpenSees can run. Its text says which."""


@dataclass(frozen=True, eq=False)
class Law:
    """A force-deformation law that can be a part of any spring."""

    name: str
    force: Force
    broken_row: int | None = None
    """The row of its cell that becomes one when it has no strength left."""
    step_row: int | None = None
    """The row of its cell in which it is given the time step, if it needs that."""


@dataclass(frozen=True)
class Part:
    """One law with its numbers. A material is some parts side by side, in the script's own units."""

    law: Law | None
    """The law, or None for a part that is only `stiffness` and `dashpot`."""
    cell: tuple[float, ...]
    """The law's parameters, and its state at rest."""
    stiffness: float
    """The initial tangent, which Rayleigh damping and the modes use."""
    stiffest: float = 0.0
    """The largest tangent that it can have, if that is above the initial one."""
    dashpot: float = 0.0
    exponent: float = 1.0
    """The power of the rate in the dashpot's force."""
    factor: float = 1.0
    low: float = -math.inf
    high: float = math.inf
    """The part breaks for good when its deformation reaches `low` or `high`."""
    elastic_range: float = 0.0
    """The deformation, either way, short of which a new spring of this law is linear and remembers nothing.

    The solvers do not run the law until then. Zero suits any law.
    """

    @property
    def linear_range(self) -> float:
        """The elastic range, less any of it in which the part breaks."""
        return min(self.elastic_range, -self.low, self.high)


@dataclass(frozen=True)
class Material:
    """One of OpenSees's `uniaxialMaterial` commands."""

    name: str
    arguments: str
    """The arguments after the tag, as the docs list them. Those in brackets are optional."""
    read: Callable[[Sequence[Word]], list[Part]]
    difference: str = ""
    """Any known way in which it differs from OpenSees."""


def numbers(words: Sequence[Word], *counts: int) -> list[float]:
    """Returns the arguments as numbers, if there are as many as one of `counts`."""
    if texts := [word for word in words if isinstance(word, str)]:
        raise UnsupportedError(f"the option {texts[0]}")
    if counts and len(words) not in counts:
        raise UnsupportedError(f"{len(words)} arguments")
    return list(map(float, words))


def options(words: Sequence[Word], *known: str) -> dict[str, list[float]]:
    """Returns the numbers that follow each option. Those before the first option are under an empty name."""
    found: dict[str, list[float]] = {"": []}
    latest = found[""]
    for word in words:
        if not isinstance(word, str):
            latest.append(word)
        elif word in known and word not in found:
            latest = found[word] = []
        else:
            raise UnsupportedError(f"the option {word}")
    return found


def require(holds: object, otherwise: str) -> None:
    """Leaves the model to OpenSees unless its numbers are ones for which the law was checked against it."""
    if not holds:
        raise UnsupportedError(otherwise)
