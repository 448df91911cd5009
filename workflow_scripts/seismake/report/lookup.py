"""Pick values out of the result tables, as a study's plots, tables and claims ask."""

from __future__ import annotations

import math
from collections.abc import Hashable, Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any, NamedTuple

import pandas as pd

from seismake.base.errors import suggest
from seismake.study.lookups import Lookup
from seismake.study.sweeps import as_text

VALUE, DIFFERS = " value", " differs"  # names that no column has
PUBLISHED = "published"
_MATCHED_BY = ("record", "limit_state", "set", "edp", "im", "component", "time_s", "method")
_FEWEST_CORRELATED = 5


class NotFoundError(LookupError):
    """A study may be run with settings that leave out what it looks for. That costs the item, not the run."""


class NoRowError(NotFoundError):
    pass


class Mark(NamedTuple):
    """A published value, and the value of ours that it was compared with."""

    take: str | None
    computed: float
    published: float
    differs: bool


@dataclass
class Results:
    tables: Mapping[str, pd.DataFrame]
    marks: dict[tuple[str, str, Hashable], list[Mark]] = field(default_factory=dict)
    """The published values, by the table, the column and the row that ours was found in."""

    def look_up(self, lookup: Lookup, needed: Iterable[str | None] = ()) -> pd.DataFrame:
        """Returns the matching rows, with more columns for the value and any published one."""
        rows = self._matching(lookup, [name for name in needed if name != PUBLISHED])
        rows = rows.assign(**{VALUE: pd.to_numeric(rows[lookup.column], errors="coerce")})
        if lookup.over:
            rows = _divided(rows, self.look_up(lookup.over))
        rows = self._marked(rows, lookup, None)
        if lookup.take is None:
            return rows
        groups = [own for _, own in rows.groupby(list(lookup.per), sort=False)] if lookup.per else [rows]
        if not groups:
            raise NoRowError(f"no row that matches has a value of {' and '.join(lookup.per)}")
        return self._marked(pd.concat(_taken(own, lookup) for own in groups), lookup, lookup.take)

    def _matching(self, lookup: Lookup, needed: list[str | None]) -> pd.DataFrame:
        if lookup.table not in self.tables:
            raise NotFoundError(f"the study makes no {lookup.table}.csv")
        rows = self.tables[lookup.table]
        for name in filter(None, (lookup.column, *lookup.where, *lookup.per, lookup.gives, *needed)):
            if name not in rows:
                advice = suggest(name, rows.columns)
                raise NotFoundError(f"{lookup.table}.csv has no column {name}. {advice}".rstrip("."))
        for name, wanted in lookup.where.items():
            rows = rows[is_among(rows[name], wanted)]
            if rows.empty:
                raise NoRowError(f"no row of {lookup.table}.csv has {name} = {as_text(wanted)}")
        return rows

    def _marked(self, rows: pd.DataFrame, lookup: Lookup, take: str | None) -> pd.DataFrame:
        found = []
        for row, value in rows[VALUE].items():
            # The same row may also be published as a ratio, which our own value tells apart.
            fitting = (
                mark
                for mark in self.marks.get((lookup.table, lookup.column, row), ())
                if mark.take == take and _are_same(mark.computed, value)
            )
            found.append(next(fitting, Mark(take, value, math.nan, False)))
        marked = rows.assign(**{PUBLISHED: [mark.published for mark in found]})
        return marked.assign(**{DIFFERS: [mark.differs for mark in found]})


def is_among(column: pd.Series, wanted: Any) -> pd.Series[bool]:
    """Returns where a column has this value, or one of this list, however the study spells its numbers."""
    texts = {as_text(each) for each in (wanted if isinstance(wanted, list) else [wanted])}
    return column.isin([value for value in column.dropna().unique().tolist() if as_text(value) in texts])


def _are_same(first: float, second: float) -> bool:
    return math.isclose(first, second) or (math.isnan(first) and math.isnan(second))


def _taken(rows: pd.DataFrame, lookup: Lookup) -> pd.DataFrame:
    """Returns one row: that of the largest or least value, or else the first."""
    values, place = rows[VALUE], 0
    if lookup.take == "correlation":
        if (pairs := len(rows.dropna(subset=[VALUE, PUBLISHED]))) < _FEWEST_CORRELATED:
            raise NotFoundError(f"a correlation needs {_FEWEST_CORRELATED} published values, and has {pairs}")
        value = values.corr(rows[PUBLISHED])
    elif lookup.take == "mean" or values.isna().all():
        value = values.mean()
    else:
        place = int(values.argmax() if lookup.take == "max" else values.argmin())
        value = pd.to_numeric(rows[lookup.gives or VALUE], errors="coerce").iloc[place]
    is_of_one = lookup.take in ("max", "min") or rows["case"].nunique() == 1
    case = rows["case"].iloc[place] if is_of_one else ""
    return rows.iloc[[place]].assign(**{VALUE: value, "case": case})


def _divided(rows: pd.DataFrame, divisors: pd.DataFrame) -> pd.DataFrame:
    if len(rows) == 1:
        return divisors.assign(**{VALUE: rows[VALUE].item() / divisors[VALUE]})
    if len(divisors) == 1:
        return rows.assign(**{VALUE: rows[VALUE] / divisors[VALUE].item()})
    own, other = rows["case"], divisors["case"]
    if other.nunique() == 1:
        own, other = (pd.Series("", each.index) for each in (own, other))
    elif not own.isin(other).all():  # cases of different parts match where they sweep the same values
        own, other = (each.str.replace(r"^.*?: ", "", regex=True) for each in (own, other))
    for column in (name for name in _MATCHED_BY if name in rows and name in divisors):
        if other.duplicated().any() and divisors[column].nunique() > 1:
            own, other = own + "|" + rows[column].astype(str), other + "|" + divisors[column].astype(str)
    if other.duplicated().any():
        raise NotFoundError("`over` matches several rows of one case")
    return rows.assign(**{VALUE: rows[VALUE] / own.map(dict(zip(other, divisors[VALUE], strict=True)))})
