"""Sentences for a paper's section on methods, as far as the study file alone decides them."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np

from seismake import __version__
from seismake.analyses.analysis_settings import (
    Analysis,
    AnalysisSettings,
    Cloud,
    Ida,
    MonteCarlo,
    is_adaptive,
    is_normalised,
    levels_of,
)
from seismake.motions.intensity import Intensity
from seismake.motions.records_settings import Records
from seismake.motions.selection.conditional_settings import Conditional
from seismake.p695.p695_settings import P695
from seismake.reliability.reliability_settings import Reliability
from seismake.report.formatting import counted
from seismake.report.labels import demand_words, in_a_sentence, in_shown_unit, method_words
from seismake.structures.adjacent import AdjacentBuildings
from seismake.structures.capacity.capacity_curve import CapacityCurve
from seismake.structures.contact import Rigid
from seismake.structures.structure import Structure
from seismake.study.schema import Study

_STRUCTURES = {
    "oscillator": "an oscillator with one degree of freedom",
    "capacity_curve": "an oscillator that follows its capacity curve, with pinched loops (Lowes, Mitra & "
    "Altoontash 2003)",
    "shear_building": "a shear building",
    "steel_frame": "a planar steel frame",
    "rc_frame": "a planar reinforced concrete frame",
    "torsion_deck": "a rigid deck that sways in two directions and twists",
    "opensees": "an OpenSees model",
}
_LAWS = {
    "bilinear": "bilinear",
    "peak_oriented": "peak-oriented",
    "bouc_wen": "Bouc-Wen",
    "deteriorating": "deteriorating",
    "pinching": "pinching",
    "flag": "flag-shaped",
}
_CITED = {"form": " (Hasofer & Lind 1974)", "subset": " (Au & Beck 2001)"}


@dataclass(frozen=True)
class Methods:
    sentences: list[str]


def of_own_results(analyses: int) -> Methods:
    return Methods(
        [
            f"The results of {counted(analyses, 'analysis', 'analyses')} were assessed with seismake "
            f"{__version__}."
        ]
    )


def of_a_study(study: Study, analysis: Analysis | None, records: int, are_pairs: bool) -> Methods:
    """`analysis` has the time histories that the study runs, if it runs any."""
    sentences = [_structure(study.structure), _records(study.records, records, are_pairs)]
    sentences += _preparation(study.records, study.analysis) if records else []
    sentences += [_scaling(analysis, study._intensity(), study.records)] if analysis and records else []
    sentences += [_solver(study.structure)] if records else []
    sentences += [_collapse(study)] if records else []
    if study.random_variables and not isinstance(study.analysis, Reliability):
        sentences.append(
            f"A Latin hypercube drew {study.analysis.samples} samples of "
            f"{counted(len(study.random_variables), 'random variable')} (McKay, Beckman & Conover 1979)."
        )
    return Methods([sentence for sentence in (*sentences, _purpose(study)) if sentence])


def _structure(structure: Structure) -> str:
    if not isinstance(structure, AdjacentBuildings):
        return f"The structure was {_building(structure)}. It had {_dynamics(structure)}."
    joints = _devices(structure)
    joints += [f"pounding across a gap of {structure.contact.gap_m:g} m"] if structure.contact else []
    sentences = [f"The structure was two adjacent buildings{_having(joints)}."]
    for name, each in (("a", structure.a), ("b", structure.b)):
        what = "rigid" if isinstance(each, Rigid) else f"{_building(each)}, and had {_dynamics(each)}"
        sentences.append(f"Building {name} was {what}.")
    return " ".join(sentences + ["They were reduced to their first modes."] * structure.first_modes)


def _building(structure: Structure) -> str:
    keys = structure.model_dump()
    what = _STRUCTURES.get(keys["type"], "a lumped model")
    what += f" of {counted(keys['storeys'], 'storey')}" if "storeys" in keys else ""
    if law := (keys.get("hysteresis") or {}).get("type"):
        extras = [f"{_LAWS.get(law, law)} hysteresis"]
    elif not structure._model().yields:
        extras = ["elastic members"]
    else:
        extras = ["concentrated hinges"] * (keys["type"] == "steel_frame")
    return what + _having(extras + ["P-delta effects"] * bool(keys.get("p_delta")) + _devices(structure))


def _devices(structure: Structure) -> list[str]:
    """A block of dampers whose coefficients are zero, as in a sweep's first case, adds none."""
    if (dampers := getattr(structure, "dampers", None)) is None:
        return []
    has_springs = np.any(dampers.stiffness_n_m)
    if not np.any(dampers.viscous_n_s_m):
        return ["added springs"] if has_springs else []
    exponent = f" of exponent {dampers.exponent:g}" if dampers.exponent != 1 else ""
    return [f"{'viscoelastic' if has_springs else 'viscous'} dampers{exponent}"]


def _having(extras: list[str]) -> str:
    return f", with {listed(extras)}" if extras else ""


def _dynamics(structure: Structure) -> str:
    damping = getattr(structure, "damping", None)
    damped = f" and {100 * damping:g}% damping" if isinstance(damping, float) else ""
    return f"a fundamental period of {structure._model().period:.3g} s{damped}"


