"""The rows of the kernel's workspace in which a model's quantities live.

The workspace has a column for each lane. A model is packed into one such column, at rest, so lanes can
carry different parameters as long as they share the layout.
"""

from __future__ import annotations

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from seismake.base.arrays import Floats, Ints
from seismake.dynamics import frame_layout as at
from seismake.dynamics.frame_layout import FrameLayout
from seismake.simd.lanes import REGISTER, has_wide_registers, width_for
from seismake.structures.floors import roof_gauges
from seismake.structures.frames.frame import Frame
from seismake.structures.laws import mounting
from seismake.structures.laws.registry import FORCES
from seismake.structures.links import Link
from seismake.structures.model import GROUND, Model

# The rows of a mass. The ground has the first block, and stays at rest.
DISPLACEMENT, VELOCITY, FORCE, HALF_VELOCITY, INVERSE_MASS, INFLUENCE, MASS_DAMPING, PEAK_ACCELERATION = (
    range(8)
)
MASS_ROWS = 8
BASE_SHEAR = PEAK_ACCELERATION  # of the ground, in a pushover
# The rows of a link. Its spring's cell starts at CELL. A gauge has PEAK and then its two weights.
PEAK, STIFFNESS, DAMPING, CELL = range(4)

BILINEAR_ROWS = CELL + 3
_FEW_ROWS, _FEW_STOREYS = 64, 3

LAWS = (None, *FORCES)
_FIRST_MATERIAL = min(map(LAWS.index, mounting.LAWS))


class Layout(NamedTuple):
    """Row numbers. A link or a gauge is given by the first rows of its two ends and of itself."""

    masses: int
    links: Ints
    law_starts: Ints
    """Links are sorted by law, in the order of LAWS; those of law i start here and end at the next."""
    gauges: Ints
    peaks: Ints
    """The rows of the peaks, in the order of `peak_numbers`."""
    residuals: Ints
    """The links whose last deformations follow the peaks."""
    is_chain: bool
    """Whether it is a bare bilinear oscillator or shear building, which have a quicker step."""
    elastic: int
    """The row from which each link has its spring's stiffness and elastic range. A frame has none."""
    pushed: int = 0
    """The mass that a pushover leads. The record is then its displacement."""
    traced: Ints = np.zeros(0, dtype=np.int64)
    """The rows that are kept after every sample."""


@dataclass(frozen=True)
class Packed:
    layout: Layout
    frame: FrameLayout | None
    column: Floats
    link_rows: Ints
    """The first rows of the model's links and then of its frames' links, in the order in which they were
    given.
    """

    @property
    def is_oscillator(self) -> bool:
        return self.layout.is_chain and not len(self.layout.gauges)

    @property
    def width(self) -> int:
        """Lanes enough to hide the latency of a step, and few enough to stay in the nearest cache."""
        # A material does its rare work whenever any lane needs it, so several are best on few lanes.
        if materials := len(self.layout.links) - self.layout.law_starts[_FIRST_MATERIAL]:
            return width_for(2) if materials == 1 else REGISTER
        if self.frame:
            return REGISTER
        # A chain keeps much in registers, of which AVX2 has half as many.
        if self.layout.is_chain and not has_wide_registers():
            return width_for(1 if self.layout.masses > _FEW_STOREYS else 2)
        return width_for(2 if self.layout.elastic > _FEW_ROWS else 4)

    @property
    def signature(self) -> bytes:
        """A value that is equal for models that can share a block of lanes."""
        parts = (len(self.column), *self.layout, *(self.frame or ()))
        return b"|".join(np.asarray(part).tobytes() for part in parts)


def pack(model: Model) -> Packed:
    rows = _Rows()
    for mass, influence, damping in zip(model.mass, model.influence, model.mass_damping, strict=True):
        rows.add([0.0, 0.0, 0.0, 0.0, 1 / mass, influence, damping, 0.0])
    masses = [row_of(dof) for dof in (*range(len(model.mass)), GROUND)]
    rows.add_links(model.links, masses)
    gauges = [(masses[each.plus], masses[each.minus], rows.add([0.0, *each[2:]])) for each in model.gauges]
    for frame in model.frames:
        rows.add_frame(frame)
    places = {
        "link": [link[2] for link in rows.links],
        "mass": [row + PEAK_ACCELERATION for row in masses],
        "gauge": [gauge[2] for gauge in gauges],
        "force": {i: rows.links[i][2] + CELL + place for i, place in _followed_forces(model).items()},
        "broken": {i: rows.links[i][2] + CELL + place for i, place in breakable(model).items()},
        "curvature": [column[6] + end for column in rows.columns for end in (at.PEAK_I, at.PEAK_J)],
    }
    wanted, links = peak_numbers(model), _table(rows.links, 3)
    order = sorted(_stepped_links(model, len(links)), key=rows.laws.__getitem__)
    elastic = 0 if model.frames else rows.add([x for i in order for x in _while_elastic(model.links[i])])
    layout = Layout(
        masses=len(model.mass),
        links=links[order],
        law_starts=np.searchsorted([rows.laws[i] for i in order], np.arange(len(LAWS) + 1)),
        gauges=_table(gauges, 3),
        peaks=np.array([places[source][i] for source, i in wanted if source in places]),  # type: ignore[index]
        residuals=links[[i for source, i in wanted if source == "residual"]],
        is_chain=_is_chain(model),
        elastic=elastic,
    )
    return Packed(layout, rows.frame_layout() if model.frames else None, np.array(rows.values), links)


