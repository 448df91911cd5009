"""What the Snakefile and its rules ask of the plan.

Snakemake reads the Snakefile before it says what it was asked to do. So the study is planned then, and the
plan is set against the cache only when Snakemake first asks for a job's inputs. Planning is imported only
where it is done, since `seismake run` and a cluster's jobs read the Snakefile with a plan that is saved.
"""

from __future__ import annotations

import math
import os
import shlex
import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING

from snakemake.exceptions import WorkflowError
from snakemake.io import ancient, directory
from snakemake.ioflags import update
from snakemake.settings.types import DeploymentMethod

from seismake.base.bundled import WORKFLOW
from seismake.base.digests import PACKAGE
from seismake.base.errors import InputError
from seismake.base.platforms import require_posix
from seismake.results.catalogue import RESULT_FILE, RUN
from seismake.workflow.launch.helper import WORKERS
from seismake.workflow.launch.links import LINKS, outputs_of
from seismake.workflow.planning.plan import Bundle, Plan
from seismake.workflow.store.cache import shared_cache
from seismake.workflow.store.output_folder import PLANNED, STATE, OutputFolder

if TYPE_CHECKING:
    from snakemake.io import Wildcards
    from snakemake.rules import Rule
    from snakemake.workflow import Workflow

    from seismake.workflow.launch.chosen_study import ChosenStudy

_PROCESS_MB = 700
"""The memory of Python with the numerical libraries, and of the two Snakemake processes around a cluster job.
"""
_MARGIN = 4  # for a slow processor, and for what the estimate misses
_START_MINUTES = 5


