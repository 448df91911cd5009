"""The values and the conclusions of a paper, which a study tests against its own results."""

from __future__ import annotations

import math
import re
from typing import Annotated, Any, Literal, Self

from pydantic import AfterValidator, Discriminator, Field, Tag, WithJsonSchema, model_validator

from seismake.base.errors import InputError, excerpt
from seismake.base.settings import Number, shape_of
from seismake.study.lookups import Lookup

_SIZE = r"\d*\.?\d+(e-?\d+)?"
_TOLERANCE = rf"^({_SIZE} ?%?|x{_SIZE})$"


def _understood(text: str) -> str:
    if not re.match(_TOLERANCE, text) or (text.startswith("x") and float(text[1:]) < 1):
        raise InputError(
            f"{excerpt(text)} is no tolerance. Give a difference as 0.05, a share as 5%, or a factor of one "
            "or more as x1.25."
        )
    return text


_Tolerance = Annotated[
    str, AfterValidator(_understood), WithJsonSchema({"pattern": _TOLERANCE, "type": "string"})
]


class Published(Lookup):
    """A value from the literature, and where to find the one that should match it."""

    quantity: str
    """What the value is, in words."""
    value: Annotated[
        Annotated[Number, Tag("<value>")] | Annotated[dict[str, Number], Tag("<block>")],
        Discriminator(
            shape_of, custom_error_type="shape", custom_error_message="give a number, or a block of them"
        ),
    ]
    """The value as it was printed."""
    across: str | None = None
    """The column by whose values the comparison is repeated. `value` then has a number for each."""
    tolerance: _Tolerance | None = None
    """What still counts as agreement: a difference in the value's unit, a share of it as in 5%, or a factor
    either way as in x1.25.

    Without this or `same_side_of`, the value is only context.
    """
    same_side_of: Number | None = None
    """In place of a tolerance, a bound such as a test's significance. Values agree if on one side of it."""
    calibrated: Annotated[
        Annotated[bool, Tag("<value>")] | Annotated[tuple[str, ...], Tag("<list>")],
        Discriminator(shape_of, custom_error_type="shape", custom_error_message="give true, or a list"),
    ] = False
    """Whether the model was adjusted to match the value, or a list of the keys of `value` for which it was.

    Such a value is no test, and is counted apart.
    """
    note: str = ""
    """A note that is shown beside the value."""
    reason: str = ""
    """Why it differs, or why it has no tolerance. It is not shown if the value agrees."""
    source: str = ""
    """The value's source, if that is not the paper. The value is then evidence, and is counted apart."""

    @model_validator(mode="after")
    def _fits(self) -> Self:
        if isinstance(self.value, dict) == (self.across is None):
            raise InputError("give one number, or `across` and a number for each of its values.", key="value")
        if len(self._given("tolerance", "same_side_of")) > 1:
            raise InputError("this takes the place of `tolerance`. Remove one of them.", key="same_side_of")
        keys = self.value if isinstance(self.value, dict) else {}
        if not isinstance(self.calibrated, bool) and set(self.calibrated) - set(keys):
            raise InputError("list only keys of `value`, or give true for all.", key="calibrated")
        return self

    def _singly(self) -> list[tuple[Self, float]]:
        """Returns each value, with a copy of these keys that is about it alone."""
        if not isinstance(self.value, dict):
            return [(self, self.value)]
        singles = []
        for key, value in self.value.items():
            own = {
                "quantity": f"{self.quantity}, {key}",
                "where": self.where | {self.across: key},
                "calibrated": self.calibrated
                if isinstance(self.calibrated, bool)
                else key in self.calibrated,
            }
            singles.append((self.model_copy(update=own), value))
        return singles

    def _allowed(self, value: float, computed: float) -> float:
        """Returns the largest difference that agrees. That of a factor depends on our side of the value."""
        if self.tolerance is None:
            return math.nan
        size = float(self.tolerance.strip("x %"))
        if self.tolerance.startswith("x"):
            return abs(value) * (1 - 1 / size if (computed - value) * value < 0 else size - 1)
        return size / 100 * abs(value) if self.tolerance.endswith("%") else size

    def _agrees(self, value: float, computed: float) -> bool | None:
        if math.isnan(computed) or not self._given("tolerance", "same_side_of"):
            return None
        if self.same_side_of is not None:
            return (computed < self.same_side_of) == (value < self.same_side_of)
        return abs(computed - value) <= self._allowed(value, computed)


class Finding(Lookup):
    """A claim, which holds if every value that is looked up lies within the bounds.

    On the table `resampled_sets`, a value holds if it does so in two thirds of the sets, and fails if in
    only a third. Between those, the choice of records decides, and the claim cannot be told.
    """

    claim: str
    """What is claimed, in words."""
    name: str = ""
    """A name by which the `article` can show the claim and its verdict."""
    measure: str = ""
    """What the values are, in words."""
    above: Number | None = None
    """The bound that every value must be above for the claim to hold."""
    below: Number | None = None
    """The bound that every value must be below for the claim to hold."""
    at: dict[str, Any] = Field(default_factory=dict)
    """The values that the row of the largest or least value must have in these columns."""
    trend: Literal["rising", "falling"] | None = None
    """The way that the values must go, in the order of the table. Neighbours may be equal, and not all."""

    @model_validator(mode="after")
    def _is_bounded(self) -> Self:
        if not (self._given("above", "below", "trend") or self.at):
            raise InputError("nothing here can fail. Add `above`, `below` or both.")
        if self.at and self.take not in ("max", "min"):
            raise InputError("this needs a row to test. Add `take: max` or `take: min`.", key="at")
        return self
