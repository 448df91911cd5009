"""A built-in frame with deteriorating hinges, as the implicit solver takes it.

Each hinge is a stiff spring, and the member between two is stiffened so that the whole keeps its stiffness
(Zareian & Medina 2010).
"""

from __future__ import annotations

from collections import defaultdict
from dataclasses import replace

import numpy as np

from seismake.structures.frames.frame import Frame, Hinged
from seismake.structures.implicit.assembly import (
    Assembly,
    Fibre,
    Linear,
    Mass,
    Origin,
    Section,
    Stage,
    Substance,
    Terms,
)
from seismake.structures.laws import viscous
from seismake.structures.laws.deterioration import Backbone, shared_rows
from seismake.structures.laws.material import Part
from seismake.structures.laws.materials import elastic_pp, imk_bilin, imk_peak_oriented
from seismake.structures.laws.materials.viscous_damper import on_a_stiff_spring
from seismake.structures.links import Link
from seismake.structures.model import GROUND, Implicit, Model, implicit_step

_STIFFER = 11.0
"""A hinge's spring over 6 E I / L of its member."""


def on_the_implicit_solver(model: Model, damping: float) -> Model:
    """Returns the model of one frame with its hinges' springs, and with the demands that its floors show."""
    (frame,), storeys = model.frames, len(model.mass)
    builder = _Builder(frame)
    for link in (*model.links, *frame.links):
        builder.add_link(link)
    for number, member in enumerate(frame.members):
        builder.add_member(number, member)
    lumps = enumerate(zip(model.mass, model.mass_damping, strict=True))
    assembly = builder.model._replace(
        size=builder.size,
        unknowns=builder.size,
        masses=[Mass({i: 1.0}, mass, alpha * mass, (1.0, 0.0, 0.0)) for i, (mass, alpha) in lumps],
        gravity=[Stage(dict(builder.loads), 5)],
        floors=[[{i: 1.0} for i in range(storeys)]],
        axes=[0],
    )
    edps = {name: edp for name, edp in model.edps.items() if not name.startswith("damper_")}
    return replace(
        model, edps=edps, implicit=Implicit(assembly, 1.0, implicit_step(model.periods["main"][:3], damping))
    )


def _terms(*parts: tuple[int, float]) -> Terms:
    terms = defaultdict[int, float](float)
    for unknown, factor in parts:
        terms[unknown] += factor
    return {unknown: factor for unknown, factor in terms.items() if unknown != GROUND and factor}


class _Builder:
    def __init__(self, frame: Frame) -> None:
        self.model, self.size = Assembly(0, 0, [], [], [], [], [], [], [], [], [], []), len(frame.load)
        self.loads = defaultdict(float, enumerate(frame.load.tolist()))

    def _add_spring(self, terms: Terms, parts: list[Part], origin: Origin | None = None) -> None:
        model, fibres = self.model, []
        for part in parts:
            fibres.append(Fibre(len(model.substances), 0.0, 0.0, 1.0))
            model.substances.append(Substance.of(part))
        model.sections.append(Section([terms], len(model.fibres), 1.0, 0.0, origin))
        model.fibres.append(fibres)

    def add_link(self, link: Link) -> None:
        terms, spring = _terms((link.upper, 1.0), (link.lower, -1.0)), link.spring
        self.model.linear.append(Linear(terms, link.stiffness, link.damping))
        if spring and spring.law == viscous.POWER_LAW:
            self._add_spring(
                terms,
                [on_a_stiff_spring(spring.cell[viscous.COEFFICIENT], spring.cell[viscous.EXPONENT], 1.0)],
            )
        elif spring and spring.law == "masing":
            sliders = zip(spring.cell[::3], spring.cell[1::3], strict=True)
            self._add_spring(terms, [Part(elastic_pp.LAW, (k, reach, reach, 0.0), k) for k, reach in sliders])

    def add_member(self, number: int, member: Hinged) -> None:
        assert member.decay
        (k11, k12, k22), chord = member.stiffness, member.chord
        stiffness, spring = (
            np.array([[k11, k12], [k12, k22]]),
            _STIFFER * 6 * member.decay.rigidity * abs(chord.turn),
        )
        held = [end for end in (0, 1) if stiffness[end, end]]
        if not held:
            return
        flexibility = np.linalg.inv(stiffness[np.ix_(held, held)])
        inner = np.linalg.inv(flexibility - np.eye(len(held)) / spring)
        fixed_end, rows = inner @ flexibility @ np.array(member.fixed_end)[held], []
        for end, moment in zip(held, fixed_end.tolist(), strict=True):
            hinge, self.size = self.size, self.size + 1
            rows.append(
                [
                    (chord[:2][end], 1.0),
                    (chord.shift_i, chord.turn),
                    (chord.shift_j, -chord.turn),
                    (hinge, -1.0),
                ]
            )
            self._add_spring({hinge: 1.0}, [_hinge(member, end, spring)], Origin(number, end, "rotation"))
            for unknown, factor in _terms(*rows[-1]).items():
                self.loads[unknown] -= factor * moment
        for weights in np.linalg.cholesky(inner).T.tolist():
            parts = (
                (unknown, x * weight) for row, weight in zip(rows, weights, strict=True) for unknown, x in row
            )
            self.model.linear.append(Linear(_terms(*parts), 1.0))


def _hinge(member: Hinged, end: int, stiffness: float) -> Part:
    assert member.decay
    (least, largest), own = member.bounds[2 * end :][:2], member.decay.capacities
    backward, forward = member.decay.plastic_factors[2 * end :][:2]
    sides = [
        Backbone(
            factor * own.plastic, own.post_cap, own.ultimate, strength, own.cap_ratio, own.residual_ratio
        )
        for factor, strength in ((forward, largest), (backward, -least))
    ]
    energy = own.energy * (largest - least) / (2 * largest)  # the law takes it over the first side's strength
    # Haselton et al. calibrated the loss of strength alone, before the cap and after it.
    modes = (energy, energy, 0.0, 0.0 if own.is_peak_oriented else energy)
    rows = shared_rows(stiffness, sides, modes, (1.0,) * 4, (1.0, 1.0))
    return imk_peak_oriented.peak_oriented(rows) if own.is_peak_oriented else imk_bilin.bilinear(rows)
