"""One accelerogram, and many of them stored end to end."""

from __future__ import annotations

import copy
import math
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property
from typing import get_args, overload

import numpy as np

from seismake.base import size_limits
from seismake.base.arrays import Floats, Ints
from seismake.base.errors import InputError, excerpt, some, suggest
from seismake.motions.intensity import Component

SINGLE_COMPONENTS = (
    "this analysis of a planar structure takes single components. Do not join them into pairs."
)
NEEDS_PAIRS = (
    "{} is a measure of a pair, and these records are single components. Join them with `pairs`, or use the "
    "geometric mean."
)
_STEPS_S = (1e-5, 0.25)


@dataclass(frozen=True, eq=False)
class Record:
    """Ground acceleration in g at a constant step, varying linearly between samples.

    A pair of horizontal components is one record too, which `paired_with` makes.
    """

    name: str
    dt_s: float
    acceleration_g: Floats
    """The samples, which for a pair are those of its first component."""
    second: Record | None = None
    """The second component of a pair."""

    def __post_init__(self) -> None:
        samples = np.asarray(self.acceleration_g, dtype=np.float64)
        object.__setattr__(self, "acceleration_g", samples)
        check_step(self.dt_s)
        if samples.ndim != 1 or not 2 <= samples.size <= size_limits.RECORD_SAMPLES:
            raise InputError(
                f"the record has {samples.size:,} samples. "
                f"Give one component with 2 to {size_limits.RECORD_SAMPLES:,} of them."
            )
        if not np.isfinite(samples).all():
            where = int(np.argmin(np.isfinite(samples)))
            raise InputError(f"sample {where + 1} is {samples[where]}. Mend the record or leave it out.")
        if not samples.any():
            raise InputError("every sample is zero, so the record cannot be scaled. Leave it out.")
        if not 1e-30 < self.pga_g < 1e30:
            raise InputError(
                f"its peak of {self.pga_g:.3g} g is not physical. Mend the record or leave it out."
            )
        if self.second and (self.second.npts, self.second.dt_s) != (self.npts, self.dt_s):
            raise InputError("the components differ in their steps or lengths. Use `paired_with`.")

    def paired_with(self, second: Record) -> Record:
        """Returns the pair `first+second`, in which the shorter component goes on with zeros."""
        if self.second or second.second:
            raise InputError(f"{self.name if self.second else second.name} is a pair already.")
        if not math.isclose(self.dt_s, second.dt_s, rel_tol=1e-6):
            raise InputError(
                f"{self.name} has a step of {self.dt_s:g} s and {second.name} one of {second.dt_s:g} s, so "
                "they are no pair. Check the pairs, or resample one."
            )
        npts = max(self.npts, second.npts)
        a, b = (np.pad(each.acceleration_g, (0, npts - each.npts)) for each in (self, second))
        return Record(f"{self.name}+{second.name}", self.dt_s, a, Record(second.name, self.dt_s, b))

    @property
    def components(self) -> tuple[Record, ...]:
        """The two components of a pair, or else the record itself."""
        if not self.second:
            return (self,)
        return Record(
            self.name.removesuffix(f"+{self.second.name}"), self.dt_s, self.acceleration_g
        ), self.second

    def _times(self, factor: float) -> Record:
        return Record(
            self.name, self.dt_s, factor * self.acceleration_g, self.second and self.second._times(factor)
        )

    @property
    def npts(self) -> int:
        return len(self.acceleration_g)

    @property
    def pga_g(self) -> float:
        """The peak acceleration. That of a pair is the geometric mean of its components'."""
        own = float(np.abs(self.acceleration_g).max())
        return math.sqrt(own * self.second.pga_g) if self.second else own


def check_step(dt_s: float) -> None:
    if not (math.isfinite(dt_s) and _STEPS_S[0] <= dt_s <= _STEPS_S[1]):
        raise InputError(
            f"the time step is {dt_s:g} s. Give a step in seconds, from {_STEPS_S[0]:g} to {_STEPS_S[1]:g}."
        )


