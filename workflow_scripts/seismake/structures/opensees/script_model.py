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
    if sticks := [found[key] for key in ("stick", "across_stick") if key in found]:
        mass, mass_damping = ([x for stick in sticks for x in stick[key]] for key in ("mass", "mass_damping"))
        own = [[_link(each, way * n) for each in stick["links"]] for way, stick in enumerate(sticks)]
        links = [x for each in own for x in each[:n]] + [x for each in own for x in each[n:]]
    else:
        links = [Link(*ends, 0.0) for ends in storey_ends(n, ways)]
        mass, mass_damping = [1.0] * len(links), [0.0] * len(links)
    if len(sticks) == 1:
        script = replace(script, step_s=step_s or script.step_s)
    else:
        damping = found["damping"] if script.is_captured else 0.0
        script = replace(script, step_s=step_s or min(implicit_step(x, damping) for x in every.values()))
    if "assembly" in found:
        implicit = Implicit(
            _reader().validate_python(found["assembly"]), script.call["metres"], script.step_s
        )
    for i, height in enumerate(heights * ways):
        links[i] = replace(links[i], unstable_at=LARGEST_DRIFT * height)
    masses = tuple(mass), (1.0,) * len(mass), tuple(mass_damping)
    model = Model(*masses, tuple(links), gauges, edps, every, (), script, implicit, ways)
    if len(sticks) == 2:
        return replace(model, influence=(1.0,) * n + (0.0,) * n, across_influence=(0.0,) * n + (1.0,) * n)
    return model


def along_first_direction(model: Model) -> Model:
    """Returns the stick that the first component shakes, if a script is two sticks that do not interact."""
    if not (model.script and model.across_influence):
        return model
    found = {key: value for key, value in model.script.found.items() if key != "across_stick"}
    planar = replace(model.script, found=found | {"across": None, "across_periods": []})
    return model_of(planar, [1 / term.factor for term in model.edps["x.idr"].terms], model.script.step_s)


@cache
def _reader() -> TypeAdapter[Assembly]:
    return TypeAdapter(Assembly)


def _link(plain: dict[str, Any], first_mass: int) -> Link:
    spring = plain["spring"] and Spring(**plain["spring"] | {"cell": tuple(plain["spring"]["cell"])})
    ends = {end: plain[end] + first_mass for end in ("upper", "lower") if plain[end] != GROUND}
    return replace(Link(**plain | ends), spring=spring)
