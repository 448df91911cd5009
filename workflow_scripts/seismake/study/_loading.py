"""Read a study file into validated cases."""

from __future__ import annotations

import copy
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from functools import partial
from pathlib import Path
from typing import Any, TypeVar

from pydantic import BaseModel, ValidationError

from seismake import _limits
from seismake._errors import InputError, Key, in_file, suggest
from seismake._files.text import decode, read_bytes
from seismake._keys import assign, value_at
from seismake.study._messages import as_input_error
from seismake.study._presentation import Presentation
from seismake.study._sampling import BLOCK, Sample, sampled, with_means
from seismake.study._schema import Study, TableStudy
from seismake.study._sweeps import BASE, FIXED, combinations
from seismake.study._yaml import parse

_Model = TypeVar("_Model", bound=BaseModel)
_LEADING = ("title", "records", "demands", "intensity", "structure", "analysis", "limit_states")


@dataclass(frozen=True)
class Case:
    name: str
    swept: dict[str, Any]
    """The value of each swept key."""
    study: Study | TableStudy
    samples: list[Sample] = field(default_factory=list)
    """Of its random variables. `study` then has their nominal values."""


@dataclass(frozen=True)
class StudyFile:
    path: Path
    sweep: dict[str, list[Any]]
    cases: list[Case]
    places: Places
    parts: dict[str, Any] = field(default_factory=dict)
    presentation: Presentation = field(default_factory=Presentation)
    removed: dict[str, Any] = field(default_factory=dict)
    """What the first case takes out of the study, which the others may need."""

    @property
    def folder(self) -> Path:
        """What the study's paths are relative to."""
        return self.path.parent

    @property
    def title(self) -> str:
        return self.cases[0].study.title or self.path.stem

    def resolved(self) -> dict[str, Any]:
        """The study with every default filled in. A key that cases differ in has its first value."""
        first = self.cases[0].study
        if len({case.study._intensity() for case in self.cases}) == 1:
            first = first.model_copy(update={"intensity": first._intensity()})
        data = first.model_dump(mode="json", exclude_none=True)
        for key, value in self.removed.items():
            assign(data, key, value)
        ordered = {key: data[key] for key in _LEADING if key in data} | data
        return ordered | {
            key: value for key, value in (("sweep", self.sweep), ("parts", self.parts)) if value
        }


@dataclass(frozen=True)
class Places:
    """Where each key got its value."""

    path: Path
    lines: dict[Key, int]
    overridden: list[Key]
    name: str = ""
    """What messages call a study that has no file."""

    @contextmanager
    def locating(self, swept: Mapping[Key, Key] | None = None) -> Iterator[None]:
        """Add the study file and the line to input errors that name no other file."""
        try:
            yield
        except InputError as error:
            if error.file is None:
                self._locate(error, swept or {})
            raise

    def _locate(self, error: InputError, swept: Mapping[Key, Key]) -> None:
        error.file = self.name or str(self.path)
        key = next((origin for path, origin in swept.items() if self._made(path, error.key)), error.key)
        if any(self._made(path, key) for path in self.overridden):
            error.file += " (as set on the command line)"
        elif error.line is None:
            error.line = next(
                (self.lines[key[:n]] for n in range(len(key), 0, -1) if key[:n] in self.lines), None
            )

    def _made(self, assigned: Key, faulty: Key) -> bool:
        """Whether setting one key is what brought the faulty one about."""
        created = bool(faulty) and assigned[: len(faulty)] == faulty and faulty not in self.lines
        return created or faulty[: len(assigned)] == assigned


def load_study(path: str | Path, overrides: Mapping[str, Any] | None = None) -> StudyFile:
    """Read and validate a study file. `overrides` maps dotted keys to the values that replace the file's."""
    path = Path(path)
    with in_file(path):
        data, lines = parse(decode(read_bytes(path, _limits.STUDY_BYTES)))
        if not isinstance(data, dict):
            raise InputError("a study is a block of `key: value` lines. `seismake init` lists examples.")
        overridden = [assign(data, key, value) for key, value in (overrides or {}).items()]
    return from_data(data, Places(path, lines, overridden))


