"""Typed values as JSON and back, which is how a planner speaks to a job and one job to the next."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, fields, is_dataclass
from functools import cache
from typing import TypeVar

from pydantic import BaseModel, JsonValue, TypeAdapter

_Kind = TypeVar("_Kind")
UNKEYED = {"is_keyed": False}
"""The metadata of a field that cannot change a result, such as where a file lies. No key digests it."""


@dataclass(frozen=True)
class Entry:
    """The result of a task in the cache, or one part of it."""

    task: str
    """The task's name, `<stage>/<key>`."""
    part: str = ""
    """A folder within the entry, for a task that serves several cases."""

    def numbered(self, number: int) -> Entry:
        return Entry(self.task, str(number))


def as_plain(value: object, keyed_only: bool = False) -> JsonValue:
    """Returns dataclasses, settings and collections of them as what JSON can hold."""
    if value is None or isinstance(value, str | int | float):
        return value
    if isinstance(value, BaseModel):
        return value.model_dump(mode="json")
    if is_dataclass(value):
        kept = (each.name for each in fields(value) if not (keyed_only and each.metadata == UNKEYED))
        return {name: as_plain(getattr(value, name), keyed_only) for name in kept}
    if isinstance(value, Mapping):
        return {key: as_plain(each, keyed_only) for key, each in value.items()}
    assert isinstance(value, list | tuple), f"a {type(value).__name__} cannot be given to a job"
    return [as_plain(each, keyed_only) for each in value]


def from_plain(kind: type[_Kind], plain: JsonValue, folder: str = ".") -> _Kind:
    """Validates what `as_plain` gave. `folder` is what the paths of a study are relative to."""
    value: _Kind = adapter(kind).validate_python(plain, context={"folder": folder})  # type: ignore[arg-type,assignment]
    return value


@cache
def adapter(kind: type) -> TypeAdapter[object]:
    """Returns the validator of a type, which can take longer to build than a small job does to run."""
    return TypeAdapter(kind)


def entries_in(value: object) -> Iterator[Entry]:
    """Yields every entry that a value names, at any depth."""
    if isinstance(value, Entry):
        yield value
    elif is_dataclass(value):
        for each in fields(value):
            yield from entries_in(getattr(value, each.name))
    elif isinstance(value, list | tuple | dict):
        for item in value.values() if isinstance(value, dict) else value:
            yield from entries_in(item)
