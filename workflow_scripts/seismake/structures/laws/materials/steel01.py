"""Bilinear steel, with the isotropic hardening of Filippou, Popov & Bertero (1983)."""

from __future__ import annotations

from collections.abc import Sequence

from seismake.simd.kinds import Lanes, Rows, any_lane, piece, where
from seismake.structures.laws.material import TINY, Law, Material, Part, Word, numbers, require

STIFFNESS, HARDENING, STRENGTH, GROWS, LAST_X, LAST_FORCE, TOP, BOTTOM, HEADING, LEAST, MOST = range(11)
ISOTROPIC = 11  # the gain and the inverse range in compression, and then in tension


def force(deformation: Lanes, rate: Lanes, cell: Rows) -> Lanes:
    """Returns the elastic trial force, held between two lines that move apart at each reversal."""
    last = cell[LAST_X]
    change, hardened = deformation - last, cell[HARDENING] * deformation
    trial = cell[LAST_FORCE] + cell[STIFFNESS] * change
    held = max(min(trial, hardened + cell[TOP]), hardened - cell[BOTTOM])
    if any_lane(cell[GROWS] > 0):
        turns = change * cell[HEADING] < 0
        cell[HEADING] = where(change != 0, change, cell[HEADING])
        cell[LEAST], cell[MOST] = min(cell[LEAST], last), max(cell[MOST], last)
        if any_lane(turns):
            grown = cell[STRENGTH] * isotropic_growth(cell + ISOTROPIC, change, cell[MOST] - cell[LEAST])
            cell[TOP] = where(turns & (change > 0), grown, cell[TOP])
            cell[BOTTOM] = where(turns & (change < 0), grown, cell[BOTTOM])
    cell[LAST_X], cell[LAST_FORCE] = deformation, held
    return held


@piece
def isotropic_growth(rows: Rows, heading: Lanes, span: Lanes) -> Lanes:
    """Returns the factor on the strength ahead, after the deformation has ranged over `span`."""
    gain, per_span = where(heading < 0, rows[0], rows[2]), where(heading < 0, rows[1], rows[3])
    if any_lane(gain > 0):
        gain *= (span * per_span + TINY) ** 0.8
    return 1 + gain


def isotropic_rows(given: Sequence[float], yield_strain: float) -> tuple[float, ...]:
    """Returns the rows that `isotropic_growth` reads, from OpenSees's a1 to a4."""
    a1, a2, a3, a4 = given or (0.0, 1.0, 0.0, 1.0)
    require(a2 > 0 and a4 > 0 and a1 >= 0 and a3 >= 0, "isotropic hardening that is not positive")
    return a1, 0.5 / (a2 * yield_strain), a3, 0.5 / (a4 * yield_strain)


LAW = Law("steel01", force)


def _read(words: Sequence[Word]) -> list[Part]:
    strength, stiffness, ratio, *rest = numbers(words, 3, 7)
    require(strength > 0 and stiffness > 0 and ratio < 1, "a strength or a stiffness that is not positive")
    isotropic, bound = isotropic_rows(rest, strength / stiffness), strength * (1 - ratio)
    cell = (stiffness, ratio * stiffness, bound, any(isotropic[::2]), 0, 0, bound, bound, 0, 0, 0, *isotropic)
    # Isotropic hardening grows even in elastic cycles.
    return [Part(LAW, cell, stiffness, elastic_range=0.0 if cell[GROWS] else strength / stiffness)]


MATERIAL = Material("Steel01", "Fy E b [a1 a2 a3 a4]", _read)
