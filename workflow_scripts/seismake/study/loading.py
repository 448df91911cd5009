"""Read a study file into validated cases."""

from __future__ import annotations

import copy
import itertools
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path
from typing import Any

from pydantic import BaseModel

from seismake.base import size_limits
from seismake.base.dotted_keys import assign, flattened, value_at
from seismake.base.errors import InputError, Key, in_file, suggest
from seismake.base.files.text import decode, read_bytes
from seismake.base.misuse import explains_misuse
from seismake.base.quantities import is_quantity
from seismake.risk.solve_settings import Solve, Trial
from seismake.structures.registry import AnyStructure
from seismake.structures.structure import Structure
from seismake.study.bad_rows import BadRows
from seismake.study.case_table import KEY as CASES
from seismake.study.case_table import Row, read_rows
from seismake.study.curve_thresholds import summed_thresholds, with_curve_thresholds
from seismake.study.messages import validated
from seismake.study.presentation import Presentation
from seismake.study.quick import KEY as QUICK
from seismake.study.quick import apply_quick
from seismake.study.sampling import BLOCK, SampledStudy, sampled, with_means
from seismake.study.schema import Study, TableStudy
from seismake.study.trials import KEY as SOLVE
from seismake.study.trials import trials_of
from seismake.study.unit_conversion import convert_levels_and_thresholds, convert_variables
from seismake.study.variants import KEYS, Variant, of_row, variants
from seismake.study.yaml import parse

_LEADING = ("title", "records", "demands", "intensity", "structure", "analysis", "limit_states")


@dataclass(frozen=True)
class Case:
    name: str
    swept: dict[str, Any]
    """The value of each swept key."""
    study: Study | TableStudy
    samples: list[SampledStudy] = field(default_factory=list)
    """The samples of the case's random variables. `study` then has their nominal values."""
    warnings: list[str] = field(default_factory=list)
    origins: dict[Key, Key] = field(default_factory=dict)
    """The place in the file of each key that the case changes."""
    row: Row | None = None
    """The row of the table of cases that it comes from."""
    trial: Trial | None = None


@dataclass(frozen=True)
class StudyFile:
    path: Path
    sweep: dict[str, list[Any]]
    cases: list[Case]
    places: Places
    parts: dict[str, Any] = field(default_factory=dict)
    presentation: Presentation = field(default_factory=Presentation)
    as_written: dict[str, Any] = field(default_factory=dict)
    """The blocks that the first part or record set changes, which the others need as they were."""
    is_quick: bool = False

    @property
    def table(self) -> Path | None:
        """The table of cases, if the study has one."""
        return self.cases[0].row.file if self.cases[0].row else None

    @property
    def stands_in(self) -> bool:
        """Whether synthetic records take the place of any that need a folder of data."""
        return any(isinstance(case.study, Study) and case.study.records._stands_in for case in self.cases)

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
        data = {key: value for key, value in (data | self.as_written).items() if value is not None}
        ordered = {key: data[key] for key in _LEADING if key in data} | data
        return ordered | {
            key: value for key, value in (("sweep", self.sweep), ("parts", self.parts)) if value
        }


@dataclass(frozen=True)
class Places:
    """The places at which the keys got their values."""

    path: Path
    lines: dict[Key, int]
    overridden: list[Key]
    name: str = ""
    """What messages call a study that has no file."""

    @contextmanager
    def locating(self, swept: dict[Key, Key] | None = None) -> Iterator[None]:
        """Add the study file and the line to input errors that name no other file."""
        try:
            yield
        except InputError as error:
            if error.file is None:
                self._locate(error, swept or {})
            raise

    def _locate(self, error: InputError, swept: dict[Key, Key]) -> None:
        error.file = self.name or str(self.path)
        origins = (
            at + error.key[len(path) :] for path, at in reversed(swept.items()) if self._made(path, error.key)
        )
        key = next(origins, error.key)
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


@explains_misuse
def load_study(
    path: str | Path, overrides: Mapping[str, Any] | None = None, quick: bool = False
) -> StudyFile:
    """Reads and checks a study file.

    Args:
        path: The YAML file.
        overrides: Values that replace the file's, by dotted key.
        quick: Whether the keys of its `quick` block replace the file's first.

    Returns:
        The file, whose `cases` each have a `name` and a `study`.

    Examples:
        >>> file = sm.load_study("config/config.yaml", {"hazard.years": 100})
        >>> file.cases[0].study.hazard.years
        100.0
    """
    path = Path(path)
    with in_file(path):
        data, lines = parse(decode(read_bytes(path, size_limits.STUDY_BYTES)))
        if not isinstance(data, dict):
            raise InputError("a study is a block of `key: value` lines. `seismake init` lists examples.")
        if quick:
            with Places(path, lines, []).locating():
                apply_quick(data, lines)
        overridden = [assign(data, key, value) for key, value in (overrides or {}).items()]
    return replace(from_data(data, Places(path, lines, overridden)), is_quick=quick)


