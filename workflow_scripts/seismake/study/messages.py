"""Turn pydantic's report on invalid settings into one input error."""

from __future__ import annotations

import re
from collections.abc import Mapping
from pathlib import Path
from typing import Any, TypeVar

from pydantic import BaseModel, ValidationError

from seismake.base.errors import InputError, Key, excerpt, suggest

_Model = TypeVar("_Model", bound=BaseModel)
_ADVICE = {
    "greater_than": "is too small. Give a number above {gt}",
    "greater_than_equal": "is too small. Give {ge} or more",
    "less_than": "is too large. Give a number below {lt}",
    "less_than_equal": "is above the limit. Give {le} or less",
    "too_short": "is too short. Give at least {min_length}",
    "too_long": "is too long. Give at most {max_length}",
    "string_too_short": "is empty. Fill it in",
    "finite_number": "is not finite. Give an ordinary number",
    "float": "is not a number. Give one, alone or with its unit, as in 13 ft",
    "int": "is not a whole number. Give one",
    "bool": "is neither true nor false. Give one of those",
    "string": "is not text. Put it in quotes",
    "tuple": "is not a list. Write it as [first, second]",
    "model": "is not a block of keys. Write `key: value` lines below it, indented",
    "dict": "is not a block of keys. Write `key: value` lines below it, indented",
}


def validated(kind: type[_Model], data: Any, folder: Path = Path(), at: Key = ()) -> _Model:
    """Returns a block as its settings. `folder` is what its paths are relative to, and `at` is its key."""
    try:
        return kind.model_validate(data, context={"folder": folder})
    except ValidationError as error:
        fault = as_input_error(error, data)
        fault.key = fault.key if fault.file else at + fault.key
        raise fault from None


def as_input_error(error: ValidationError, data: Any) -> InputError:
    fault = error.errors(include_url=False)[0]
    key = _key(fault["loc"], data)
    context = fault.get("ctx", {})
    if isinstance(cause := context.get("error"), InputError):
        return cause if cause.file else InputError(cause.problem, key=key + cause.key)
    if fault["type"] == "union_tag_invalid":
        advice = suggest(context["tag"], re.findall(r"'(\w+)'", context["expected_tags"]))
        return InputError(f"{excerpt(context['tag'])} is not a known type. {advice}", key=(*key, "type"))
    return InputError(_problem(fault, context), key=key)


def _problem(fault: Mapping[str, Any], context: Mapping[str, Any]) -> str:
    kind, value = fault["type"], fault["input"]
    if kind == "missing":
        return "this is required, and missing. Add it."
    if kind == "union_tag_not_found":
        return "this block needs a `type`. Add one; `seismake init` lists examples."
    if value is None:
        return "this has no value. Give one, or remove the key."
    if kind == "literal_error":
        choices = re.findall(r"'([^']+)'", context["expected"])
        return f"{excerpt(value)} is not known. {suggest(str(value), choices)}"
    if advice := _ADVICE.get(kind) or _ADVICE.get(kind.split("_")[0]):
        return f"{excerpt(value)} {advice.format(**context)}."
    return f"{excerpt(value)} does not fit: {fault['msg']}."


def _key(location: Key, data: Any) -> Key:
    """The location without the tags that pydantic adds for the members of a union."""
    key: list[str | int] = []
    for part in location:
        is_key = isinstance(data, dict) and part in data
        is_type = isinstance(data, dict) and part == data.get("type")
        if not is_key and (is_type or str(part).startswith(("<", "["))):
            continue
        key.append(part)
        data = data[part] if is_key or (isinstance(data, list) and part in range(len(data))) else None
    return tuple(key)
