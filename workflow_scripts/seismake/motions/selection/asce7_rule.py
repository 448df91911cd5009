"""What ASCE 7-16, section 16.2, asks of a set of records beyond its mean spectrum."""

from __future__ import annotations

from seismake.motions.selection.selection_settings import Selection
from seismake.motions.selection.targets import Asce7

_FEWEST_PAIRS = 11


def about_the_rule(selection: Selection, count: int) -> list[str]:
    """Returns a warning for each way in which a selection does not meet the code."""
    if selection.rule != "asce7":
        warning = (
            "The records are scaled by Eurocode 8's rule, so that the mean of their spectra reaches "
            f"{selection.least_ratio:.0%} of ASCE 7's design spectrum. That does not meet ASCE 7-16, section "
            "16.2. For its own rule, add `rule: asce7`."
        )
        return [warning] if isinstance(selection.target, Asce7) else []
    shortfalls = {
        f"{_FEWEST_PAIRS} pairs or more": count < _FEWEST_PAIRS,
        "a mean of at least 90% of the target": selection.least_ratio < 0.9,
        "periods from 0.2 T or less": selection.period_range[0] > 0.2,
        "periods up to 2 T, or to 1.5 T if the analyses justify it": selection.period_range[1] < 2,
    }
    return [f"ASCE 7-16, section 16.2, asks for {what}." for what, is_short in shortfalls.items() if is_short]
