"""A structure, from a task's settings."""

from __future__ import annotations

from typing import Any

from pydantic import TypeAdapter

from seismake._errors import InputError
from seismake.steps._storage.job import Job
from seismake.structures._registry import AnyStructure
from seismake.structures._structure import Structure

PUSHOVER = "pushover.parquet"
_STRUCTURE: TypeAdapter[Structure] = TypeAdapter(AnyStructure)


def read_structure(job: Job, settings: dict[str, Any]) -> Structure:
    structure = _STRUCTURE.validate_python(settings["structure"], context={"folder": job.hints["folder"]})
    if (script := structure._model().script) and script.content != settings["script"]:
        raise InputError("it, or a file that it uses, changed during the run. Run again.", file=script.path)
    return structure
