"""A numba value that holds one float for each of `WIDTH` independent analyses.

Arithmetic on it becomes LLVM vector instructions, so a kernel reads like scalar code and does not rely on
the auto-vectoriser. Every lane goes through the same instructions, so its result cannot depend on its
neighbours. `rows(array)` views an array of shape (n, WIDTH) so that `view[i]` loads or stores a whole row,
and `view + i` is the view that starts at row i.
"""

from __future__ import annotations

import math
import operator
from collections.abc import Callable
from typing import Any

import numpy as np
from llvmlite import ir
from numba import types
from numba.core import cgutils
from numba.extending import intrinsic, lower_builtin, lower_cast, models, register_model, type_callable

from seismake._arrays import Floats
from seismake._simd.power import power

WIDTH = 32
"""Four AVX-512 registers or eight AVX2 ones: enough independent work to hide the latency of a step."""

_VECTOR = ir.VectorType(ir.DoubleType(), WIDTH)
_INDEX = ir.IntType(32)
_FUSE = ("contract",)  # allows fused multiply-add, and no other liberty


class _LanesType(types.Type):
    def __init__(self) -> None:
        super().__init__(name="Lanes")


class _RowsType(types.Type):
    def __init__(self) -> None:
        super().__init__(name="Rows")


_LANES, _ROWS = _LanesType(), _RowsType()


@register_model(_LanesType)
class _LanesModel(models.PrimitiveModel):
    def __init__(self, manager: Any, kind: Any) -> None:
        super().__init__(manager, kind, _VECTOR)


@register_model(_RowsType)
class _RowsModel(models.PrimitiveModel):
    def __init__(self, manager: Any, kind: Any) -> None:
        super().__init__(manager, kind, _VECTOR.as_pointer())


def workspace(count: int) -> Floats:
    """`count` zeroed rows, aligned so that no load straddles two cache lines."""
    raw = np.zeros(count * WIDTH + 8)
    skip = -raw.ctypes.data % 64 // 8
    return raw[skip : skip + count * WIDTH].reshape(count, WIDTH)


@intrinsic
def rows(_: Any, array: Any) -> Any:
    def generate(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        data = context.make_array(signature.args[0])(context, builder, arguments[0]).data
        return builder.bitcast(data, _VECTOR.as_pointer())

    return _ROWS(array), generate


@lower_cast(types.Number, _LanesType)
def _broadcast(context: Any, builder: Any, source: Any, _: Any, value: Any) -> Any:
    number = context.cast(builder, value, source, types.float64)
    first = builder.insert_element(ir.Constant(_VECTOR, ir.Undefined), number, _INDEX(0))
    return builder.shuffle_vector(first, first, ir.Constant(ir.VectorType(_INDEX, WIDTH), None))


def _as_lanes(context: Any, builder: Any, signature: Any, arguments: Any) -> list[Any]:
    return [context.cast(builder, a, kind, _LANES) for a, kind in zip(arguments, signature.args, strict=True)]


def _define_binary(function: Any, emit: Callable[..., Any]) -> None:
    """Teach numba `function` of two lanes, or of lanes and a number."""

    @type_callable(function)
    def _typing(_: Any) -> Any:
        def result(a: Any, b: Any) -> Any:
            fits = _LANES in (a, b) and all(isinstance(x, _LanesType | types.Number) for x in (a, b))
            return _LANES if fits else None

        return result

    @lower_builtin(function, _LanesType, _LanesType)
    @lower_builtin(function, _LanesType, types.Number)
    @lower_builtin(function, types.Number, _LanesType)
    def _lowering(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
        return emit(builder, *_as_lanes(context, builder, signature, arguments))


def _define_unary(function: Any, emit: Callable[..., Any]) -> None:
    type_callable(function)(lambda _: lambda a: _LANES if a == _LANES else None)
    lower_builtin(function, _LanesType)(lambda _, builder, __, arguments: emit(builder, *arguments))


def _llvm(name: str) -> Callable[..., Any]:
    def emit(builder: Any, *values: Any) -> Any:
        kind = ir.FunctionType(_VECTOR, [_VECTOR] * len(values))
        function = cgutils.get_or_insert_function(builder.module, kind, f"llvm.{name}.v{WIDTH}f64")
        return builder.call(function, values)

    return emit


def _arithmetic(instruction: str) -> Callable[..., Any]:
    return lambda builder, a, b: getattr(builder, instruction)(a, b, flags=_FUSE)


def _choose(comparison: str) -> Callable[..., Any]:
    return lambda builder, a, b: builder.select(builder.fcmp_ordered(comparison, a, b), a, b)


for _name, _instruction in {"add": "fadd", "sub": "fsub", "mul": "fmul", "truediv": "fdiv"}.items():
    _define_binary(getattr(operator, _name), _arithmetic(_instruction))
    _define_binary(getattr(operator, "i" + _name), _arithmetic(_instruction))
_define_binary(min, _choose("<"))
_define_binary(max, _choose(">"))
_define_binary(math.copysign, _llvm("copysign"))
_define_binary(operator.pow, power)
_define_unary(abs, _llvm("fabs"))
_define_unary(operator.neg, lambda builder, a: builder.fneg(a))


def _is_row(view: Any, index: Any) -> bool:
    return view == _ROWS and isinstance(index, types.Integer)


def _address(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    index = context.cast(builder, arguments[1], signature.args[1], types.intp)
    return builder.gep(arguments[0], [index], inbounds=True)


type_callable(operator.add)(lambda _: lambda view, i: _ROWS if _is_row(view, i) else None)
type_callable(operator.getitem)(lambda _: lambda view, i: _LANES if _is_row(view, i) else None)
type_callable(operator.setitem)(lambda _: lambda view, i, value: types.none if _is_row(view, i) else None)
lower_builtin(operator.add, _RowsType, types.Integer)(_address)


@lower_builtin(operator.getitem, _RowsType, types.Integer)
def _load(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    return builder.load(_address(context, builder, signature, arguments), align=8)


@lower_builtin(operator.setitem, _RowsType, types.Integer, types.Any)
def _store(context: Any, builder: Any, signature: Any, arguments: Any) -> Any:
    value = context.cast(builder, arguments[2], signature.args[2], _LANES)
    builder.store(value, _address(context, builder, signature, arguments), align=8)
    return context.get_dummy_value()