def _collapse(study: Study) -> str:
    structure, criteria = study.structure, []
    if collapse := study.analysis.collapse:
        value = in_shown_unit(collapse.threshold, structure._model().edps[collapse.edp].unit, True)
        demand = in_a_sentence(demand_words(collapse.edp)).replace(", building", " in building")
        criteria.append(f"a {demand} of {value}")
    if isinstance(structure, CapacityCurve) and structure.breaks:
        criteria.append(f"the curve's ultimate displacement of {structure.ultimate_displacement_m:.3g} m")
    elif structure._model().can_be_unstable:
        criteria.append("dynamic instability")
    return f"Collapse was taken as {' or '.join(criteria)}." if criteria else ""


def _preparation(records: Records, analysis: AnalysisSettings) -> list[str]:
    """Returns what was done to the records, other than scaling them to a level."""
    sentences = []
    if records.normalised or is_normalised(analysis):
        sentences.append("The records were normalised by their peak ground velocities, as in FEMA (2009).")
    if records.scale != 1:
        sentences.append(f"Every record was multiplied by {records.scale:g}.")
    if isinstance(duration := getattr(analysis, "duration_s", None), dict):
        sentences.append("The records were cut to given durations.")
    elif duration:
        sentences.append(f"Only the first {duration:g} s of each record were analysed.")
    return sentences


def _records(records: Records, count: int, are_pairs: bool) -> str:
    process = "a modulated Clough-Penzien process (Clough & Penzien 1993)"
    if not count:
        return f"The ground motion was {process}."
    noun = "pair of horizontal components" if are_pairs else "record"
    many = counted(count, noun, noun.replace("pair", "pairs") if are_pairs else "")
    if records.synthetic:
        origin = f"drawn from {process} by spectral representation (Shinozuka & Deodatis 1991)"
    elif records.scenario:
        rupture = f"a rupture of magnitude {records.scenario.magnitude:g}"
        origin = f"simulated from {rupture} (Motazedian & Atkinson 2005)"
    elif records.compatible:
        origin = "generated to match a response spectrum (Gasparini & Vanmarcke 1976)"
    elif records.set:
        names = [name.removeprefix("p695-") for name in records.set]
        origin = f"taken from the {listed(names)} set{'s' * (len(names) > 1)} of FEMA (2009)"
    else:
        origin = "read from files"
    if records.selection and isinstance(target := records.selection.target, Conditional):
        chosen = counted(records.selection.count or count, noun, "pairs" if are_pairs else "")
        return (
            f"At each intensity, {chosen} {origin} were chosen to match the median and the dispersion of a "
            f"conditional spectrum by the model {target.model} (Baker & Jayaram 2008; Baker & Lee 2018)."
        )
    rule = (
        {"eurocode8": "Eurocode 8", "asce7": "ASCE 7-16"}[records.selection.rule] if records.selection else ""
    )
    is_scaled = records.selection and records.selection.scaling != "none"
    matched = f", scaled by the rule of {rule}" * bool(is_scaled)
    return (
        f"The structure was shaken by {many} {origin}"
        + f" and chosen to match a target spectrum{matched}" * bool(rule)
        + "."
    )


def _scaling(analysis: Analysis, intensity: Intensity, records: Records) -> str:
    if isinstance(analysis, Cloud):
        at = "the resulting" if records.scale != 1 or records.normalised else "its own"
        return f"In a cloud analysis, each record was run once, at {at} {intensity.label}."
    levels = levels_of(analysis)
    to = f"its level of {intensity.label}"
    if len(levels) > 1:
        span = f"from {levels[0]:.3g} to {levels[-1]:.3g} {intensity.unit}"
        to = f"{len(levels)} levels of {intensity.label} {span}"
    elif levels:
        to = f"{intensity.label} = {levels[0]:.3g} {intensity.unit}"
    if isinstance(analysis, MonteCarlo):
        return f"The records were scaled by one factor, so that their mean reached {to}."
    if not isinstance(analysis, Ida):
        return f"In a multiple-stripe analysis, the records were scaled to {to} (Jalayer & Cornell 2009)."
    whose = "each record was scaled" if analysis.scaling == "each" else "the records were scaled together"
    if is_adaptive(analysis):
        to = f"rising {intensity.label} by hunting and filling (Vamvatsikos & Cornell 2004)"
    return f"In an incremental dynamic analysis (Vamvatsikos & Cornell 2002), {whose} to {to}."


def _solver(structure: Structure) -> str:
    model, version = structure._model(), f"seismake {__version__}"
    newmark = "the average acceleration method (Newmark 1959)"
    if model.runs_in_opensees:
        opensees = "OpenSees (McKenna, Scott & Fenves 2010)"
        return f"The motion was integrated by {newmark} in {opensees}, run by {version}."
    return (
        f"The motion was integrated by {newmark if model.implicit else 'central differences'} in {version}."
    )


def _purpose(study: Study) -> str:
    analysis = study.analysis
    if isinstance(analysis, P695):
        return (
            "The margin against collapse was evaluated by FEMA (2009) for the design category "
            f"{analysis.category} and a period of {analysis.period_s:g} s."
        )
    if isinstance(analysis, Reliability):
        methods = listed([method_words(method) + _CITED.get(method, "") for method in analysis.methods])
        variables = counted(len(study.random_variables), "random variable")
        return f"Under each record, the reliability index over {variables} was found by {methods}."
    if analysis.type == "separation":
        return "The gap was sized for a target probability of pounding (Barbato & Tubaldi 2013)."
    if analysis.type == "random_vibration":
        return (
            "First-passage probabilities came from the statistics of the response (Tubaldi, Barbato & "
            f"Dall'Asta 2014), in seismake {__version__}."
        )
    return ""


def listed(words: list[str]) -> str:
    return " and ".join(filter(None, [", ".join(words[:-1]), words[-1]]))
