"""How a result table is declared."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import dataclass, field


@dataclass(frozen=True, eq=False)
class Table:
    """A file of results. Before its own columns it has `case`, and a column for each swept key."""

    name: str
    row: str
    """What it has one row for."""
    columns: Mapping[str, str]
    """The meaning of each column, with its unit, in order. A name in angle brackets stands for several."""
    suffix: str = ".csv"
    can_be_looked_up: bool = True
    """Whether a study's plots and published values may draw on it."""
    optional: Mapping[str, str] = field(default_factory=dict)
    """The meaning of each column that only some studies have, after the others."""

    @property
    def file(self) -> str:
        return self.name + self.suffix


RECORD = {"record": "The record's name."}
LIMIT_STATE = {"limit_state": "The limit state's name."}
METHOD = {"method": "The method that gave the row."}
EDP = {"edp": "The name of the demand."}
LEVEL = {"im": "The intensity, in g, or in m/s for PGV."}
NOTE = {"note": "Why a value is missing, or what to know before relying on it."}
LEADS = {
    "leads": "Whether this method's number is the answer. It is false in every row if none deserves to be."
}


def interval(column: str) -> dict[str, str]:
    """Returns the two columns that bound another's 90% interval."""
    return {
        f"{column}_low": f"The lower end of the 90% interval of `{column}`.",
        f"{column}_high": f"The upper end of the 90% interval of `{column}`.",
    }
