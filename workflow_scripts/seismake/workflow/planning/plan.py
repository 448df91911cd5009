"""The tasks of one run, and the jobs that they are bundled into."""

from __future__ import annotations

import json
from dataclasses import dataclass, field
from pathlib import Path

from pydantic import JsonValue

from seismake.base.digests import digest
from seismake.results.provenance import Provenance
from seismake.workflow.code_digests import code_digest
from seismake.workflow.job import Request
from seismake.workflow.plain import Entry, as_plain, entries_in


@dataclass
class Task:
    """One entry of the cache, and the request that makes it."""

    stage: str
    key: str
    kind: str
    """The name of the request's class, in the stage's module."""
    code: str
    """The digest of the code that the request runs."""
    request: JsonValue
    """The request's fields, which a job validates into its class again."""
    inputs: list[str]
    """The names of the tasks that it reads."""
    folder: str
    """The folder that its study's paths are relative to."""
    seconds: float
    """An estimate of its work on one core."""
    memory_mb: float
    done: bool = False
    replaces: bool = False
    """Whether it runs although the cache may hold its entry: it was forced, or an input has been made anew.
    """
    reusable: list[Entry] = field(default_factory=list)
    """Parts of other entries that may hold some of its work."""
    supersedes: list[str] = field(default_factory=list)
    """Entries with older results of the same analyses, which are discarded once it has been forced to run."""
    new_analyses: int = 0
    """The most analyses that it will have to run."""

    @property
    def name(self) -> str:
        return f"{self.stage}/{self.key}"


@dataclass
class Bundle:
    """One Snakemake job: tasks of a stage, each of which is saved as soon as it ends."""

    stage: str
    key: str
    tasks: list[str]
    inputs: list[str] = field(default_factory=list)
    """The names of the bundles that it reads."""
    threads: int = 1
    seconds: float = 0.0
    memory_mb: float = 0.0
    is_cached: bool = False
    """Whether it only stands in the graph for tasks that need not run."""

    @property
    def name(self) -> str:
        return f"{self.stage}/{self.key}"


@dataclass(frozen=True)
class Outline:
    """What the Snakefile must know of a stage. With it, a saved plan is run without importing any stage."""

    needs: list[str]
    files: list[str]


@dataclass
class Plan:
    """Tasks in an order in which they can run. The last one publishes the results."""

    tasks: dict[str, Task] = field(default_factory=dict)
    outlines: dict[str, Outline] = field(default_factory=dict)
    """Every stage that there is, whether or not it has tasks here."""
    stamp: str = ""
    """What `installation_stamp` gave before any code was digested."""
    run: str = ""
    """The name of the run, which tells what it computed from what it found."""
    shared_cache: str | None = None
    bundles: dict[str, Bundle] = field(default_factory=dict)
    queued: list[str] = field(default_factory=list)
    """The stages that are worth a cluster's queue."""
    promised: list[str] = field(default_factory=list)
    """The result files that the last task is certain to write."""
    provenance: Provenance | None = None
    requests: dict[str, Request] = field(default_factory=dict)
    """Each task's request, by the task's name. A plan that is read from a file has none."""

    def add(self, request: Request, folder: Path, seconds: float, memory_mb: float) -> Entry:
        """Adds a task, unless an equal one is there, and returns where its result will be."""
        module, kind = type(request).__module__, type(request).__name__
        code = code_digest(module, kind)
        stage, key = module.rpartition(".")[2], digest(code, as_plain(request, keyed_only=True))
        if (name := f"{stage}/{key}") not in self.tasks:
            inputs = list(dict.fromkeys(entry.task for entry in entries_in(request)))
            fields = as_plain(request)
            self.tasks[name] = Task(
                stage, key, kind, code, fields, inputs, str(folder.absolute()), seconds, memory_mb
            )
            self.requests[name] = request
        return Entry(name)

    @property
    def last(self) -> Task:
        return next(reversed(self.tasks.values()))

    def pending(self) -> list[Task]:
        """Returns the tasks that must run for the last one to be done."""
        wanted, found = {self.last.name}, []
        for task in reversed(self.tasks.values()):
            if task.name in wanted and not task.done:
                found.append(task)
                wanted.update(task.inputs)
        return found[::-1]

    def to_json(self) -> str:
        return json.dumps(vars(self) | {"requests": {}}, default=vars)

    @classmethod
    def from_json(cls, text: str) -> Plan:
        plan = json.loads(text)
        for task in plan["tasks"].values():
            task["reusable"] = [Entry(**entry) for entry in task["reusable"]]
        for key, kind in (("tasks", Task), ("bundles", Bundle), ("outlines", Outline)):
            plan[key] = {name: kind(**each) for name, each in plan.get(key, {}).items()}
        return cls(**plan | {"provenance": Provenance(**plan["provenance"])})


def cached_key(stage: str) -> str:
    """Returns the key of the job that stands for a stage's finished tasks."""
    return f"cached-{stage}"


def saved_plan(path: Path) -> Plan | None:
    """Returns the plan in a file, or None if there is none or if another version wrote it in another form."""
    try:
        plan = Plan.from_json(path.read_text(encoding="utf-8"))
    except (FileNotFoundError, NotADirectoryError, ValueError, KeyError, TypeError, AttributeError):
        return None
    return plan if plan.tasks else None
