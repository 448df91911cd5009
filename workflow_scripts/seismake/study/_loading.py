"""Read a study file into validated cases."""

from __future__ import annotations

import copy
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from pydantic import ValidationError

from seismake import _limits
from seismake._errors import InputError, Key, in_file, suggest
from seismake._files.text import decode, read_bytes
from seismake.study._messages import as_input_error
from seismake.study._schema import Study, TableStudy
from seismake.study._sweeps import assign, combinations
from seismake.study._yaml import parse

_LEADING = ("title", "records", "demands", "intensity", "structure", "analysis", "limit_states")


@dataclass(frozen=True)
class Case:
    name: str
    swept: dict[str, Any]
    """The value of each swept key."""
    study: Study | TableStudy


@dataclass(frozen=True)
class StudyFile:
    path: Path
    sweep: dict[str, list[Any]]
    cases: list[Case]
    places: Places

    @property
    def folder(self) -> Path:
        """What the study's paths are relative to."""
        return self.path.parent

    @property
    def title(self) -> str:
        return self.cases[0].study.title or self.path.stem

    def resolved(self) -> dict[str, Any]:
        """The study with every default filled in. A swept key has its first value."""
        first = self.cases[0].study
        if len({case.study._intensity() for case in self.cases}) == 1:
            first = first.model_copy(update={"intensity": first._intensity()})
        data = first.model_dump(mode="json", exclude_none=True)
        ordered = {key: data[key] for key in _LEADING if key in data} | data
        return ordered | ({"sweep": self.sweep} if self.sweep else {})


@dataclass(frozen=True)
class Places:
    """Where each key got its value."""

    path: Path
    lines: dict[Key, int]
    overridden: list[Key]
    name: str = ""
    """What messages call a study that has no file."""

    @contextmanager
    def locating(self, swept: Mapping[Key, str] | None = None) -> Iterator[None]:
        """Add the study file and the line to input errors that name no other file."""
        try:
            yield
        except InputError as error:
            if error.file is None:
                self._locate(error, swept or {})
            raise

    def _locate(self, error: InputError, swept: Mapping[Key, str]) -> None:
        error.file = self.name or str(self.path)
        key = next(
            (("sweep", dotted) for path, dotted in swept.items() if self._made(path, error.key)), error.key
        )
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
        known = [*Study.model_fields, "demands", "sweep"]
        if unknown := [key for key in data if key not in known]:
            raise InputError(f"unknown key. {suggest(unknown[0], known)}", key=(unknown[0],))
        sweep = data.get("sweep")
        cases = combinations(sweep)
        for key in sweep or ():
            if any(tuple(key.split(".")) == path for path in places.overridden):
                raise InputError(
                    f"the sweep would replace this value. Set sweep.{key} to a list instead.", key=key
                )
    base = {key: value for key, value in data.items() if key != "sweep" and value is not None}
    return StudyFile(places.path, sweep or {}, [_case(base, *case, places) for case in cases.items()], places)


def _case(base: dict[str, Any], name: str, swept: dict[str, Any], places: Places) -> Case:
    data = copy.deepcopy(base)
    paths = {}
    for key, value in swept.items():
        with places.locating():
            try:
                paths[assign(data, key, value)] = key
            except InputError as error:
                raise InputError(error.problem, key=("sweep", key)) from None
    with places.locating(paths):
        kind = TableStudy if "demands" in data else Study
        if replaced := [key for key in data if key in Study.model_fields and key not in kind.model_fields]:
            raise InputError("`demands` takes the place of this. Remove one of them.", key=replaced[0])
        try:
            return Case(name, swept, kind.model_validate(data))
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
