"""The verdict on a performance group (FEMA P695, section 7.4)."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator

import pandas as pd

from seismake.p695.criteria import has_short_period
from seismake.p695.p695_settings import P695


def judge_groups(cases: pd.DataFrame) -> pd.DataFrame:
    """Returns a row for each group. It passes if every case does and the mean margin meets Eq. 7-6."""
    rows = []
    for name, own in cases.groupby("group", sort=False):
        means = own[["acmr", "acceptable_10", "overstrength"]].mean(skipna=False)
        has_failed = bool(own["passes"].eq(False).any() or means["acmr"] < means["acceptable_10"])
        passes = False if has_failed else None if own["passes"].isna().any() else True
        rows.append((name, len(own), *means, passes))
    columns = ["group", "cases", "mean_acmr", "acceptable_10", "mean_overstrength", "passes"]
    return pd.DataFrame(rows, columns=columns).astype({"passes": "boolean"})


def about_the_groups(designs: Iterable[P695]) -> Iterator[str]:
    """Warns of each group that spans design categories, or both short and long periods."""
    kinds: defaultdict[str, set[str]] = defaultdict(set)
    for each in designs:
        domain = "short" if has_short_period(each.category, each.period_s) else "long"
        kinds[each.group].add(f"{each.category} at {domain} periods")
    for name, own in kinds.items():
        if len(own) > 1:
            yield (
                f"The performance group '{name}' mixes {', '.join(sorted(own))}. FEMA P695 judges each of "
                "those apart, and their mean can hide one that fails. Give each its own `analysis.group`."
            )
