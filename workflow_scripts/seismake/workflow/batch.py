"""The time histories of one structure, as the stage `analyses` is asked for them and reports on them."""

from __future__ import annotations

from dataclasses import dataclass, field

from seismake.analyses.analysis_settings import AnyAnalysis
from seismake.motions.intensity import Intensity
from seismake.separation.separation_settings import ForceReduction
from seismake.workflow.plain import Entry
from seismake.workflow.store.structures import PinnedStructure


@dataclass(frozen=True)
class Share:
    """Under `pairing: dealt`, a sample has every `samples`th record, from its own number on."""

    sample: int
    samples: int


@dataclass(frozen=True)
class Strengths:
    """How to find the yield strengths that force reduction factors stand for."""

    reduction: ForceReduction
    design_im: float
    mean_sa: dict[str, Entry]
    """The records' mean Sa at each building's period."""


@dataclass(frozen=True)
class Batch:
    structure: PinnedStructure
    analysis: AnyAnalysis
    intensity: Intensity
    scale: float
    """The factor on every record of a cloud."""
    mean_intensity: Entry | None
    """The set's mean intensity, for an analysis that scales its records together."""
    strengths: Strengths | None
    share: Share | None
    sample: int = 0
    ranked_at: Intensity | None = None
    """The period and damping of the spectral measures, if intensity measures are to be ranked."""
    family: str = ""
    """Within a family, a record and an intensity fix the result, so rows can be taken from earlier runs."""


@dataclass(frozen=True)
class RecordIdentities:
    """What tells a chunk's records apart before they are made. Those of a selection are not known by then."""

    numbers: tuple[int, int] | None = None
    """The first record of a random process, and the one after the last."""
    digests: list[str] = field(default_factory=list)
    """A digest of what each other record is made from."""


@dataclass(frozen=True)
class BatchFacts:
    family: str
    levels: tuple[float, ...]
    rows: int
    computed: int
    """How many of the rows were not taken from an earlier run."""
    failed: int
    failures: list[str]
    """The commonest reasons for which analyses failed."""
    doubts: list[tuple[str, str]]


@dataclass(frozen=True)
class AnalysesFacts:
    records: RecordIdentities
    batches: list[BatchFacts]
