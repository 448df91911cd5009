"""Lanes that carry their derivative, so that a law which returns only a force gives its tangent too.

This is forward differentiation with dual numbers (Griewank & Walther 2008, chapter 3). A law is compiled a
second time with these in place of plain lanes, and its source does not change.
"""

from __future__ import annotations

import math
import operator
from collections.abc import Callable, Sequence
from typing import NamedTuple

from llvmlite import ir
from numba import types
from numba.core.base import BaseContext
from numba.core.datamodel import DataModelManager
from numba.core.typing import Signature
from numba.extending import intrinsic, lower_builtin, lower_cast, models, register_model, type_callable

from seismake.simd.choices import COMPARISONS, Mask, bits_of, compared
from seismake.simd.kinds import where
from seismake.simd.lanes import LanesType, extreme, fenced, llvm_call, width_for
from seismake.simd.lowering import Intrinsic
from seismake.simd.power import power

WIDTH = width_for(2)
"""The lanes of a dual. With two registers to a row, one is worked on while the other waits for a result."""
LANES = LanesType(WIDTH)
ZERO = ir.Constant(LANES.vector, None)
_ONE = ir.Constant(LANES.vector, [1.0] * WIDTH)
_PAIR = ir.LiteralStructType([LANES.vector] * 2)
_FUSE = ("contract",)
_FOLD = ("contract", "nnan", "ninf", "nsz")  # so that the slope of a constant costs nothing


class DualType(types.Type):
    def __init__(self) -> None:
        super().__init__(name="Dual")


class _DualMask(Mask):
    """A comparison of duals. What `where` chooses by it is a dual too."""


DUAL = DualType()
register_model(_DualMask)(lambda manager, kind: manager.lookup(Mask(kind.width)))


@register_model(DualType)
class _DualModel(models.PrimitiveModel):
    def __init__(self, manager: DataModelManager, kind: DualType) -> None:
        super().__init__(manager, kind, _PAIR)


class Dual(NamedTuple):
    value: ir.Value
    slope: ir.Value

    @staticmethod
    def of(builder: ir.IRBuilder, pair: ir.Value) -> Dual:
        return Dual(builder.extract_value(pair, 0), builder.extract_value(pair, 1))

    def packed(self, builder: ir.IRBuilder) -> ir.Value:
        half = builder.insert_value(ir.Constant(_PAIR, ir.Undefined), self.value, 0)
        return builder.insert_value(half, self.slope, 1)


@lower_cast(types.Number, DualType)
def _constant(
    context: BaseContext, builder: ir.IRBuilder, source: types.Type, kind: DualType, value: ir.Value
) -> ir.Value:
    return Dual(context.cast(builder, value, source, LANES), ZERO).packed(builder)


@intrinsic
def varying(_: object, lanes: types.Type) -> Intrinsic:
    """The variable with respect to which slopes are taken."""
    return DUAL(LANES), lambda _, builder, __, arguments: Dual(arguments[0], _ONE).packed(builder)


@intrinsic
def value_of(_: object, dual: types.Type) -> Intrinsic:
    return LANES(DUAL), lambda _, builder, __, arguments: Dual.of(builder, arguments[0]).value


@intrinsic
def slope_of(_: object, dual: types.Type) -> Intrinsic:
    return LANES(DUAL), lambda _, builder, __, arguments: Dual.of(builder, arguments[0]).slope


def _duals(
    context: BaseContext, builder: ir.IRBuilder, kinds: Sequence[types.Type], values: Sequence[ir.Value]
) -> list[Dual]:
    return [Dual.of(builder, context.cast(builder, *each, DUAL)) for each in zip(values, kinds, strict=True)]


def _define(function: Callable[..., object], emit: Callable[..., Dual], count: int = 2) -> None:
    """Teaches numba `function` of duals. Either of two arguments may be a plain number instead."""

    def lowering(
        context: BaseContext, builder: ir.IRBuilder, signature: Signature, arguments: Sequence[ir.Value]
    ) -> ir.Value:
        return emit(builder, *_duals(context, builder, signature.args, arguments)).packed(builder)

    if count == 1:
        type_callable(function)(lambda _: lambda a: DUAL if a == DUAL else None)
        lower_builtin(function, DualType)(lowering)
        return
    type_callable(function)(lambda _: lambda a, b: DUAL if DUAL in (a, b) else None)
    for kinds in ((DualType, DualType), (DualType, types.Number), (types.Number, DualType)):
        lower_builtin(function, *kinds)(lowering)


