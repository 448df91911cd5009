"""How a stage of the workflow is declared."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass

from seismake.workflow.planning.study_plan import StudyPlan


@dataclass(frozen=True, eq=False)
class Stage:
    """One rule of the workflow. Its module has the same name, and holds its requests."""

    name: str
    needs: tuple[str, ...]
    """The stages whose entries its tasks may read."""
    files: tuple[str, ...]
    """The names of the files that its tasks write, which its rule gives as outputs.

    A name without a dot stands for every file of that kind. A stage that publishes the results has none.
    """
    plan: Callable[[StudyPlan], None] | None = None
    """Adds its tasks for a study, once the stages that it needs have added theirs.

    A stage that has none only serves others, which add its tasks as they want them.
    """
    has_results: bool = False
    """Whether the figures and the report read it."""
    reads_results: bool = False
    """Whether it also needs every stage that has results."""
    uses_threads: bool = False
    """Whether a task can use several cores."""
    brief_s: float = 2.0
    """A local job with less work than this takes half of the cores, and leaves the rest to other stages."""
    prefers_threads: bool = False
    """Whether one job on every core should take the place of a few uneven jobs."""
    is_heavy: bool = False
    """Whether its jobs go to a cluster's queue however brief they seem."""
    has_a_job_for_each_task: bool = False
    warm_up: Callable[[], None] | None = None
    """Loads what each of its jobs would load on first use, beyond its imports. Forked jobs then share it."""
