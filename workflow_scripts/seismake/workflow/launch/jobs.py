"""Run one job of the saved plan."""

from __future__ import annotations

import gc
import importlib
import os
import platform
import sys
import time
import traceback
from contextlib import suppress
from pathlib import Path

from seismake.base.errors import InputError
from seismake.workflow import stages
from seismake.workflow.catalogue import STAGES
from seismake.workflow.code_digests import code_digest, installation_stamp, modules_of, versions
from seismake.workflow.job import Job, Request
from seismake.workflow.launch.failures import forget_failure, record_failure
from seismake.workflow.launch.links import link_bundle, mark_all_cached
from seismake.workflow.launch.publishing import write_run
from seismake.workflow.plain import adapter, as_plain, from_plain
from seismake.workflow.planning.plan import Plan, Task
from seismake.workflow.store.cache import Cache, Notes
from seismake.workflow.store.output_folder import OutputFolder


def run_job(folder: str, stage: str, key: str) -> int:
    """Runs the tasks of a job that the plan in this output folder lists, and returns the exit status."""
    out, name = OutputFolder(Path(folder)), f"{stage}/{key}"
    try:
        forget_failure(out, key)
        plan = Plan.from_json(out.plan.read_text(encoding="utf-8"))
        cache, job = Cache.of(out.path, plan.shared_cache), plan.bundles[name]
        for task in [] if job.is_cached else job.tasks:
            print(
                f"{time.strftime('%X')} {task} on {os.environ.get('SLURMD_NODENAME', platform.node())}",
                flush=True,
            )
            _run(plan.tasks[task], plan, out, cache)
            gc.collect()
        link_bundle(out, job, plan, cache)
    except Exception as error:
        with suppress(OSError):
            record_failure(out, stage, key, error)
        print(error if isinstance(error, InputError) else traceback.format_exc(), file=sys.stderr)
        return 2 if isinstance(error, InputError) else 1
    return 0


def get_ready_for(stage: str, kinds: list[str]) -> None:
    """Does once, before a stage's jobs are forked, what each would do first with requests of these kinds."""
    module = f"{stages.__name__}.{stage}"
    versions()
    for kind in kinds:
        adapter(getattr(importlib.import_module(module), kind))
        for name in modules_of(module, kind):
            importlib.import_module(name)
    if warm_up := STAGES[stage].warm_up:
        warm_up()
    if "numba" in sys.modules:
        from numba.core.registry import cpu_target

        cpu_target.target_context.refresh()


def _run(task: Task, plan: Plan, out: OutputFolder, cache: Cache) -> None:
    job = Job(plan.run, cache, out.progress / task.key, task.reusable)
    job.report(0.0)
    notes = Notes(plan.run, {name: cache.content(name) for name in task.inputs})
    if task is plan.last:
        with out.publishing(task.key, notes) as folder:
            notes.facts = as_plain(_request(task, plan).run(job, folder))
        write_run(plan, out)
        mark_all_cached(out, plan)
    elif not cache.adopt(task.name) or (task.replaces and cache.notes(task.name).run != plan.run):
        with cache.writing(task.name, notes, task.replaces) as folder:
            notes.facts = as_plain(_request(task, plan).run(job, folder))
        for name in task.supersedes:
            cache.discard(name)
    job.report(1.0)


def _request(task: Task, plan: Plan) -> Request:
    module = f"{stages.__name__}.{task.stage}"
    if installation_stamp() != plan.stamp and code_digest(module, task.kind) != task.code:
        raise RuntimeError(
            "seismake or a library here differs from the one that planned this run. "
            "Run the study again; on a cluster, give every node the same environment."
        )
    request: Request = from_plain(
        getattr(importlib.import_module(module), task.kind), task.request, task.folder
    )
    return request
