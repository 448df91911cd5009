"""What to know before relying on a reliability analysis."""

from __future__ import annotations

from collections.abc import Mapping

import pandas as pd

_APPROXIMATE, _SAMPLED = (
    ["form", "response_surface", "outcrossing"],
    ["monte_carlo", "importance_sampling", "line_sampling", "subset"],
)
_LARGEST_GAP = 0.2
"""The largest difference in β between two methods that draws no warning, beyond three standard errors."""


def reliability_warnings(tables: Mapping[str, pd.DataFrame]) -> list[str]:
    results, warnings = tables["reliability"], []
    for row in tables["reliability_summary"].query("note != ''").to_dict("records"):
        own = results[(results["limit_state"] == row["limit_state"]) & (results["method"] == row["method"])]
        warnings.append(
            f"{row['limit_state']}, {row['method']}: {own['note'].iloc[0] if len(own) == 1 else row['note']}."
        )
    flags = {
        "is_poor_surface": "miss the model at their design point",
        "drops_too_much": "drop variables that matter",
    }
    for flag, text in flags.items():
        if count := int(results[flag].sum()):
            warnings.append(f"Response surfaces that {text}: {count}. reliability.csv says by how much.")
    for column, text in (("non_physical", "were not physical"), ("failed", "could not be analysed")):
        if count := int(results[column].max()):
            warnings.append(
                f"Up to {count:,} points of a method {text}. They are left out, and widen its interval."
            )
    approximate, sampled = (results[results["method"].isin(each)] for each in (_APPROXIMATE, _SAMPLED))
    if sampled.empty:
        return [
            *warnings,
            "Nothing checks these approximations. Add line_sampling or monte_carlo to the methods.",
        ]
    pairs = approximate.merge(sampled, on=["record", "limit_state"], suffixes=("", "_sampled"))
    pairs["gap"] = (pairs["beta"] - pairs["beta_sampled"]).abs()
    for method, apart in pairs[pairs["gap"] > _LARGEST_GAP + 3 * pairs["beta_error_sampled"]].groupby(
        "method"
    ):
        count = len(apart.drop_duplicates(["record", "limit_state"]))
        warnings.append(
            f"Results of {method} that sampling contradicts: {count}, by up to {apart['gap'].max():.2f} in β."
        )
    return warnings
