"""What a section is made of. All text is plain, and the page escapes it."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Literal

Style = Literal["text", "number", "note"]


@dataclass(frozen=True)
class Heading:
    text: str

    @property
    def anchor(self) -> str:
        return "-".join(self.text.lower().split())


@dataclass(frozen=True)
class Paragraph:
    text: str
    is_aside: bool = False


@dataclass(frozen=True)
class Shown:
    """The place of a figure, which is left empty if the figure was not drawn."""

    figure: str


@dataclass(frozen=True)
class Marked:
    """A cell that stands out."""

    text: str
    mark: Literal["leads", "fails"]


@dataclass(frozen=True)
class Rows:
    columns: Mapping[str, Style]
    """The style of each column, by its header."""
    cells: Sequence[Sequence[str | Marked]]
    folded_under: str = ""
    """If this is given, the rows stay hidden until the reader opens this line."""


Block = Heading | Paragraph | Shown | Rows


def method_cell(method: str, leads: bool) -> str | Marked:
    return Marked(method, "leads") if leads else method
