"""Find the cache entries that hold some of a task's analyses or figures, though under another key."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection, Iterable
from dataclasses import dataclass

from pydantic import ValidationError

from seismake.analyses.analysis_settings import Analysis, Stripes, levels_of
from seismake.workflow.batch import AnalysesFacts, BatchFacts, RecordIdentities
from seismake.workflow.plain import Entry, from_plain
from seismake.workflow.planning.plan import Plan
from seismake.workflow.stages.analyses import STAGE, Analyse
from seismake.workflow.stages.figures import DrawModels
from seismake.workflow.store.cache import Cache

_BUCKET = 4096
_Records = range | frozenset[str]


@dataclass(frozen=True)
class _Earlier:
    """One batch of an entry that is in the cache."""

    entry: Entry
    facts: BatchFacts
    records: _Records


def find_reusable(plan: Plan, caches: list[Cache], afresh: Collection[str]) -> None:
    """Tells each pending task of analyses where to look first. Those named in `afresh` take nothing."""
    waiting = [
        (task, request) for task in plan.pending() if isinstance(request := plan.requests[task.name], Analyse)
    ]
    index = _index(caches, {batch.family for _, request in waiting for batch in request.batches})
    for task, request in waiting:
        records, task.new_analyses = _records(request.identities), sum(request.rows)
        for batch, rows in zip(request.batches, request.rows, strict=True):
            near = {each.entry: each for bucket in _buckets(records) for each in index[batch.family, bucket]}
            shared = [(set(records).intersection(each.records), each) for each in near.values()]
            # A file that was saved again in another way holds the same record, which only reading can tell.
            shared = [pair for pair in shared if pair[0] or not isinstance(records, range)]
            shared.sort(key=lambda pair: (-len(pair[0]), -pair[1].facts.rows))
            if task.name in afresh:
                task.supersedes += [
                    each.entry.task for _, each in shared if each.entry.task not in plan.tasks
                ]
            else:
                task.reusable += [each.entry for _, each in shared]
                task.new_analyses -= _held(batch.analysis, len(records), rows, shared)


def offer_earlier_figures(plan: Plan, earlier: Plan) -> None:
    """Shows each task that draws demand models the like tasks of an earlier plan, unless it is forced."""
    drawn = [task for task in earlier.tasks.values() if task.kind == DrawModels.__name__]
    for task in (task for task in plan.pending() if task.kind == DrawModels.__name__ and not task.replaces):
        task.reusable = [Entry(each.name) for each in drawn if each.code == task.code]


def has_failures(cache: Cache, task: str) -> bool:
    facts = _facts(cache, task)
    return facts is not None and any(batch.failed for batch in facts.batches)


def _facts(cache: Cache, task: str) -> AnalysesFacts | None:
    try:
        return from_plain(AnalysesFacts, cache.notes(task).facts)
    except ValidationError:  # of another stage, or written by another version
        return None


def _index(caches: list[Cache], families: set[str]) -> dict[tuple[str, int], list[_Earlier]]:
    """Returns the batches of these families that the caches hold, by family and by bucket of records."""
    index = defaultdict(list)
    for cache in caches if families else ():
        for name in cache.names(STAGE.name):
            facts = _facts(cache, name)
            if facts and any(batch.family in families for batch in facts.batches) and cache.is_sound(name):
                records = _records(facts.records)
                for number, batch in enumerate(facts.batches):
                    for bucket in _buckets(records):
                        index[batch.family, bucket].append(
                            _Earlier(Entry(name).numbered(number), batch, records)
                        )
    return index


def _records(identities: RecordIdentities) -> _Records:
    return range(*identities.numbers) if identities.numbers else frozenset(identities.digests)


def _buckets(records: _Records) -> Iterable[int]:
    return range(records[0] // _BUCKET, records[-1] // _BUCKET + 1) if isinstance(records, range) else (0,)


def _held(analysis: Analysis, count: int, rows: int, shared: list[tuple[set[object], _Earlier]]) -> int:
    """Returns how many of a batch's rows are certain to be found."""
    if not shared or isinstance(analysis, Stripes):
        return 0
    levels, found = levels_of(analysis) or (None,), 0
    for level in levels:
        having = (records for records, each in shared if level is None or level in each.facts.levels)
        found += len(set().union(*having))
    return max(0, rows * found // (len(levels) * max(1, count)) - shared[0][1].facts.failed)
