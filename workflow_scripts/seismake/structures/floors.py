"""What every building with floors shares: a link across each storey, first in the model, and its EDPs."""

from __future__ import annotations

import re
from collections.abc import Sequence

from seismake.base.accelerations import G
from seismake.structures.model import GROUND, Edp, Gauge, Term

FLOOR_DEMAND = re.compile(r"(?P<part>[abxy]\.|)(?P<kind>idr|acceleration|residual_drift)_(?P<floor>[1-9]\d*)")
"""The name of a demand of one floor or storey, with the building or the direction that it belongs to."""


def comes_last(edp: str) -> bool:
    """Whether a demand ends a table, so that a program which counts columns still finds the others."""
    return bool((found := FLOOR_DEMAND.fullmatch(edp)) and found["kind"] != "idr")


def storey_ends(storeys: int, ways: int = 1) -> list[tuple[int, int]]:
    return [(i, i - 1 if i % storeys else GROUND) for i in range(ways * storeys)]


def roof_gauges(storeys: int, ways: int = 1) -> tuple[Gauge, ...]:
    roofs = range(storeys - 1, ways * storeys, storeys)
    return tuple(gauge for roof in roofs for gauge in (Gauge(roof, GROUND), Gauge(GROUND, roof)))


def floor_edps(heights: Sequence[float], yields: bool, way: int = 0) -> dict[str, Edp]:
    """Each `way` in which it sways has its own masses, links and gauges, after those of the way before."""
    first = way * len(heights)
    drifts = tuple(Term("link", i, 1 / height) for i, height in enumerate(heights, first))
    floors = tuple(Term("mass", first + i, 1 / G) for i in range(len(heights)))
    edps = {
        "idr": Edp("drift", drifts),
        **{f"idr_{i}": Edp("drift", (term,)) for i, term in enumerate(drifts, 1)},
        "roof_drift": Edp("drift", tuple(Term("gauge", 2 * way + i, 1 / sum(heights)) for i in (0, 1))),
        "acceleration": Edp("g", floors),
    }
    residuals = tuple(term._replace(source="residual") for term in drifts if yields)
    if yields:
        edps["residual_drift"] = Edp("drift", residuals)
    edps |= {f"acceleration_{i}": Edp("g", (term,)) for i, term in enumerate(floors, 1)}
    return edps | {f"residual_drift_{i}": Edp("drift", (term,)) for i, term in enumerate(residuals, 1)}


def two_way_edps(heights: Sequence[float]) -> dict[str, Edp]:
    """Returns the larger of each demand in two directions, and then each direction's own."""
    x, y = (floor_edps(heights, True, way) for way in (0, 1))
    larger = {name: Edp(edp.unit, edp.terms + y[name].terms) for name, edp in x.items()}
    return larger | {f"{way}.{name}": edp for way, own in (("x", x), ("y", y)) for name, edp in own.items()}
