"""Lay a study's figures, tables and verdicts out in the order of its paper."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field, replace

from seismake.base.errors import suggest
from seismake.report.case import CaseReport, Picture
from seismake.report.contents import FIGURES
from seismake.report.tabulations import Tabulated
from seismake.study.presentation import Article, StandardFigure


@dataclass(frozen=True)
class Verdict:
    claim: str
    test: str
    found: str
    verdict: str


Exhibit = Picture | Tabulated | Verdict


@dataclass(frozen=True)
class LaidSection:
    heading: str
    text: str
    exhibits: list[Exhibit]


@dataclass
class LaidArticle:
    question: str
    finding: str
    drawing: list[Exhibit] = field(default_factory=list)
    tests: list[Exhibit] = field(default_factory=list)
    sections: list[LaidSection] = field(default_factory=list)
    stems: set[str] = field(default_factory=set)
    """The figures that it shows, which the rest of the page need not repeat."""
    warnings: list[str] = field(default_factory=list)


def lay_out(
    article: Article,
    own: Mapping[str, Exhibit],
    cases: Sequence[CaseReport],
    comparisons: Mapping[str, Picture],
) -> LaidArticle:
    """`own` has the study's plots, tables and named findings. Those that could not be made are left out."""
    laid = LaidArticle(article.question, article.finding)

    def found(items: Sequence[str | StandardFigure]) -> list[Exhibit]:
        exhibits = []
        for item in items:
            exhibit = own.get(item) if isinstance(item, str) else _standard(item, cases, comparisons)
            exhibits += [exhibit] if exhibit else []
            if isinstance(exhibit, Picture):
                laid.stems.add(exhibit.stem)
            elif isinstance(item, StandardFigure):
                laid.warnings.append(_why_absent(item, cases))
        return exhibits

    laid.drawing, laid.tests = found([article.drawing]), found(article.tests)
    laid.sections = [LaidSection(each.heading, each.text, found(each.show)) for each in article.sections]
    placed = {name for _, name in article._shown()}
    if rest := [name for name, each in own.items() if name not in placed and not isinstance(each, Verdict)]:
        laid.sections.append(LaidSection("More results", "", found(rest)))
    return laid


def _standard(
    wanted: StandardFigure, cases: Sequence[CaseReport], comparisons: Mapping[str, Picture]
) -> Picture | None:
    holders = [case.pictures for case in cases if wanted.case in ("", case.name, case.part)]
    for pictures in (*holders, comparisons):
        if picture := pictures.get(wanted.figure):
            return replace(picture, caption=f"{wanted.caption} {picture.caption}".strip())
    return None


def _why_absent(wanted: StandardFigure, cases: Sequence[CaseReport]) -> str:
    opening, names = f"The article's figure {wanted.figure} is not shown", [each.name for each in FIGURES]
    if wanted.figure.rstrip("-0123456789") not in names:
        return f"{opening}: there is none of that name. {suggest(wanted.figure, names)}"
    if wanted.case and not any(wanted.case in (case.name, case.part) for case in cases):
        return f"{opening}: this run has no case or part named {wanted.case}."
    return f"{opening}: this run does not draw it."
