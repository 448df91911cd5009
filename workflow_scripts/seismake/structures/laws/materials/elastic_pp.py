"""The elastic, perfectly plastic spring, whose strength may differ in compression."""

from __future__ import annotations

from collections.abc import Sequence

from seismake.simd.kinds import Lanes, Rows
from seismake.structures.laws.material import Law, Material, Part, Word, numbers, require

STIFFNESS, FORWARD, BACKWARD, PLASTIC = range(4)


def force(deformation: Lanes, rate: Lanes, cell: Rows) -> Lanes:
    plastic = min(max(cell[PLASTIC], deformation - cell[FORWARD]), deformation + cell[BACKWARD])
    cell[PLASTIC] = plastic
    return cell[STIFFNESS] * (deformation - plastic)


LAW = Law("elastic_pp", force)


def _read(words: Sequence[Word]) -> list[Part]:
    stiffness, forward, *rest = numbers(words, 2, 3, 4)
    require(stiffness > 0, "a stiffness that is not positive")
    require(not any(rest[1:]), "an initial strain")
    ranges = abs(forward), abs(rest[0] if rest else forward)
    return [Part(LAW, (stiffness, *ranges, 0.0), stiffness, elastic_range=min(ranges))]


MATERIAL = Material("ElasticPP", "E epsyP [epsyN] [eps0 = 0]", _read)
