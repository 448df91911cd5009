"""Whether a structure still stands once some of its springs have broken."""

from __future__ import annotations

import numpy as np

from seismake.base.arrays import Flags
from seismake.structures.model import NUDGE_M_S2, RUNAWAY, Model, assemble


def gives_way(model: Model, broken: Flags) -> bool:
    """Whether a slight, steady push would take a storey far, without the springs of these links.

    Without P-delta, the floors above a broken storey float, and may never reach the drift of collapse.
    """
    springs = [link.spring.stiffness if link.spring else 0.0 for link in model.links]
    stiffness = model.stiffness_matrix() - assemble(model.incidence, (broken * springs).tolist())
    if np.linalg.eigvalsh(stiffness)[0] <= 1e-9 * max(springs):
        return True
    sways = np.linalg.solve(stiffness, NUDGE_M_S2 * np.multiply(model.mass, model.whole_influence))
    return bool(np.any(np.abs(model.incidence @ sways) > [RUNAWAY * x.unstable_at for x in model.links]))
