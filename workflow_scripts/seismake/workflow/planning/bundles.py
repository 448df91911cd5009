"""Bundle the tasks of a plan into a few jobs, and size what each job asks for."""

from __future__ import annotations

import math
from collections import defaultdict
from dataclasses import dataclass

from seismake.base.digests import digest
from seismake.workflow.catalogue import STAGES
from seismake.workflow.planning.plan import Bundle, Plan, Task, cached_key

CORES_PER_JOB = 8
"""The most cores that one job asks a cluster for, unless the user says otherwise."""
_MOST_JOBS = 64
_THREAD_EFFICIENCY = 0.9
_LEAST_LOCAL_S, _LEAST_QUEUED_S = 15.0, 60.0
"""The work that is worth starting a process for, and that which is worth waiting in a queue for."""
_LEAST_QUEUED_JOBS = 8
_SECONDS_PER_THREAD = 600.0
"""A queued job asks for another core for each such span of work, since small jobs start sooner."""
_MOST_ON_HOST_S, _MOST_ON_HOST_MB = 120.0, 1500.0


@dataclass(frozen=True)
class Machine:
    cores: int
    """The cores here, or on a cluster the most for one job."""
    is_cluster: bool = False


def stages_to_queue(plan: Plan) -> list[str]:
    """Returns the stages that are too heavy for a cluster's login node."""
    return [
        name
        for name, tasks in _by_stage(list(plan.tasks.values())).items()
        if STAGES[name].is_heavy
        or sum(task.seconds for task in tasks) >= _MOST_ON_HOST_S
        or max(task.memory_mb for task in tasks) >= _MOST_ON_HOST_MB
    ]


def bundle(plan: Plan, machine: Machine) -> None:
    """Makes jobs of the pending tasks. Each stage's other tasks stay in the graph, as one finished job."""
    pending, plan.queued = plan.pending(), stages_to_queue(plan)
    waiting = {task.name for task in pending} | {plan.last.name}
    others = _by_stage([task for task in plan.tasks.values() if task.name not in waiting])
    jobs = [
        Bundle(name, cached_key(name), [x.name for x in tasks], is_cached=True)
        for name, tasks in others.items()
    ]
    for name, tasks in _by_stage(pending or [plan.last]).items():
        jobs += _jobs(tasks, machine, machine.is_cluster and name in plan.queued)
    homes = {task: job for job in jobs for task in job.tasks}
    for job in jobs:
        sources = (homes[name] for task in job.tasks for name in plan.tasks[task].inputs)
        job.inputs = list(dict.fromkeys(x.name for x in sources if x.is_cached or not job.is_cached))
    plan.bundles = {job.name: job for job in jobs}


def _by_stage(tasks: list[Task]) -> dict[str, list[Task]]:
    stages = defaultdict(list)
    for task in tasks:
        stages[task.stage].append(task)
    return stages


def _jobs(tasks: list[Task], machine: Machine, is_queued: bool) -> list[Bundle]:
    stage = STAGES[tasks[0].stage]
    groups = _groups(
        tasks, len(tasks) if stage.has_a_job_for_each_task else _job_count(tasks, machine, is_queued)
    )
    if stage.prefers_threads and not machine.is_cluster and _leave_cores_idle(groups, machine.cores):
        groups = [tasks]
    jobs = []
    for group in groups:
        key = group[0].key if len(group) == 1 else digest([task.key for task in group])
        seconds, memory_mb = sum(task.seconds for task in group), max(task.memory_mb for task in group)
        threads = _threads(machine, seconds, len(groups), stage.brief_s) if stage.uses_threads else 1
        jobs.append(Bundle(stage.name, key, [task.name for task in group], [], threads, seconds, memory_mb))
    return jobs


def _job_count(tasks: list[Task], machine: Machine, is_queued: bool) -> int:
    seconds = sum(task.seconds for task in tasks)
    if is_queued:
        return min(_MOST_JOBS, max(_LEAST_QUEUED_JOBS, int(seconds / _LEAST_QUEUED_S)))
    cores = 2 if machine.is_cluster else machine.cores
    return cores * max(1, min(_MOST_JOBS, int(seconds / _LEAST_LOCAL_S)) // cores)


def _groups(tasks: list[Task], count: int) -> list[list[Task]]:
    """Returns runs of consecutive tasks, with about equal work."""
    if len(tasks) <= count:
        return [[task] for task in tasks]
    groups, total, before = defaultdict(list), sum(task.seconds for task in tasks), 0.0
    for task in tasks:
        groups[int(count * (before + task.seconds / 2) / total)].append(task)
        before += task.seconds
    return list(groups.values())


def _leave_cores_idle(groups: list[list[Task]], cores: int) -> bool:
    """Whether one job on threads would end sooner, though it reads and writes on one of them."""
    seconds = [sum(task.seconds for task in group) for group in groups]
    return len(groups) <= cores and sum(seconds) < _THREAD_EFFICIENCY * len(groups) * max(seconds)


def _threads(machine: Machine, seconds: float, jobs: int, brief_s: float) -> int:
    if machine.is_cluster:
        return min(machine.cores, math.ceil(seconds / _SECONDS_PER_THREAD))
    return max(1, machine.cores // max(jobs, 2 if seconds < brief_s else 1))
