"""Write every export that a study's results allow."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import dataclass
from pathlib import Path

from seismake.base.errors import some
from seismake.report.case import CaseReport
from seismake.report.exports import openquake, pelicun
from seismake.report.exports.models import ExportedModel, LeftOut, identifiers, models_of, taxonomies
from seismake.report.formatting import counted
from seismake.study.schema import Export

_FORMATS = {
    "openquake_fragility.xml": openquake.fragility_model,
    "openquake_vulnerability.xml": openquake.vulnerability_model,
    "pelicun_fragility.csv": pelicun.fragility_table,
}


@dataclass(frozen=True)
class Exported:
    notes: list[str]
    """Sentences on what the files hold and lack."""
    warnings: list[str]
    left_out: list[str]
    """Sentences that name every class of a table which the models lack, or hold under another name."""


def write_exports(
    folder: Path, cases: list[CaseReport], export: Export, title: str, has_own_ids: bool
) -> Exported:
    names, stem = [case.name for case in cases], export.id or identifiers([title])[0]
    numbered = [f"{stem}_{i}" for i in range(1, len(cases) + 1)] if len(cases) > 1 else [stem]
    ids = dict(zip(names, taxonomies(names) if has_own_ids else numbered, strict=True))
    models, left_out = models_of({c.name: c.assessment for c in cases if c.assessment}, ids, export.method)
    for name, render in _FORMATS.items():
        if text := render(models, title):
            folder.mkdir(exist_ok=True)
            (folder / name).write_text(text, encoding="utf-8")
    notes = _described([model for model in models if model.states])
    if has_own_ids:
        lacking = _about_classes(left_out, models, names)
        return Exported(notes + lacking, [], lacking)
    about = {each: (f"[{each.case}] " if len(cases) > 1 else "") + each.why for each in left_out}
    return Exported(notes + list(about.values()), [about[x] for x in left_out if x.is_a_surprise], [])


def _about_classes(left_out: list[LeftOut], models: list[ExportedModel], cases: list[str]) -> list[str]:
    """Names every class that a file lacks, since an exposure of that class would find no curve there."""
    by_reason, whys = defaultdict(list), {each.case: each.why for each in left_out}
    by_case, has_losses = {x.case: x for x in models}, any(x.vulnerability for x in models)
    for case in cases if models or left_out else ():
        model, why = by_case.get(case), whys.get(case, "")
        if model is None:
            why = why or "Nothing is exported, as it has no limit state."
        elif has_losses and not model.vulnerability:
            lack = "no limit state has a `loss_ratio`, or one that has lacks an answer"
            why = f"{why} Nor is a vulnerability." if why else f"No vulnerability is exported, as {lack}."
        elif why and model.vulnerability:
            why += " The vulnerability is."
        if why:
            by_reason[why].append(case)
    sentences = [
        f"{counted(len(names), 'class is', 'classes are')} left out: {'; '.join(names)}. {why}"
        for why, names in by_reason.items()
    ]
    written = (model for model in models if model.states or model.vulnerability)
    if renamed := [f"{model.case} as {model.id}" for model in written if model.id != model.case]:
        sentences.append(
            f"OpenQuake takes no quote or # in a taxonomy, so the exports have {'; '.join(renamed)}."
        )
    return sentences


def _described(models: list[ExportedModel]) -> list[str]:
    if not models:
        return []
    methods = list(dict.fromkeys(state.method for model in models for state in model.states.values()))
    notes = [
        f"Exported as {some([model.id for model in models])}: the curves of {' and '.join(methods)}, taken "
        f"as successive damage states in the order {', '.join(models[0].states)}."
    ]
    if any(model.intensity.measure == "avg_sa" for model in models):
        notes.append(
            "pelicun has no AvgSa. In OpenQuake, check that AvgSA averages the same periods as here."
        )
    return notes
