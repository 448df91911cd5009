"""The concrete of Yassin (1994), with loops in compression and with softening in tension."""

from __future__ import annotations

from collections.abc import Sequence

from seismake.simd.kinds import Lanes, Rows, any_lane, where
from seismake.structures.laws.material import TINY, Law, Material, Part, Word, numbers, require
from seismake.structures.laws.materials.concrete01 import (
    FARTHEST,
    PER_STRAIN,
    STRENGTH,
    envelope,
    envelope_rows,
)

# The units are those of Concrete01, in which the initial stiffness is 2.
FOCUS, TENSILE, TENSION_SOFTENING, WIDEST, LAST_X, LAST_STRESS = range(5, 11)
# The line of reloading, by its slope and where it meets zero stress, and the secant to the widest crack.
RELOADING, CLOSES, SECANT = range(11, 14)


def force(deformation: Lanes, rate: Lanes, cell: Rows) -> Lanes:
    """Every line of reloading passes through one focus, which lies on the initial tangent in tension."""
    x = deformation * cell[PER_STRAIN]
    opening = cell[CLOSES] - x
    reloading = -cell[RELOADING] * opening
    compressed = max(min(cell[LAST_STRESS] + 2 * (x - cell[LAST_X]), reloading), 0.5 * reloading)
    stress = where(opening > 0, -cell[SECANT] * opening, compressed)
    widens, grows = opening >= cell[WIDEST], x >= cell[FARTHEST]
    if any_lane(widens):
        cracked = max(cell[TENSILE] - cell[TENSION_SOFTENING] * (opening - 0.5 * cell[TENSILE]), 0.0)
        pulled = min(2 * opening, cracked)
        stress, cell[WIDEST] = where(widens, -pulled, stress), where(widens, opening, cell[WIDEST])
        cell[SECANT] = where(widens, pulled / (opening + TINY), cell[SECANT])
    if any_lane(grows):
        top = envelope(cell, x)
        slope = (top - 2 * cell[FOCUS]) / (x - cell[FOCUS])
        stress, cell[FARTHEST] = where(grows, top, stress), where(grows, x, cell[FARTHEST])
        cell[RELOADING] = where(grows, slope, cell[RELOADING])
        cell[CLOSES] = where(grows, x - top / slope, cell[CLOSES])
    cell[LAST_X], cell[LAST_STRESS] = x, stress
    return cell[STRENGTH] * stress


LAW = Law("concrete02", force)


def _read(words: Sequence[Word]) -> list[Part]:
    given = numbers(words, 7)
    rows, (ratio, tensile, softening) = envelope_rows(given[:4]), given[4:]
    strength, stiffness = abs(given[0]), 2 * rows[PER_STRAIN] * rows[STRENGTH]
    require(0 < ratio < 1 and tensile >= 0 and softening > 0, "a lambda, ft or Ets out of its range")
    focus = (abs(given[2]) / strength - 2 * ratio * rows[-1]) / (2 * (1 - ratio))
    require(focus < 0, "a lambda below the secant stiffness at crushing")
    cell = (*rows, 0, focus, tensile / strength, 2 * softening / stiffness, 0, 0, 0, 2, 0, 0)
    return [Part(LAW, cell, stiffness)]


MATERIAL = Material("Concrete02", "fpc epsc0 fpcu epsU lambda ft Ets", _read)
