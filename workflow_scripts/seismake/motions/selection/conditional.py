"""Conditional spectra, and the records that match their mean and their dispersion (Baker & Lee 2018)."""

from __future__ import annotations

from dataclasses import dataclass

import numpy as np
import pandas as pd

from seismake.base.arrays import Flags, Floats, Ints
from seismake.base.errors import InputError
from seismake.motions.ground_motion_models import Earthquake, ModelName, correlations, predicted
from seismake.motions.intensity import Intensity
from seismake.motions.measures import intensities
from seismake.motions.record import RecordSet
from seismake.motions.selection.conditional_settings import Conditional
from seismake.motions.selection.selection_settings import Selection, conditioning_periods
from seismake.motions.spectra import response_spectra

_STARTS, _MOST_PASSES = 4, 10
_LEAST_DISPERSION = 0.15
"""An error in a smaller dispersion, as near the conditioning period, is taken as a share of this."""
_POOR = 0.1
_NOTABLE_EPSILON = 3.5
_NOTABLE_SCALE = 4.0


@dataclass(frozen=True)
class Spectrum:
    """The distribution of ln Sa at some periods, given the intensity."""

    level: float
    periods_s: Floats
    mean: Floats
    covariance: Floats
    epsilon: float
    """By how many standard deviations the level exceeds the model's median."""

    @property
    def dispersion(self) -> Floats:
        return np.sqrt(np.maximum(np.diag(self.covariance), 0))


def conditioned(
    mean: Floats, deviation: Floats, periods_s: Floats, weights: Floats, level: float
) -> Spectrum:
    """Conditions ln Sa on its weighted mean, which is one Sa or their average (Baker 2011; Kohrangi et al.
    2017).
    """
    covariance = correlations(periods_s) * np.outer(deviation, deviation)
    shared = covariance @ weights
    excess, variance = np.log(level) - weights @ mean, weights @ shared
    rest = covariance - np.outer(shared, shared) / variance
    return Spectrum(
        level, periods_s, mean + shared * excess / variance, rest, float(excess / np.sqrt(variance))
    )


def conditional_spectrum(
    model: ModelName, earthquake: Earthquake, intensity: Intensity, level: float, periods_s: Floats
) -> Spectrum:
    own = conditioning_periods(intensity)
    every, weights = np.append(periods_s, own), np.append(0 * periods_s, np.full(len(own), 1 / len(own)))
    whole, kept = (
        conditioned(*predicted(model, earthquake, every), every, weights, level),
        slice(len(periods_s)),
    )
    return Spectrum(level, periods_s, whole.mean[kept], whole.covariance[kept, kept], whole.epsilon)


def measured(records: RecordSet, selection: Selection, intensity: Intensity) -> tuple[Floats, Floats]:
    """Returns each record's intensity, and its ln Sa at that intensity's unit value."""
    own = intensities(records, intensity)
    spectra = response_spectra(records, selection._matched_periods(intensity), component=intensity.component)
    return own, np.log(np.maximum(spectra / own[:, None], 1e-100))


@dataclass(frozen=True)
class Match:
    """The records of one stripe, nearest to the median first."""

    target: Spectrum
    numbers: Ints
    """Their places in the pool."""
    scale: Floats
    logs: Floats
    """Their ln Sa once they are scaled."""
    candidates: int

    @property
    def misfit(self) -> Floats:
        return np.sqrt(((self.logs - self.target.mean) ** 2).mean(axis=1))

    def table(self) -> pd.DataFrame:
        """Returns the stripe's rows of target.csv."""
        target = self.target
        columns = {
            "im": target.level,
            "period_s": target.periods_s,
            "median_g": np.exp(target.mean),
            "dispersion": target.dispersion,
            "selected_median_g": np.exp(self.logs.mean(axis=0)),
            "selected_dispersion": self.logs.std(axis=0, ddof=1),
        }
        return pd.DataFrame(columns)

    def errors(self) -> tuple[float, float]:
        """Returns the largest relative errors of the median and of the dispersion."""
        wanted = self.target.dispersion
        median = np.abs(np.expm1(self.logs.mean(axis=0) - self.target.mean))
        dispersion = np.abs(self.logs.std(axis=0, ddof=1) - wanted) / np.maximum(wanted, _LEAST_DISPERSION)
        return float(median.max()), float(dispersion.max())


