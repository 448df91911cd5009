"""The study file as a JSON Schema, for editors. `seismake check` is stricter."""

from __future__ import annotations

import math
from typing import Any

from pydantic.json_schema import GenerateJsonSchema, models_json_schema

from seismake.base.quantities import PATTERN
from seismake.base.settings import Settings
from seismake.risk.solve_settings import Solve
from seismake.study.case_table import CaseFile
from seismake.study.presentation import Presentation
from seismake.study.schema import Study, TableStudy

_BLOCK = {"type": "object"}
_KEYWORDS = {
    # pydantic leaves bounds in its own words when a validator comes first.
    "gt": "exclusiveMinimum",
    "ge": "minimum",
    "lt": "exclusiveMaximum",
    "le": "maximum",
    # A sweep, a part or a random variable may supply any key, so an editor must not ask for it.
    "required": "x-needed",
}
_BOUNDS = {
    "minimum": "at least",
    "exclusiveMinimum": "above",
    "maximum": "at most",
    "exclusiveMaximum": "below",
}
_UNLIMITED = 1e15
_CASES = {
    "sweep": {
        "type": "object",
        "additionalProperties": {"type": "array", "items": {}, "minItems": 1},
        "description": "The dotted keys that vary, each with its values. Every combination is one case.",
    },
    "parts": {
        "type": "object",
        "additionalProperties": {"anyOf": [_BLOCK, {"type": "null"}]},
        "description": "The parts by name, each with the dotted keys that it changes and any `sweep`.",
    },
    "record_sets": {
        "type": "object",
        "additionalProperties": _BLOCK,
        "description": "Named `records` blocks, each of which makes a case and may be `optional`.",
    },
    "quick": _BLOCK | {"description": "The dotted keys that `--quick` changes."},
}


class _ManyCases(Settings):
    cases: str | CaseFile | None = None
    """The path of a table with a row for each building: its `id`, and a column for each key that it sets."""
    solve: Solve | None = None
    """The search for the value of one key at which a limit state has a target probability."""


class _ForEditors(GenerateJsonSchema):
    def field_title_should_be_set(self, schema: Any) -> bool:
        return False

    def tagged_union_schema(self, schema: Any) -> dict[str, Any]:
        """Editors know no discriminator, and a block's `type` tells the choices apart anyway."""
        return {"anyOf": super().tagged_union_schema(schema)["oneOf"]}


def study_schema() -> dict[str, Any]:
    """Returns the schema in which any number may also be text that gives its unit."""
    schema: dict[str, Any] = _with_units(plain_schema())
    schema["$defs"]["Quantity"] = {
        "type": "string",
        "pattern": PATTERN,
        "description": "A number and its unit.",
    }
    return schema


def _with_units(value: Any) -> Any:
    if isinstance(value, list):
        return [_with_units(each) for each in value]
    if not isinstance(value, dict):
        return value
    if value.get("type") != "number":
        return {key: _with_units(each) for key, each in value.items()}
    shown = {key: value[key] for key in ("description", "default") if key in value}
    number = {key: each for key, each in value.items() if key not in shown}
    return shown | {"anyOf": [number, {"$ref": "#/$defs/Quantity"}]}


def plain_schema() -> dict[str, Any]:
    kinds = [(kind, "validation") for kind in (Study, TableStudy, Presentation, _ManyCases)]
    blocks = models_json_schema(kinds, schema_generator=_ForEditors)[1]["$defs"]  # type: ignore[arg-type]
    study, table, shown, many = (blocks.pop(kind.__name__)["properties"] for kind, _ in kinds)
    del blocks["SteelSection"]["required"]  # a shape fills them in
    blocks["Published"]["properties"]["tolerance"]["anyOf"].append({"type": "number"})
    limits = [each["limit_states"]["additionalProperties"] for each in (study, table)]
    study["limit_states"]["additionalProperties"] = {"anyOf": limits}
    keys = study | {"demands": table["demands"]} | many | _CASES | shown
    first = ("title", "records", "intensity", "structure", "analysis", "demands", "limit_states", "hazard")
    schema = {
        "$schema": "https://json-schema.org/draft/2020-12/schema",
        "title": "A seismake study",
        "description": "It needs `records`, `structure` and `analysis`, or else `demands`.",
        "type": "object",
        "additionalProperties": False,
        "properties": {key: keys[key] for key in first} | keys,
        "$defs": blocks,
    }
    schema = _renamed(schema)
    for block in (schema, *schema["$defs"].values()):
        for key in block.get("properties", {}).values():
            if (allowed := _allowed(key)) and "description" in key:
                key["description"] += f" It must be {allowed}."
    return schema


def _allowed(key: dict[str, Any]) -> str:
    """Returns the range of a key's number in words, so that an editor's hover shows it."""
    numbers = [each for each in key.get("anyOf", [key]) if each.get("type") in ("number", "integer")]
    bounds = {name: value for each in numbers for name, value in each.items() if name in _BOUNDS}
    if bounds.get("minimum", 0) > bounds.get("exclusiveMinimum", math.inf):
        del bounds["exclusiveMinimum"]
    elif "exclusiveMinimum" in bounds:
        bounds.pop("minimum", None)
    # A limit that only guards against overflow would be noise.
    shown = [name for name in _BOUNDS if abs(bounds.get(name, math.inf)) < _UNLIMITED]
    if shown == ["minimum", "maximum"]:
        return f"from {bounds['minimum']:g} to {bounds['maximum']:g}"
    return " and ".join(f"{_BOUNDS[name]} {bounds[name]:g}" for name in shown)


def _renamed(value: Any, are_names: bool = False) -> Any:
    if isinstance(value, dict):
        return {
            key if are_names else _KEYWORDS.get(key, key): _renamed(
                each, key == "properties" and not are_names
            )
            for key, each in value.items()
        }
    return [_renamed(each) for each in value] if isinstance(value, list) else value
