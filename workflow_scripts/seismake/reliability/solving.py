"""Run the methods on many limit states at once, and tabulate what they find."""

from __future__ import annotations

import math
from collections import Counter, defaultdict
from collections.abc import Hashable, Iterable, Mapping, Sequence
from functools import cache
from typing import Any, Protocol

import numpy as np
import pandas as pd

from seismake.base.arrays import Floats, Ints
from seismake.reliability.form import Precision, form
from seismake.reliability.lines import Guides, line_sampling
from seismake.reliability.nataf import Nataf
from seismake.reliability.reliability_settings import BLOCK, METHODS, Reliability
from seismake.reliability.sampling import block, counted, sample_about_design_point, subset
from seismake.reliability.search import FailureEstimate, Search, finish, in_step, stacked
from seismake.reliability.surface import response_surface
from seismake.reliability.systems import outcrossing

SOUND, FAILED, NON_PHYSICAL = range(3)
KEYS = ["record", "limit_state"]
FLAGS = ["is_poor_surface", "drops_too_much"]
"""Columns from which the report makes warnings. Users see what they stand for in `note`."""
POINT_COLUMNS = [*KEYS, "method", "variable", "value", "sensitivity"]


class Problems(Protocol):
    """Limit states that share their random variables."""

    space: Nataf
    names: list[tuple[str, str]]
    """The record and the limit state of each."""
    precision: Precision

    def margins(self, u: Floats, problem: Ints) -> tuple[Floats, Ints]:
        """Returns the margin at each point, and whether it is SOUND, FAILED or NON_PHYSICAL."""

    def histories(self, u: Floats, problem: int) -> Floats:
        """The margin at every instant."""

    def guides(self) -> Guides:
        """Returns what line sampling may know without any analysis."""


def search(problems: Problems, settings: Reliability) -> tuple[pd.DataFrame, pd.DataFrame]:
    """The results and the design points of every method but Monte Carlo."""
    space, methods, numbers = problems.space, settings._methods(), range(len(problems.names))
    counts: dict[Hashable, Counter[str]] = defaultdict(Counter)

    def run(
        searches: Mapping[tuple[int, str], Search[FailureEstimate]],
    ) -> dict[tuple[int, str], FailureEstimate]:
        return finish(in_step(searches), lambda wanted: _answered(problems, wanted, counts))

    guides = cache(problems.guides)
    starts = {
        "form": lambda: form(np.zeros(space.size), problems.precision),
        "response_surface": lambda: response_surface(
            space, settings.kept, settings.spacing, settings.most_iterations
        ),
        "line_sampling": lambda: line_sampling(space, guides(), settings.line_analyses, settings.seed),
        "subset": lambda: subset(space.size, settings._subset_samples(), settings.seed),
        "outcrossing": lambda: outcrossing(space.size, problems.precision),
    }
    found = run({(i, method): starts[method]() for i in numbers for method in methods if method in starts})
    if "importance_sampling" in methods:
        centres = {i: _centre(found, i) for i in numbers}
        extra = run({(i, "importance_sampling"): starts["form"]() for i in numbers if centres[i] is None})
        centres |= {i: each for (i, _), each in extra.items()}
        found |= run(
            {(i, "importance_sampling"): _around(each, settings) for i, each in centres.items() if each}
        )
    rows = [_row(problems.names[i], method, each, counts[i, method]) for (i, method), each in found.items()]
    points = [
        (*problems.names[i], method, *variable)
        for (i, method), each in found.items()
        if each.alpha is not None and each.point is not None
        for variable in zip(
            space.names, space.physical(each.point[None])[0], space.sensitivities(each.alpha), strict=True
        )
    ]
    return pd.DataFrame(rows), pd.DataFrame(points, columns=POINT_COLUMNS)


def _centre(found: Mapping[tuple[int, str], FailureEstimate], problem: int) -> FailureEstimate | None:
    tried = [found[problem, method] for method in ("form", "response_surface") if (problem, method) in found]
    return next((each for each in tried if each.alpha is not None), found.get((problem, "form")))


