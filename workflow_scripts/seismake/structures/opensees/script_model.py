"""The engine's model of a script, from the worker's description of it."""

from __future__ import annotations

import re
from dataclasses import replace
from functools import cache
from typing import Any

from pydantic import TypeAdapter

from seismake.base.errors import InputError
from seismake.structures.floors import floor_edps, roof_gauges, storey_ends, two_way_edps
from seismake.structures.implicit.assembly import Assembly
from seismake.structures.links import Link, Spring
from seismake.structures.model import (
    ACROSS,
    GROUND,
    LARGEST_DRIFT,
    Edp,
    Gauge,
    Implicit,
    Model,
    Term,
    implicit_step,
)
from seismake.structures.opensees.script import Script

_RESERVED = ("case", "part", "record", "pair", "component", "id", "sample", "im", "scale", "status")


def model_of(script: Script, heights: list[float], step_s: float | None) -> Model:
    """Unless it is a stick, a script gets unit masses and empty links, which only name its floors."""
    found, n, implicit = script.found, len(heights), None
    ways, periods = 2 if found["across"] else 1, tuple(period for period, _ in found["modes"])
    edps, gauges = two_way_edps(heights) if ways == 2 else floor_edps(heights, True), roof_gauges(n, ways)
    every = {"main": periods} | ({ACROSS: tuple(found["across_periods"])} if found["across_periods"] else {})
    for name in found["edps"]:
        # A script's own demand may take the place of one floor's.
        if name in (*edps, *_RESERVED) and not re.fullmatch(
            r"([xy]\.)?(acceleration|residual_drift)_\d+", name
        ):
            raise InputError(f"the name of its EDP '{name}' is taken. Choose another.", key="script")
        edps[name] = Edp("ratio", (Term("gauge", len(gauges), 1.0),))
        gauges += (Gauge(GROUND, GROUND),)
    if stick := found.get("stick"):
        mass, mass_damping, links = stick["mass"], stick["mass_damping"], list(map(_link, stick["links"]))
        script = replace(script, step_s=step_s or script.step_s)
    else:
        links = [Link(*ends, 0.0) for ends in storey_ends(n, ways)]
        mass, mass_damping = [1.0] * len(links), [0.0] * len(links)
        damping = found["damping"] if script.is_captured else 0.0
        script = replace(script, step_s=step_s or min(implicit_step(own, damping) for own in every.values()))
    if "assembly" in found:
        implicit = Implicit(
            _reader().validate_python(found["assembly"]), script.call["metres"], script.step_s
        )
    for i, height in enumerate(heights * ways):
        links[i] = replace(links[i], unstable_at=LARGEST_DRIFT * height)
    masses = tuple(mass), (1.0,) * len(mass), tuple(mass_damping)
    return Model(*masses, tuple(links), gauges, edps, every, (), script, implicit, ways)


@cache
def _reader() -> TypeAdapter[Assembly]:
    return TypeAdapter(Assembly)


def _link(plain: dict[str, Any]) -> Link:
    spring = plain["spring"] and Spring(**plain["spring"] | {"cell": tuple(plain["spring"]["cell"])})
    return replace(Link(**plain), spring=spring)
