"""Turn a captured model into what the implicit solver takes."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import replace
from typing import Literal, NamedTuple

from seismake.structures.implicit.assembly import (
    Assembly,
    Chord,
    Fibre,
    Lean,
    Linear,
    Mass,
    Origin,
    Section,
    Stage,
    Substance,
    Terms,
)
from seismake.structures.laws.material import Part, require
from seismake.structures.laws.materials.viscous_damper import on_a_stiff_spring
from seismake.structures.opensees.capture.domain import (
    ANGLE,
    STRETCH,
    Axis,
    Domain,
    Element,
    Freedom,
    Slice,
    Sum,
)
from seismake.structures.opensees.capture.numbering import Numbering, combined
from seismake.structures.opensees.capture.stiff_springs import tied_unknowns

_Kind = Literal["rotation", "curvature", "deformation"]


class Assembled(NamedTuple):
    assembly: Assembly
    numbering: Numbering
    final: dict[int, int]
    """The assembly's unknown for each of the numbering's, unless it is fixed and left out."""

    def terms(self, given: Sum) -> Terms:
        return _renumbered(self.numbering.terms(given), self.final)


def masses_of(domain: Domain) -> Iterator[tuple[Sum, float, float]]:
    """Yields each movement that has mass, with the mass and Rayleigh's factor on it."""
    for tag, node in domain.nodes.items():
        yield from (({(tag, i): 1.0}, mass, node.mass_damping) for i, mass in enumerate(node.masses) if mass)
    for element in domain.elements.values():
        lumps = [({(end, i): 1.0}, element.mass / 2) for end in element.nodes for i in range(domain.size)]
        spread = element.member.masses if element.member else []
        yield from ((terms, mass, element.damping.mass) for terms, mass in lumps + spread if mass)


def assembled(
    domain: Domain,
    metres: float,
    floors: Sequence[int] = (),
    axes: Sequence[int] = (0,),
    dashpots: Sequence[tuple[Sum, float]] = (),
    has_reactions: bool = False,
) -> Assembled:
    """`dashpots` are those of modal damping, which tie a mode's movement to the ground."""
    builder = _Builder(domain, metres)
    for tag, element in domain.elements.items():
        builder.add(tag, element)
    numbering, model = builder.numbering, builder.model
    model.masses.extend(_masses(domain, numbering))
    model.masses.extend(Mass(numbering.terms(terms), 0.0, c, (0.0, 0.0, 0.0)) for terms, c in dashpots)
    model.gravity.extend(Stage(numbering.terms(loads), steps) for loads, steps in domain.stages)
    model.floors.extend([numbering.of((floor, axis)) for floor in floors] for axis in axes)
    free = {i for i, freedom in enumerate(numbering.freedoms) if numbering.is_free(freedom)}
    fixed = {i for i, freedom in enumerate(numbering.freedoms) if numbering.is_fixed(freedom)}
    leaders = tied_unknowns(model, free, fixed)
    kept = sorted(free - leaders.keys())
    derived = [
        i for i in range(len(numbering.freedoms)) if i not in free and (has_reactions or i not in fixed)
    ]
    final = {old: new for new, old in enumerate(kept + derived)}
    final |= {own: final[leader] for own, leader in leaders.items() if leader in final}
    model = model._replace(size=len(kept), unknowns=len(kept + derived), axes=list(axes))
    model = model.with_terms(lambda terms: _renumbered(terms, final))
    model = model._replace(
        linear=[each for each in model.linear if each.terms],
        masses=[each for each in model.masses if min(each.terms, default=model.size) < model.size],
        leans=[x._replace(axial=final[x.axial]) for x in model.leans if x.sway],
        chords=[x._replace(outputs=[final[i] for i in x.outputs]) for x in model.chords],
    )
    return Assembled(model, numbering, final)


def _renumbered(terms: Terms, final: dict[int, int]) -> Terms:
    return combined([({final[old]: 1.0}, factor) for old, factor in terms.items() if old in final])


def _masses(domain: Domain, numbering: Numbering) -> list[Mass]:
    """Masses that move alike become one."""
    found: dict[object, Mass] = {}
    for given, mass, alpha in masses_of(domain):
        require(mass > 0, "a negative mass")
        x, y, z = (sum(f for (_, i), f in given.items() if i == axis < domain.size) for axis in range(3))
        terms = numbering.terms(given)
        key = (*terms.items(), x, y, z)
        before = found.get(key, Mass(terms, 0.0, 0.0, (x, y, z)))
        found[key] = before._replace(mass=before.mass + mass, dashpot=before.dashpot + alpha * mass)
    return list(found.values())


