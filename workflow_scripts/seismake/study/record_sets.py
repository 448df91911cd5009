"""Named sets of records, each of which makes a case."""

from __future__ import annotations

from typing import Any

from seismake.base.errors import InputError, Key

COLUMN = "record_set"
_SOURCES = ("files", "index", "set", "stripes", "synthetic", "scenario", "compatible")


def blocks_of(sets: Any, common: Any, has_data: bool, at: Key) -> tuple[dict[str, Any], list[str]]:
    """The `records` block of each set, and the names of the sets that wait for a folder of data."""
    if not isinstance(sets, dict) or not sets or not all(isinstance(each, dict) for each in sets.values()):
        raise InputError("give each set a name, and below it the keys of a `records` block.", key=at)
    common = {} if common is None else common
    if not isinstance(common, dict) or any(common.get(key) is not None for key in _SOURCES):
        raise InputError(
            "beside `record_sets` this holds only what the sets share. Move its records into a set.",
            key=(*at[:-1], "records"),
        )
    blocks, waiting = {}, []
    for name, own in sets.items():
        block = common | own
        if not isinstance(optional := block.pop("optional", False), bool):
            raise InputError("give true or false.", key=(*at, name, "optional"))
        if optional and not (has_data or block.get("folder")):
            waiting.append(name)
        else:
            blocks[name] = block
    if not blocks:
        raise InputError("every set is optional. Add --data with the folder that holds them.", key=at)
    return blocks, waiting
