"""The answer, as plain text that both the page and the terminal show."""

from __future__ import annotations

from dataclasses import dataclass


@dataclass(frozen=True)
class TextTable:
    header: list[str]
    rows: list[list[str]]
    text_columns: int
    """How many columns, from the left, hold text. The others hold numbers."""
    name: str = ""

    @property
    def is_long(self) -> bool:
        """Whether it has so many cases that the page lets the reader sort and filter it."""
        return self.header[0] == "Case" and len(self.rows) > 8


@dataclass(frozen=True)
class Reason:
    """Why some published values differ from ours, or cannot be compared."""

    verdict: str
    count: int
    reason: str
    quantities: str


@dataclass(frozen=True)
class Tally:
    counts: dict[str, int]
    """How many of the paper's own values have each verdict."""
    reasons: list[Reason]
    evidence: list[str]
    """A sentence for each other source of values."""


@dataclass(frozen=True)
class Summary:
    title: str
    analyses: int
    origin: str
    """A sentence on where the results of a single case come from."""
    tables: list[TextTable]
    paper: list[list[str]]
    tally: Tally
    findings: list[list[str]]
    warnings: list[str]
    notes: list[str]
    caution: str
    """What a quick run says about itself."""
    left_out: list[str]
    """Sentences on the classes of a table that the exports lack, or hold under another name."""
