"""The longest step that is both stable and accurate for a model."""

from __future__ import annotations

import numpy as np

from seismake import _limits
from seismake._arrays import Floats, Ints
from seismake._errors import InputError
from seismake.structures._model import Model, mass_normalised

_STABILITY_MARGIN = 0.8
_PHASE_PER_STEP = 0.11
"""Radians per step of a mode that has 5% damping and alone makes up a demand."""
_DAMPING_RANGE = (0.003, 0.05)


def longest_step(model: Model) -> float:
    """In seconds.

    The scheme is stable while (w h)² + 4 c h < 4, with w² and c the largest eigenvalues of K and C over
    M. It shifts a mode's frequency by (w h)² / 24. The response feels that shift in inverse proportion to
    the mode's damping, and a demand feels it in proportion to the mode's share of it.
    """
    squares, shapes = np.linalg.eigh(mass_normalised(model.stiffness_matrix(), model.mass))
    squares = np.maximum(squares, squares[-1] * 1e-16)
    damping = mass_normalised(model.damping_matrix(), model.mass)
    c = np.linalg.eigvalsh(damping)[-1]
    stable = 2 / (c + np.sqrt(c**2 + squares[-1]))
    omegas = np.sqrt(squares)
    ratios = np.clip(np.einsum("ij,ik,kj->j", shapes, damping, shapes) / (2 * omegas), *_DAMPING_RANGE)
    urgency = omegas * np.sqrt(_shares(model, shapes, squares) * _DAMPING_RANGE[1] / ratios)
    return float(min(_STABILITY_MARGIN * stable, _PHASE_PER_STEP / urgency.max()))


def steps_per_sample(dt_s: Floats, longest_s: Floats | float) -> Ints:
    needed = np.ceil(dt_s / longest_s - 1e-9)
    if needed.max(initial=0) > _limits.SUBSTEPS:
        raise InputError(
            f"it is so stiff or so heavily damped that it needs a step of {np.min(longest_s):.1e} s. "
            "Check the units of mass, stiffness and damping, and soften anything meant as rigid.",
            key="structure",
        )
    return np.maximum(needed, 1).astype(np.int64)


def _shares(model: Model, shapes: Floats, squares: Floats) -> Floats:
    """Each mode's largest share of any floor acceleration or link deformation, under a flat spectrum."""
    root = np.sqrt(model.mass)
    accelerations = shapes / root[:, None] * (shapes.T @ (root * model.influence))
    parts = np.abs(np.vstack([accelerations, model.incidence @ accelerations / squares]))
    return np.max(parts / np.maximum(parts.sum(axis=1, keepdims=True), 1e-300), axis=0)
