"""The keys by which a study picks values out of its result tables."""

from __future__ import annotations

from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, Field, WithJsonSchema, model_validator

from seismake.base.errors import InputError, excerpt, suggest
from seismake.base.settings import Settings
from seismake.results.catalogue import TABLES

_LOOKED_UP = [name for name, table in TABLES.items() if table.can_be_looked_up]


def _known_table(name: str) -> str:
    if name not in _LOOKED_UP:
        raise InputError(f"{excerpt(name)} is not known. {suggest(name, _LOOKED_UP)}")
    return name


_Table = Annotated[str, AfterValidator(_known_table), WithJsonSchema({"enum": _LOOKED_UP, "type": "string"})]


class Lookup(Settings):
    """Values of one column of a result table."""

    table: _Table
    """The name of a result table, without .csv."""
    column: str
    """The column that holds the values."""
    where: dict[str, Any] = Field(default_factory=dict)
    """Only the rows that have this value, or one of this list, in each of these columns are used."""
    take: Literal["max", "min", "mean", "correlation"] | None = None
    """How several values are made into one, after any division.

    `correlation` is Pearson's, between them and the `published` values of the same rows.
    """
    over: Lookup | None = None
    """Other values by which these are divided: case by case, or all by one if there is only one."""
    per: tuple[str, ...] = ()
    """The columns for each of whose values `take` makes one value, in place of one in all."""
    gives: str | None = None
    """A column whose value is given in place of the largest or least one, from the same row."""

    @model_validator(mode="after")
    def _takes_what_it_needs(self) -> Self:
        if self.per and not self.take:
            raise InputError("this groups the values for `take`. Add that, or remove this.", key="per")
        if self.gives and self.take not in ("max", "min"):
            raise InputError("this needs a row to read. Add `take: max` or `take: min`.", key="gives")
        return self
