"""The verdict on a performance group (FEMA P695, section 7.4)."""

from __future__ import annotations

import pandas as pd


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
