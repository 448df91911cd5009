"""The `demands` block of a study, and the limit states that go with it."""

from __future__ import annotations

from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field

from seismake._settings import Count, Positive, Settings
from seismake.analyses._settings import Threshold
from seismake.fragility._settings import Dispersion, LossRatio

Status = Literal["ok", "collapse", "failed"]


def _as_text(value: Any) -> Any:
    return str(value).lower() if isinstance(value, bool) else value


_Text = Annotated[str, BeforeValidator(_as_text)]


class Columns(Settings):
    """The table's own names for its columns."""

    record: str | None = None
    """In a wide table, a pattern such as `EQ*` for the columns that are records."""
    im: str | None = None
    status: str | None = None
    total: str | None = None


class DemandFile(Settings):
    """A table of the user's own results. Whatever is not given is told from the table."""

    file: Annotated[str, Field(min_length=1)]
    sheet: str | None = None
    layout: Literal["long", "wide", "counts"] | None = None
    design: Literal["levels", "traced", "stripes", "cloud"] | None = None
    columns: Columns = Field(default_factory=Columns)
    total: Count | None = None
    """For counts: the number of analyses at every level."""
    statuses: dict[_Text, Status] = Field(default_factory=dict)
    """What the words of the status column mean."""
    blank: Literal["collapse", "failed", "skip"] | None = None
    """What an empty demand means."""
    where: dict[str, _Text] = Field(default_factory=dict)
    """Only the rows that have these values in these columns are read."""
    collapse: Threshold | None = None


class TableLimit(Settings):
    """A limit state on a column of the table. A column of counts needs no threshold."""

    edp: str
    threshold: Positive | None = None
    dispersion: Dispersion = 0.0
    loss_ratio: LossRatio | None = None
