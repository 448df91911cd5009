"""The keys of a study that draw on its result tables, and that lay its report out as a paper."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import Annotated, Self

from pydantic import Discriminator, Field, Tag, model_validator

from seismake.base.errors import InputError, Key, excerpt, suggest
from seismake.base.settings import Settings, shape_of
from seismake.study.claims import Finding, Published
from seismake.study.exhibits import AnyPlot, Tabulation


class StandardFigure(Settings):
    """One of the figures that every report has."""

    figure: str
    """The name of its files in `figures/`, without a case's number, such as `structure`."""
    case: str = ""
    """The name of the case or the part that it is of. By default it is the first that has the figure."""
    caption: str = ""
    """Sentences that open its caption."""


Shown = Annotated[
    Annotated[str, Tag("<value>")] | Annotated[StandardFigure, Tag("<block>")],
    Discriminator(shape_of, custom_error_type="shape", custom_error_message="give a name, or a block"),
]


class Chapter(Settings):
    """A section of an article."""

    heading: str
    """The section's heading."""
    text: str = ""
    """A paragraph that opens the section."""
    show: tuple[Shown, ...] = ()
    """What follows, in order: standard figures, and the names of `plots`, `tables` and `findings`."""


class Article(Settings):
    """A report that reads as a paper does. The comparison in full and the `notes` then come last."""

    question: str
    """The question that the study answers, which opens the report."""
    drawing: StandardFigure = StandardFigure(figure="structure")
    """The figure that follows the question."""
    finding: str
    """The paper's answer, in words."""
    tests: tuple[str, ...] = ()
    """The names of the `findings` that test this answer, whose verdicts follow it."""
    sections: tuple[Chapter, ...] = ()
    """The sections, in the paper's order."""

    def _shown(self) -> Iterator[tuple[Key, str | StandardFigure]]:
        """Yields all that it shows, each with its place in the study."""
        yield ("article", "drawing"), self.drawing
        yield from ((("article", "tests", i), name) for i, name in enumerate(self.tests))
        for number, section in enumerate(self.sections):
            for i, each in enumerate(section.show):
                yield ("article", "sections", number, "show", i), each

    def _names_case(self, names: set[str]) -> bool:
        """Whether it shows a standard figure of a case that has one of these names."""
        return any(isinstance(each, StandardFigure) and each.case in names for _, each in self._shown())


class Presentation(Settings):
    article: Article | None = None
    """The order in which the report tells the study, as its paper does."""
    notes: tuple[str, ...] = ()
    """Paragraphs for the top of the report. In an `article` they are the departures from the paper."""
    published: tuple[Published, ...] = ()
    """Published values that are compared with the results in paper.csv."""
    findings: tuple[Finding, ...] = ()
    """Claims that are tested against the results in findings.csv."""
    plots: dict[str, AnyPlot] = Field(default_factory=dict)
    """Figures of the study's own, by the name of their file."""
    tables: dict[str, Tabulation] = Field(default_factory=dict)
    """Tables of the study's own, by name."""

    @model_validator(mode="after")
    def _names_make_files(self) -> Self:
        for name in self.plots:
            if not re.fullmatch(r"[A-Za-z0-9_-]{1,60}", name):
                raise InputError("this names a file. Use letters, digits, - and _ only.", key=("plots", name))
        return self

    @model_validator(mode="after")
    def _names_are_known_and_differ(self) -> Self:
        names = list(self.plots)
        others: list[tuple[Key, str]] = [(("tables", name), name) for name in self.tables]
        others += [(("findings", i, "name"), each.name) for i, each in enumerate(self.findings) if each.name]
        for key, name in others:
            if name in names:
                raise InputError("another plot, table or finding has this name. Rename one.", key=key)
            names.append(name)
        for key, each in self.article._shown() if self.article else ():
            if isinstance(each, str) and each not in names:
                advice = suggest(each, names) if names else "Add it, or remove this."
                raise InputError(f"{excerpt(each)} is no plot, table or named finding. {advice}", key=key)
        return self
