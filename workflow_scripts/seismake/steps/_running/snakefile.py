"""What the Snakefile and its rules ask of the plan."""

from __future__ import annotations

import math
import sys
from collections import Counter
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any

from seismake._digest import PACKAGE
from seismake._errors import InputError
from seismake.steps._planning.plan import Plan, Task
from seismake.steps._storage.cache import FOLDER
from seismake.steps._storage.folder import STATE, OutputFolder

PLANNED = "seismake_planned"
"""The configuration key by which `seismake run` says that the plan is saved already."""

_THREADED = ("calibration", "records", "selection", "analyses")
_PROCESS_MB = 500
_MARGIN = 4  # for a slow processor, and for what the estimate misses


class Jobs:
    """Each method takes a stage and gives the function of the wildcards that Snakemake wants."""

    def __init__(self, plan: Plan, folder: Path, cores: int, lock: object = None) -> None:
        self.folder = str(folder)
        self.target = f"{STATE}/published/{plan.last.key}"
        self.figures = [f"{FOLDER}/{t.name}" for t in plan.tasks.values() if t.stage == "figures"]
        self.step = [*_interpreter(), "-m", "seismake.steps"]
        self._plan, self._cores, self._lock = plan, cores, lock
        self._waiting = Counter(task.stage for task in plan.pending())

    def _task(self, stage: str, wildcards: Any) -> Task:
        return self._plan.tasks[f"{stage}/{wildcards.key}"]

    def inputs(self, stage: str) -> Callable[[Any], list[str]]:
        def paths(wildcards: Any) -> list[str]:
            task = self._task(stage, wildcards)
            # Snakemake would redo a finished job whose input is being made again, though its name proves it
            # right.
            return [] if task.done else [f"{FOLDER}/{name}" for name in task.inputs]

        return paths

    def threads(self, stage: str) -> int:
        return max(1, self._cores // max(1, self._waiting[stage])) if stage in _THREADED else 1

    def memory_mb(self, stage: str) -> Callable[[Any, int], int]:
        return lambda wildcards, attempt: (
            attempt * math.ceil(_PROCESS_MB + self._task(stage, wildcards).memory_mb)
        )

    def minutes(self, stage: str) -> Callable[[Any, int], int]:
        return lambda wildcards, attempt: (
            attempt * math.ceil(5 + _MARGIN * self._task(stage, wildcards).seconds / 60)
        )


def _interpreter() -> list[str]:
    """With the source on its path, since a checkout need not be installed."""
    in_checkout = PACKAGE.parent.name == "workflow_scripts"
    return [*(["env", f"PYTHONPATH={PACKAGE.parent}"] if in_checkout else []), sys.executable, "-P"]


def open_jobs(workflow: Any, default_study: str) -> Jobs:
    from snakemake.exceptions import WorkflowError

    try:
        return _open(workflow, default_study)
    except InputError as error:
        raise WorkflowError(str(error)) from None


def _open(workflow: Any, default_study: str) -> Jobs:
    cores = workflow.resource_settings.cores or 1
    if workflow.config.get(PLANNED):
        return _saved(Path.cwd(), cores)
    files = workflow.config_settings.configfiles
    if len(files) > 1:
        raise InputError("give one study file. To change a key, use --config.")
    path = Path(files[0]) if files else Path(workflow.basedir) / default_study
    out = OutputFolder(Path.cwd() / "results" / path.stem)
    if workflow.remote_exec or workflow.subprocess_exec:
        return _saved(out.path, cores)
    return _planned(workflow, path, out, cores)


def _saved(folder: Path, cores: int) -> Jobs:
    return Jobs(Plan.from_json(OutputFolder(folder).plan.read_text(encoding="utf-8")), folder, cores)


def _planned(workflow: Any, path: Path, out: OutputFolder, cores: int) -> Jobs:
    from seismake.steps._planning.planner import Planner
    from seismake.steps._running.preparation import prepare, survey
    from seismake.study._loading import load_study

    planner = Planner(load_study(path, dict(_dotted(workflow.config_settings.config))))
    out.refuse_to_overwrite(planner.inputs)
    if workflow.output_settings.dryrun:
        survey(planner.plan, out)
        return Jobs(planner.plan, out.path, cores)
    lock = out.claim()
    prepare(planner.plan, out)
    return Jobs(planner.plan, out.path, cores, lock)


def _dotted(block: dict[str, Any], prefix: str = "") -> Iterator[tuple[str, Any]]:
    """`--config hazard={years: 100}` changes that key alone, as Snakemake's users expect."""
    for key, value in block.items():
        if isinstance(value, dict):
            yield from _dotted(value, f"{prefix}{key}.")
        else:
            yield f"{prefix}{key}", value