def _sum(builder: ir.IRBuilder, a: Dual, b: Dual) -> Dual:
    return Dual(builder.fadd(a.value, b.value, flags=_FUSE), builder.fadd(a.slope, b.slope, flags=_FOLD))


def _difference(builder: ir.IRBuilder, a: Dual, b: Dual) -> Dual:
    return Dual(builder.fsub(a.value, b.value, flags=_FUSE), builder.fsub(a.slope, b.slope, flags=_FOLD))


def _product(builder: ir.IRBuilder, a: Dual, b: Dual) -> Dual:
    terms = builder.fmul(a.slope, b.value, flags=_FOLD), builder.fmul(a.value, b.slope, flags=_FOLD)
    return Dual(builder.fmul(a.value, b.value, flags=_FUSE), builder.fadd(*terms, flags=_FOLD))


def _quotient(builder: ir.IRBuilder, a: Dual, b: Dual) -> Dual:
    inverse = builder.fdiv(_ONE, b.value)
    value = builder.fmul(a.value, inverse)
    top = builder.fsub(a.slope, builder.fmul(value, b.slope, flags=_FOLD), flags=_FOLD)
    return Dual(value, builder.fmul(top, inverse, flags=_FOLD))


def _power(builder: ir.IRBuilder, x: Dual, p: Dual) -> Dual:
    """The exponent counts as a constant, as it is in every law."""
    value = power(builder, x.value, p.value)
    relative = builder.fdiv(builder.fmul(p.value, x.slope, flags=_FOLD), x.value, flags=_FOLD)
    return Dual(value, builder.fmul(relative, value, flags=_FOLD))


def _negative(builder: ir.IRBuilder, a: Dual) -> Dual:
    return Dual(builder.fneg(a.value), builder.fneg(a.slope, flags=_FOLD))


def _either(builder: ir.IRBuilder, holds: ir.Value, a: Dual, b: Dual) -> Dual:
    bits = bits_of(builder, holds)
    return Dual(
        fenced(builder, builder.select(bits, a.value, b.value)), builder.select(bits, a.slope, b.slope)
    )


def _choice(comparison: str) -> Callable[..., Dual]:
    def emit(builder: ir.IRBuilder, a: Dual, b: Dual) -> Dual:
        slope = _either(builder, compared(builder, comparison, a.value, b.value), a, b).slope
        return Dual(extreme(comparison)(builder, a.value, b.value), slope)

    return emit


def _with_sign(builder: ir.IRBuilder, a: Dual, sign: Dual) -> Dual:
    value = llvm_call("copysign")(builder, a.value, sign.value)
    is_kept = compared(builder, "==", value, a.value)
    return Dual(value, _either(builder, is_kept, a, _negative(builder, a)).slope)


for _name, _emit in {"add": _sum, "sub": _difference, "mul": _product, "truediv": _quotient}.items():
    _define(getattr(operator, _name), _emit)
    _define(getattr(operator, "i" + _name), _emit)
_define(min, _choice("<"))
_define(max, _choice(">"))
_define(math.copysign, _with_sign)
_define(operator.pow, _power)
_define(operator.neg, _negative, 1)
_define(abs, lambda builder, a: _with_sign(builder, a, Dual(ZERO, ZERO)), 1)


def _define_comparison(function: Callable[..., object], symbol: str) -> None:
    type_callable(function)(lambda _: lambda a, b: _DualMask(WIDTH) if a == DUAL else None)

    @lower_builtin(function, DualType, DualType)
    @lower_builtin(function, DualType, types.Number)
    def _compare(
        context: BaseContext, builder: ir.IRBuilder, signature: Signature, arguments: Sequence[ir.Value]
    ) -> ir.Value:
        a, b = _duals(context, builder, signature.args, arguments)
        return compared(builder, symbol, a.value, b.value)


for _function, _symbol in COMPARISONS.items():
    _define_comparison(_function, _symbol)
type_callable(where)(lambda _: lambda holds, then, otherwise: DUAL if isinstance(holds, _DualMask) else None)


@lower_builtin(where, _DualMask, types.Any, types.Any)
def _select(
    context: BaseContext, builder: ir.IRBuilder, signature: Signature, arguments: Sequence[ir.Value]
) -> ir.Value:
    choices = _duals(context, builder, signature.args[1:], arguments[1:])
    return _either(builder, arguments[0], *choices).packed(builder)
