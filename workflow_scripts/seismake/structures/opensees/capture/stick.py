"""Turn a captured model into masses along the shaking and the links between them, in metres and seconds."""

from __future__ import annotations

from dataclasses import dataclass, replace

import numpy as np

from seismake.base.arrays import Floats
from seismake.structures.laws import viscous
from seismake.structures.laws.material import require
from seismake.structures.laws.mounting import mounted
from seismake.structures.links import Link
from seismake.structures.opensees.capture.domain import Axis, Domain, Element
from seismake.structures.opensees.capture.equations import Equations

GROUND = -1
_NEGLIGIBLE = 1e-4
_STIFFEST = 300.0
"""The largest ratio of the highest frequency to the lowest. Beyond it, explicit steps would be too short."""


@dataclass(frozen=True)
class Stick:
    """The floors are the first masses, and the first links span the storeys.

    Masses are in the script's unit.
    """

    mass: list[float]
    mass_damping: list[float]
    links: list[Link]
    undamped: list[int]
    """The elements that Rayleigh damping on the stiffness was set for, and that take no part in it."""


def stick_of(domain: Domain, floors: list[int], direction: int, metres: float) -> Stick:
    """Raises `UnsupportedError` unless the model moves only along `direction`, with mass wherever it does."""
    equations = Equations(domain)
    kept = _along_the_shaking(equations, floors, direction - 1)
    _require_the_rest_still(domain, equations, kept)
    places = {number: place for place, number in enumerate(kept)}
    linear = {(i, i - 1): [0.0, 0.0] for i in range(len(floors))}
    springs: list[Link] = []

    def add_linear(upper: int, lower: int, stiffness: float, damping: float) -> None:
        both = linear.setdefault((max(upper, lower), min(upper, lower)), [0.0, 0.0])
        both[:] = both[0] + stiffness, both[1] + damping

    for tag, element in domain.elements.items():
        rayleigh = element.damping
        on_tangent = rayleigh.current + rayleigh.committed
        for axis in element.axes:
            if ends := _ends(tag, equations.row(axis.terms), places):
                upper, lower, gain = ends
                dashpot = (
                    sum(x.factor * x.dashpot for x in axis.parts if x.exponent == 1)
                    * axis.area
                    * axis.per_length
                )
                damping = (rayleigh.initial + on_tangent) * axis.stiffness + dashpot
                elastic = replace(axis, parts=[part for part in axis.parts if part.law is None])
                add_linear(upper, lower, gain**2 * elastic.stiffness, gain**2 * damping)
                springs += _springs(axis, upper, lower, gain, on_tangent, metres)
        for lean in element.leans:
            if ends := _ends(tag, equations.row(lean.terms), places):
                axial_force = lean.axial.stiffness * domain.deformation(lean.axial.terms)
                stiffness = ends[2] ** 2 * lean.per_length * axial_force
                add_linear(*ends[:2], stiffness, on_tangent * stiffness)
    if domain.modal_damping:
        # Any symmetric matrix is that of dashpots between each pair of masses, and from each to the ground.
        matrix = _modal_damping(domain, equations)[np.ix_(kept, kept)].tolist()
        for i, row in enumerate(matrix):
            for j in range(GROUND, i):
                add_linear(i, j, 0.0, sum(row) if j == GROUND else -row[j])
    mass = equations.mass[kept]
    links = _merged([Link(*ends, k, dashpot) for ends, (k, dashpot) in linear.items()], springs)
    undamped = [tag for tag, x in domain.elements.items() if _misses_damping(x, equations, places)]
    return Stick(mass.tolist(), (equations.mass_damping[kept] / mass).tolist(), links, undamped)


def _merged(linear: list[Link], springs: list[Link]) -> list[Link]:
    """Returns the links with a spring moved onto each linear one that has the same ends, which saves work."""
    merged, others = {(link.upper, link.lower): link for link in linear}, []
    for link in springs:
        beside = merged.get((link.upper, link.lower))
        if beside and beside.spring is None and link.spring and link.spring.kind == "hysteretic":
            merged[link.upper, link.lower] = replace(beside, spring=link.spring)
        else:
            others.append(link)
    return [*merged.values(), *others]