class Jobs:
    def __init__(self, workflow: Workflow, default_study: str) -> None:
        self._workflow, self._lock = workflow, object()
        with _as_snakemakes_error():
            require_posix()
            # `seismake run` has saved the plan, and starts Snakemake within the output folder.
            self._is_planned = bool(workflow.config.get(PLANNED))
            chosen = None if self._is_planned else _chosen_study(workflow, Path(default_study))
            self._prefix = f"results/{chosen.path.stem}/" if chosen else ""
            self._located: Callable[[str], str] = _with_any_prefix(workflow)
            self._out = OutputFolder(Path(self._located(self._prefix or ".")))
            self._is_settled = self._is_planned or workflow.remote_exec or workflow.subprocess_exec
            self._plan = self._planned(chosen) if chosen and not self._is_settled else self._saved()
        self._stages = self._plan.outlines
        if self._is_settled:
            _quote_the_interpreter()

    def _saved(self) -> Plan:
        return Plan.from_json(self._out.plan.read_text(encoding="utf-8"))

    def _planned(self, chosen: ChosenStudy) -> Plan:
        from seismake.workflow.planning.bundles import stages_to_queue
        from seismake.workflow.planning.planner import plan_study

        study = plan_study(chosen.load())
        self._out.refuse_to_overwrite(study.inputs)
        study.plan.shared_cache, study.plan.queued = shared_cache(None), stages_to_queue(study.plan)
        return study.plan

    # Paths

    def writes(self, stage: str, file: str) -> str:
        """Returns the output of a stage's jobs that holds its files of this name."""
        assert file in self._stages[stage].files, f"the stage {stage} does not declare {file}"
        return directory(f"{self._pattern}{LINKS}/{stage}/{{key}}/{file}")

    def publishes(self, stage: str, *files: str) -> list[str]:
        """Returns those of these results that this study is certain to have, if this stage is its last."""
        if self._plan.last.stage != stage:
            return [f"{self._pattern}{STATE}/no-{stage}"]
        # Snakemake keeps a copy of each until the job has ended, which only a user's own targets are worth.
        certain = [RUN] if self._is_planned else self._plan.promised
        return [update(self._pattern + file) for file in files if file in certain]

    @property
    def other_result(self) -> str:
        """The output that stands for any result whose existence depends on the data, such as a figure."""
        return update(f"{self._pattern}{{file,{RESULT_FILE}}}")

    @property
    def targets(self) -> list[str]:
        return [self._pattern + file for file in ([RUN] if self._is_planned else self._plan.promised)]

    def log(self, stage: str) -> str:
        key = self._plan.last.key if stage not in self._stages or not self._stages[stage].files else "{key}"
        return f"{self._pattern}logs/{stage}-{key}.log"

    @property
    def log_of_result(self) -> str:
        return f"{self._pattern}logs/result/{{file}}.log"

    @property
    def _pattern(self) -> str:
        return self._prefix.replace("{", "{{").replace("}", "}}")

    # Edges

    def outputs_of(self, source: str) -> Callable[[Wildcards], list[str]]:
        """Returns the input function that gives a job the outputs of those jobs of a stage that it reads."""

        def inputs(wildcards: Wildcards) -> list[str]:
            jobs = (self._plan.bundles[name] for name in self._job(wildcards).inputs)
            paths = (
                (job, self._prefix + path)
                for job in jobs
                if job.stage == source
                for path in outputs_of(job, self._plan)
            )
            # The keys say what is out of date, so the times of finished files say nothing more.
            return [ancient(path) if job.is_cached or self._plan.last.done else path for job, path in paths]

        return inputs

    def check_rules(self) -> None:
        """Refuses a rule that does not name just the stages and the files that its stage declares."""
        for stage, rule in self._rules():
            if odd := set(self._stages[stage].needs) ^ set(rule.input.keys()):
                raise WorkflowError(
                    f"The rule {rule.name} and its stage disagree on whether it reads {min(odd)}."
                )
            if self._stages[stage].files and len(rule.output) != len(self._stages[stage].files):
                raise WorkflowError(
                    f"The rule {rule.name} must write {', '.join(self._stages[stage].files)}."
                )

    def _rules(self) -> list[tuple[str, Rule]]:
        """Returns each stage's rule. They are known by their logs, since a module's rules may be renamed."""
        stages = {self._located(self.log(stage)): stage for stage in self._stages}
        return [
            (stages[str(log)], rule)
            for rule in self._workflow.rules
            for log in rule.log
            if str(log) in stages
        ]

    def published(self, wildcards: Wildcards) -> str:
        """Returns the input of `other_result`."""
        self._settle()
        return ancient(self._prefix + RUN) if self._plan.last.done else self._prefix + RUN

    # Running

    def command(self, wildcards: Wildcards) -> str:
        job = self._job(wildcards)
        if (sockets := os.environ.get(WORKERS)) and self._is_planned and not job.is_cached:
            client = Path(__file__).with_name("worker_client.py")
            return shlex.join([_INTERPRETER, "-I", "-S", str(client), sockets, job.stage, job.key])
        # With the source on its path, since a checkout need not be installed.
        path = ["env", f"PYTHONPATH={PACKAGE.parent}"] if PACKAGE.parent.name == "workflow_scripts" else []
        return shlex.join(
            [*path, _INTERPRETER, "-P", "-m", "seismake.workflow", str(self._out.path), job.stage, job.key]
        )

    def is_light(self, stage: str) -> bool:
        """Whether a stage's jobs stay on the login node when the executor is a cluster's."""
        return stage not in self._plan.queued

    def longest_first(self, wildcards: Wildcards) -> float:
        """Returns a priority below 1 that grows with a job's work, so that the cores end together."""
        return 1 - 1 / (1 + self._job(wildcards).seconds)

    def threads(self, wildcards: Wildcards) -> int:
        return self._job(wildcards).threads

    def memory_mb(self, wildcards: Wildcards, attempt: int) -> int:
        return attempt * math.ceil(_PROCESS_MB + self._job(wildcards).memory_mb)

    def minutes(self, wildcards: Wildcards, attempt: int) -> int:
        job = self._job(wildcards)
        return attempt * math.ceil(_START_MINUTES + _MARGIN * job.seconds / job.threads / 60)

    @property
    def environment(self) -> str | None:
        """The conda environment of every job.

        Jobs must run in the one that plans, since the keys hold its versions. environment.yml describes it.
        """
        if DeploymentMethod.CONDA not in self._workflow.deployment_settings.deployment_method:
            return str(path) if (path := WORKFLOW / "environment.yml").exists() else None
        return sys.prefix if Path(sys.prefix, "conda-meta").is_dir() else None

    def _job(self, wildcards: Wildcards) -> Bundle:
        self._settle()
        key = wildcards.get("key", self._plan.last.key)
        for stage in self._stages:
            if job := self._plan.bundles.get(f"{stage}/{key}"):
                return job
        raise WorkflowError(
            f"This study has no job {key}. Ask for a result, such as {self._prefix}report.html."
        )

    def _settle(self) -> None:
        """Decides what must run. Only a command that runs jobs locks the folder and writes."""
        if self._is_settled:
            return
        from seismake.workflow.launch.preparation import prepare, survey
        from seismake.workflow.planning.bundles import CORES_PER_JOB, Machine

        workflow, plan = self._workflow, self._plan
        executor = workflow.executor_plugin and workflow.executor_plugin.common_settings
        is_cluster = bool(executor) and not executor.local_exec
        machine = (
            Machine(CORES_PER_JOB, True) if is_cluster else Machine(workflow.resource_settings.cores or 1)
        )
        with _as_snakemakes_error():
            if executor and not (executor.dryrun_exec or executor.touch_exec):
                self._lock = self._out.claim()
                prepare(plan, self._out, machine, self._forced())
            else:
                survey(plan, self._out, machine, self._forced())
        self._is_settled = True
        if is_cluster:
            _quote_the_interpreter()
        if not plan.last.done:  # which Snakemake cannot tell from the files that are there
            pending = (
                path for job in plan.bundles.values() if not job.is_cached for path in outputs_of(job, plan)
            )
            workflow.dag.forcefiles.update(self._located(self._prefix + path) for path in (RUN, *pending))

    def _forced(self) -> set[str]:
        """Returns the stages that `--forceall`, `--forcerun` or `--force` names, by a rule or by a result."""
        dag = self._workflow.dag
        stages = {stage for stage, rule in self._rules() if rule in dag.forcerules}
        if any(str(path).startswith(f"{self._out.path}{os.sep}") for path in dag.forcefiles):
            stages.add(self._plan.last.stage)
        return stages


class Captions:
    """Gives `snakemake --report` the caption of a figure. It imports the sections only then."""

    def __getitem__(self, stem: str) -> str:
        from seismake.report.contents import FIGURES

        return next(figure.caption for figure in FIGURES if figure.name == stem.partition("-")[0])


_INTERPRETER = sys.executable


def _chosen_study(workflow: Workflow, default: Path) -> ChosenStudy:
    from seismake.workflow.launch.chosen_study import ChosenStudy

    return ChosenStudy(workflow, default)


def _quote_the_interpreter() -> None:
    """Snakemake's cluster executors put this path into shell commands without quotes."""
    sys.executable = shlex.quote(_INTERPRETER)


def _with_any_prefix(workflow: Workflow) -> Callable[[str], str]:
    """Returns a function that gives a path the `prefix` of the module that this workflow is used as."""
    modifier = workflow.modifier.path_modifier
    return lambda path: str(modifier.replace_prefix(path, "output"))


@contextmanager
def _as_snakemakes_error() -> Iterator[None]:
    try:
        yield
    except InputError as error:
        raise WorkflowError(str(error)) from None
