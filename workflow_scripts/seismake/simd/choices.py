"""Comparison and selection in lanes, so that a law can choose between its branches as its paper does.

A comparison of lanes gives a mask, which `&` and `|` combine, and which `where` and `any_lane` take.
"""

from __future__ import annotations

import operator
from collections.abc import Callable, Sequence

from llvmlite import ir
from numba import types
from numba.core.base import BaseContext
from numba.core.datamodel import DataModelManager
from numba.core.typing import Signature
from numba.extending import lower_builtin, models, register_model, type_callable

from seismake.simd.kinds import any_lane, where
from seismake.simd.lanes import LanesType, fenced, has_wide_registers

COMPARISONS: dict[Callable[..., object], str] = {
    operator.lt: "<",
    operator.le: "<=",
    operator.gt: ">",
    operator.ge: ">=",
    operator.eq: "==",
    operator.ne: "!=",
}


class Mask(types.Type):
    def __init__(self, width: int) -> None:
        self.width = width
        super().__init__(name=f"{type(self).__name__}{width}")


@register_model(Mask)
class _MaskModel(models.PrimitiveModel):
    def __init__(self, manager: DataModelManager, kind: Mask) -> None:
        element = ir.IntType(1 if has_wide_registers() else 64)
        super().__init__(manager, kind, ir.VectorType(element, kind.width))


def compared(builder: ir.IRBuilder, symbol: str, a: ir.Value, b: ir.Value) -> ir.Value:
    """Returns the mask of a comparison.

    Only AVX-512 has registers of bits. Elsewhere a mask fills its lanes, and is hidden from LLVM, which would
    pack it and unpack it again at every branch.
    """
    bits = builder.fcmp_ordered(symbol, a, b)
    if has_wide_registers():
        return bits
    whole = ir.VectorType(ir.IntType(64), a.type.count)
    return builder.bitcast(fenced(builder, builder.bitcast(builder.sext(bits, whole), a.type)), whole)


def bits_of(builder: ir.IRBuilder, mask: ir.Value) -> ir.Value:
    """Returns a mask as one bit for each lane."""
    return mask if has_wide_registers() else builder.icmp_signed("<", mask, ir.Constant(mask.type, None))


def _define_comparison(function: Callable[..., object], symbol: str) -> None:
    type_callable(function)(lambda _: lambda a, b: Mask(a.width) if isinstance(a, LanesType) else None)

    @lower_builtin(function, LanesType, LanesType)
    @lower_builtin(function, LanesType, types.Number)
    def _compare(
        context: BaseContext, builder: ir.IRBuilder, signature: Signature, arguments: Sequence[ir.Value]
    ) -> ir.Value:
        other = context.cast(builder, arguments[1], signature.args[1], signature.args[0])
        return compared(builder, symbol, arguments[0], other)


def _define_logic(function: Callable[..., object], instruction: str) -> None:
    type_callable(function)(lambda _: lambda a, b: a if isinstance(a, Mask) and a == b else None)
    lower_builtin(function, Mask, Mask)(lambda _, builder, __, masks: getattr(builder, instruction)(*masks))


for _function, _symbol in COMPARISONS.items():
    _define_comparison(_function, _symbol)
_define_logic(operator.and_, "and_")
_define_logic(operator.or_, "or_")
type_callable(where)(lambda _: lambda holds, a, b: LanesType(holds.width) if type(holds) is Mask else None)
type_callable(any_lane)(lambda _: lambda holds: types.boolean)


@lower_builtin(where, Mask, types.Any, types.Any)
def _select(
    context: BaseContext, builder: ir.IRBuilder, signature: Signature, arguments: Sequence[ir.Value]
) -> ir.Value:
    values = (context.cast(builder, arguments[i], signature.args[i], signature.return_type) for i in (1, 2))
    return fenced(builder, builder.select(bits_of(builder, arguments[0]), *values))


@lower_builtin(any_lane, Mask)
def _any(
    context: BaseContext, builder: ir.IRBuilder, signature: Signature, arguments: Sequence[ir.Value]
) -> ir.Value:
    bits = ir.IntType(signature.args[0].width)
    return builder.icmp_unsigned("!=", builder.bitcast(bits_of(builder, arguments[0]), bits), bits(0))