def match_stripes(
    pool: tuple[Floats, Floats],
    allowed: Flags,
    selection: Selection,
    intensity: Intensity,
    stripes: dict[float, Earthquake],
) -> list[Match]:
    """`pool` is as `measured` gives it, and `allowed` marks the records within the selection's limits."""
    assert isinstance(selection.target, Conditional) and selection.count
    (own, shapes), periods, matches = pool, selection._matched_periods(intensity), []
    for level, earthquake in stripes.items():
        target = conditional_spectrum(selection.target.model, earthquake, intensity, level, periods)
        scale = level / own
        usable = (
            allowed & (scale <= (selection.largest_scale or np.inf)) & (scale >= (selection.least_scale or 0))
        )
        if len(numbers := np.flatnonzero(usable)) < selection.count:
            raise InputError(
                f"only {len(numbers)} records of the pool reach {level:.3g} g within the limits, and "
                f"{selection.count} are needed. Widen the limits, lower `count`, or add records.",
                key="records.selection",
            )
        logs = shapes[numbers] + np.log(level)
        chosen = _best_set(logs - target.mean, target, selection.count)
        chosen = chosen[np.argsort(((logs[chosen] - target.mean) ** 2).sum(axis=1), kind="stable")]
        matches.append(Match(target, numbers[chosen], scale[numbers[chosen]], logs[chosen], len(numbers)))
    return matches


def _best_set(residuals: Floats, target: Spectrum, count: int) -> Ints:
    """Starts from the records nearest to random spectra of the target, and swaps while the set improves."""
    random, sets = np.random.default_rng(1), []
    values, vectors = np.linalg.eigh(target.covariance)
    for _ in range(_STARTS):
        chosen: list[int] = []
        for drawn in random.standard_normal((count, len(values))) @ (vectors * np.sqrt(values.clip(0))).T:
            distances = ((residuals - drawn) ** 2).sum(axis=1)
            distances[chosen] = np.inf
            chosen.append(int(distances.argmin()))
        sets.append(_improved(residuals, target.dispersion, np.array(chosen)))
    return min(sets, key=lambda each: each[0])[1]


def _improved(residuals: Floats, dispersion: Floats, chosen: Ints) -> tuple[float, Ints]:
    """Returns a set's error and its records, once no single swap lessens that error."""
    count, squares, least = len(chosen), residuals**2, np.inf
    for _ in range(_MOST_PASSES):
        before = chosen.copy()
        for place in range(count):
            others = np.delete(chosen, place)
            mean = (residuals[others].sum(axis=0) + residuals) / count
            variance = (squares[others].sum(axis=0) + squares - count * mean**2) / (count - 1)
            spread = (np.sqrt(variance.clip(0)) - dispersion) / np.maximum(dispersion, _LEAST_DISPERSION)
            errors = (mean**2 + spread**2).sum(axis=1)
            errors[others] = np.inf
            chosen[place], least = errors.argmin(), errors.min()
        if np.array_equal(chosen, before):
            break
    return float(least), chosen


def about_the_matches(matches: list[Match], selection: Selection) -> list[str]:
    warnings = []
    if poor := [each for each in matches if max(each.errors()) > _POOR]:
        median, dispersion = np.max([each.errors() for each in poor], axis=0)
        warnings.append(
            f"A pool of {min(each.candidates for each in poor):,} records is too small to match the "
            f"conditional spectrum at {_levels(poor)} g: the median is off by up to {median:.0%}, and the "
            f"dispersion by {dispersion:.0%}. Add records, or widen the limits."
        )
    if rare := [each for each in matches if abs(each.target.epsilon) > _NOTABLE_EPSILON]:
        warnings.append(
            f"The scenario hardly causes {_levels(rare)} g, which is over {_NOTABLE_EPSILON:g} standard "
            "deviations from its median. Check its magnitude and distance, or give each stripe its own."
        )
    if selection.largest_scale is None and (large := [x for x in matches if x.scale.max() > _NOTABLE_SCALE]):
        warnings.append(
            f"Records are scaled by up to {max(each.scale.max() for each in large):.3g} to reach "
            f"{_levels(large)} g. `largest_scale` sets a bound."
        )
    return warnings


def _levels(matches: list[Match]) -> str:
    return ", ".join(f"{each.target.level:.3g}" for each in matches)