def _around(centre: FailureEstimate, settings: Reliability) -> Search[FailureEstimate]:
    """Any centre gives an unbiased estimate, so FORM's last point serves where it did not converge."""
    assert centre.point is not None
    return sample_about_design_point(centre.point, settings._importance_samples(), settings.seed)


def _answered(
    problems: Problems, wanted: Mapping[tuple[int, str], Floats], counts: Mapping[Hashable, Counter[str]]
) -> dict[tuple[int, str], Floats]:
    answers = {key: problems.histories(u, key[0]) for key, u in wanted.items() if key[1] == "outcrossing"}
    if peaks := {key: u for key, u in wanted.items() if key not in answers}:
        points, places = stacked(peaks)
        margins, codes = problems.margins(
            points, np.repeat([i for i, _ in peaks], list(map(len, peaks.values())))
        )
        for key, place in places.items():
            answers[key] = margins[place]
            counts[key].update(
                failed=int((codes[place] == FAILED).sum()),
                non_physical=int((codes[place] == NON_PHYSICAL).sum()),
            )
    for key, u in wanted.items():
        counts[key]["analyses"] += len(u)
    return answers


def blocks(settings: Reliability) -> range:
    return range(math.ceil(settings.samples / BLOCK) * ("monte_carlo" in settings.methods))


def tally(problems: Problems, settings: Reliability, number: int) -> pd.DataFrame:
    """One block of Monte Carlo's samples, which every record and limit state shares."""
    u, count = (
        block(number, settings.samples, problems.space.size, settings.seed, settings.sequence),
        len(problems.names),
    )
    found = problems.margins(np.tile(u, (count, 1)), np.repeat(np.arange(count), len(u)))
    margins, codes = (each.reshape(count, -1) for each in found)
    sums = {"failures": margins <= 0, "failed": codes == FAILED, "non_physical": codes == NON_PHYSICAL}
    table = pd.DataFrame(problems.names, columns=KEYS).assign(analyses=len(u))
    return table.assign(**{name: each.sum(axis=1) for name, each in sums.items()})


def gathered(searched: Iterable[pd.DataFrame], tallies: Sequence[pd.DataFrame]) -> pd.DataFrame:
    """Returns all results in one table, in the order of the records, the limit states and the methods."""
    rows = [row for table in searched for row in table.to_dict("records")]
    if tallies:
        for row in pd.concat(tallies).groupby(KEYS, sort=False, as_index=False).sum().to_dict("records"):
            unusable = row["failed"] + row["non_physical"]
            estimate = counted(row["failures"], row["analyses"] - unusable, unusable)
            rows.append(_row((row["record"], row["limit_state"]), "monte_carlo", estimate, row))
    order = {
        key: i for i, key in enumerate(dict.fromkeys((row["record"], row["limit_state"]) for row in rows))
    }
    return pd.DataFrame(
        sorted(rows, key=lambda x: (order[x["record"], x["limit_state"]], METHODS.index(x["method"])))
    )


def _row(
    name: tuple[str, str], method: str, estimate: FailureEstimate, counts: Mapping[Any, Any]
) -> dict[Hashable, Any]:
    words = {"non_physical": "not physical", "failed": "not analysable"}
    left_out = [
        f"{counts[key]:,} points were {text} and are left out" for key, text in words.items() if counts[key]
    ]
    return {
        "record": name[0],
        "limit_state": name[1],
        "method": method,
        "beta": estimate.beta,
        "probability": estimate.probability,
        "analyses": counts["analyses"] - estimate.checks,
        "note": "; ".join(filter(None, [estimate.note, *left_out])),
        "beta_error": estimate.beta_error,
        "probability_low": estimate.low,
        "probability_high": estimate.high,
        "iterations": estimate.iterations,
        "failed": counts["failed"],
        "non_physical": counts["non_physical"],
        **{flag: getattr(estimate, flag) for flag in FLAGS},
    }


def solve(problems: Problems, settings: Reliability) -> tuple[pd.DataFrame, pd.DataFrame]:
    results, points = search(problems, settings)
    tallies = [tally(problems, settings, number) for number in blocks(settings)]
    return gathered([results], tallies).drop(columns=FLAGS), points
