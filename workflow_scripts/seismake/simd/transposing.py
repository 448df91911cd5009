"""Turn runs of consecutive samples into lanes, in registers. One by one, it costs more than a time step."""

from __future__ import annotations

from collections.abc import Sequence

from llvmlite import ir
from numba import types
from numba.core.base import BaseContext
from numba.core.typing import Signature
from numba.extending import intrinsic

from seismake.simd.lanes import width_for
from seismake.simd.lowering import Intrinsic

BLOCK = width_for(1)
"""The side of the square that is turned at once."""
_VECTOR = ir.VectorType(ir.DoubleType(), BLOCK)
_MASK = ir.VectorType(ir.IntType(32), BLOCK)


@intrinsic
def transpose(
    _: object, samples: types.Type, starts: types.Type, table: types.Type, row: types.Type, lane: types.Type
) -> Intrinsic:
    """`table[row + t, lane + k] = samples[starts[lane + k] + row + t]`, for t and k under BLOCK.

    The table is an array, or a view of rows.
    """

    def generate(
        context: BaseContext, builder: ir.IRBuilder, signature: Signature, arguments: Sequence[ir.Value]
    ) -> ir.Value:
        source, first = (
            context.make_array(signature.args[i])(context, builder, arguments[i]).data for i in (0, 1)
        )
        if isinstance(table, types.Array):
            array = context.make_array(table)(context, builder, arguments[2])
            target, width = array.data, builder.extract_value(array.shape, 1)
        else:
            target, width = builder.bitcast(arguments[2], source.type), arguments[3].type(table.width)
        top, left = arguments[3:]

        def place(address: ir.Value, *offsets: ir.Value) -> ir.Value:
            for offset in offsets:
                address = builder.gep(address, [offset], inbounds=True)
            return address

        def as_vector(address: ir.Value) -> ir.Value:
            return builder.bitcast(address, _VECTOR.as_pointer())

        steps = [top.type(k) for k in range(BLOCK)]
        begins = [builder.load(place(first, left, k)) for k in steps]
        runs = [builder.load(as_vector(place(source, begin, top)), align=8) for begin in begins]
        for t, vector in zip(steps, _transposed(builder, runs), strict=True):
            address = place(target, builder.mul(builder.add(top, t), width), left)
            builder.store(vector, as_vector(address), align=8)
        return context.get_dummy_value()

    return types.none(samples, starts, table, types.intp, types.intp), generate


def _transposed(builder: ir.IRBuilder, vectors: list[ir.Value]) -> list[ir.Value]:
    """Each round swaps one bit of the row's number with that bit of the column's (Eklundh 1972)."""
    for bit in (1, 2, 4)[: BLOCK.bit_length() - 1]:
        low = [k + (BLOCK - bit) * bool(k & bit) for k in range(BLOCK)]
        masks = [ir.Constant(_MASK, [k + shift for k in low]) for shift in (0, bit)]
        vectors = [
            builder.shuffle_vector(vectors[i & ~bit], vectors[i | bit], masks[bool(i & bit)])
            for i in range(BLOCK)
        ]
    return vectors
