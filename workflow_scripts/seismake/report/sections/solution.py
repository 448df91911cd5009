"""The value at which a limit state has its target probability."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator, Sequence

import numpy as np
import pandas as pd

from seismake.report.case import CaseReport
from seismake.report.formatting import MISSING, estimate, number, percent
from seismake.report.labels import key_label
from seismake.report.section import Section
from seismake.report.summary import TextTable
from seismake.results.table import Table
from seismake.results.tables.losses import SOLUTION
from seismake.risk.solve_settings import Trial
from seismake.risk.solving import Solution, solutions
from seismake.study.sweeps import BASE


def _solved(cases: Sequence[CaseReport]) -> Iterator[tuple[Trial, Solution]]:
    """Yields each solution, with the first trial of the case that it belongs to."""
    groups = defaultdict(list)
    for case in cases:
        if case.trial and case.assessment:
            state = case.trial.solve.limit_state
            answer = next(each for each in case.assessment.answers if each.limit_state == state)
            groups[case.trial.case].append((case.trial, answer))
    for group in groups.values():
        trials, answers = zip(*group, strict=True)
        risks = np.array([(x.probability, x.probability_low, x.probability_high) for x in answers]).T
        first, methods = trials[0], list(dict.fromkeys(x.method for x in answers if x.method))
        mixed = f"the trials lead with {' and '.join(methods)}, so the risk may jump" * (len(methods) > 1)
        for found in solutions([x.value for x in trials], risks, first.solve.probability, first.is_whole):
            yield first, found._replace(note="; ".join(filter(None, [found.note, mixed])))


def _tables(cases: Sequence[CaseReport]) -> dict[Table, pd.DataFrame]:
    rows = [(trial.case, trial.solve.key, *found) for trial, found in _solved(cases)]
    return {SOLUTION: pd.DataFrame(rows, columns=["case", *SOLUTION.columns])} if rows else {}


def _headline(cases: Sequence[CaseReport]) -> TextTable | None:
    if not (solved := list(_solved(cases))):
        return None
    solve, are_named = solved[0][0].solve, _are_named(solved)
    rows = [
        [*[trial.case] * are_named, solve.limit_state, percent(solve.probability), _value(found)]
        for trial, found in solved
    ]
    return TextTable(
        [*["Case"] * are_named, "Limit state", "Target risk", key_label(solve.key)], rows, 1 + are_named
    )


def _value(found: Solution) -> str:
    if np.isnan(found.value):
        return "none within the bounds"
    if found.value_low > 0 and found.value_high > 0:
        return estimate(found.value, found.value_low, found.value_high)
    ends = [number(end).replace(MISSING, "unknown") for end in (found.value_low, found.value_high)]
    return f"{number(found.value)} ({ends[0]} to {ends[1]})"


def _warnings(cases: Sequence[CaseReport]) -> Iterator[str]:
    solved = list(_solved(cases))
    for trial, found in solved:
        if found.note:
            yield f"[{trial.case}] " * _are_named(solved) + f"For {trial.solve.key}, {found.note}."


def _are_named(solved: list[tuple[Trial, Solution]]) -> bool:
    """A study's only case has no name to show, but a row of a table may be called as that case is."""
    return any(trial.case != BASE for trial, _ in solved)


SECTION = Section(-2, study_tables=_tables, name="solution", headline=_headline, study_warnings=_warnings)
