"""The longest step that is both stable and accurate for a model."""

from __future__ import annotations

import math

import numpy as np

from seismake.base import size_limits
from seismake.base.arrays import Floats, Ints
from seismake.base.errors import InputError
from seismake.dynamics.frame_layout import GAIN, MOMENTUM
from seismake.structures.model import Model, assemble, mass_normalised

_STABILITY_MARGIN = 0.8
_PHASE_PER_STEP = 0.11
"""Radians per step of a mode that has 5% damping and alone makes up a demand."""
_SCRIPT_PHASE_PER_STEP = 0.22
"""The same for a captured script, which is to give the peaks of OpenSees at the steps that its users take."""
_IMPACT_PHASE = 0.15
_JOINT_SHIFT = 2.0
"""Weighs the shift in frequency that a frame's joints cause against the scheme's own."""
_DAMPING_RANGE = (0.003, 0.05)


def longest_step(model: Model) -> float:
    """Returns the longest time step, in seconds, that is stable and accurate for a model.

    The scheme is stable while (w h)² + 4 c h < 4, with w² and c the largest eigenvalues of K and C over
    M. It shifts a mode's frequency by (w h)² / 24. The response feels that shift in inverse proportion to
    the mode's damping, and a demand feels it in proportion to the mode's share of it.
    """
    asked = model.script.step_s if model.script else math.inf
    if model.implicit:
        return model.implicit.step_s
    if model.runs_in_opensees:
        return asked
    stiffness = model.stiffness_matrix()
    squares, shapes = np.linalg.eigh(mass_normalised(stiffness, model.mass))
    squares = np.maximum(squares, squares[-1] * 1e-16)
    damping = mass_normalised(model.damping_matrix(), model.mass)
    omegas = np.sqrt(squares)
    ratios = np.clip(np.einsum("ij,ik,kj->j", shapes, damping, shapes) / (2 * omegas), *_DAMPING_RANGE)
    shift = _shares(model, shapes, squares) * np.maximum(
        1, _JOINT_SHIFT * _joint_inertia(model, shapes) / squares
    )
    phase = _SCRIPT_PHASE_PER_STEP if model.script else _PHASE_PER_STEP
    accurate = phase / np.max(omegas * np.sqrt(shift * _DAMPING_RANGE[1] / ratios))
    return float(min(_stable_step(model, stiffness), accurate, _impact_step(model), asked))


def _stable_step(model: Model, initial: Floats) -> float:
    """Returns the longest stable step, with every gap closed and every joint of a frame held."""
    springs = [link.spring for link in model.links]
    stiffness = initial + assemble(model.incidence, [each.stiffening if each else 0.0 for each in springs])
    damping = model.damping_matrix() + assemble(model.incidence, [x.dashpot if x else 0.0 for x in springs])
    for frame in model.frames:
        n = len(frame.floors)
        stiffness[np.ix_(frame.floors, frame.floors)] += frame.stiffness[:n, :n] - frame.condensed
    square, c = (np.linalg.eigvalsh(mass_normalised(each, model.mass))[-1] for each in (stiffness, damping))
    room = 2 * (1 + MOMENTUM) - GAIN if model.frames else 4  # the joints' own motion uses up the rest
    return float(_STABILITY_MARGIN * room / (2 * c + np.sqrt(4 * c**2 + room * square)))


def _impact_step(model: Model) -> float:
    contacts = [i for i, link in enumerate(model.links) if link.spring and link.spring.law == "contact"]
    if not contacts:
        return math.inf
    stiffness = np.array([link.spring.stiffening if link.spring else 0.0 for link in model.links])
    squares = stiffness * (model.incidence**2 / model.mass).sum(axis=1)
    return _IMPACT_PHASE / math.sqrt(squares[contacts].max())


def _joint_inertia(model: Model, shapes: Floats) -> Floats:
    """What the joints of frames add to each mode's unit mass, over the square of the step."""
    added, sways = np.zeros(len(shapes)), shapes / np.sqrt(model.mass)[:, None]
    for frame in model.frames:
        added += 1 / (GAIN * frame.compliances) @ (frame.following @ sways[list(frame.floors)]) ** 2
    return added


def steps_per_sample(dt_s: Floats, longest_s: Floats | float) -> Ints:
    needed = np.ceil(dt_s / longest_s - 1e-9)
    if needed.max(initial=0) > size_limits.SUBSTEPS:
        raise InputError(
            f"it is so stiff or so heavily damped that it needs a step of {np.min(longest_s):.1e} s. "
            "Check the units of mass, stiffness and damping, and soften anything meant as rigid.",
            key="structure",
        )
    return np.maximum(needed, 1).astype(np.int64)


def _shares(model: Model, shapes: Floats, squares: Floats) -> Floats:
    """Each mode's largest share of any floor acceleration or link deformation, under a flat spectrum."""
    root = np.sqrt(model.mass)
    accelerations = shapes / root[:, None] * (shapes.T @ (root * model.whole_influence))
    parts = np.abs(np.vstack([accelerations, model.incidence @ accelerations / squares]))
    return np.max(parts / np.maximum(parts.sum(axis=1, keepdims=True), 1e-300), axis=0)
