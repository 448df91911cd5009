"""Compare a study's results with the published values, and test the paper's conclusions on them."""

from __future__ import annotations

from collections.abc import Iterable
from typing import Any

import numpy as np
import pandas as pd

from seismake.base.errors import some
from seismake.report.lookup import VALUE, Mark, NoRowError, NotFoundError, Results, is_among
from seismake.results.tables.fits import RESAMPLED_SETS
from seismake.results.tables.published import FINDINGS, PAPER
from seismake.study.claims import Finding, Published
from seismake.study.sweeps import as_text

_MOST_SETS = 2 / 3


def compare(
    published: Iterable[Published], results: Results, absence: str = "", is_quick: bool = False
) -> pd.DataFrame:
    """Returns the rows of paper.csv, and marks the paper's values in `results`.

    `absence` is why this run may lack the rows that a value needs.
    """
    unexplained = "The quick run's small samples may be the cause." if is_quick else "No cause is known."
    rows = [_compared(*each, results, absence, unexplained) for item in published for each in item._singly()]
    return pd.DataFrame(rows, columns=["case", *PAPER.columns]).astype(
        {"agrees": "boolean", "calibrated": bool}
    )


def _compared(
    item: Published,
    value: float,
    results: Results,
    absence: str,
    unexplained: str,
) -> tuple[Any, ...]:
    case, computed, agrees, lack = "", np.nan, None, "the value could not be estimated"
    try:
        rows = results.look_up(item)
        if len(rows) > 1:
            raise NotFoundError(f"{len(rows)} rows match")
        computed, case = float(rows[VALUE].item()), rows["case"].item()
        agrees = item._agrees(value, computed)
        if not item.source:
            marks = results.marks.setdefault((item.table, item.column, rows.index[0]), [])
            marks.append(Mark(item.take, computed, value, agrees is False))
    except NoRowError as error:
        lack = absence or str(error)
    except NotFoundError as error:
        lack = str(error)
    if np.isnan(computed):
        remark, reason = f"not compared: {lack}", f"{lack[0].upper()}{lack[1:]}."
    elif agrees is None:
        remark, reason = "for context only", item.reason or "It has no tolerance, and is only context."
    else:
        remark = (
            "" if item.same_side_of is None else f"judged by which side of {item.same_side_of:g} it is on"
        )
        reason = "" if agrees else item.reason or unexplained
    note = "; ".join(filter(None, ["calibrated, so no test" if item.calibrated else "", remark, item.note]))
    allowed = item._allowed(value, computed)
    return case, item.quantity, value, computed, allowed, agrees, note, reason, item.source, item.calibrated


def judge(findings: Iterable[Finding], results: Results, absence: str = "") -> pd.DataFrame:
    """Returns the rows of findings.csv."""
    rows = [_judged(each, results, absence) for each in findings]
    return pd.DataFrame(rows, columns=list(FINDINGS.columns)).astype({"holds": "boolean"})


def _judged(item: Finding, results: Results, absence: str) -> tuple[Any, ...]:
    try:
        found = results.look_up(item, item.at)
    except NotFoundError as error:
        note = absence if absence and isinstance(error, NoRowError) else str(error)
        return item.claim, item.measure, np.nan, np.nan, item.above, item.below, 0, 0, None, note
    rows = found.dropna(subset=VALUE)
    missing = len(found) - len(rows)
    notes = [f"{missing} of {len(found)} values could not be estimated"] if missing else []
    low, high = -np.inf if item.above is None else item.above, np.inf if item.below is None else item.below
    values, met = rows[VALUE], rows[VALUE].between(low, high, inclusive="neither")
    for column, wanted in item.at.items():
        met &= is_among(rows[column], wanted)
        notes += [f"it lies at {some([as_text(each) for each in rows[column].unique().tolist()])}"] * (
            len(rows) > 0
        )
    if item.trend and len(values):
        steps = values.diff().fillna(0) * (1 if item.trend == "rising" else -1)
        met &= (steps >= 0) & bool(steps.any())
        notes.append(f"in order they are {some([f'{value:.3g}' for value in values], 8)}")
    fails = ~met
    if item.table == RESAMPLED_SETS.name and not item.take and len(rows):
        keys = [rows[name] for name in ("case", "limit_state", "method")]
        values, shares = values.groupby(keys).median(), met.groupby(keys).mean()
        met, fails = shares >= _MOST_SETS, shares <= 1 - _MOST_SETS
        span = " to ".join(dict.fromkeys(f"{share:.0%}" for share in (shares.min(), shares.max())))
        notes.insert(0, f"that is so in {span} of {found['set'].nunique():,} sets of records")
    holds = False if fails.any() else True if len(met) and met.all() else None
    counts = int(met.sum()), len(met)
    bounds = item.above, item.below
    return item.claim, item.measure, values.min(), values.max(), *bounds, *counts, holds, "; ".join(notes)
