"""What a planner asks of a task, and what the task is given to do it with."""

from __future__ import annotations

import threading
import time
from abc import ABC, abstractmethod
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path
from typing import TypeVar

from seismake.workflow.plain import Entry, from_plain
from seismake.workflow.store.cache import Cache

_Facts = TypeVar("_Facts")
_PROGRESS_INTERVAL_S = 0.25


class Request(ABC):
    """A frozen dataclass that says all that one task needs. The tasks that it reads are its `Entry` fields.

    The task's key digests its fields, and the code that its class reaches.
    """

    @abstractmethod
    def run(self, job: Job, folder: Path) -> object:
        """Writes the task's files into `folder`. Returns a dataclass of small facts about them, or None."""


@dataclass
class Job:
    run: str
    """The name of the run, which tells what it computed from what it found."""
    cache: Cache
    progress: Path
    """The file through which the progress bar learns how much of the task is done."""
    reusable: list[Entry] = field(default_factory=list)
    """Parts of other entries that may hold some of the task's work, the likeliest first."""
    _done: float = 0.0
    _reported_at: float = 0.0
    _guard: threading.Lock = field(default_factory=threading.Lock)

    def path(self, entry: Entry) -> Path:
        return self.cache.path(entry.task) / entry.part

    def facts(self, entry: Entry, kind: type[_Facts]) -> _Facts:
        """Returns what an entry's task returned."""
        return from_plain(kind, self.cache.notes(entry.task).facts)

    def advance(self, share: float) -> None:
        """Tells the progress bar that this much more of the task is done."""
        with self._guard:
            self._done += share
            if time.monotonic() - self._reported_at > _PROGRESS_INTERVAL_S:
                self._reported_at = time.monotonic()
                self.report(min(self._done, 0.999))

    def report(self, done: float) -> None:
        with suppress(OSError):  # no work should be lost for the sake of a progress bar
            self.progress.parent.mkdir(exist_ok=True)
            self.progress.write_text(f"{done:.4f}")
