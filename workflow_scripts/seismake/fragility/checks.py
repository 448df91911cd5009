"""Do the demands meet a demand model's assumptions? After Flenga & Favvata (2021), section 5."""

from __future__ import annotations

import numpy as np
import pandas as pd
from scipy.special import log_ndtr

from seismake.base.arrays import Floats
from seismake.fragility.arranged_demands import Demands
from seismake.fragility.curves import DemandModel, normal_cdf
from seismake.fragility.limit_states import LimitState

SIGNIFICANCE = 0.05
_FEWEST_FOR_TEST = 8
_LARGEST_MISFIT = 0.2
_LARGEST_DISPERSION_RATIO = 1.5
LEVEL_COLUMNS = ["im", "count", "collapses", "median", "dispersion", "anderson_darling", "p_value"]


def anderson_darling(values: Floats) -> tuple[float, float]:
    """A² against a normal of unknown mean and variance, and its p-value (D'Agostino & Stephens 1986)."""
    n = len(values)
    if n < _FEWEST_FOR_TEST or values.std() < 1e-9:
        return np.nan, np.nan
    z = (np.sort(values) - values.mean()) / values.std(ddof=1)
    statistic = -n - float(np.mean((2 * np.arange(n) + 1) * (log_ndtr(z) + log_ndtr(-z[::-1]))))
    a = min(statistic * (1 + 0.75 / n + 2.25 / n**2), 100.0)
    if a < 0.2:
        return statistic, 1 - np.exp(-13.436 + 101.14 * a - 223.73 * a**2)
    if a < 0.34:
        return statistic, 1 - np.exp(-8.318 + 42.796 * a - 59.938 * a**2)
    if a < 0.6:
        return statistic, np.exp(0.9177 - 4.279 * a - 1.38 * a**2)
    return statistic, np.exp(1.2937 - 5.709 * a + 0.0186 * a**2)


def level_statistics(demands: Demands, line: DemandModel | None, detrend: bool) -> pd.DataFrame:
    """The lognormal fit and its test at each level, and the power law's median and scatter there.

    `detrend` is for a binned cloud, whose values have been moved to their bin's centre along the line.
    """
    rows = []
    for level, im in enumerate(demands.levels):
        values = demands.value[demands.level == level]
        logs = np.log(values[np.isfinite(values) & (values > 0)])
        fit = (
            (np.exp(logs.mean()), logs.std(ddof=1))
            if len(logs) > 1 and (line or not detrend) and values.all()
            else (np.nan,) * 2
        )
        rows.append(
            (
                im,
                len(logs),
                int(np.isinf(values).sum()),
                *fit,
                *anderson_darling(logs if values.all() else logs[:0]),
            )
        )
    table = pd.DataFrame(rows, columns=LEVEL_COLUMNS).astype(
        dict.fromkeys(LEVEL_COLUMNS, float) | {"count": int, "collapses": int}
    )
    table["model_median"] = line.median(table["im"]) if line else np.nan
    offset = np.log(table["median"] / table["model_median"])
    count = table["count"].clip(lower=2)
    table["dispersion_about_model"] = np.sqrt(table["dispersion"] ** 2 + offset**2 * count / (count - 1))
    return table


def three_cases(levels: pd.DataFrame, line: DemandModel | None, limit: LimitState) -> pd.DataFrame:
    """The probability at each level under more and more assumptions, each with the share that collapsed.

    Case 1 takes demand as lognormal. Case 2 takes its median from the power law too, and Case 3 also its
    constant dispersion.
    """
    own = dict(zip(levels.columns, levels.to_numpy(dtype=float).T, strict=True))
    assumed: dict[str, tuple[Floats, Floats | float]] = {
        "case_1": (own["median"], own["dispersion"]),
        "case_2": (own["model_median"], own["dispersion_about_model"]),
        "case_3": (own["model_median"], line.dispersions[0] if line else np.nan),
    }
    table = {"im": own["im"]}
    with np.errstate(divide="ignore", invalid="ignore"):
        collapsed = own["collapses"] / (own["collapses"] + own["count"])
        for name, (median, dispersion) in assumed.items():
            standing = normal_cdf(np.log(median / limit.threshold), np.hypot(dispersion, limit.dispersion))
            table[name] = np.where(collapsed == 1, 1.0, collapsed + (1 - collapsed) * standing)
    return pd.DataFrame(table)


def verdicts(levels: pd.DataFrame, line: DemandModel | None) -> pd.DataFrame:
    """One row for each assumption: `check`, `holds` (empty if it cannot be told), `value` and `note`.

    Levels where a fifth of the records or more collapse are passed over: the survivors are the mild ones.
    """
    sound = levels[(levels["count"] >= _FEWEST_FOR_TEST) & (levels["collapses"] * 4 < levels["count"])]
    rows = [
        ("lognormal", *_lognormal(sound)),
        ("power_law", *_power_law(sound, line)),
        ("constant_dispersion", *_constant_dispersion(sound)),
    ]
    return pd.DataFrame(rows, columns=["check", "holds", "value", "note"]).astype({"holds": "boolean"})


_Verdict = tuple[bool | None, float, str]


def _untold(levels: int) -> _Verdict:
    return (
        None,
        np.nan,
        f"needs {levels} or more levels with {_FEWEST_FOR_TEST} varied results and few collapses",
    )


def _lognormal(levels: pd.DataFrame) -> _Verdict:
    tested = levels["p_value"].dropna()
    if tested.empty:
        return _untold(1)
    rejected = int((tested < SIGNIFICANCE).sum())
    # Chance alone rejects some level, so the verdict takes Bonferroni's bound.
    holds = bool(tested.min() >= SIGNIFICANCE / len(tested))
    note = f"Anderson-Darling rejects it at {rejected} of {len(tested)} levels (5% significance)"
    if holds and rejected:
        note += ", but at none by more than chance allows among so many tests"
    return holds, rejected / len(tested), note


def _power_law(levels: pd.DataFrame, line: DemandModel | None) -> _Verdict:
    if line is None or len(levels) < 3:
        return _untold(3)
    misfit = np.log(levels["model_median"] / levels["median"]).to_numpy()
    noise = 3 * (levels["dispersion"] / np.sqrt(levels["count"])).to_numpy()
    worst = int(np.argmax(np.abs(misfit)))
    holds = bool(np.all(np.abs(misfit) <= np.maximum(np.log1p(_LARGEST_MISFIT), noise)))
    error = float(np.expm1(misfit[worst]))
    return (
        holds,
        error,
        f"the power law misses a level's median by up to {error:+.0%}, at {levels['im'].iloc[worst]:.3g}"
        + f", which is within {_LARGEST_MISFIT:.0%} or within the sampling error" * holds,
    )


def _constant_dispersion(levels: pd.DataFrame) -> _Verdict:
    if len(levels) < 2:
        return _untold(2)
    dispersion = levels["dispersion"].to_numpy()
    noise = np.exp(2 / np.sqrt(2 * (levels["count"].to_numpy() - 1)))
    low, high = float(dispersion.min()), float(dispersion.max())
    holds = bool((dispersion / noise).max() <= _LARGEST_DISPERSION_RATIO * (dispersion * noise).min() + 1e-6)
    within = f", which the sampling error cannot tell from a ratio of {_LARGEST_DISPERSION_RATIO:g} or less"
    return (
        holds,
        high - low,
        f"the dispersion of demand runs from {low:.2f} to {high:.2f} over the levels" + within * holds,
    )
