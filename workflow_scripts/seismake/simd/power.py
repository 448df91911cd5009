"""x ** p for vector lanes with x >= 0, to ten digits. LLVM's own calls the C library lane by lane."""

from __future__ import annotations

import math
import struct

from llvmlite import ir

_MANTISSA_BITS = 52
_ROUNDER = 1.5 * 2**52  # adding it leaves the nearest whole number in the lowest bits
_LARGEST_EXPONENT = 300.0  # keeps products of a few powers clear of overflow, and of slow denormal numbers
_FUSE = ("contract",)
_LOG = [2 / math.log(2) / (2 * k + 1) for k in range(7)]
_EXP = [math.log(2) ** k / math.factorial(k) for k in range(10)]


def power(builder: ir.IRBuilder, x: ir.Value, p: ir.Value) -> ir.Value:
    return _exp2(builder, builder.fmul(p, _log2(builder, x)))


def _log2(builder: ir.IRBuilder, x: ir.Value) -> ir.Value:
    """x = m 2^e with m within a factor √2 of one, and ln m = 2 atanh((m - 1) / (m + 1)) by its series."""
    whole = ir.VectorType(ir.IntType(64), x.type.count)
    bits, shift = builder.bitcast(x, whole), _constant(whole, _MANTISSA_BITS)
    root_half = struct.unpack("q", struct.pack("d", math.sqrt(0.5)))[0]
    e = builder.ashr(builder.sub(bits, _constant(whole, root_half)), shift)
    m, one = builder.bitcast(builder.sub(bits, builder.shl(e, shift)), x.type), _constant(x.type, 1.0)
    s = builder.fdiv(builder.fsub(m, one), builder.fadd(m, one))
    exponent = builder.sitofp(builder.trunc(e, ir.VectorType(ir.IntType(32), x.type.count)), x.type)
    series = _polynomial(builder, _LOG, builder.fmul(s, s))
    return builder.fadd(exponent, builder.fmul(s, series, flags=_FUSE), flags=_FUSE)


def _exp2(builder: ir.IRBuilder, y: ir.Value) -> ir.Value:
    """2^y = 2^n 2^f with n whole, and 2^f by its series."""
    for comparison, bound in (("<", _LARGEST_EXPONENT), (">", -_LARGEST_EXPONENT)):
        limit = _constant(y.type, bound)
        y = builder.select(builder.fcmp_ordered(comparison, y, limit), y, limit)
    whole, rounder = ir.VectorType(ir.IntType(64), y.type.count), _constant(y.type, _ROUNDER)
    n = builder.fadd(y, rounder)
    fraction = _polynomial(builder, _EXP, builder.fsub(y, builder.fsub(n, rounder)))
    exponent = builder.shl(builder.bitcast(n, whole), _constant(whole, _MANTISSA_BITS))
    return builder.bitcast(builder.add(builder.bitcast(fraction, whole), exponent), y.type)


def _polynomial(builder: ir.IRBuilder, coefficients: list[float], x: ir.Value) -> ir.Value:
    """Sums the terms in pairs, and then pairs of those (Estrin 1960), so that few wait for each other."""
    terms = [_constant(x.type, coefficient) for coefficient in coefficients]
    while len(terms) > 1:
        pairs = [
            builder.fadd(low, builder.fmul(high, x, flags=_FUSE), flags=_FUSE)
            for low, high in zip(terms[::2], terms[1::2], strict=False)
        ]
        terms, x = pairs + terms[2 * len(pairs) :], builder.fmul(x, x)
    return terms[0]


def _constant(kind: ir.Type, value: float) -> ir.Value:
    return ir.Constant(kind, [value] * kind.count)
