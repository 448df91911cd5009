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
    """`margin` gives a value for each point, or a row of them through time."""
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
    """The variables are named as in a study. `intensity` is the measure of `settings.level`."""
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
    """The probability, by FORM, that every component fails."""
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
    """Returns the rate of outcrossing per second, in each interval between the instants that are the columns
    of `margin`.
    """
    function = _Function(margin, Nataf(variables, correlations), Reliability())
    return finish(crossings(function.space.size, EXACT), function.histories)[1] / dt_s