def from_data(data: dict[str, Any], places: Places) -> StudyFile:
    with places.locating():
        known = [*Study.model_fields, "demands", "sweep", "parts", *Presentation.model_fields]
        if unknown := [key for key in data if key not in known]:
            raise InputError(f"unknown key. {suggest(unknown[0], known)}", key=(unknown[0],))
        base = {key: value for key, value in data.items() if value is not None}
        presentation = _validated(
            Presentation, {key: base.pop(key) for key in Presentation.model_fields if key in base}
        )
        sweep, parts = base.pop("sweep", None), base.pop("parts", {})
        plans = _planned(sweep, parts, places)
    cases = [_case(base, *each, places) for each in plans]
    gone = [str(origin[-1]) for origin, value in plans[0][2].items() if value is None]
    removed = {key: value for key in gone if (value := value_at(base, key)) is not None}
    return StudyFile(places.path, sweep or {}, cases, places, parts, presentation, removed)


def _planned(sweep: Any, parts: Any, places: Places) -> list[tuple[str, dict[str, Any], dict[Key, Any]]]:
    """Each case's name, its columns in the tables, and what it sets, by where in the file that is said."""
    if not isinstance(parts, dict) or not all(isinstance(each, dict | None) for each in parts.values()):
        raise InputError("give each part a name, and below it the keys that it changes.", key="parts")
    plans = []
    for part, changes in (parts or {"": {}}).items():
        changes, at = dict(changes or {}), ("parts", part) if parts else ()
        own = changes.pop("sweep", sweep)
        if fixed := [key for key in changes if key.split(".")[0] in FIXED]:
            raise InputError("this holds for the whole study. Move it out of the part.", key=(*at, fixed[0]))
        try:
            cases = combinations(own)
        except InputError as error:
            raise InputError(error.problem, key=error.key if own is sweep else at + error.key) from None
        for key in own or ():
            if tuple(key.split(".")) in places.overridden:
                raise InputError(
                    f"the sweep would replace this value. Set sweep.{key} to a list instead.", key=key
                )
        for name, swept in cases.items():
            settings = {(*at, key): value for key, value in changes.items()}
            settings |= {(*(() if own is sweep else at), "sweep", key): value for key, value in swept.items()}
            name = name if not parts else part if name == BASE else f"{part}: {name}"
            plans.append((name, ({"part": part} if parts else {}) | swept, settings))
    if len(plans) > _limits.CASES:
        raise InputError(f"they make more than the limit of {_limits.CASES:,} cases. Use fewer.", key="parts")
    return plans


def _case(
    base: dict[str, Any], name: str, swept: dict[str, Any], settings: dict[Key, Any], places: Places
) -> Case:
    data, origins = copy.deepcopy(base), {}
    for origin, value in settings.items():
        with places.locating():
            try:
                origins[assign(data, str(origin[-1]), value)] = origin
            except InputError as error:
                raise InputError(error.problem, key=origin) from None
    if isinstance(data.get("records"), dict) and (folder := value_at(base, "records.folder")):
        data["records"].setdefault("folder", folder)  # it outlasts a part that replaces the whole block
    data = {key: value for key, value in data.items() if value is not None}
    variables = data.get(BLOCK) if isinstance(data.get(BLOCK), dict) else {}
    for key in variables or ():  # a mean may be what brings a key about
        if (path := tuple(str(key).split("."))) not in places.lines and (BLOCK, key) in places.lines:
            origins.setdefault(path, (BLOCK, key))
    with places.locating(origins):
        if "demands" in data:
            if replaced := [
                key for key in data if key in Study.model_fields and key not in TableStudy.model_fields
            ]:
                raise InputError("`demands` takes the place of this. Remove one of them.", key=replaced[0])
            return Case(name, swept, _validated(TableStudy, data))
        data = with_means(data, swept) if BLOCK in data else data
        validated = partial(_validated, Study, folder=places.path.parent)
        study = validated(data)
        return Case(name, swept, study, sampled(data, study, validated))


def _validated(kind: type[_Model], data: dict[str, Any], folder: Path = Path()) -> _Model:
    try:
        return kind.model_validate(data, context={"folder": folder})
    except ValidationError as error:
        raise as_input_error(error, data) from None


def parse_overrides(assignments: list[str]) -> dict[str, Any]:
    """From `KEY=VALUE` words, whose values are YAML."""
    overrides = {}
    for assignment in assignments:
        key, equals, text = assignment.partition("=")
        with in_file(f"--set {assignment[:200]}"):
            if not equals:
                raise InputError("write KEY=VALUE, as in hazard.years=100.")
            overrides[key.strip()] = parse(text)[0]
    return overrides
