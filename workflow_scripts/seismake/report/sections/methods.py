"""A paragraph on the methods of a case, with the works that it cites."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from pathlib import Path

from seismake.report.assessment import Assessment
from seismake.report.bibliography import cited_in
from seismake.report.blocks import Block, Heading, Paragraph
from seismake.report.case import CaseReport
from seismake.report.labels import method_words
from seismake.report.methods_paragraph import Methods, listed
from seismake.report.section import Section

_FITS = {
    "mle": "Lognormal curves were fitted to {} by maximum likelihood (Baker 2015).",
    "moments": "Lognormal curves for {} came from the moments of the intensities at which the records first "
    "reach them.",
    "percentiles": "Lognormal curves for {} came from the percentiles of the demand (Flenga & Favvata 2021).",
    "psdm": "The curves of {} came from a power law of demand against intensity (Cornell et al. 2002).",
    "psdm_bilinear": "The curves of {} came from a bilinear model of demand against intensity, in "
    "logarithms.",
    "psdm_censored": "The curves of {} came from a power law of demand, fitted with collapses as censored "
    "values.",
}


def with_results(methods: Methods, case: CaseReport) -> Methods:
    """Adds the sentences that depend on which method leads, and on whether there are intervals and risks."""
    sentences = list(_about_fits(case.assessment)) if case.assessment else []
    if sentences and case.years:
        sentences.append(
            "Each curve was integrated over the hazard curve for an annual rate, from which the probability "
            f"in {case.years:g} years follows for Poisson occurrences."
        )
    return Methods(methods.sentences + sentences)


def _about_fits(assessment: Assessment) -> Iterator[str]:
    answers = [answer for answer in assessment.answers if answer.method]
    for method in dict.fromkeys(answer.method for answer in answers):
        states = [assessment.state_words(x.limit_state) for x in answers if x.method == method]
        named = f"the limit state{'s' * (len(states) > 1)} " + listed([_bracketed(state) for state in states])
        yield _FITS.get(method, f"The curves of {{}} are those by {method_words(method)}.").format(named)
    limits = [assessment.limit_states[answer.limit_state] for answer in answers]
    for key, what in (
        ("dispersion", "The capacity was lognormal, with a dispersion of"),
        ("model_dispersion", "For the doubt about the model, the curves were widened by a dispersion of"),
    ):
        if values := [
            f"{value:g}" for value in dict.fromkeys(getattr(limit, key) for limit in limits) if value
        ]:
            some = "" if all(getattr(limit, key) for limit in limits) else ", in some of the limit states"
            yield f"{what} {' or '.join(values)}{some}."
    if any(answer.median_low > 0 for answer in answers):
        yield "The 90% intervals came from a studentised Bayesian bootstrap over the records (Rubin 1981)."


def _bracketed(state: str) -> str:
    name, _, rest = state.rpartition(": ")
    return f"{name} ({rest})" if name and "≥" in rest else state


def write_methods(path: Path, cases: Sequence[CaseReport]) -> None:
    paragraphs = {case.name: " ".join(case.methods.sentences) for case in cases if case.methods}
    texts = [f"{name}\n\n{text}" if len(cases) > 1 else text for name, text in paragraphs.items()]
    works = "\n".join(cited_in(" ".join(paragraphs.values())))
    path.write_text("\n\n".join(filter(None, [*texts, works])) + "\n", encoding="utf-8")


def _blocks(case: CaseReport) -> Iterator[Block]:
    if case.methods:
        yield from (Heading("Methods"), Paragraph(text := " ".join(case.methods.sentences)))
        yield from (Paragraph(work, is_aside=True) for work in cited_in(text))


SECTION = Section(120, blocks=_blocks)
