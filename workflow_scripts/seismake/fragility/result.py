"""What a fit gives: its tables, and the curves behind them."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field

import numpy as np
import pandas as pd

from seismake.fragility.curves import Curve, DemandModel
from seismake.fragility.designs import Design
from seismake.fragility.intervals import Draws

FIT_COLUMNS = ["limit_state", "method", "median", "dispersion", "median_low", "median_high", "note"]
LATER_FIT_COLUMNS = ["dispersion_low", "dispersion_high", "leads", "record_dispersion"]
"""These end every table of fits, so that a program which counts columns finds the others where they were."""

Key = tuple[str, str]
"""The name of a limit state, and a method."""
FitRow = dict[str, str | float]


@dataclass(frozen=True)
class Fragility:
    """The tables of one case, without the `case` column, and the curves behind them."""

    fits: pd.DataFrame
    """`leads` marks the method whose number is the answer. Where the data support none, no row has it."""
    empirical: pd.DataFrame
    """The counts of exceedances, with the probabilities of Cases 1 to 3 beside them."""
    levels: pd.DataFrame
    """The statistics of each EDP at each level."""
    checks: pd.DataFrame
    curves: dict[Key, Curve]
    """The curves by limit state and method, `empirical` among them. A fit that is not identified has none."""
    models: dict[tuple[str, str], DemandModel]
    """The demand models, by demand and method."""
    span: tuple[float, float]
    """The lowest and highest intensity analysed."""
    design: Design
    warnings: list[str]
    by_sample: dict[Key, list[Curve]] = field(default_factory=dict)
    """Each sample's own curve, if the structure is uncertain. The method `empirical` at least has them."""
    draws: dict[Key, Draws] = field(default_factory=dict)
    """The medians and dispersions that the data leave plausible, for each fit that has intervals."""
    by_half: dict[str, list[list[Curve]]] = field(default_factory=dict)
    """Each limit state's empirical curves under each half of the records, where each sample has records of
    its own.

    A list is empty if the records are too few to halve.
    """
    unsupported: dict[Key, str] = field(default_factory=dict)
    """The reason, for each fit that has a curve which the data do not support."""
    asides: list[str] = field(default_factory=list)
    """What is wrong with curves that are not the answer."""

    @property
    def leaders(self) -> dict[str, str]:
        """The leading method of each limit state that has an answer."""
        if "leads" not in self.fits:
            return {}
        rows = zip(*(self.fits[name].tolist() for name in ("limit_state", "method", "leads")), strict=True)
        return {name: method for name, method, leads in rows if leads}

    @property
    def medians(self) -> dict[str, float]:
        """The leading median of each limit state that has an answer."""
        every = self.fits.set_index(["limit_state", "method"])["median"].to_dict()
        return {name: every[name, method] for name, method in self.leaders.items()}


def fit_table(rows: Iterable[FitRow]) -> pd.DataFrame:
    """Returns the rows with every column of `Fragility.fits`. A number left out is NaN, and none leads."""
    columns = FIT_COLUMNS + LATER_FIT_COLUMNS
    numbers = [name for name in columns if name not in ("limit_state", "method", "note", "leads")]
    table = pd.DataFrame(list(rows), columns=columns).astype(dict.fromkeys(numbers, np.float64))
    return table.assign(leads=False)


def no_checks() -> pd.DataFrame:
    return pd.DataFrame(columns=["edp", "check", "holds", "value", "note"]).astype({"holds": "boolean"})


def joined(*notes: str) -> str:
    return "; ".join(filter(None, notes))
