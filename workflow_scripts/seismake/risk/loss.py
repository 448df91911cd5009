"""Vulnerability curves, and the average annual loss."""

from __future__ import annotations

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import partial

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike

from seismake.base.arrays import Floats
from seismake.base.errors import InputError
from seismake.base.misuse import explains_misuse
from seismake.fragility.curves import Curve
from seismake.fragility.intervals import Draws, interval
from seismake.fragility.limit_states import LimitState
from seismake.fragility.result import Fragility, Key
from seismake.risk.assessment import assess_risk
from seismake.risk.convolution import HazardCurve, annual_rate
from seismake.risk.intervals import rate_ratios

LEADING = "leading"
_COLUMNS = [
    "method",
    "average_annual_loss",
    "note",
    "average_annual_loss_low",
    "average_annual_loss_high",
    "leads",
]
_LEVELS = 120
_NEGLIGIBLE = 1e-6


@dataclass(frozen=True)
class _AnyOf:
    """A state, or a worse one. Where fitted curves cross, the worse state's probability holds for both."""

    curves: tuple[Curve, ...]

    def probability(self, im: ArrayLike) -> Floats:
        return np.max([curve.probability(im) for curve in self.curves], axis=0)

    def _landmarks(self) -> list[float]:
        return [mark for curve in self.curves for mark in curve._landmarks()]


@dataclass(frozen=True)
class Vulnerability:
    """The loss ratio at an intensity, which is that of the worst limit state reached (Porter 2021)."""

    curves: tuple[Curve, ...]
    loss_ratios: tuple[float, ...]
    """The loss ratio of each curve."""

    def _steps(self, power: int = 1) -> list[tuple[float, _AnyOf]]:
        """What each state adds to a power of the loss, and the chance that it is added."""
        ordered = sorted(zip(self.loss_ratios, self.curves, strict=True), key=lambda pair: pair[0])
        added = np.diff([loss**power for loss, _ in ordered], prepend=0.0)
        return [(float(step), _AnyOf(tuple(c for _, c in ordered[i:]))) for i, step in enumerate(added)]

    def _moment(self, im: ArrayLike, power: int) -> Floats:
        steps, states = zip(*self._steps(power), strict=True)
        worst_first = [state.curves[0].probability(im) for state in reversed(states)]
        or_worse = np.maximum.accumulate(worst_first, axis=0)[::-1]
        return np.sum([step * chance for step, chance in zip(steps, or_worse, strict=True)], axis=0)

    def loss_ratio(self, im: ArrayLike) -> Floats:
        """Returns the mean loss ratio at each intensity."""
        return self._moment(im, 1)

    def cov(self, im: ArrayLike) -> Floats:
        """The coefficient of variation that comes of not knowing which state is reached."""
        mean = self.loss_ratio(im)
        return np.sqrt(np.maximum(self._moment(im, 2) - mean**2, 0)) / np.maximum(mean, 1e-150)

    def average_annual_loss(self, hazard: HazardCurve) -> float:
        """Returns the average annual loss as a share of the cost of replacement, with repair after each
        earthquake.
        """
        return float(self._added_losses(partial(_rates, hazard)).sum())

    def _added_losses(self, rates: Callable[[Sequence[_AnyOf]], Floats]) -> Floats:
        """Returns the annual loss that each state adds to the milder ones', in the order of `curves`.

        `rates` gives the annual rate of each of some curves, or a row of them.
        """
        steps, states = zip(*self._steps(), strict=True)
        places = np.argsort(np.argsort(self.loss_ratios, kind="stable"))
        return (rates(states).T * steps).T[places]

    def _levels(self) -> Floats:
        """Log-spaced intensities over which the loss rises from next to nothing to next to all of it."""
        landmarks = _AnyOf(self.curves)._landmarks()
        im = np.geomspace(min(landmarks) / 1e3, max(landmarks) * 1e2, 2000)
        loss = self.loss_ratio(im)
        rising = np.flatnonzero((loss > _NEGLIGIBLE * loss[-1]) & (loss < 0.999 * loss[-1]))
        ends = im[rising[[0, -1]]] if len(rising) else (min(landmarks), max(landmarks))
        return np.array([float(f"{x:.6g}") for x in np.geomspace(ends[0] / 1.05, ends[1] * 1.05, _LEVELS)])


def _rates(hazard: HazardCurve, states: Sequence[_AnyOf]) -> Floats:
    return np.array([annual_rate(state, hazard) for state in states])


