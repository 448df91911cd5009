"""The cases that a study's parts, record sets and sweeps make, before they are validated."""

from __future__ import annotations

import itertools
from dataclasses import dataclass, replace
from typing import Any

from seismake.base import size_limits
from seismake.base.dotted_keys import value_at
from seismake.base.errors import InputError, Key, some
from seismake.risk.solve_settings import Trial
from seismake.study.case_table import KEY as CASES
from seismake.study.case_table import Row
from seismake.study.record_sets import COLUMN, blocks_of
from seismake.study.sweeps import BASE, FIXED, combinations

KEYS = ("parts", "record_sets", "sweep", "cases", "solve")


@dataclass(frozen=True)
class Change:
    key: str
    value: Any
    origin: Key
    """The place in the file at which the change is made."""


@dataclass(frozen=True)
class Variant:
    name: str
    columns: dict[str, Any]
    """The columns that name the case in the result tables."""
    changes: list[Change]
    warnings: list[str]
    row: Row | None = None
    """The row of the table of cases that it comes from."""
    trial: Trial | None = None


def of_row(variant: Variant, row: Row, overridden: list[Key]) -> Variant:
    """Returns a variant with a row's values, which its parts and sweeps may not set too."""
    if row.fault:
        raise row.fault
    for key in row.values:
        if tuple(key.split(".")) in overridden or any(change.key == key for change in variant.changes):
            raise InputError("a sweep, a part or the command line sets this key too. Keep one.", key=key)
    changes = [Change(key, value, (CASES,)) for key, value in row.values.items()]
    # A whole block comes before the keys within it.
    changes = sorted(changes + variant.changes, key=lambda change: change.key.count("."))
    name = row.id if variant.name == BASE else f"{row.id}, {variant.name}"
    return replace(variant, name=name, changes=changes, row=row)


def variants(study: dict[str, Any], overridden: list[Key]) -> list[Variant]:
    parts = study.get("parts", {})
    if not isinstance(parts, dict) or not all(isinstance(each, dict | None) for each in parts.values()):
        raise InputError("give each part a name, and below it the keys that it changes.", key="parts")
    found = []
    for part, own in (parts or {"": {}}).items():
        own, at = own or {}, ("parts", part) if parts else ()
        if fixed := [
            key for key in own if key.split(".")[0] in FIXED and key not in ("sweep", "record_sets")
        ]:
            raise InputError("this holds for the whole study. Move it out of the part.", key=(*at, fixed[0]))
        sets, warnings = _sets(study, own, at)
        replaced = ["sweep", "record_sets"]
        if "record_sets" in own and None not in sets:
            replaced.append("records")
        changes = [Change(key, value, (*at, key)) for key, value in own.items() if key not in replaced]
        sweep, where = (own["sweep"], at) if "sweep" in own else (study.get("sweep"), ())
        for (case, swept), (name, records) in itertools.product(
            _swept(sweep, where, overridden).items(), sets.items()
        ):
            label = ", ".join(filter(None, [name, "" if case == BASE else case]))
            found.append(
                Variant(
                    ": ".join(filter(None, [part, label])) or BASE,
                    ({"part": part} if parts else {}) | ({} if name is None else {COLUMN: name}) | swept,
                    records
                    + changes
                    + [Change(key, value, (*where, "sweep", key)) for key, value in swept.items()],
                    warnings,
                )
            )
            if len(found) > size_limits.CASES:
                raise InputError(
                    f"they make more than the limit of {size_limits.CASES:,} cases. Use fewer.",
                    key=at[:1] or "record_sets",
                )
    if len({each.name for each in found}) < len(found):
        raise InputError(
            "two cases would have the same name. Rename a part or a set.", key=at[:1] or "record_sets"
        )
    return found


def _sets(
    study: dict[str, Any], part: dict[str, Any], at: Key
) -> tuple[dict[str | None, list[Change]], list[str]]:
    """The change that each set makes, and any warning. A part's own records replace the study's sets."""
    holder, at = (part, at) if "record_sets" in part or "records" in part else (study, ())
    if holder.get("record_sets") is None:
        return {None: []}, []
    at, has_data = (*at, "record_sets"), bool(value_at(study, "records.folder"))
    blocks, waiting = blocks_of(holder["record_sets"], holder.get("records"), has_data, at)
    warning = (
        f"These record sets are left out: {some(waiting)}. To compare them, add --data with the folder that "
        "holds them."
    )
    changes: dict[str | None, list[Change]] = {
        name: [Change("records", block, (*at, name))] for name, block in blocks.items()
    }
    return changes, [warning] if waiting else []


def _swept(sweep: Any, at: Key, overridden: list[Key]) -> dict[str, dict[str, Any]]:
    try:
        cases = combinations(sweep)
    except InputError as error:
        raise InputError(error.problem, key=at + error.key) from None
    for key in sweep or ():
        if tuple(key.split(".")) in overridden:
            raise InputError(
                f"the sweep would replace this value. Set sweep.{key} to a list instead.", key=key
            )
    return cases