class _Rows:
    """A column of the workspace, as it grows."""

    def __init__(self) -> None:
        self.values = [0.0] * MASS_ROWS
        self.links: list[tuple[int, ...]] = []
        self.laws: list[int] = []
        self.columns: list[tuple[int, ...]] = []
        self._inner: list[int] = []
        self._members: list[tuple[int, ...]] = []
        self._points: list[tuple[float, float]] = []

    def add(self, values: Sequence[float]) -> int:
        self.values += values
        return len(self.values) - len(values)

    def add_links(self, links: Sequence[Link], rows: list[int]) -> None:
        for link in links:
            first = self.add([0.0, link.stiffness, link.damping, *(link.spring.cell if link.spring else ())])
            self.links.append((rows[link.upper], rows[link.lower], first))
            self.laws.append(LAWS.index(link.spring.law if link.spring else None))

    def add_frame(self, frame: Frame) -> None:
        n, start = len(frame.floors), frame.start.tolist()
        rows = [row_of(floor) for floor in frame.floors]
        for row, sway in zip(rows, start, strict=False):
            self.values[row + DISPLACEMENT] = sway
        for x, load, compliance in zip(
            start[n:], frame.load[n:].tolist(), frame.compliances.tolist(), strict=True
        ):
            rows.append(self.add([x, 0.0, load, 0.0, at.GAIN * compliance, load]))
        self._inner += rows[n:]
        rows.append(row_of(GROUND))
        self.add_links(frame.links, rows)
        for member in frame.members:
            self._members.append((*(rows[dof] for dof in member.chord[:4]), self.add(at.member_rows(member))))
        first = len(self._points)
        self._points += at.lobatto(frame.sections) if frame.columns else []
        for column in frame.columns:
            ends = [rows[dof] for dof in (*column.chord[:4], column.foot, column.head)]
            own, counts = (
                self.add(at.column_rows(column, frame.sections)),
                [len(x.heights) for x in column.fibres],
            )
            self.columns.append((*ends, own, first, len(self._points), *counts))

    def frame_layout(self) -> FrameLayout:
        tables = np.array(self._inner), _table(self._members, 5), _table(self.columns, 12)
        return FrameLayout(*tables, np.array(self._points, dtype=float).reshape(-1, 2), at.MOMENTUM)


def _stepped_links(model: Model, count: int) -> Sequence[int]:
    """Returns the numbers of all the links, less those of a script's stick that the ground does not shake."""
    if not (model.script and model.across_influence):
        return range(count)
    return [i for i, link in enumerate(model.links) if model.influence[link.upper]]


def _while_elastic(link: Link) -> tuple[float, float]:
    return (link.spring.stiffness, link.spring.elastic_range) if link.spring else (0.0, math.inf)


def _is_chain(model: Model) -> bool:
    count = len(model.mass)
    links = [(link.upper, link.lower, link.spring and link.spring.law) for link in model.links]
    return (
        links == [(i, i - 1, "bilinear") for i in range(count)]
        and not model.frames
        and {("link", i) for i in range(count)} <= peak_numbers(model).keys()
        and (model.gauges == roof_gauges(count) or (count == 1 and not model.gauges))
        and len(set(zip(model.influence, model.mass_damping, strict=True))) == 1
    )


def _table(rows: Sequence[tuple[int, ...]], width: int) -> Ints:
    return np.array(rows, dtype=np.int64).reshape(-1, width)


def row_of(dof: int) -> int:
    return (dof - GROUND) * MASS_ROWS


def _followed_forces(model: Model) -> dict[int, int]:
    springs = enumerate(link.spring for link in model.links)
    return {i: spring.peak_force for i, spring in springs if spring and spring.peak_force is not None}


def breakable(model: Model) -> dict[int, int]:
    """Returns the links whose springs can break, each with the place in its cell that says so."""
    springs = enumerate(link.spring for link in model.links)
    return {i: spring.broken for i, spring in springs if spring and spring.broken is not None}


def peak_numbers(model: Model) -> dict[tuple[str, int], int]:
    """Returns the place of each source and number among an analysis's results. Residuals come last."""
    used: set[tuple[str, int]] = {term[:2] for edp in model.edps.values() for term in edp.terms}
    used |= {term[:2] for edp in model.edps.values() for term in edp.over + edp.and_over}
    used -= {("constant", 0)}
    used |= {("link", i) for i, link in enumerate(model.links) if math.isfinite(link.unstable_at)}
    used |= {("broken", i) for i in breakable(model)}
    return {key: i for i, key in enumerate(sorted(used, key=lambda key: (key[0] == "residual", key)))}