def _loss_ratios(limit_states: Mapping[str, LimitState]) -> dict[str, float]:
    return {name: each.loss_ratio for name, each in limit_states.items() if each.loss_ratio is not None}


def loss_method(fragility: Fragility, limit_states: Mapping[str, LimitState]) -> str:
    """Returns the method that leads every state with a loss, `leading` if they differ, or nothing."""
    leaders = fragility.leaders
    methods = {leaders.get(name, "") for name in _loss_ratios(limit_states)}
    if not methods or "" in methods:
        return ""
    return methods.pop() if len(methods) == 1 else LEADING


def _fits(fragility: Fragility, limit_states: Mapping[str, LimitState]) -> dict[str, list[Key]]:
    """Returns, for each row of the table of losses, the fit that it takes for each state with a loss."""
    names = _loss_ratios(limit_states)
    methods = ("empirical", *fragility.fits["method"].unique())
    found = {method: [(name, method) for name in names] for method in methods}
    if loss_method(fragility, limit_states) == LEADING:
        found[LEADING] = [(name, fragility.leaders[name]) for name in names]
    return found


@explains_misuse
def vulnerabilities(fragility: Fragility, limit_states: Mapping[str, LimitState]) -> dict[str, Vulnerability]:
    """Builds curves of loss against intensity.

    Args:
        fragility: The curves, as `fit_fragility` gives them.
        limit_states: The limit states by name, each with its `loss_ratio`.

    Returns:
        A vulnerability for each method that has a curve for every limit state with a `loss_ratio`. Where
            the states lead with different methods, `leading` takes each state's own.

    Examples:
        >>> curve = sm.vulnerabilities(fragility, limit_states)["mle"]
        >>> curve.loss_ratio(np.array([50.0])).round(2).tolist()  # that of the worst state
        [0.6]
    """
    losses = tuple(_loss_ratios(limit_states).values())
    return {
        method: Vulnerability(tuple(fragility.curves[key] for key in keys), losses)
        for method, keys in _fits(fragility, limit_states).items()
        if losses and all(key in fragility.curves for key in keys)
    }


@explains_misuse
def assess_loss(
    fragility: Fragility, limit_states: Mapping[str, LimitState], hazard: HazardCurve
) -> pd.DataFrame:
    """Finds the average annual loss, as a share of the building's value.

    Args:
        fragility: The curves, as `fit_fragility` gives them.
        limit_states: The limit states by name, each with its `loss_ratio`.
        hazard: The site's hazard curve, in the same measure of intensity.

    Returns:
        One row for each method: `method`, `average_annual_loss`, `note`, a 90% interval, and `leads`.

    Examples:
        >>> sm.assess_loss(fragility, limit_states, hazard).query("leads")["method"].item()
        'mle'
    """
    if not _loss_ratios(limit_states):
        raise InputError("a loss needs a limit state with a `loss_ratio`. Give one.")
    return loss_table(fragility, limit_states, hazard, assess_risk(fragility, hazard))


def loss_table(
    fragility: Fragility, limit_states: Mapping[str, LimitState], hazard: HazardCurve, risk: pd.DataFrame
) -> pd.DataFrame:
    """A loss is known only where the rate of each of its limit states is, and it carries their notes."""
    curves, rows = vulnerabilities(fragility, limit_states), []
    by_fit, leader = (
        risk.set_index(["limit_state", "method"], drop=False),
        loss_method(fragility, limit_states),
    )
    for method, keys in _fits(fragility, limit_states).items():
        rates = by_fit.loc[keys]
        unknown = rates[rates["annual_rate"].isna()]
        noted = unknown if len(unknown) else rates[rates["note"] != ""]
        loss, low, high = (math.nan,) * 3
        if unknown.empty:
            loss, low, high = _with_interval(
                curves[method], [fragility.draws.get(key) for key in keys], hazard
            )
        note = "; ".join(noted["limit_state"] + ": " + noted["note"])
        rows.append((method, loss, note, low, high, method == leader))
    return pd.DataFrame(rows, columns=_COLUMNS)


def _with_interval(
    vulnerability: Vulnerability, draws: list[Draws | None], hazard: HazardCurve
) -> tuple[float, float, float]:
    """Returns the average annual loss and its interval. Within one resample, all the states move together."""
    added = vulnerability._added_losses(partial(_rates, hazard))
    drawn = sum(part * rate_ratios(each, hazard) for part, each in zip(added, draws, strict=True))
    return float(added.sum()), *interval(np.asarray(drawn))
