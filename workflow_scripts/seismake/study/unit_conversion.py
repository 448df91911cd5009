"""Convert the numbers of a study whose unit depends on another block: thresholds, levels and variables."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import partial
from typing import Any

from seismake.base.dotted_keys import value_at
from seismake.base.errors import InputError, Key, suggest
from seismake.base.quantities import RATIO, is_quantity, unit_of_key
from seismake.base.settings import in_unit
from seismake.structures.dampers import viscous_unit
from seismake.structures.structure import Structure

_LEVELS = ("levels", "history_levels", "level")
_OF_A_VARIABLE = ("mean", "deviation", "low", "high")


def convert_variables(data: dict[str, Any], structure: Callable[[], Structure]) -> None:
    """Puts each random variable's numbers in the unit of the key that it varies."""
    variables = _blocks(data.get("random_variables"))
    # A threshold's unit comes from the structure, which may need the means of the others.
    for key, variable in sorted(variables, key=lambda pair: str(pair[0]).endswith(".threshold")):
        unit = partial(_unit_of_variable, data, str(key), structure)
        for name in _OF_A_VARIABLE:
            _convert(variable, name, unit, ("random_variables", key))


def convert_levels_and_thresholds(data: dict[str, Any], structure: Callable[[], Structure]) -> None:
    """Puts levels in the unit of the study's intensity, and thresholds in that of their demand."""
    intensity = "m/s" if value_at(data, "intensity.measure") == "pgv" else "g"
    for place, names in (
        ("analysis", _LEVELS),
        *((f"analysis.{name}", ("from", "to")) for name in _LEVELS),
        ("analysis.hunt", ("start", "ceiling")),
        ("records.selection.target", ("level",)),
    ):
        for name in names:
            _convert(value_at(data, place), name, lambda: intensity, tuple(place.split(".")))
    if isinstance(stripes := value_at(data, "records.stripes"), dict):
        levels = {"stripes": list(stripes)}
        _convert(levels, "stripes", lambda: intensity, ("records",))
        if len(set(levels["stripes"])) < len(stripes):
            raise InputError("two of these are the same level. Join their files.", key="records.stripes")
        data["records"]["stripes"] = dict(zip(levels["stripes"], stripes.values(), strict=True))
    limits: list[tuple[Key, Any]] = [(("limit_states", n), x) for n, x in _blocks(data.get("limit_states"))]
    for key, limit in [*limits, (("analysis", "collapse"), value_at(data, "analysis.collapse"))]:
        for name in ("threshold", "elastic_limit"):
            _convert(limit, name, partial(_unit_of_demand, limit, structure), key)


def _blocks(block: Any) -> Iterator[tuple[str, Any]]:
    yield from block.items() if isinstance(block, dict) else ()


def _convert(block: Any, name: str, unit: Callable[[], str], key: Key) -> None:
    """Whatever has the wrong shape is left for validation to name."""
    value = block.get(name) if isinstance(block, dict) else None
    items = value if isinstance(value, list) else [value]
    if not any(map(is_quantity, items)):
        return
    try:
        numbers = [in_unit(item, unit()) for item in items]
    except InputError as error:
        raise InputError(error.problem, key=error.key or (*key, name)) from None
    block[name] = numbers if isinstance(value, list) else numbers[0]


def _unit_of_demand(limit: Any, structure: Callable[[], Structure]) -> str:
    edps, name = structure()._model().edps, str(value_at(limit, "edp"))
    if name not in edps:
        raise InputError(f"the structure has no EDP '{name}', so this has no unit. {suggest(name, edps)}")
    return RATIO if edps[name].unit in ("drift", "ratio") else edps[name].unit


def _unit_of_variable(data: dict[str, Any], key: str, structure: Callable[[], Structure]) -> str:
    *block, name = key.rstrip("0123456789").removesuffix(".").split(".") if _is_item(key) else key.split(".")
    if name == "threshold":
        return _unit_of_demand(value_at(data, ".".join(block)), structure)
    if name == "viscous_n_s_m":
        return viscous_unit(value_at(data, ".".join(block)))
    if block[:2] == ["structure", "parameters"] or name == "k0":
        raise InputError("the unit of this key is not known. Give a plain number.")
    return unit_of_key(name)


def _is_item(key: str) -> bool:
    return key.rpartition(".")[2].isdigit()
