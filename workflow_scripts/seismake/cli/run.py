"""The command `seismake run`, which plans a study and runs what is not done."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator, Sequence
from contextlib import AbstractContextManager, contextmanager
from dataclasses import dataclass, field
from pathlib import Path

from seismake.base.errors import WorkflowError
from seismake.report.formatting import counted
from seismake.report.terminal import print_summary, print_table, progress_bar, say
from seismake.simd.threads import available_cores
from seismake.study.loading import StudyFile
from seismake.workflow.launch.launching import launch
from seismake.workflow.launch.preparation import check_reruns, prepare, survey
from seismake.workflow.launch.profiles import executor_of, find_profile, forced_by, slurm_flags
from seismake.workflow.launch.publishing import publication_in
from seismake.workflow.launch.standby import Standby
from seismake.workflow.planning.bundles import CORES_PER_JOB, Machine
from seismake.workflow.planning.plan import Plan, saved_plan
from seismake.workflow.planning.planner import plan_study
from seismake.workflow.planning.reasons import reasons
from seismake.workflow.stages.analyses import Analyse
from seismake.workflow.store.atomic import read_json
from seismake.workflow.store.cache import shared_cache
from seismake.workflow.store.output_folder import OutputFolder

QUICK_ENDING = "-quick"
"""The ending of a quick run's default output folder, so that a trial never replaces a full run's results."""


@dataclass(frozen=True)
class Options:
    out: Path | None = None
    cores: int | None = None
    cache: Path | None = None
    profile: str | None = None
    dry_run: bool = False
    flags: list[str] = field(default_factory=list)
    """The flags that are passed on to Snakemake."""
    reruns: list[str] = field(default_factory=list)
    """The stages to do again although the cache holds them, or `failed`."""
    standby: Standby | None = None
    """The processes that will run the plan. A dry run has none."""


def run_study(file: StudyFile, options: Options) -> None:
    study, name = plan_study(file), file.path.stem + (QUICK_ENDING if file.is_quick else "")
    inputs: list[str | Path] = [*([] if file.places.name else [file.path]), *study.inputs]
    out = OutputFolder(options.out or Path("results") / name)
    with run_plan(study.plan, inputs, out, options, file.places.locating()) as has_results:
        if has_results:
            print_summary(publication_in(out).summaries[""])
            print_ending(out, "report.html")


@contextmanager
def run_plan(
    plan: Plan,
    inputs: Sequence[str | Path],
    out: OutputFolder,
    options: Options,
    locating: AbstractContextManager[None],
) -> Iterator[bool]:
    """Gives whether the folder now holds the plan's results, and keeps it locked meanwhile."""
    profile = find_profile(options.profile) if options.profile else None
    executor = executor_of(options.flags, profile)
    is_cluster = executor not in ("local", "dryrun", "touch")
    machine = Machine(options.cores or (CORES_PER_JOB if is_cluster else available_cores()), is_cluster)
    plan.shared_cache = shared_cache(options.cache)
    out.refuse_to_overwrite(inputs)
    reruns = options.reruns + forced_by(options.flags, plan)
    check_reruns(reruns, plan)
    if options.dry_run:
        survey(plan, out, machine, reruns)
        _print_pending(plan, out, machine)
        yield False
        return
    flags = ["--profile", str(profile.folder)] if profile else []
    flags += slurm_flags(options.flags, profile) if executor == "slurm" else []
    assert options.standby
    lock = out.claim()
    try:
        prepare(plan, out, machine, reruns)
        if options.flags or not plan.last.done:
            with locating, progress_bar() as show:
                launch(plan, out, machine, flags + options.flags, options.standby, show)
        if not (has_results := out.holds(plan.last.key)):  # Snakemake's flags asked for something else
            say((out.logs / "snakemake.log").read_text(errors="replace"))
        yield has_results
    except KeyboardInterrupt:
        raise WorkflowError(
            "the run was interrupted. The same command carries on from the work that is done."
        ) from None
    finally:
        lock.release()


def _print_pending(plan: Plan, out: OutputFolder, machine: Machine) -> None:
    why = reasons(plan, saved_plan(out.plan))
    if not why:
        say("Nothing would run: the results are up to date.")
        return
    jobs = Counter(job.stage for job in plan.bundles.values() if not job.is_cached)
    where = {stage: " in the queue" if machine.is_cluster and stage in plan.queued else "" for stage in why}
    rows = [(stage, f"{jobs[stage]}{where[stage]}", text) for stage, text in why.items()]
    print_table(["Stage", "Jobs", "Because"], rows, text=3)
    totals = {
        name: sum(request.rows) for name, request in plan.requests.items() if isinstance(request, Analyse)
    }
    if totals:
        waiting = [task for task in plan.pending() if task.name in totals]
        hours = sum(task.seconds * task.new_analyses / max(1, totals[task.name]) for task in waiting) / 3600
        effort = f", for roughly {hours:.2g} core-hours" if hours > 0.05 else ""
        say(
            f"{counted(sum(task.new_analyses for task in waiting), 'analysis', 'analyses')} would "
            f"run{effort}."
        )


def print_ending(out: OutputFolder, page: str) -> None:
    run = read_json(out.path / "run.json")
    if run["analyses_run"] or run["analyses_cached"]:
        computed = counted(run["analyses_run"], "analysis", "analyses")
        say(f"{computed} run, {run['analyses_cached']:,} from the cache.")
    say(f"Report: {out.path / page}")
