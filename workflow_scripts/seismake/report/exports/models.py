"""What of a study's results other programs can take."""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from seismake.fragility.curves import Curve, Lognormal
from seismake.fragility.order import mildest_first
from seismake.motions.intensity import Intensity
from seismake.report.assessment import Assessment
from seismake.risk.loss import Vulnerability


@dataclass(frozen=True)
class State:
    """The fit of one damage state."""

    method: str
    curve: Curve
    lognormal: Lognormal
    """The curve's median and dispersion, for a program that takes no other shape."""


@dataclass(frozen=True)
class ExportedModel:
    """One case, as one class of building."""

    id: str
    case: str
    intensity: Intensity
    states: dict[str, State]
    """Successive damage states, the mildest first. Empty if they cannot be exported."""
    vulnerability: Vulnerability | None


def taxonomies(names: Sequence[str]) -> list[str]:
    """Returns the names as they are, but for the characters that OpenQuake refuses in a taxonomy."""
    taken, found = set(names), []
    for name in names:
        word = re.sub("[#'\"]", "_", name)
        while word != name and word in taken:
            word += "_"
        taken.add(word)
        found.append(word)
    return found


def identifiers(names: Iterable[str]) -> list[str]:
    """Distinct words of ASCII letters, digits and underscores, which every reader takes."""
    found: dict[str, None] = {}
    for name in names:
        plain = "".join(c for c in unicodedata.normalize("NFKD", name) if not unicodedata.combining(c))
        word = re.sub(r"[^A-Za-z0-9]+", "_", plain).strip("_")[:60]
        word = word if word[:1].isalpha() else f"x{word}"
        while word in found:
            word += f"_{len(found) + 1}"
        found[word] = None
    return list(found)


class LeftOut(NamedTuple):
    """A case that the exports lack, in whole or in part."""

    case: str
    why: str
    """A sentence."""
    is_a_surprise: bool = False
    """Whether the study itself does not show it, so that it deserves a warning."""


def models_of(
    cases: Mapping[str, Assessment], ids: Mapping[str, str], method: str | None
) -> tuple[list[ExportedModel], list[LeftOut]]:
    models, left_out, order = list[ExportedModel](), [], list[str]()
    for case, assessment in cases.items():
        if why := _why_no_format_has(assessment.intensity):
            left_out.append(LeftOut(case, f"Nothing is exported, as {why}."))
            continue
        assert assessment.intensity
        states = _states(assessment, method)
        if missing := [name for name in assessment.limit_states if name not in states]:
            lack = f"{method or 'lognormal'} fit" if missing[0] in assessment.fragility.leaders else "answer"
            left_out.append(LeftOut(case, f"No fragility is exported, as {missing[0]} has no {lack}.", True))
            states = {}
        elif order and set(states) != set(order):
            why = "No fragility is exported, as its limit states are not the first case's."
            left_out.append(LeftOut(case, why))
            states = {}
        elif states:
            medians = {name: state.lognormal.median for name, state in states.items()}
            order = order or mildest_first(assessment.limit_states, medians)
            states = {name: states[name] for name in order}
        vulnerability = None
        if assessment.loss_method:
            vulnerability = assessment.vulnerabilities.get(method or assessment.loss_method)
        models.append(ExportedModel(ids[case], case, assessment.intensity, states, vulnerability))
    return models, left_out


def _why_no_format_has(intensity: Intensity | None) -> str:
    if intensity and intensity.component in ("rotd100", "larger"):
        return "other programs take a typical horizontal direction"
    if intensity and intensity.periods_s:
        return "no format can list the periods of an average"
    if intensity is None or (intensity.measure in ("sa", "avg_sa") and not intensity.period_s):
        return "the intensity measure or its period is unknown. Set `intensity`"
    return "" if intensity.damping == 0.05 else "other programs take Sa at 5% damping"


def _states(assessment: Assessment, method: str | None) -> dict[str, State]:
    """Returns the states that have an answer, by `method` or else by their leading ones."""
    fragility = assessment.fragility
    chosen = {name: method or own for name, own in fragility.leaders.items()}
    return {
        name: State(
            chosen[name], fragility.curves[name, chosen[name]], Lognormal(row["median"], row["dispersion"])
        )
        for row in fragility.fits.to_dict("records")
        if chosen.get(name := row["limit_state"]) == row["method"] and row["dispersion"] > 0
    }