class _Builder:
    def __init__(self, domain: Domain, metres: float) -> None:
        self._domain, self._metres, self.numbering = domain, metres, Numbering(domain)
        self.model = Assembly(0, 0, [], [], [], [], [], [], [], [], [], [])
        self._substances: dict[Substance, int] = {}
        self._fibres: dict[tuple[Fibre, ...], int] = {}

    def add(self, tag: int, element: Element) -> None:
        model, member, rayleigh, terms = self.model, element.member, element.damping, self.numbering.terms
        beta, stretch = rayleigh.current + rayleigh.committed, (tag, STRETCH)
        for axis in element.axes:
            is_hinge = all(freedom >= self._domain.size for _, freedom in axis.terms)
            origin = self._origin(tag, element, 0.5, "rotation" if is_hinge else "deformation")
            if any(lean.axial is axis for lean in element.leans):
                axis = replace(axis, terms=axis.terms | {stretch: 1.0})
            origin = origin._replace(per_length=axis.per_length)
            self._add_axis(axis, beta, bool(member and member.chord), origin)
        if any(lean.has_moments for lean in element.leans):
            ends = map(self._domain.node, element.nodes)
            are_held = all(x.fixed >= set(range(self._domain.size, len(x.masses))) for x in ends)
            require(are_held, f"the element {tag}, whose -pDelta puts moments on nodes that can turn")
        sways = [(lean.terms, lean.per_length) for lean in element.leans]
        sways += [(sway, 1 / member.length) for sway in member.sways] if member else []
        model.leans.extend(Lean(terms(sway), self._unknown(stretch), x, beta) for sway, x in sways)
        if rayleigh.initial:
            initial = member.initial if member else [(axis.terms, axis.stiffness) for axis in element.axes]
            model.linear.extend(Linear(terms(own), 0.0, rayleigh.initial * k) for own, k in initial)
        for number, each in enumerate(slices := member.slices if member else []):
            share = number / (len(slices) - 1) if len(slices) > 1 else 0.5
            kind: _Kind = "curvature" if len(each.strains) > 1 else "deformation"
            self._add_slice(each, beta, self._origin(tag, element, share, kind))
        if member and member.chord:
            outputs = [self._unknown((tag, i)) for i in ((STRETCH, ANGLE) if member.uniform else (STRETCH,))]
            is_viscous = any(_is_viscous(part) for axis in element.axes for part in axis.parts)
            model.chords.append(
                Chord(list(map(terms, member.chord)), outputs, member.length, beta * (not is_viscous))
            )

    def _origin(self, tag: int, element: Element, share: float, kind: _Kind) -> Origin:
        first, last = (self._domain.node(element.nodes[end]).place for end in (0, -1))
        return Origin(
            tag, share, kind, point=tuple(a + share * (b - a) for a, b in zip(first, last, strict=True))
        )

    def _unknown(self, freedom: Freedom) -> int:
        (unknown,) = self.numbering.of(freedom)
        return unknown

    def _add_axis(self, axis: Axis, beta: float, turns: bool, origin: Origin) -> None:
        terms, volume = self.numbering.terms(axis.terms, axis.per_length), axis.area / axis.per_length
        springs = [part for part in axis.parts if part.law and not _is_viscous(replace(part, dashpot=0.0))]
        dampers = [part for part in axis.parts if part.law and part not in springs]
        dashpots = [part for part in axis.parts if part.dashpot]
        linear = [part for part in dashpots if part.exponent == 1 and not turns]
        dampers += [self._in_series(part, axis.per_length) for part in dashpots if part not in linear]
        stiffness = sum(part.factor * part.stiffness for part in axis.parts if not part.law)
        if stiffness:
            self.model.linear.append(Linear(terms, volume * stiffness, 0.0, beta))
        if linear:
            self.model.linear.append(Linear(terms, 0.0, volume * sum(x.factor * x.dashpot for x in linear)))
        for parts, own_beta in ((springs, beta), (dampers, 0.0)):
            fibres = [Fibre(self._substance(part), 0.0, 0.0, part.factor) for part in parts]
            self._add_section([terms], fibres, volume, own_beta, origin)

    def _in_series(self, dashpot: Part, per_length: float) -> Part:
        part = on_a_stiff_spring(dashpot.dashpot, dashpot.exponent, per_length / self._metres)
        return replace(part, factor=dashpot.factor)

    def _add_slice(self, given: Slice, beta: float, origin: Origin) -> None:
        fibres = [
            Fibre(self._substance(part), y, z, area * part.factor)
            for y, z, area, material in given.fibres
            for part in self._domain.material(material)
            if part.law
        ]
        self._add_section(list(map(self.numbering.terms, given.strains)), fibres, given.length, beta, origin)

    def _add_section(
        self, strains: list[Terms], fibres: list[Fibre], length: float, beta: float, origin: Origin
    ) -> None:
        if fibres and any(strains):
            number = self._fibres.setdefault(tuple(fibres), len(self._fibres))
            if number == len(self.model.fibres):
                self.model.fibres.append(fibres)
            self.model.sections.append(Section(strains, number, length, beta, origin))

    def _substance(self, part: Part) -> int:
        substance = Substance.of(part)
        number = self._substances.setdefault(substance, len(self._substances))
        if number == len(self.model.substances):
            self.model.substances.append(substance)
        return number


def _is_viscous(part: Part) -> bool:
    return bool(part.dashpot or (part.law and part.law.step_row is not None))
