"""One time step of every lane.

Central differences in leapfrog form, with h the step:

    a[n] = (-f(u[n], v[n])) / m - alpha v[n] - r ag[n]
    v[n+1/2] = v[n-1/2] + h a[n]
    u[n+1] = u[n] + h v[n+1/2]
    v[n+1] = v[n+1/2] + h a[n] / 2

The last line predicts the velocity that damping sees. It keeps the scheme explicit and of second order.
"""

from __future__ import annotations

from typing import Any

from seismake._simd.compiler import inlined
from seismake.dynamics._dashpots import settle_dampers
from seismake.dynamics._layout import (
    CELL,
    DAMPING,
    DISPLACEMENT,
    FORCE,
    HALF_VELOCITY,
    INFLUENCE,
    INVERSE_MASS,
    LAWS,
    MASS_DAMPING,
    MASS_ROWS,
    PEAK,
    PEAK_ACCELERATION,
    STIFFNESS,
    VELOCITY,
)
from seismake.dynamics._rows import ends
from seismake.structures.laws._registry import FORCES


def _no_spring(deformation: Any, rate: Any, cell: Any) -> Any:
    return -0.0  # adding this zero, unlike +0.0, compiles to nothing


def _links_from(law: int) -> Any:
    """A function that adds the forces of the links with this law and with every later one."""
    if law == len(LAWS):
        return inlined(lambda work, layout: None)
    name = LAWS[law]
    spring = inlined(FORCES[name] if name else _no_spring)
    later_laws = _links_from(law + 1)

    @inlined
    def add_forces(work: Any, layout: Any) -> None:
        for i in range(layout.law_starts[law], layout.law_starts[law + 1]):
            upper, lower, link = ends(work, layout.links, i)
            deformation = upper[DISPLACEMENT] - lower[DISPLACEMENT]
            rate = upper[VELOCITY] - lower[VELOCITY]
            force = (
                spring(deformation, rate, link + CELL) + link[STIFFNESS] * deformation + link[DAMPING] * rate
            )
            link[PEAK] = max(link[PEAK], abs(deformation))
            upper[FORCE] -= force
            lower[FORCE] += force
        later_laws(work, layout)

    return add_forces


_add_link_forces = _links_from(0)


@inlined
def step(work: Any, layout: Any, ground: Any, h: Any) -> None:
    _add_link_forces(work, layout)
    settle_dampers(work, layout, ground, h)
    for i in range(len(layout.gauges)):
        plus, minus, gauge = ends(work, layout.gauges, i)
        gauge[PEAK] = max(gauge[PEAK], plus[DISPLACEMENT] - minus[DISPLACEMENT])
    for i in range(layout.masses):
        mass = work + (i + 1) * MASS_ROWS
        absolute = mass[FORCE] * mass[INVERSE_MASS] - mass[MASS_DAMPING] * mass[VELOCITY]
        change = h * (absolute - mass[INFLUENCE] * ground)
        half_velocity = mass[HALF_VELOCITY] + change
        mass[HALF_VELOCITY] = half_velocity
        mass[DISPLACEMENT] += h * half_velocity
        mass[VELOCITY] = half_velocity + 0.5 * change
        mass[PEAK_ACCELERATION] = max(mass[PEAK_ACCELERATION], abs(absolute))
        mass[FORCE] = 0.0
