"""A job's outputs, as Snakemake sees them: folders of links into the cache.

Snakemake deletes a job's outputs before it starts and when it fails. As they are only links, it can take no
finished work away from this study or from another. Each folder of links to Parquet files is a dataset, which
pandas reads as one table.
"""

from __future__ import annotations

import os
from contextlib import suppress
from pathlib import Path

from seismake.workflow.planning.plan import Bundle, Plan, cached_key
from seismake.workflow.store.cache import Cache, remove
from seismake.workflow.store.output_folder import STATE, OutputFolder

LINKS = f"{STATE}/jobs"


def outputs_of(job: Bundle, plan: Plan) -> list[str]:
    """Returns a job's folders of links, relative to the output folder."""
    return [f"{LINKS}/{job.name}/{file}" for file in plan.outlines[job.stage].files]


def link_bundle(out: OutputFolder, job: Bundle, plan: Plan, cache: Cache) -> None:
    for output in outputs_of(job, plan):
        folder = out.path / output
        folder.mkdir(parents=True, exist_ok=True)
        for entry in map(cache.path, job.tasks):
            # An output without a suffix, such as `png`, stands for every file of that kind.
            for target in entry.rglob(folder.name if folder.suffix else f"*.{folder.name}"):
                name = (
                    "-".join(target.relative_to(entry.parent).parts)
                    if folder.suffix
                    else f"{entry.name}/{target.name}"
                )
                _link(folder / name, target)


def _link(path: Path, target: Path) -> None:
    with suppress(OSError):  # some file systems have no links, and no job reads them
        path.parent.mkdir(exist_ok=True)
        path.symlink_to(os.path.relpath(target.resolve(), path.parent.resolve()))


def mark_all_cached(out: OutputFolder, plan: Plan) -> None:
    """Makes the outputs of every stage's finished job, so that a dry run lists only new work."""
    for stage in {task.stage for task in plan.tasks.values()}:
        for output in outputs_of(Bundle(stage, cached_key(stage), []), plan):
            (out.path / output).mkdir(parents=True, exist_ok=True)


def remove_links(out: OutputFolder) -> None:
    remove(out.path / LINKS)
