"""The one-storey deck that twists as it sways (Rasulo, Paolacci & De Stefano)."""

from __future__ import annotations

import math
from dataclasses import replace
from typing import Annotated, Literal, Self

import numpy as np
from pydantic import Field, model_validator

from seismake.base.accelerations import G
from seismake.base.errors import InputError
from seismake.base.settings import Fraction, NonNegative, Number, Positive, Within
from seismake.motions.selection.targets import DesignSpectrum
from seismake.structures.laws.registry import AnyHysteresis
from seismake.structures.links import Link
from seismake.structures.model import GROUND, Edp, Gauge, Model, Term, with_own_periods
from seismake.structures.sketch import Sketch
from seismake.structures.structure import Structure

ACROSS, TWIST, ALONG = range(3)
_Radius = Annotated[Number, Within(0.02, 2, "shares of the length")]
_LEAST_ECCENTRICITY = 1e-7


class TorsionDeck(Structure):
    """A rigid deck on two springs and a rotational one, all at its centre of stiffness, shaken along y.

    The second component of a pair shakes it along x, which does not twist it.
    """

    type: Literal["torsion_deck"] = "torsion_deck"
    period_s: Positive
    """The period of either translation, in seconds, if there were no eccentricity."""
    length_m: Annotated[Number, Within(1, 500, "m")] = 20.0
    """The deck's length across the shaking, in metres. The centre of mass is at its middle."""
    mass_radius: _Radius
    """The radius of gyration about the centre of mass, as a fraction of the deck's length."""
    stiffness_radius: _Radius
    """The radius of the stiffness about the centre of stiffness, as a fraction of the deck's length."""
    eccentricity_m: NonNegative | None = None
    """The distance of the centre of stiffness from the centre of mass, in metres."""
    eccentricity_ratio: Annotated[NonNegative, Field(le=3)] | None = None
    """The eccentricity as a multiple of the stiffness radius, in place of `eccentricity_m`."""
    damping: Fraction = 0.05
    """The damping in every mode, as a fraction of critical."""
    hysteresis: AnyHysteresis | None = None
    """The springs' law, with their `yield_acceleration_g`.

    The rotational spring yields at that force times the stiffness radius.
    """
    design: DesignSpectrum | None = None
    """A design spectrum that gives the strength, in place of `hysteresis.yield_acceleration_g`."""

    @model_validator(mode="after")
    def _has_a_use_for_its_design(self) -> Self:
        if (
            self.design
            and self.hysteresis
            and self.hysteresis._given("yield_acceleration_g", "yield_force_n")
        ):
            raise InputError("this and `hysteresis` both give the strength. Keep one.", key="design")
        return self

    def _eccentricity_m(self) -> float:
        self._require_one_of("eccentricity_m", "eccentricity_ratio")
        e = self.eccentricity_m or (self.eccentricity_ratio or 0) * self.stiffness_radius * self.length_m
        if e > self.length_m / 2:
            raise InputError("the centre of stiffness lies off the deck. Lessen the eccentricity.")
        return max(e, _LEAST_ECCENTRICITY * self.length_m)

    def _strength(self) -> float:
        """Returns the yield force for a unit mass."""
        assert self.hysteresis
        if self.design:
            return G * float(self.design.sa(self.period_s))
        self.hysteresis._require_strength_as("yield_acceleration_g", "a deck without a `design`")
        return G * (self.hysteresis.yield_acceleration_g or 0)

    def _assembled(self) -> Model:
        """TWIST is the rotation times the eccentricity, so the spring along y joins it to the centre of mass.

        The mass matrix is then diagonal, and the eccentricity counts once.
        """
        e, k = self._eccentricity_m(), (2 * math.pi / self.period_s) ** 2
        inertia, arm = (self.mass_radius * self.length_m / e) ** 2, self.stiffness_radius * self.length_m / e
        root = np.sqrt([inertia, 1.0])
        squares, shapes = np.linalg.eigh(k * np.array([[1 + arm**2, -1], [-1, 1]]) / np.outer(root, root))
        modal = (root[:, None] * shapes * 2 * self.damping * np.sqrt(squares)) @ (root[:, None] * shapes).T
        links = [Link(ALONG, TWIST, k, -modal[0, 1]), Link(TWIST, GROUND, k * arm**2, modal[0].sum())]
        edge = self.length_m / 2 / e
        gauges = [Gauge(ALONG, GROUND), Gauge(ALONG, TWIST, 1, edge), Gauge(ALONG, TWIST, 1, -edge)]
        centre, stiff, flexible, across = (
            tuple(Term("gauge", i, 1.0) for i in x) for x in ((0, 3), (1, 4), (2, 5), (6, 7))
        )
        edges = stiff + flexible
        sideways = Link(ACROSS, GROUND, k, 2 * self.damping * math.sqrt(k))
        edps = {
            "displacement": Edp("m", centre + across),
            "edge_displacement": Edp("m", edges + across),
            "edge_ratio": Edp("ratio", edges, centre),
            "radius_ratio": Edp("ratio", (Term("constant", 0, self.mass_radius / self.stiffness_radius),)),
            "acceleration": Edp("g", tuple(Term("mass", i, 1 / G) for i in (ALONG, ACROSS))),
            "x.displacement": Edp("m", across),
            "y.displacement": Edp("m", centre),
            "flexible_edge_ratio": Edp("ratio", flexible, centre),
            "edges_mean_ratio": Edp("ratio", edges, stiff, flexible),
            "static_edge_ratio": Edp("ratio", (Term("constant", 0, 1 + edge / (1 + arm**2)),)),
        }
        if self.hysteresis:
            strength = self._strength()
            edps["ductility"] = Edp("ratio", tuple(Term("link", i, k / strength) for i in (0, 3)))
            sideways = self.hysteresis._applied(sideways, strength, 0.0)
            links = [
                self.hysteresis._applied(x, strength * share, 0.0)
                for x, share in zip(links, (1, arm), strict=True)
            ]
        links += [Link(ALONG, GROUND, 0.0, modal[1].sum()), sideways]
        gauges += [*(each.mirrored() for each in gauges), Gauge(ACROSS, GROUND), Gauge(GROUND, ACROSS)]
        model = Model((1.0, inertia, 1.0), (0.0, 0.0, 1.0), (0.0,) * 3, tuple(links), tuple(gauges), edps, {})
        return with_own_periods(replace(model, ways=2, across_influence=(1.0, 0.0, 0.0)))

    def _sketch(self) -> Sketch:
        return Sketch([], [1.0], False)
