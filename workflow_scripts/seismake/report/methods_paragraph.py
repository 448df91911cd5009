"""Sentences for a paper's section on methods, as far as the study file alone decides them."""

from __future__ import annotations

from dataclasses import dataclass

from seismake import __version__
from seismake.analyses.analysis_settings import Analysis, Cloud, Ida, MonteCarlo, is_adaptive, levels_of
from seismake.motions.intensity import Intensity
from seismake.motions.records_settings import Records
from seismake.motions.selection.conditional_settings import Conditional
from seismake.p695.p695_settings import P695
from seismake.reliability.reliability_settings import Reliability
from seismake.report.formatting import counted
from seismake.report.labels import demand_words, in_a_sentence, in_shown_unit, method_words
from seismake.structures.structure import Structure
from seismake.study.schema import Study

_STRUCTURES = {
    "oscillator": "an oscillator with one degree of freedom",
    "capacity_curve": "an oscillator that follows its capacity curve, with pinched loops (Lowes, Mitra & "
    "Altoontash 2003)",
    "shear_building": "a shear building",
    "steel_frame": "a planar steel frame with concentrated hinges",
    "rc_frame": "a planar reinforced concrete frame",
    "torsion_deck": "a rigid deck that sways in two directions and twists",
    "opensees": "an OpenSees model",
    "adjacent_buildings": "two adjacent buildings",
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
    sentences += [_scaling(analysis, study._intensity())] if analysis and records else []
    sentences += [_solver(study.structure)] if records else []
    if collapse := study.analysis.collapse:
        value = in_shown_unit(collapse.threshold, study.structure._model().edps[collapse.edp].unit, True)
        sentences.append(f"A {in_a_sentence(demand_words(collapse.edp))} of {value} was taken as collapse.")
    if study.random_variables and not isinstance(study.analysis, Reliability):
        sentences.append(
            f"A Latin hypercube drew {study.analysis.samples} samples of "
            f"{counted(len(study.random_variables), 'random variable')} (McKay, Beckman & Conover 1979)."
        )
    return Methods([sentence for sentence in (*sentences, _purpose(study)) if sentence])


def _structure(structure: Structure) -> str:
    keys, model = structure.model_dump(), structure._model()
    what = _STRUCTURES.get(keys["type"], "a lumped model")
    what += f" of {counted(keys['storeys'], 'storey')}" if "storeys" in keys else ""
    law = (keys.get("hysteresis") or {}).get("type")
    extras = [f"{_LAWS.get(law, law)} hysteresis"] if law else ["elastic members"] * (not model.yields)
    extras += ["P-delta effects"] * bool(keys.get("p_delta")) + ["viscous dampers"] * bool(
        keys.get("dampers")
    )
    extras += ["pounding"] * bool(keys.get("contact"))
    damping = f" and {100 * keys['damping']:g}% damping" if isinstance(keys.get("damping"), float) else ""
    having = f", with {listed(extras)}" if extras else ""
    return f"The structure was {what}{having}. It had a fundamental period of {model.period:.3g} s{damping}."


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
        origin = (
            f"from the {listed([name.removeprefix('p695-') for name in records.set])} records of FEMA (2009)"
        )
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
        f"It was shaken by {many} {origin}"
        + f" and chosen to match a target spectrum{matched}" * bool(rule)
        + "."
    )


def _scaling(analysis: Analysis, intensity: Intensity) -> str:
    if isinstance(analysis, Cloud):
        return f"In a cloud analysis, each record was run at its own {intensity.label}."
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
