"""`seismake run`."""

from __future__ import annotations

from collections import Counter
from pathlib import Path

from seismake._simd.threads import available_cores
from seismake.report._format import counted
from seismake.report._terminal import print_summary, print_table, progress_bar, say
from seismake.steps._planning.plan import Plan
from seismake.steps._planning.planner import Planner
from seismake.steps._running.failures import WorkflowError
from seismake.steps._running.launch import launch
from seismake.steps._running.preparation import prepare, survey
from seismake.steps._storage.atomic import read_json
from seismake.steps._storage.folder import OutputFolder
from seismake.study._loading import StudyFile


def run_study(
    file: StudyFile, folder: Path | None, cores: int | None, dry_run: bool, flags: list[str]
) -> None:
    planner = Planner(file)
    plan, out = planner.plan, OutputFolder(folder or Path("results") / file.path.stem)
    out.refuse_to_overwrite([*([] if file.places.name else [file.path]), *planner.inputs])
    if dry_run:
        survey(plan, out)
        _print_pending(plan)
        return
    lock = out.claim()
    try:
        prepare(plan, out)
        if flags or not plan.last.done:
            with file.places.locating(), progress_bar() as show:
                launch(plan, out, cores or available_cores(), flags, show)
        _print_results(plan, out)
    except KeyboardInterrupt:
        raise WorkflowError(
            "the run was interrupted. The same command carries on from the jobs that ended."
        ) from None
    finally:
        lock.release()


def _print_pending(plan: Plan) -> None:
    waiting, total = (
        Counter(task.stage for task in tasks) for tasks in (plan.pending(), plan.tasks.values())
    )
    if not waiting:
        say("Nothing would run: the results are up to date.")
        return
    print_table(
        ["Stage", "Jobs to run", "Of"], [(stage, str(waiting[stage]), str(n)) for stage, n in total.items()]
    )


def _print_results(plan: Plan, out: OutputFolder) -> None:
    if not out.holds(plan.last.key):  # Snakemake's flags asked for something else
        say((out.logs / "snakemake.log").read_text(errors="replace"))
        return
    print_summary(out.summary)
    run = read_json(out.path / "run.json")
    if out.summary["analysed_here"]:
        say(
            f"{counted(run['analyses_run'], 'analysis', 'analyses')} run, {run['analyses_cached']:,} from "
            "the cache."
        )
    say(f"Report: {out.path / 'report.html'}")
