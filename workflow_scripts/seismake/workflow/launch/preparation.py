"""Set a plan against what the cache and the output folder hold already."""

from __future__ import annotations

import uuid
from collections.abc import Collection
from dataclasses import replace

from seismake.base.errors import InputError, suggest
from seismake.workflow.catalogue import STAGES
from seismake.workflow.launch.links import link_bundle, remove_links
from seismake.workflow.launch.publishing import write_run
from seismake.workflow.planning.bundles import Machine, bundle
from seismake.workflow.planning.plan import Plan, saved_plan
from seismake.workflow.planning.reuse import find_reusable, has_failures, offer_earlier_figures
from seismake.workflow.store.atomic import write_text
from seismake.workflow.store.cache import Cache
from seismake.workflow.store.cache_users import guarding, register
from seismake.workflow.store.output_folder import OutputFolder

FAILED = "failed"
"""In place of a stage to run again, this stands for the analyses that failed."""


def check_reruns(reruns: Collection[str], plan: Plan) -> None:
    known = [*dict.fromkeys(task.stage for task in plan.tasks.values()), FAILED]
    for name in reruns:
        if name not in known:
            raise InputError(f"this run has no stage '{name}'. {suggest(name, known)}", file="--rerun")


def survey(plan: Plan, out: OutputFolder, machine: Machine, reruns: Collection[str] = ()) -> None:
    """Marks what is done and bundles the rest, but writes nothing. `reruns` names stages to force."""
    caches = [Cache.of(out.path, shared) for shared in dict.fromkeys([plan.shared_cache, None])]
    contents: dict[str, str] = {}
    for task in plan.tasks.values():
        if task is plan.last:
            notes = out.notes if out.holds(task.key) else None
        elif cache := next((cache for cache in caches if cache.is_sound(task.name)), None):
            notes, contents[task.name] = cache.notes(task.name), cache.content(task.name)
            task.replaces = FAILED in reruns and has_failures(cache, task.name)
        else:
            notes = None
        # Another run may have made an input anew, under the same key and with other results.
        is_stale = notes and any(contents.get(name, read) != read for name, read in notes.inputs.items())
        task.replaces |= (
            bool(is_stale) or task.stage in reruns or any(plan.tasks[x].replaces for x in task.inputs)
        )
        task.done = notes is not None and not task.replaces
    forced = {task.name for task in plan.tasks.values() if task.stage in reruns}
    find_reusable(plan, caches, afresh=forced)
    bundle(plan, machine)
    if not (earlier := saved_plan(out.last_success)):
        return
    offer_earlier_figures(plan, earlier)
    if plan.last.done and earlier.last.key == plan.last.key and earlier.tasks.keys() == plan.tasks.keys():
        plan.bundles = earlier.bundles  # the very jobs that ran, so that Snakemake's notes on them still hold


def prepare(plan: Plan, out: OutputFolder, machine: Machine, reruns: Collection[str] = ()) -> None:
    """Surveys the plan, clears what earlier runs left, and saves the plan. The folder must be locked."""
    cache, own = Cache.of(out.path, plan.shared_cache), Cache.of(out.path, None)
    plan.run = uuid.uuid4().hex
    out.begin(plan.run)
    with guarding(cache):
        register(cache, out.path)
        if cache.store.resolve() != own.store.resolve():
            for stage in STAGES:
                for name in own.names(stage):
                    cache.take(own, name)
        survey(plan, out, machine, reruns)
        write_text(out.plan, plan.to_json())
    if plan.last.done:
        write_run(plan, out)
        return
    remove_links(out)
    for job in plan.bundles.values():
        if job.is_cached:
            done = [name for name in job.tasks if plan.tasks[name].done]
            link_bundle(out, replace(job, tasks=done), plan, cache)
