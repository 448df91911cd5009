"""Carry the cause of a job's failure back to the command that started it."""

from __future__ import annotations

import json

from seismake._errors import InputError
from seismake.steps._storage.atomic import read_json, write_text
from seismake.steps._storage.folder import OutputFolder


class WorkflowError(RuntimeError):
    """A run failed for a reason other than its input."""


def record_failure(out: OutputFolder, stage: str, key: str, error: Exception) -> None:
    fault = vars(error) if isinstance(error, InputError) else None
    cause = {"stage": stage, "key": key, "input": fault, "cause": f"{type(error).__name__}: {error}"}
    write_text(out.errors / f"{key}.json", json.dumps(cause))


def explain_failure(out: OutputFolder) -> Exception:
    failures = list(filter(None, map(read_json, sorted(out.errors.glob("*.json")))))
    for failure in failures:
        if fault := failure["input"]:
            return InputError(
                fault["problem"], file=fault["file"], line=fault["line"], key=tuple(fault["key"])
            )
    if failures:
        stage, key, cause = (failures[0][name] for name in ("stage", "key", "cause"))
        return WorkflowError(
            f"A job of the {stage} stage failed. {cause}\nIts log: {out.logs / f'{stage}-{key}.log'}"
        )
    log = out.logs / "snakemake.log"
    ending = "\n".join(log.read_text(errors="replace").strip().splitlines()[-15:])
    return WorkflowError(f"Snakemake stopped. Its log ends:\n{ending}\nThe whole log: {log}")
