"""The base of every block of a study file, and the kinds of value that blocks share."""

from __future__ import annotations

import os
import re
from typing import Annotated, Any, TypeVar

from pydantic import (
    AfterValidator,
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Discriminator,
    Field,
    Tag,
    model_validator,
)

from seismake._errors import InputError, suggest

DESCRIBING = "_SEISMAKE_DESCRIBE_KEYS"
"""Set while the JSON Schema is written. Reading each key's docstring would slow every command."""


class Settings(BaseModel):
    """Frozen, validated settings that refuse unknown keys."""

    model_config = ConfigDict(
        frozen=True,
        extra="forbid",
        allow_inf_nan=False,
        coerce_numbers_to_str=True,
        defer_build=True,
        serialize_by_alias=True,
        use_attribute_docstrings=DESCRIBING in os.environ,
    )

    @model_validator(mode="before")
    @classmethod
    def _refuse_unknown_keys(cls, data: Any) -> Any:
        if isinstance(data, dict):
            known = [field.alias or name for name, field in cls.model_fields.items()]
            for key in data:
                if key not in known:
                    raise InputError(f"unknown key. {suggest(str(key), known)}", key=(str(key),))
        return data

    def _given(self, *names: str) -> list[str]:
        return [name for name in names if getattr(self, name) is not None]

    def _require_one_of(self, *names: str) -> None:
        given = self._given(*names)
        if len(given) != 1:
            found = f"has both {given[0]} and {given[1]}" if given else "is incomplete"
            raise InputError(f"this block {found}. Give exactly one of: {', '.join(names)}.")


def _number(value: Any) -> Any:
    if isinstance(value, bool):
        raise InputError(f"{str(value).lower()} is not a number. Give a number.")
    if isinstance(value, str) and "," in value:
        if re.fullmatch(r"[-+]?[1-9]\d{0,2},\d{3}", value):
            raise InputError(
                f"the comma in {value} may be a decimal comma or may separate thousands. "
                f"Write {value.replace(',', '.')} or {value.replace(',', '')}."
            )
        if re.fullmatch(r"[-+]?\d+,\d+([eE][-+]?\d+)?", value):
            return value.replace(",", ".")
    return value


def _fraction(value: float) -> float:
    if value >= 1:
        raise InputError(f"{value:g} is too large for a fraction. For {value:g}%, write {value / 100:g}.")
    return value


def _plausible(value: float) -> float:
    # Keeps products of a few settings far from overflow.
    if value and not 1e-30 < abs(value) < 1e30:
        raise InputError(f"{value:g} is outside any physical range. Check its exponent.")
    return value


Number = Annotated[float, BeforeValidator(_number), AfterValidator(_plausible)]
Positive = Annotated[Number, Field(gt=0)]
NonNegative = Annotated[Number, Field(ge=0)]
Fraction = Annotated[Number, Field(ge=0), AfterValidator(_fraction)]
Whole = Annotated[int, BeforeValidator(_number)]
Count = Annotated[Whole, Field(ge=1)]
Seed = Annotated[Whole, Field(ge=0, lt=2**63)]


def shape_of(value: Any) -> str:
    """Tells the members of a union apart by shape, so that a fault gives one message, not one each."""
    if isinstance(value, dict | Settings):
        return "<block>"
    return "<list>" if isinstance(value, list | tuple) or getattr(value, "ndim", None) else "<value>"


_Item = TypeVar("_Item")
OneOrList = Annotated[
    Annotated[_Item, Tag("<value>")] | Annotated[tuple[_Item, ...], Tag("<list>")],
    Discriminator(
        shape_of,
        custom_error_type="shape",
        custom_error_message="give one value, or a list from the bottom storey up",
    ),
]
PerStorey = OneOrList[Positive]


def per_storey(value: float | tuple[float, ...], storeys: int, key: str) -> tuple[float, ...]:
    """One value for each storey, from one number or a list."""
    if not isinstance(value, tuple):
        return (value,) * storeys
    if len(value) != storeys:
        raise InputError(
            f"the list has {len(value)} values for {storeys} storeys. "
            f"Give one number, or {storeys} from the bottom up.",
            key=key,
        )
    return value


def within(low: float, high: float, unit: str) -> AfterValidator:
    """Refuses a value that is plausible only in some other unit."""

    def check(value: float) -> float:
        if not low <= value <= high:
            raise InputError(f"{value:g} is not plausible in {unit}. Give a value from {low:g} to {high:g}.")
        return value

    return AfterValidator(check)
