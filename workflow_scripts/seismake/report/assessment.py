"""One case's fragility and risk, and the answer that they give."""

from __future__ import annotations

import math
from collections.abc import Hashable, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any

import pandas as pd

from seismake.fragility.leading import preference
from seismake.fragility.limit_states import LimitState
from seismake.fragility.result import Fragility
from seismake.motions.intensity import Intensity
from seismake.report.labels import demand_words, in_a_sentence, in_shown_unit
from seismake.risk.convolution import HazardCurve
from seismake.risk.loss import Vulnerability, loss_method, vulnerabilities

Row = dict[Hashable, Any]
"""One row of a result table, by column."""
_DISAGREEMENT = 1.5
_ASSUMPTIONS = {
    "lognormal": "lognormal demand",
    "power_law": "a power-law median",
    "constant_dispersion": "a constant dispersion",
}


@dataclass(frozen=True)
class Answer:
    """One limit state by its leading method. NaN where nothing is known."""

    limit_state: str
    method: str = ""
    median: float = math.nan
    dispersion: float = math.nan
    median_low: float = math.nan
    median_high: float = math.nan
    annual_rate: float = math.nan
    probability: float = math.nan
    empirical_probability: float = math.nan
    notes: tuple[str, ...] = ()
    dispersion_low: float = math.nan
    dispersion_high: float = math.nan
    annual_rate_low: float = math.nan
    annual_rate_high: float = math.nan
    probability_low: float = math.nan
    probability_high: float = math.nan


@dataclass(frozen=True)
class Assessment:
    intensity: Intensity | None
    limit_states: dict[str, LimitState]
    fragility: Fragility
    hazard: HazardCurve | None = None
    risk: pd.DataFrame | None = None
    loss: pd.DataFrame | None = None
    units: Mapping[str, str] = field(default_factory=dict)
    """The unit of each demand, where it is known."""

    def state_words(self, name: str) -> str:
        """Returns a limit state's name, with its demand and its threshold."""
        limit = self.limit_states[name]
        if self.fragility.design == "counts" or limit._is_collapse:
            return name
        demand = in_a_sentence(demand_words(limit.edp)).removeprefix("peak ")
        return f"{name}: {demand} ≥ {in_shown_unit(limit.threshold, self.units.get(limit.edp, ''), True)}"

    def shown(self, table: pd.DataFrame) -> list[Row]:
        """Returns a table's rows, less those of methods that could never apply to counts."""
        has_demands = self.fragility.design != "counts"
        return [
            row for row in table.to_dict("records") if has_demands or row["method"] in ("empirical", "mle")
        ]

    @property
    def preference(self) -> tuple[str, ...]:
        order = preference(self.fragility.design)
        if self.fragility.design == "vibration":  # a method that was not asked for is not passed over
            solved = {method for _, method in self.fragility.curves}
            return tuple(each for each in order if each in solved) or order[-1:]
        return order

    @cached_property
    def vulnerabilities(self) -> dict[str, Vulnerability]:
        return vulnerabilities(self.fragility, self.limit_states)

    @property
    def loss_method(self) -> str:
        return loss_method(self.fragility, self.limit_states)

    @property
    def years(self) -> float | None:
        return None if self.risk is None else float(self.risk["years"].iloc[0])

    @cached_property
    def answers(self) -> list[Answer]:
        fits, risks = _by_method(self.fragility.fits), _by_method(self.risk)
        return [
            _answer(name, limit, self.preference, fits[name], risks.get(name, {}))
            for name, limit in self.limit_states.items()
        ]

    @property
    def warnings(self) -> list[str]:
        about_answers = [f"{answer.limit_state}: {note}." for answer in self.answers for note in answer.notes]
        if not self.loss_method and any(limit.loss_ratio is not None for limit in self.limit_states.values()):
            about_answers.append(
                "There is no fitted vulnerability curve, as a limit state with a loss has no answer."
            )
        return self.fragility.warnings + about_answers + self.about_assumptions(of_answers=True)

    def about_assumptions(self, of_answers: bool) -> list[str]:
        """Returns what the data contradict, for demands that a demand model answers, or for the rest."""
        led = [self.limit_states[x.limit_state].edp for x in self.answers if x.method.startswith("psdm")]
        if of_answers and not led:
            return []
        checks = self.fragility.checks
        broken = checks[~checks["holds"].fillna(True) & (checks["edp"].isin(led) == of_answers)]
        return [
            f"For {in_a_sentence(demand_words(str(edp)))}, the data contradict what the demand models "
            f"assume: {' and '.join(_ASSUMPTIONS[check] for check in rows['check'])}."
            for edp, rows in broken.groupby("edp", sort=False)
        ]


def _by_method(table: pd.DataFrame | None) -> dict[str, dict[str, dict[Any, Any]]]:
    rows: dict[str, dict[str, dict[Any, Any]]] = {}
    for row in [] if table is None else table.to_dict("records"):
        rows.setdefault(row["limit_state"], {})[row["method"]] = row
    return rows


def _answer(
    name: str, limit: LimitState, order: tuple[str, ...], fits: dict[str, Any], risks: dict[str, Any]
) -> Answer:
    empirical = risks.get("empirical", {}).get("probability", math.nan)
    method = next((method for method, fit in fits.items() if fit["leads"]), None)
    if method is None:  # the fit's own warnings say why
        return Answer(name, empirical_probability=empirical)
    fit, risk = fits[method], risks.get(method, {})
    notes = []
    if method != order[0]:
        notes.append(f"{order[0]} is passed over ({fits[order[0]]['note']}), so {method} is shown")
    notes += filter(None, [fit["note"], risk.get("note")])
    rate, counted = (risks.get(each, {}).get("annual_rate", math.nan) for each in (method, "empirical"))
    is_higher = rate > _DISAGREEMENT * counted and not limit.model_dispersion  # which the points lack
    if is_higher or counted > _DISAGREEMENT * rate:
        notes.append(
            f"the {method} curve gives {rate:.2g} a year, but the empirical points give {counted:.2g}"
        )
    numbers = {
        quantity + end: (fit | risk).get(quantity + end, math.nan)
        for quantity in ("median", "dispersion", "annual_rate", "probability")
        for end in ("", "_low", "_high")
    }
    return Answer(name, method, empirical_probability=empirical, notes=tuple(notes), **numbers)