def from_data(data: dict[str, Any], places: Places) -> StudyFile:
    with places.locating():
        known = [*Study.model_fields, "demands", QUICK, *KEYS, *Presentation.model_fields]
        if unknown := [key for key in data if key not in known]:
            raise InputError(f"unknown key. {suggest(unknown[0], known)}", key=(unknown[0],))
        base = {key: value for key, value in data.items() if value is not None and key != QUICK}
        presentation = validated(
            Presentation, {key: base.pop(key) for key in Presentation.model_fields if key in base}
        )
        planned = variants(base, places.overridden)
        others = {key: base.pop(key) for key in (CASES, SOLVE) if key in base}
        solve = validated(Solve, others[SOLVE], at=(SOLVE,)) if SOLVE in others else None
        blocks = [*Study.model_fields, "demands"]
        rows = read_rows(others[CASES], places.path.parent, blocks) if CASES in others else []
        if (count := len(planned) * (len(rows) or 1) * (solve.trials if solve else 1)) > size_limits.CASES:
            raise InputError(
                f"in all there are {count:,} cases, more than the limit of {size_limits.CASES:,}. Use fewer.",
                key=list(others)[-1],
            )
    sweep, parts, sets = (base.pop(key, None) or {} for key in ("sweep", "parts", "record_sets"))
    cases = []
    with BadRows(places.path) as bad:
        for row, variant in itertools.product(rows if rows else (None,), planned):
            with bad.noting(row):
                cases += _cases(
                    base, of_row(variant, row, places.overridden) if row else variant, solve, places
                )
    if len({case.name for case in cases}) < len(cases):
        raise InputError("two cases would have the same name. Change an id.", file=rows[0].file)
    touched = {
        change.key.split(".")[0] for change in planned[0].changes if "sweep" not in change.origin[-2:-1]
    }
    touched |= {key.split(".")[0] for row in rows for key in row.values}
    touched |= {str(key[0]) for key in summed_thresholds(base)}
    written = {key: base.get(key) for key in sorted(touched)} | ({"record_sets": sets} if sets else {})
    return StudyFile(places.path, sweep, cases, places, parts, presentation, written | others)


def _cases(base: dict[str, Any], variant: Variant, solve: Solve | None, places: Places) -> list[Case]:
    with places.locating():
        tried = trials_of(variant, solve, lambda x: _case(base, x, places).study) if solve else [variant]
    return [replace(_case(base, each, places), row=each.row, trial=each.trial) for each in tried]


def _case(base: dict[str, Any], variant: Variant, places: Places) -> Case:
    data, origins, name, swept = copy.deepcopy(base), {}, variant.name, variant.columns
    for change in variant.changes:
        with places.locating():
            try:
                origins[assign(data, change.key, change.value)] = change.origin
            except InputError as error:
                raise InputError(error.problem, key=change.origin) from None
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
            return Case(name, swept, validated(TableStudy, data))
        structure = partial(_nominal_structure, data, swept, places.path.parent)
        convert_variables(data, structure)
        convert_levels_and_thresholds(data, structure)
        data = with_means(data, swept) if BLOCK in data else data
        as_study = partial(_study, folder=places.path.parent)
        study = as_study(data)
        samples = sampled(data, study, as_study)
        return Case(name, _as_numbers(swept, study), study, samples, variant.warnings, origins)


def _study(data: dict[str, Any], folder: Path) -> Study:
    structure = partial(validated, _StructureAlone, data, folder)
    return validated(Study, with_curve_thresholds(data, lambda: structure().structure), folder)


class _StructureAlone(BaseModel, defer_build=True):
    structure: AnyStructure


def _nominal_structure(data: dict[str, Any], swept: dict[str, Any], folder: Path) -> Structure:
    variables = data[BLOCK] if isinstance(data.get(BLOCK), dict) else {}
    own = {key: each for key, each in variables.items() if str(key).startswith("structure.")}
    return validated(_StructureAlone, with_means(data | {BLOCK: own}, swept), folder).structure


def _as_numbers(swept: dict[str, Any], study: Study) -> dict[str, Any]:
    """Gives swept values that carry a unit in that of their key, so that a result column holds numbers."""
    if not any(map(is_quantity, swept.values())):
        return swept
    values = dict(flattened(study.model_dump(mode="json"), lists=True))
    return {key: values.get(key, value) if is_quantity(value) else value for key, value in swept.items()}


def parse_overrides(assignments: list[str]) -> dict[str, Any]:
    """Returns the keys and values of `KEY=VALUE` words, whose values are YAML."""
    overrides = {}
    for assignment in assignments:
        key, equals, text = assignment.partition("=")
        with in_file(f"--set {assignment[:200]}"):
            if not equals:
                raise InputError("write KEY=VALUE, as in hazard.years=100.")
            overrides[key.strip()] = parse(text)[0]
    return overrides
