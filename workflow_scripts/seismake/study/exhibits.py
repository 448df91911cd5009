"""The figures and the tables that a study adds to its report."""

from __future__ import annotations

from typing import Annotated, Any, Literal, Self

from pydantic import Discriminator, Field, Tag, WithJsonSchema, model_validator

from seismake.base.errors import InputError
from seismake.base.settings import Number, Positive, Settings
from seismake.study.lookups import Lookup


class PublishedPoint(Settings):
    """A point of the paper's figure, which no row of the plot stands for."""

    x: Number
    """Its place along the horizontal axis."""
    y: Number
    """Its place along the vertical axis."""
    panel: Annotated[str, WithJsonSchema({"anyOf": [{"type": "string"}, {"type": "number"}]})] | None = None
    """The value of `panels` whose panel it is drawn in. By default it is in all."""


class Plot(Lookup):
    """A figure of a column against `x`, or of its contours if `y` is given too."""

    caption: str
    """The caption that is shown below the figure."""
    x: str
    """The column along the horizontal axis, or `published` for each row's published value."""
    x_over: str | None = None
    """Another column, by which `x` is divided."""
    x_range: tuple[Number, Number] | None = None
    """The two ends of the horizontal axis."""
    y: str | None = None
    """The column along the vertical axis, which gives contours in place of lines."""
    lines: Annotated[tuple[str, ...], Field(max_length=2)] = ()
    """The columns that tell lines apart, by colour and then by dashes."""
    panels: str | None = None
    """The column whose values each get a panel."""
    labels: dict[str, str] = Field(default_factory=dict)
    """Words to show in place of the names of columns, or of values."""
    log: tuple[Literal["x", "y"], ...] = ()
    """The axes that are logarithmic."""
    mark: Number | None = None
    """A value at which a reference line is drawn."""
    joined: bool = True
    """Whether the points are joined by lines."""
    published_points: tuple[PublishedPoint, ...] = ()
    """More of the paper's points. Any `published` value of a row that is drawn is marked without this."""


class CasePlot(Settings):
    """A figure of one limit state, with a panel for each case."""

    of: Literal["fragility", "demand_model", "probability_paper", "assumptions"]
    """What each panel shows: the curves, the median demand, the demands at one level, or the three cases of
    Flenga & Favvata (2021).
    """
    limit_state: str
    """The limit state that is drawn."""
    caption: str
    """The caption that is shown below the figure."""
    cases: tuple[str, ...] = ()
    """The names of the cases or parts that get a panel. By default all do."""
    im: Positive | None = None
    """The level whose demands `probability_paper` shows, in g, or in m/s for PGV."""
    demand_label: str = ""
    """Words to show in place of the name of the limit state's demand."""

    @model_validator(mode="after")
    def _has_a_level_if_needed(self) -> Self:
        if (self.im is None) == (self.of == "probability_paper"):
            raise InputError("give a level here for `probability_paper`, and for nothing else.", key="im")
        return self


def _kind_of_plot(value: Any) -> str:
    has_cases = isinstance(value, CasePlot) or (isinstance(value, dict) and "of" in value)
    return "<cases>" if has_cases else "<lookup>"


AnyPlot = Annotated[
    Annotated[Plot, Tag("<lookup>")] | Annotated[CasePlot, Tag("<cases>")], Discriminator(_kind_of_plot)
]


class Tabulation(Lookup):
    """A table of results. A cell that has a `published` value shows that too."""

    caption: str
    """The caption that is shown above the table."""
    rows: Annotated[tuple[str, ...], Field(min_length=1, max_length=4)]
    """The columns of the result table whose values name the rows."""
    columns: Annotated[tuple[str, ...], Field(max_length=3)] = ()
    """The columns of the result table whose values name the columns."""
    beside: tuple[str, ...] = ()
    """More columns of values, which stand beside `column`."""
    labels: dict[str, str] = Field(default_factory=dict)
    """Words to show in place of the names of columns, or of values."""
