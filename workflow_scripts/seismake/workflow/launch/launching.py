"""Run a plan through Snakemake."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from dataclasses import replace

from seismake.base.bundled import WORKFLOW
from seismake.workflow.launch.failures import explain_failure
from seismake.workflow.launch.helper import WORKERS, Order
from seismake.workflow.launch.progress import Progress
from seismake.workflow.launch.standby import Standby
from seismake.workflow.planning.bundles import Machine
from seismake.workflow.planning.plan import Plan
from seismake.workflow.store.output_folder import PLANNED, OutputFolder

_POLL_S = 0.1


def launch(
    plan: Plan,
    out: OutputFolder,
    machine: Machine,
    flags: Sequence[str],
    standby: Standby,
    show: Callable[[str, float], None],
) -> None:
    """Runs the plan, and calls `show` with the stage under way and the share of the work that is done."""
    arguments = [
        *("--snakefile", str(WORKFLOW / "Snakefile"), "--directory", str(out.path.absolute())),
        *("--config", f"{PLANNED}=1", *(() if machine.is_cluster else ("--cores", str(machine.cores)))),
        *("--nolock", "--ignore-incomplete", "--workflow-profile", "none", "--scheduler", "greedy"),
        # The plan says what is out of date. Snakemake is only told that the last job is, if it is.
        *("--rerun-triggers", "mtime", *(() if plan.last.done else ("--forcerun", plan.last.stage))),
        *flags,
    ]
    waiting = plan.pending()
    progress = Progress(waiting, out)
    out.logs.mkdir(exist_ok=True)
    log = (out.logs / "snakemake.log").absolute()
    log.write_bytes(b"")
    order = Order(str(out.path.absolute()), str(log), arguments, {})
    if standby.workers:
        kinds = dict.fromkeys(f"{task.stage}.{task.kind}" for task in waiting)
        standby.workers.give(replace(order, words=list(kinds)))
    standby.snakemake.give(replace(order, environment={WORKERS: standby.sockets}))
    interval_s = _POLL_S * ((11 if machine.is_cluster else 1) + len(waiting) / 200)
    try:
        while not standby.snakemake.has_ended(interval_s):
            if waiting:
                show(*progress.now())
    finally:
        status = standby.snakemake.end()
        if standby.workers:
            standby.workers.end()
    if status:
        raise explain_failure(out, list(filter(progress.has_stopped_in, plan.bundles.values())))