def _along_the_shaking(equations: Equations, floors: list[int], freedom: int) -> list[int]:
    """Returns the equations that the ground drives, with those of the floors first."""
    first = [equations.numbers.get((node, freedom), GROUND) for node in floors]
    require(len({GROUND, *first}) == len(floors) + 1, "floors that are fixed, or tied to each other")
    kept = first + [i for i, (_, own) in enumerate(equations.freedoms) if own == freedom and i not in first]
    for number in kept:
        require(
            equations.mass[number] > 0,
            f"the node {equations.freedoms[number][0]}, which sways and has no mass",
        )
    root = np.sqrt(equations.mass[kept])
    squares = np.linalg.eigvalsh(equations.stiffness[np.ix_(kept, kept)] / np.outer(root, root))
    require(
        squares[0] > 0 and squares[-1] < _STIFFEST**2 * squares[0],
        "a very light node or a very stiff spring along the shaking",
    )
    return kept


def _require_the_rest_still(domain: Domain, equations: Equations, kept: list[int]) -> None:
    """The other freedoms are taken as fixed. That holds if shaking does not drive them, or they are rigid."""
    flexibility, own = equations.flexibility(), np.ix_(kept, kept)
    held = np.linalg.inv(equations.stiffness[own])
    sways = flexibility[:, kept] @ equations.mass[kept]
    is_still = np.abs(flexibility[own] - held).max() <= _NEGLIGIBLE * held.max()
    energies = equations.mass * sways**2
    require(
        is_still and energies.sum() <= (1 + _NEGLIGIBLE) * energies[kept].sum(),
        "sway that also turns or lifts its nodes",
    )
    coupled = np.abs(flexibility[:, kept]).sum(axis=1)
    for tag, element in domain.elements.items():
        for axis in element.axes:
            row = equations.row(axis.terms)
            if row.keys().isdisjoint(kept):
                is_elastic = all(part.law is None for part in axis.parts)
                require(
                    is_elastic or not coupled[list(row)].any(),
                    f"the element {tag}, which sway may yield across the shaking",
                )
            else:
                drift = abs(
                    domain.deformation(
                        {k: x for k, x in axis.terms.items() if equations.numbers.get(k) in kept}
                    )
                )
                is_unloaded = max(drift, abs(domain.deformation(axis.terms))) <= 1e-9 * np.abs(sways).max()
                require(is_unloaded, f"static loads that deform the element {tag} along the shaking")


def _ends(tag: int, row: dict[int, float], places: dict[int, int]) -> tuple[int, int, float] | None:
    """Returns the two masses whose relative sway deforms an element's axis, and the factor with which it
    does.
    """
    terms = sorted(
        ((places[number], factor) for number, factor in row.items() if number in places), reverse=True
    )
    if not terms:
        return None
    (upper, gain), (lower, other) = terms[0], terms[1] if len(terms) > 1 else (GROUND, -terms[0][1])
    require(abs(gain + other) <= 1e-9 * abs(gain), f"the element {tag}, whose ends act unequally")
    return upper, lower, gain


def _springs(axis: Axis, upper: int, lower: int, gain: float, on_tangent: float, metres: float) -> list[Link]:
    to_strain, to_force, links = gain * axis.per_length / metres, gain * axis.area * metres, []
    for part in axis.parts:
        if part.law:
            beta = on_tangent if part.law.step_row is None else 0.0
            links.append(Link(upper, lower, 0.0, 0.0, mounted(part, to_strain, to_force, beta)))
        elif part.exponent != 1:
            coefficient = part.factor * part.dashpot * abs(to_force) * abs(to_strain) ** part.exponent
            require(coefficient >= 0, "a dashpot that is negative")
            links.append(viscous.damper(upper, lower, 0.0, coefficient, part.exponent))
    return links


def _modal_damping(domain: Domain, equations: Equations) -> Floats:
    """Returns M Φ diag(2 ζ ω) Φᵀ M (Wilson & Penzien 1972)."""
    squares, shapes = equations.modes()
    ratios = np.zeros(len(squares))
    ratios[: len(domain.modal_damping)] = domain.modal_damping[: len(squares)]
    are_alike = np.diff(squares) < 1e-6 * squares[1:]
    require(
        not np.diff(ratios)[are_alike].any(), "modal damping that differs between modes of the same period"
    )
    inertias = shapes * equations.mass
    return (inertias.T * 2 * ratios * np.sqrt(squares)) @ inertias


def _misses_damping(element: Element, equations: Equations, places: dict[int, int]) -> bool:
    sways = any(
        axis.stiffness > 0 and not equations.row(axis.terms).keys().isdisjoint(places)
        for axis in element.axes
    )
    return sways and any(element.rayleigh[1:]) and not element.takes_rayleigh
