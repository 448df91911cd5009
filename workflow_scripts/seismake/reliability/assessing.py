"""Reliability from Python: of any function, or of a structure under records."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from seismake.analyses.analysis_settings import Threshold
from seismake.base.arrays import Floats, Ints
from seismake.base.errors import InputError
from seismake.base.misuse import explains_misuse
from seismake.motions.intensity import Intensity
from seismake.motions.measures import intensities
from seismake.motions.record import RecordSet
from seismake.reliability.form import EXACT, form
from seismake.reliability.lines import Guides
from seismake.reliability.nataf import Nataf
from seismake.reliability.reliability_settings import Reliability
from seismake.reliability.search import finish
from seismake.reliability.solving import FAILED, KEYS, SOUND, solve
from seismake.reliability.structural import StructuralProblems
from seismake.reliability.summary import over_the_suite
from seismake.reliability.systems import crossings, intersection
from seismake.reliability.variables import Correlation, RandomVariable
from seismake.structures.structure import Structure

Margin = Callable[[dict[str, Floats]], ArrayLike]
"""A function that takes an array for each variable. Failure is where its value is zero or less."""


@dataclass(frozen=True)
class Reliabilities:
    results: pd.DataFrame
    design_points: pd.DataFrame
    summary: pd.DataFrame


class _Function:
    def __init__(self, margin: Margin, space: Nataf, settings: Reliability) -> None:
        self.space, self.names, self._margin = space, [("", "")], margin
        self.precision = EXACT._replace(tolerance=settings.tolerance or EXACT.tolerance)
        if "most_iterations" in settings.model_fields_set:
            self.precision = self.precision._replace(most_iterations=settings.most_iterations)

    def histories(self, u: Floats, problem: int = 0) -> Floats:
        values = dict(zip(self.space.names, self.space.physical(u).T, strict=True))
        return np.asarray(self._margin(values), dtype=float).reshape(len(u), -1)

    def guides(self) -> Guides:
        return Guides()

    def least(self, u: Floats) -> Floats:
        return self.histories(u).min(axis=1)

    def margins(self, u: Floats, problem: Ints) -> tuple[Floats, Ints]:
        margins = self.least(u)
        return margins, np.where(np.isnan(margins), FAILED, SOUND)


@explains_misuse
def solve_reliability(
    margin: Margin,
    variables: Mapping[str, RandomVariable],
    settings: Reliability | None = None,
    correlations: Sequence[Correlation] = (),
) -> Reliabilities:
    """Finds the reliability index of any function of random variables.

    Args:
        margin: A function of a dictionary of arrays, one for each variable. It is zero or below at failure.
            It gives a value for each point, or a row of them through time.
        variables: The random variables, by name.
        settings: The methods and their sample sizes.
        correlations: The correlations between pairs of variables.

    Returns:
        The tables `results`, `design_points` and `summary`.

    Examples:
        >>> normal = sm.RandomVariable(distribution="normal", mean=0, deviation=1)
        >>> form = sm.Reliability(methods=["form"])
        >>> found = sm.solve_reliability(lambda x: 3 - x["a"], {"a": normal}, form)
        >>> round(found.results["beta"].item(), 2)
        3.0
    """
    settings = settings or Reliability()
    results, points = solve(_Function(margin, Nataf(variables, correlations), settings), settings)
    summary = over_the_suite(results).drop(columns="limit_state")
    return Reliabilities(results.drop(columns=KEYS), points.drop(columns=KEYS), summary)


@explains_misuse
def assess_reliability(
    structure: Structure,
    records: RecordSet,
    limit_states: Mapping[str, Threshold],
    variables: Mapping[str, RandomVariable],
    settings: Reliability | None = None,
    correlations: Sequence[Correlation] = (),
    intensity: Intensity | None = None,
) -> Reliabilities:
    """Finds the reliability index of an uncertain structure under each record.

    Args:
        structure: The structure to shake.
        records: The ground motions.
        limit_states: The limits on the demands, by name.
        variables: The random variables, named by their keys in a study, such as `structure.period_s`.
        settings: The methods and their sample sizes.
        correlations: The correlations between pairs of variables.
        intensity: The measure of `settings.level`.

    Returns:
        The tables `results`, `design_points` and `summary`.

    Examples:
        >>> scale = sm.RandomVariable(distribution="lognormal", mean=1, deviation=0.3)
        >>> limits = {"sway": sm.Threshold(edp="displacement", threshold=0.2)}
        >>> form = sm.Reliability(methods=["form"])
        >>> found = sm.assess_reliability(oscillator, records[:1], limits, {"records.scale": scale}, form)
        >>> found.results["method"].item()
        'form'
    """
    settings = settings or Reliability()
    scales: Floats = np.ones(len(records))
    if len(set(records.names)) != len(records) or not len(records):
        raise InputError("give at least one record, and a different name to each.")
    if settings.level:
        scales = settings.level / intensities(
            records, (intensity or Intensity())._at(structure._model().period)
        )
    problems = StructuralProblems(structure, records, scales, limit_states, variables, correlations, settings)
    results, points = solve(problems, settings)
    return Reliabilities(results.merge(problems.at_the_means()), points, over_the_suite(results))


@explains_misuse
def parallel_system(
    margins: Sequence[Margin],
    variables: Mapping[str, RandomVariable],
    correlations: Sequence[Correlation] = (),
) -> float:
    """Finds the probability that every component of a system fails, by FORM.

    Args:
        margins: For each component, a function of a dictionary of arrays that is zero or below at failure.
        variables: The random variables, by name.
        correlations: The correlations between pairs of variables.

    Returns:
        The probability.

    Examples:
        >>> normal = sm.RandomVariable(distribution="normal", mean=0, deviation=1)
        >>> margins = [lambda x: 1 - x["a"], lambda x: 1 - x["b"]]
        >>> round(sm.parallel_system(margins, {"a": normal, "b": normal}), 3)  # Φ(-1)²
        0.025
    """
    space = Nataf(variables, correlations)
    found = [
        finish(form(np.zeros(space.size), EXACT), _Function(x, space, Reliability()).least) for x in margins
    ]
    for number, each in enumerate(found, 1):
        if each.alpha is None:
            raise InputError(f"FORM has no result for component {number}: {each.note}.")
    return intersection(found)


@explains_misuse
def outcrossing_rate(
    margin: Margin,
    variables: Mapping[str, RandomVariable],
    dt_s: float,
    correlations: Sequence[Correlation] = (),
) -> Floats:
    """Finds how often a margin falls through zero, by FORM (Hagen & Tvedt 1991).

    Args:
        margin: A function of a dictionary of arrays, which gives a row through time for each point.
        variables: The random variables, by name.
        dt_s: The time between the instants of a row, in s.
        correlations: The correlations between pairs of variables.

    Returns:
        The rate in each interval between those instants, per second.

    Examples:
        >>> normal = sm.RandomVariable(distribution="normal", mean=0, deviation=1)
        >>> turn = np.array([0, 0.1, 0.2])
        >>> def margin(x):
        ...     return 3 - np.outer(x["a"], np.cos(turn)) - np.outer(x["b"], np.sin(turn))
        >>> rates = sm.outcrossing_rate(margin, {"a": normal, "b": normal}, dt_s=0.1)
        >>> rates.round(4).tolist()  # Rice's exp(-3² / 2) / 2π
        [0.0018, 0.0018]
    """
    function = _Function(margin, Nataf(variables, correlations), Reliability())
    return finish(crossings(function.space.size, EXACT, at_every_instant=True), function.histories)[1] / dt_s
