"""One time step of every lane.

Central differences in leapfrog form, with h the step:

    a[n] = (-f(u[n], v[n])) / m - alpha v[n] - r ag[n]
    v[n+1/2] = v[n-1/2] + h a[n]
    u[n+1] = u[n] + h v[n+1/2]
    v[n+1] = v[n+1/2] + h a[n] / 2

The last line predicts the velocity that damping sees. It keeps the scheme explicit and of second order.
"""

from __future__ import annotations

from seismake.dynamics.fibres import add_column_forces
from seismake.dynamics.frame_layout import FrameLayout
from seismake.dynamics.layout import (
    BASE_SHEAR,
    DISPLACEMENT,
    FORCE,
    HALF_VELOCITY,
    INFLUENCE,
    INVERSE_MASS,
    MASS_DAMPING,
    MASS_ROWS,
    PEAK,
    PEAK_ACCELERATION,
    VELOCITY,
    Layout,
)
from seismake.dynamics.link_forces import OtherLaws, add_common_forces, add_other_forces
from seismake.dynamics.members import add_member_forces, move_joints
from seismake.dynamics.rows import ends, next_half_velocity
from seismake.simd.compiler import inlined
from seismake.simd.kinds import Lanes, Rows


@inlined
def _pushing(work: Rows, layout: Layout, displacement: Lanes, h: Lanes) -> Lanes:
    """The ground acceleration that takes the pushed mass to a displacement in this step."""
    work[BASE_SHEAR] = 0.0
    for i in range(layout.masses):
        mass = work + (i + 1) * MASS_ROWS
        work[BASE_SHEAR] -= mass[FORCE] * min(abs(mass[INFLUENCE]) * 1e30, 1.0)  # not the twist of a deck
    mass = work + layout.pushed
    excess = next_half_velocity(mass, 0.0, h) - (displacement - mass[DISPLACEMENT]) / h
    return excess / (h * mass[INFLUENCE])


@inlined
def step(
    work: Rows, layout: Layout, frame: FrameLayout | None, other_laws: OtherLaws, ground: Lanes, h: Lanes
) -> None:
    """What is None is left out of the compiled kernel."""
    add_common_forces(work, layout, h)
    if frame is not None:
        add_member_forces(work, frame)
        add_column_forces(work, frame)
    if other_laws is not None:
        add_other_forces(work, layout, other_laws, ground, h)
    if frame is not None:
        move_joints(work, frame)
    if layout.pushed:
        ground = _pushing(work, layout, ground, h)
    for i in range(len(layout.gauges)):
        plus, minus, gauge = ends(work, layout.gauges, i)
        gauge[PEAK] = max(gauge[PEAK], gauge[1] * plus[DISPLACEMENT] - gauge[2] * minus[DISPLACEMENT])
    for i in range(layout.masses):
        mass = work + (i + 1) * MASS_ROWS
        absolute = mass[FORCE] * mass[INVERSE_MASS] - mass[MASS_DAMPING] * mass[VELOCITY]
        change = h * (absolute - mass[INFLUENCE] * ground)
        half_velocity = mass[HALF_VELOCITY] = mass[HALF_VELOCITY] + change
        mass[DISPLACEMENT] += h * half_velocity
        mass[VELOCITY] = half_velocity + 0.5 * change
        mass[PEAK_ACCELERATION] = max(mass[PEAK_ACCELERATION], abs(absolute))
        mass[FORCE] = 0.0
