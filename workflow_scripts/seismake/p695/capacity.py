"""The strength and the period-based ductility that a pushover shows (FEMA P695, section 6.3)."""

from __future__ import annotations

import math
from typing import NamedTuple

import numpy as np

from seismake.analyses.analysis_settings import Threshold
from seismake.analyses.pushover import Pushed, push
from seismake.base.accelerations import G
from seismake.base.arrays import Floats
from seismake.structures.model import Model
from seismake.structures.registry import buildings
from seismake.structures.structure import Structure

_LEFT = 0.8
"""The share of its strength that a structure has left at its ultimate displacement."""
_FURTHER, _MOST_PUSHES = 2.5, 5


class Capacity(NamedTuple):
    strength_ratio: float = math.nan
    """The largest base shear, over the weight."""
    ductility: float = math.nan
    note: str = ""
    """Why there is no ductility, or what to know of it."""


def capacity_of(structure: Structure, period_s: float, collapse: Threshold | None) -> Capacity:
    """The roof's ultimate displacement is where a fifth of the strength is lost, or at collapse if sooner."""
    if len(each := buildings(structure)) > 1:
        return Capacity(note="two buildings have no one pushover")
    ((name, building),), reach_m = each.items(), None
    edp = collapse.edp.removeprefix(f"{name}.") if collapse else ""
    is_followed = _shows_in_a_push(model := building._model(), edp)
    for _ in range(_MOST_PUSHES):
        pushed = push(building, reach_m)
        if len(pushed.roof_m) < 3:
            return Capacity(note="the pushover does not converge")
        demand = model.largest(model.edps[edp].terms, pushed.sways_m) if is_followed else 0 * pushed.roof_m
        collapse_m = _where_it_reaches(demand / (collapse.threshold if collapse else 1), pushed.roof_m)
        strength, ultimate_m = _strength_and_its_loss(pushed, collapse_m)
        if math.isfinite(ultimate_m) or pushed.ends_early:
            break
        reach_m = _FURTHER * pushed.roof_m[-1]
    notes = []
    if math.isinf(ultimate_m) and not pushed.ends_early:
        return Capacity(note="the pushover neither loses a fifth of its strength nor reaches collapse")
    if math.isinf(ultimate_m):
        ultimate_m = float(pushed.roof_m[-1])
        notes.append(
            "the pushover ends before it loses a fifth of its strength, so the ductility is a lower bound"
        )
    if collapse and not is_followed:
        notes.append(
            f"the pushover cannot follow {collapse.edp}, so check that collapse does not come sooner"
        )
    yield_m = (
        pushed.participation * strength * G * (max(period_s, model.period) / (2 * math.pi)) ** 2
    )  # Eq. 6-7
    return Capacity(strength, max(ultimate_m / yield_m, 1.0), "; ".join(notes))


def _shows_in_a_push(model: Model, edp: str) -> bool:
    """Whether a demand follows from the floors' displacements, which a script's own do not."""
    if edp not in model.edps:
        return False
    sources = {"link"} if model.edps[edp].unit == "ratio" else {"link", "gauge"}
    return {term.source for term in model.edps[edp].terms} <= sources


def _strength_and_its_loss(pushed: Pushed, collapse_m: float) -> tuple[float, float]:
    """Returns the largest base shear before collapse, and the ultimate displacement or infinity."""
    roof, shear = pushed.roof_m, pushed.shear_ratio
    standing = np.where(roof <= collapse_m, shear, 0.0)
    strength = max(standing.max(), np.interp(collapse_m, roof, shear))
    lost = (1 - shear / strength) / (1 - _LEFT)
    peak = int(standing.argmax())
    return float(strength), min(collapse_m, _where_it_reaches(lost[peak:], roof[peak:]))


def _where_it_reaches(share: Floats, roof_m: Floats) -> float:
    """Returns the displacement at which a share first reaches one, or infinity if it never does."""
    if not (share >= 1).any():
        return math.inf
    step = slice(max(int(np.argmax(share >= 1)) - 1, 0), int(np.argmax(share >= 1)) + 1)
    return float(np.interp(1, share[step], roof_m[step]))