class RecordSet:
    """Records stored end to end, as the kernels read them. Either all of them are pairs, or none is."""

    names: list[str]
    dt_s: Floats
    npts: Ints
    _offsets: Ints
    _samples: Floats
    _seconds: list[str]
    """The name of each pair's second component, whose samples follow those of its first."""

    def __init__(self, records: Iterable[Record]) -> None:
        each = list(records)
        seconds = [record.second.name for record in each if record.second]
        if 0 < len(seconds) < len(each):
            raise InputError("some records are pairs and some are not. Give one kind.")
        parts = [part.acceleration_g for record in each for part in (record, record.second) if part]
        samples = np.concatenate(parts or [np.empty(0)])
        self._fill([r.name for r in each], [r.dt_s for r in each], [r.npts for r in each], samples, seconds)

    @classmethod
    def _joined(
        cls, names: Sequence[str], dt_s: Floats, npts: Ints, samples: Floats, seconds: Sequence[str] = ()
    ) -> RecordSet:
        """Makes a set from samples that are already end to end, and known to be sound."""
        records = cls.__new__(cls)
        records._fill(names, dt_s, npts, samples, seconds)
        return records

    def _fill(
        self, names: Sequence[str], dt_s: object, npts: object, samples: Floats, seconds: Sequence[str]
    ) -> None:
        self.names, self._seconds = list(names), list(seconds)
        self.dt_s = np.array(dt_s, dtype=np.float64)
        self.npts = np.array(npts, dtype=np.int64)
        self._offsets = np.concatenate([[0], np.cumsum(self._ways * self.npts)])
        self._samples = np.require(samples[: self._offsets[-1]], np.float64, ["C", "W"])

    @property
    def _ways(self) -> int:
        """The number of components in each record."""
        return 2 if self._seconds else 1

    def _first(self, count: int) -> RecordSet:
        own = slice(count)
        return self._joined(
            self.names[own], self.dt_s[own], self.npts[own], self._samples, self._seconds[own]
        )

    def _components(self) -> RecordSet:
        """Returns each pair's components in turn as records of their own, or else the set itself."""
        if not self._seconds:
            return self
        pairs = zip(self.names, self._seconds, strict=True)
        names = [name for pair, second in pairs for name in (pair.removesuffix(f"+{second}"), second)]
        parts = self._joined(names, self.dt_s.repeat(2), np.diff(self._offsets).repeat(2) // 2, self._samples)
        parts.npts = self.npts.repeat(2)  # which is less if the set has been cut
        return parts

    def _combined(self, values: Floats) -> Floats:
        """Returns a measure of each record from that of each component. A pair's is their geometric mean."""
        return np.sqrt(values[::2] * values[1::2]) if self._seconds else values

    def _require_pairs_for(self, component: str) -> None:
        if component not in get_args(Component):
            raise InputError(f"{excerpt(component)} is not known. {suggest(component, get_args(Component))}")
        if component != "geometric_mean" and len(self) and not self._seconds:
            raise InputError(NEEDS_PAIRS.format(component))

    def _cut(self, durations_s: Sequence[float]) -> RecordSet:
        """Returns a set with the same samples, of which only the first are to be analysed."""
        cut = copy.copy(self)
        if len(durations_s):
            cut.npts = np.clip(np.array(durations_s) / self.dt_s + 1 + 1e-6, 2, self.npts).astype(np.int64)
        return cut

    def _starts(self, record: int) -> list[int]:
        """Returns where each component of a record starts among the samples."""
        first, end = self._offsets[record : record + 2].tolist()
        return list(range(first, end, (end - first) // self._ways))

    def __len__(self) -> int:
        return len(self.names)

    @overload
    def __getitem__(self, index: int | str) -> Record: ...
    @overload
    def __getitem__(self, index: slice) -> RecordSet: ...

    def __getitem__(self, index: int | str | slice) -> Record | RecordSet:
        """Returns a record by its number or its name, or a slice as a new set."""
        if isinstance(index, slice):
            return RecordSet(self[i] for i in range(len(self))[index])
        if isinstance(index, str):
            if index not in self.names:
                raise InputError(f"no record is called '{index}'. {suggest(index, self.names)}")
            index = self.names.index(index)
        i = range(len(self))[index]
        dt_s, parts = (
            float(self.dt_s[i]),
            [self._samples[start:][: self.npts[i]] for start in self._starts(i)],
        )
        second = Record(self._seconds[i], dt_s, parts[1]) if self._seconds else None
        return Record(self.names[i], dt_s, parts[0], second)

    def __repr__(self) -> str:
        return f"<RecordSet of {len(self):,}: {some(self.names, 5) if len(self) else 'empty'}>"

    def __iter__(self) -> Iterator[Record]:
        return (self[i] for i in range(len(self)))

    @cached_property
    def pga_g(self) -> Floats:
        starts = self._components()._offsets[:-1]
        highest, lowest = (each.reduceat(self._samples, starts) for each in (np.maximum, np.minimum))
        return self._combined(np.maximum(highest, -lowest))
