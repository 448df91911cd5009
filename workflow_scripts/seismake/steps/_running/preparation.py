"""Set a plan against what the cache and the output folder hold already."""

from __future__ import annotations

import uuid
from collections import defaultdict
from typing import Any

from seismake.steps._planning.plan import Plan
from seismake.steps._storage.atomic import write_text
from seismake.steps._storage.cache import Cache
from seismake.steps._storage.folder import OutputFolder


def survey(plan: Plan, out: OutputFolder) -> None:
    """Mark what is done, and change nothing on disk."""
    cache = Cache(out.path, plan.shared_cache)
    for task in plan.tasks.values():
        task.done = out.holds(task.key) if task is plan.last else cache.is_sound(task.name)
    _find_donors(plan, cache)


def prepare(plan: Plan, out: OutputFolder) -> None:
    """Mark what is done, clear what is damaged, and save the plan. The folder must be locked."""
    cache = Cache(out.path, plan.shared_cache)
    out.reset()
    plan.run = uuid.uuid4().hex
    for task in plan.tasks.values():
        task.done = out.holds(task.key) if task is plan.last else cache.adopt(task.name)
    _find_donors(plan, cache)
    write_text(out.plan, plan.to_json())
    if plan.last.done:
        out.write_run(plan.last.settings["provenance"], analyses_run=0)
        out.stamp(plan.last.key)


def _find_donors(plan: Plan, cache: Cache) -> None:
    """Point each job at the entries that may hold some of its analyses, the fullest first."""
    waiting = [task for task in plan.pending() if task.stage == "analyses"]
    by_family: dict[str, list[Any]] = defaultdict(list)
    for name in cache.names("analyses") if waiting else ():
        facts = cache.facts(name)
        try:
            for label, batch in enumerate(facts["batches"]):
                by_family[batch["family"]].append((-batch["rows"], name, str(label), facts["ids"]))
        except (KeyError, TypeError):  # written by another version, so of no family that is wanted
            continue
    for task in waiting:
        task.hints["donors"] = {
            family: [
                (name, label)
                for _, name, label, ids in sorted(by_family[family])
                if _meet(ids, task.hints["ids"])
            ]
            for family in (batch["family"] for batch in task.settings["batches"])
        }


def _meet(a: list[int] | None, b: list[int] | None) -> bool:
    """Synthetic chunks hold a range of ids. Recorded ones may hold any."""
    return not a or not b or (a[0] < b[1] and b[0] < a[1])
