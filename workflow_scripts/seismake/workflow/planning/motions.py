"""A set of records as the planner knows it, before any is read or made."""

from __future__ import annotations

from dataclasses import dataclass, field

from seismake.motions.scenarios.scenario import Scenario
from seismake.motions.selection.selection_settings import Selection
from seismake.motions.survey import Source
from seismake.motions.synthetic.compatible_settings import Compatible
from seismake.motions.synthetic.process import Synthetic
from seismake.workflow.plain import Entry


@dataclass(frozen=True)
class Chunk:
    """Consecutive records of a set, which one task reads or makes."""

    entry: Entry
    first: int
    count: int
    samples: int
    """An estimate of how many samples they have in all."""


@dataclass(frozen=True, eq=False)
class Motions:
    chunks: list[Chunk]
    process: Synthetic | None = None
    """The random process that the records are drawn from, if they are."""
    simulated: Scenario | Compatible | None = None
    sources: list[Source] = field(default_factory=list)
    """The channel of a file that each record is, if they come from files."""
    warnings: list[str] = field(default_factory=list)
    selection: Selection | None = None
    pool: Motions | None = None
    """The set that a selection is made from."""
    stripe_size: int = 0
    """How many records a conditional selection gives each level. Its chunk's count is then only the most."""

    @property
    def count(self) -> int:
        return sum(chunk.count for chunk in self.chunks)

    @property
    def are_pairs(self) -> bool:
        return any(source.second for source in (self.pool or self).sources[:1])

    @property
    def entries(self) -> list[Entry]:
        return [chunk.entry for chunk in self.chunks]
