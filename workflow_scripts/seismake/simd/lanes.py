"""A numba value that holds one float for each of several independent analyses.

Arithmetic on it becomes LLVM vector instructions, so a kernel reads like scalar code and does not rely on
the auto-vectoriser. Every lane goes through the same instructions, so its result cannot depend on its
neighbours. `rows(array, width)` views an array with a column for each lane so that `view[i]` loads or stores
a whole row, and `view + i` is the view that starts at row i.
"""

from __future__ import annotations

import math
import operator
from collections.abc import Callable, Sequence
from functools import cache

import numpy as np
from llvmlite import ir
from numba import types
from numba.core import cgutils, config
from numba.core.base import BaseContext
from numba.core.codegen import get_host_cpu_features
from numba.core.datamodel import DataModelManager
from numba.core.typing import Signature
from numba.extending import intrinsic, lower_builtin, lower_cast, models, register_model, type_callable

from seismake.base.arrays import Floats
from seismake.simd.lowering import Emitter, Intrinsic
from seismake.simd.power import power

REGISTER = 8
"""The lanes of one AVX-512 register, or of two AVX2 ones."""
NARROW = 4
"""The lanes of one AVX2 register. A kernel's width is a multiple of it."""

_INDEX = ir.IntType(32)
_FUSE = ("contract",)  # allows fused multiply-add, and no other liberty


class _Vectors(types.Type):
    def __init__(self, width: int) -> None:
        self.width = width
        super().__init__(name=f"{type(self).__name__}{width}")

    @property
    def vector(self) -> ir.VectorType:
        return ir.VectorType(ir.DoubleType(), self.width)


class LanesType(_Vectors):
    pass


class _Rows(_Vectors):
    pass


@register_model(LanesType)
class _LanesModel(models.PrimitiveModel):
    def __init__(self, manager: DataModelManager, kind: _Vectors) -> None:
        super().__init__(manager, kind, kind.vector)


@register_model(_Rows)
class _RowsModel(models.PrimitiveModel):
    def __init__(self, manager: DataModelManager, kind: _Vectors) -> None:
        super().__init__(manager, kind, kind.vector.as_pointer())


def workspace(count: int, width: int) -> Floats:
    """`count` zeroed rows, aligned so that no load straddles two cache lines."""
    raw = np.zeros(count * width + 8)
    skip = -raw.ctypes.data % 64 // 8
    return raw[skip : skip + count * width].reshape(count, width)


def width_for(registers: int) -> int:
    """Returns the lanes of a kernel whose rows each fill this many of the processor's registers."""
    return registers * (REGISTER if has_wide_registers() else NARROW)


@cache
def has_wide_registers() -> bool:
    """Whether kernels are compiled for AVX-512."""
    return "+avx512f" in (get_host_cpu_features() if config.CPU_FEATURES is None else config.CPU_FEATURES)


def fixed(width: int) -> tuple[int, ...]:
    """A width as a kernel takes it: in the length of a tuple, which the compiler knows."""
    return (NARROW,) * (width // NARROW)


@intrinsic
def rows(_: object, array: types.Type, width: types.Type) -> Intrinsic:
    kind = _Rows(NARROW * len(width))

    def generate(
        context: BaseContext, builder: ir.IRBuilder, signature: Signature, arguments: Sequence[ir.Value]
    ) -> ir.Value:
        data = context.make_array(array)(context, builder, arguments[0]).data
        return builder.bitcast(data, kind.vector.as_pointer())

    return kind(array, width), generate


@intrinsic(prefer_literal=True)
def local_rows(_: object, count: types.Type, width: types.Type) -> Intrinsic:
    """Rows on the stack. The compiler knows that they overlap no others, so those can stay in registers."""
    kind = _Rows(NARROW * len(width))

    def generate(
        context: BaseContext, builder: ir.IRBuilder, signature: Signature, arguments: Sequence[ir.Value]
    ) -> ir.Value:
        return cgutils.alloca_once(builder, kind.vector, size=count.literal_value)

    return kind(count, width), generate


@intrinsic
def set_lane(_: object, view: types.Type, lane: types.Type, value: types.Type) -> Intrinsic:
    """One number of a view's first row."""

    def generate(
        context: BaseContext, builder: ir.IRBuilder, signature: Signature, arguments: Sequence[ir.Value]
    ) -> ir.Value:
        row = builder.bitcast(arguments[0], ir.DoubleType().as_pointer())
        builder.store(arguments[2], builder.gep(row, [arguments[1]]))
        return context.get_dummy_value()

    return types.none(view, types.intp, types.float64), generate


@intrinsic
def gathered(_: object, table: types.Type, indices: types.Type, first: types.Type) -> Intrinsic:
    """One register, with `table[indices[first + lane]]` in each lane. The indices are unsigned."""
    kind = LanesType(REGISTER)

    def generate(
        context: BaseContext, builder: ir.IRBuilder, signature: Signature, arguments: Sequence[ir.Value]
    ) -> ir.Value:
        values, places = (
            context.make_array(signature.args[i])(context, builder, arguments[i]) for i in (0, 1)
        )
        start, result = builder.gep(places.data, [arguments[2]]), ir.Constant(kind.vector, ir.Undefined)
        for lane in map(_INDEX, range(REGISTER)):
            index = builder.zext(builder.load(builder.gep(start, [lane])), arguments[2].type)
            result = builder.insert_element(result, builder.load(builder.gep(values.data, [index])), lane)
        return result

    return kind(table, indices, types.intp), generate


@lower_cast(types.Number, LanesType)
def _broadcast(
    context: BaseContext, builder: ir.IRBuilder, source: types.Type, kind: _Vectors, value: ir.Value
) -> ir.Value:
    number = context.cast(builder, value, source, types.float64)
    first = builder.insert_element(ir.Constant(kind.vector, ir.Undefined), number, _INDEX(0))
    return builder.shuffle_vector(first, first, ir.Constant(ir.VectorType(_INDEX, kind.width), None))


def _define_binary(function: Callable[..., object], emit: Emitter) -> None:
    """Teach numba `function` of two lanes, or of lanes and a number."""

    @type_callable(function)
    def _typing(_: object) -> Callable[..., types.Type | None]:
        def result(a: types.Type, b: types.Type) -> types.Type | None:
            kinds = {x for x in (a, b) if not isinstance(x, types.Number)}
            return kind if len(kinds) == 1 and isinstance(kind := kinds.pop(), LanesType) else None

        return result

    @lower_builtin(function, LanesType, LanesType)
    @lower_builtin(function, LanesType, types.Number)
    @lower_builtin(function, types.Number, LanesType)
    def _lowering(
        context: BaseContext, builder: ir.IRBuilder, signature: Signature, arguments: Sequence[ir.Value]
    ) -> ir.Value:
        typed = zip(arguments, signature.args, strict=True)
        return emit(builder, *(context.cast(builder, *each, signature.return_type) for each in typed))


def _define_unary(function: Callable[..., object], emit: Emitter) -> None:
    type_callable(function)(lambda _: lambda a: a if isinstance(a, LanesType) else None)
    lower_builtin(function, LanesType)(lambda _, builder, __, arguments: emit(builder, *arguments))


def llvm_call(name: str) -> Emitter:
    def emit(builder: ir.IRBuilder, *values: ir.Value) -> ir.Value:
        vector = values[0].type
        kind = ir.FunctionType(vector, [vector] * len(values))
        function = cgutils.get_or_insert_function(builder.module, kind, f"llvm.{name}.v{vector.count}f64")
        return builder.call(function, values)

    return emit


def _arithmetic(instruction: str) -> Emitter:
    return lambda builder, a, b: getattr(builder, instruction)(a, b, flags=_FUSE)


def fenced(builder: ir.IRBuilder, value: ir.Value) -> ir.Value:
    """Returns a value whose making LLVM cannot see.

    It would otherwise store a choice through a mask, which takes AMD's processors some twenty cycles.
    """
    return llvm_call("arithmetic.fence")(builder, value)


def extreme(comparison: str) -> Emitter:
    """Returns what emits the lesser of two values for "<", and the greater for ">"."""
    return lambda builder, a, b: fenced(builder, builder.select(builder.fcmp_ordered(comparison, a, b), a, b))


for _name, _instruction in {"add": "fadd", "sub": "fsub", "mul": "fmul", "truediv": "fdiv"}.items():
    _define_binary(getattr(operator, _name), _arithmetic(_instruction))
    _define_binary(getattr(operator, "i" + _name), _arithmetic(_instruction))
_define_binary(min, extreme("<"))
_define_binary(max, extreme(">"))
_define_binary(math.copysign, llvm_call("copysign"))
_define_binary(operator.pow, power)
_define_unary(abs, llvm_call("fabs"))
_define_unary(math.sqrt, llvm_call("sqrt"))
_define_unary(operator.neg, lambda builder, a: builder.fneg(a))


def _is_row(view: types.Type, index: types.Type) -> bool:
    return isinstance(view, _Rows) and isinstance(index, types.Integer)


def _address(
    context: BaseContext, builder: ir.IRBuilder, signature: Signature, arguments: Sequence[ir.Value]
) -> ir.Value:
    index = context.cast(builder, arguments[1], signature.args[1], types.intp)
    return builder.gep(arguments[0], [index], inbounds=True)


type_callable(operator.add)(lambda _: lambda view, i: view if _is_row(view, i) else None)
type_callable(operator.getitem)(lambda _: lambda view, i: LanesType(view.width) if _is_row(view, i) else None)
type_callable(operator.setitem)(lambda _: lambda view, i, value: types.none if _is_row(view, i) else None)
lower_builtin(operator.add, _Rows, types.Integer)(_address)


@lower_builtin(operator.getitem, _Rows, types.Integer)
def _load(
    context: BaseContext, builder: ir.IRBuilder, signature: Signature, arguments: Sequence[ir.Value]
) -> ir.Value:
    return builder.load(_address(context, builder, signature, arguments), align=8)


@lower_builtin(operator.setitem, _Rows, types.Integer, types.Any)
def _store(
    context: BaseContext, builder: ir.IRBuilder, signature: Signature, arguments: Sequence[ir.Value]
) -> ir.Value:
    value = context.cast(builder, arguments[2], signature.args[2], LanesType(signature.args[0].width))
    builder.store(value, _address(context, builder, signature, arguments), align=8)
    return context.get_dummy_value()
