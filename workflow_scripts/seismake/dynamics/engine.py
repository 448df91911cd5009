"""Peak responses of models under scaled records."""

from __future__ import annotations

import copy
import math
from collections import Counter
from collections.abc import Callable, Hashable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from seismake.base.accelerations import G
from seismake.base.arrays import Flags, Floats, Ints
from seismake.base.errors import InputError
from seismake.dynamics.breaking import gives_way
from seismake.dynamics.gravity import under_gravity
from seismake.dynamics.kernel import COLLAPSE, FAILED, OK, integrate
from seismake.dynamics.layout import Packed, breakable, pack, peak_numbers, row_of
from seismake.dynamics.queue import Queue
from seismake.dynamics.time_step import longest_step, steps_per_sample
from seismake.motions.record import SINGLE_COMPONENTS, RecordSet
from seismake.simd.threads import for_each, thread_count
from seismake.structures.model import Model

STATUSES = {OK: "ok", COLLAPSE: "collapse", FAILED: "failed"}
TAIL_PERIODS = 2
SETTLING_PERIODS, SETTLING_DAMPING = 2, 0.7
_AT_REST = 1e-3
"""A residual deformation under this share of the peak is leftover vibration, and counts as none."""
_RETRY_REFINEMENT = 4
_QUEUE_LENGTH = 4096  # long enough to keep the lanes full, short enough for progress to show
_OSCILLATORS_QUEUE_LENGTH = 16384  # which takes so little time that preparing a shorter one would show
_OSCILLATORS_SAMPLES = 2**26  # which holds the courses of a queue's elastic runs to 40 MB

Progress = Callable[[float], None]
"""A function that is called with each further share of the work that is done."""


@dataclass(frozen=True)
class Response:
    """One value for each analysis. The EDPs of a collapse are the peaks up to where it was stopped."""

    edps: dict[str, Floats]
    status: Ints

    @staticmethod
    def joined(parts: Sequence[Response]) -> Response:
        if len(parts) == 1:
            return parts[0]
        edps = {name: np.concatenate([each.edps[name] for each in parts]) for name in parts[0].edps}
        return Response(edps, np.concatenate([each.status for each in parts]))

    def of(self, rows: Flags) -> Response:
        if rows.all():
            return self
        return Response({name: values[rows] for name, values in self.edps.items()}, self.status[rows])


class Engine:
    """Analyses variants of one structure, which differ in their parameters only."""

    def __init__(
        self,
        models: Sequence[Model],
        collapse: tuple[str, float] | None = None,
        refinement: int = 1,
        longest_step_s: float = math.inf,
    ) -> None:
        """`longest_step_s` gives the models one step, unless one needs a shorter."""
        self.failures: Counter[str] = Counter()
        """Why analyses failed, where that is known."""
        self.fallen = np.zeros(len(models), dtype=bool)
        """Whether each model falls under gravity. The analyses of such a model are collapses."""
        self._models, self._refinement, self._numbers = models, refinement, peak_numbers(models[0])
        self._limits = np.stack([collapse_limits(model, self._numbers, collapse) for model in models])
        self._steps = np.minimum([longest_step(model) for model in models], longest_step_s)
        self._prepare()

    def _prepare(self) -> None:
        packed = [pack(model) for model in self._models]
        if len({each.signature for each in packed}) != 1:
            raise ValueError("the models of one engine must have the same masses, links and laws")
        self._packed, self._periods = packed[0], np.array([model.period for model in self._models])
        columns = np.stack([each.column for each in packed])
        self._columns, self.fallen = under_gravity(self._models, packed[0], columns, self._steps)

    @property
    def kind(self) -> Hashable:
        """A value that is equal for engines whose models can share lanes."""
        if type(self) is not Engine:  # the other engines run one model at a time
            return id(self)
        model = self._models[0]
        terms = [
            (name, *(tuple(term[:2] for term in part) for part in (edp.terms, edp.over, edp.and_over)))
            for name, edp in model.edps.items()
        ]
        return self._packed.signature, self._refinement, model.is_linear, *self._numbers, *terms

    @staticmethod
    def joined(engines: Sequence[Engine]) -> Engine:
        """Returns one engine with the models of several of one kind, in their order."""
        if len(engines) == 1:
            return engines[0]
        whole = copy.copy(engines[0])
        whole._models = [model for engine in engines for model in engine._models]
        for name in ("fallen", "_limits", "_steps", "_periods", "_columns"):
            setattr(whole, name, np.concatenate([getattr(engine, name) for engine in engines]))
        return whole

    def substeps(self, dt_s: Floats, model: Ints) -> Ints:
        """Steps per sample of the record."""
        return steps_per_sample(dt_s, self._steps[model]) * self._refinement

    def run(
        self,
        records: RecordSet,
        record: Ints,
        scale: Floats,
        model: Ints | None = None,
        progress: Progress = lambda share: None,
    ) -> Response:
        """Analyse model `model[i]` under `scale[i]` times record `record[i]`."""
        if records._ways > self._models[0].ways:
            raise InputError(SINGLE_COMPONENTS, key="records")
        model = np.zeros(len(record), dtype=np.int64) if model is None else model
        if all(each.is_linear for each in self._models):
            peaks, status = self._scaled_peaks(records, record, scale, model, progress)
        else:
            peaks, status = self._peaks(records, record, scale, model, self._limits, progress)
        for (source, link), number in self._numbers.items():
            if source == "residual":
                peaks[:, number] *= peaks[:, number] >= _AT_REST * peaks[:, self._numbers["link", link]]
                status[(status == OK) & (peaks[:, number] >= self._limits[model, number])] = COLLAPSE
        self._judge_broken(peaks, status, model)
        status[self.fallen[model]] = COLLAPSE
        peaks[status == FAILED] = np.nan
        return Response({name: self._edp(name, peaks, model) for name in self._models[0].edps}, status)

    def _judge_broken(self, peaks: Floats, status: Ints, model: Ints) -> None:
        """Marks as collapses the analyses whose broken springs leave the structure unable to stand."""
        links = list(breakable(self._models[0]))
        if not links:
            return
        broken = peaks[:, [self._numbers["broken", link] for link in links]] > 0
        doubtful = np.flatnonzero((status == OK) & broken.any(axis=1))
        kinds, kind = np.unique(np.column_stack([model, broken])[doubtful], axis=0, return_inverse=True)
        for number, (own, *pattern) in enumerate(kinds):
            is_broken = np.zeros(len(self._models[own].links), dtype=bool)
            is_broken[links] = pattern
            if gives_way(self._models[own], is_broken):
                status[doubtful[kind == number]] = COLLAPSE

    def _edp(self, name: str, peaks: Floats, model: Ints) -> Floats:
        def largest(part: str) -> Floats:
            terms = [getattr(each.edps[name], part) for each in self._models]
            factors = np.array([[term.factor for term in each] for each in terms]).T.take(model, axis=1)
            if terms[0][0].source != "constant":
                factors *= peaks.T[[self._numbers[term[:2]] for term in terms[0]]]
            return factors.max(axis=0)

        divisors = [
            largest(part) for part in ("over", "and_over") if getattr(self._models[0].edps[name], part)
        ]
        return largest("terms") / np.mean(divisors, axis=0) if divisors else largest("terms")

    def displacements(self, records: RecordSet, record: int, scale: Floats) -> Floats:
        """Returns displacements by model, sample and mass, under one record that is scaled for each model.

        NaN follows a collapse.
        """
        models, ones = np.arange(len(self._models)), np.ones(len(self._models), dtype=np.int64)
        dt, length, layout = records.dt_s[record], records.npts[record], self._packed.layout
        count = int(self.substeps(dt * ones, models).max())
        traced = replace(
            self._packed, layout=layout._replace(traced=row_of(0) * np.arange(1, layout.masses + 1))
        )
        timing = length * ones, length * ones, scale * G, dt / count * ones, 0 * ones, 0.0 * ones
        queue = Queue(models, records._offsets[record] * ones, *timing)
        return integrate(traced, self._columns, self._limits, records._samples, queue, count)[2][:, :length]

    def _scaled_peaks(
        self, records: RecordSet, record: Ints, scale: Floats, model: Ints, progress: Progress
    ) -> tuple[Floats, Ints]:
        """A linear model needs one run for each record."""
        pairs, pair = np.unique(model * len(records) + record, return_inverse=True)
        no_limits = np.full_like(self._limits, math.inf)
        unit, _ = self._peaks(
            records, pairs % len(records), np.ones(len(pairs)), pairs // len(records), no_limits, progress
        )
        with np.errstate(over="ignore", invalid="ignore"):
            peaks = unit[pair] * scale[:, None]
        status = np.where((peaks >= self._limits[model]).any(axis=1), COLLAPSE, OK)
        return peaks, np.where(np.isfinite(peaks).all(axis=1), status, FAILED)

    def _peaks(
        self, records: RecordSet, record: Ints, scale: Floats, model: Ints, limits: Floats, progress: Progress
    ) -> tuple[Floats, Ints]:
        dt, length = records.dt_s[record], records.npts[record]
        substeps = self.substeps(dt, model)
        period, rests = self._periods[model], len(self._packed.layout.residuals) > 0
        duration = length + np.ceil(TAIL_PERIODS * period / dt).astype(np.int64)
        settling = np.ceil(rests * SETTLING_PERIODS * period / dt).astype(np.int64)
        peaks = np.empty((len(record), len(self._numbers)))
        status = np.empty(len(record), dtype=np.int64)

        def run_queue(i: Ints) -> None:
            count = int(substeps[i[0]])
            first = records._offsets[record[i]]
            rest = settling[i], 4 * math.pi * SETTLING_DAMPING / period[i]
            queue = Queue(model[i], first, length[i], duration[i], scale[i] * G, dt[i] / count, *rest)
            peaks[i], status[i], _ = integrate(
                self._packed, self._columns, limits, records._samples, queue, count
            )
            progress(len(i) / len(record))

        for_each(run_queue, _queues(np.arange(len(record)), substeps, duration, self._packed))
        substeps *= _RETRY_REFINEMENT
        for_each(run_queue, _queues(np.flatnonzero(status == FAILED), substeps, duration, self._packed))
        peaks[status == FAILED] = np.nan
        return peaks, status


def _queues(analyses: Ints, substeps: Ints, duration: Ints, packed: Packed) -> list[Ints]:
    """Analyses grouped by step count, longest first so that the lanes end together."""
    queues: list[Ints] = []
    threads, longest = thread_count(), _QUEUE_LENGTH
    if packed.is_oscillator:
        longest = min(_OSCILLATORS_QUEUE_LENGTH, math.ceil(_OSCILLATORS_SAMPLES / duration.max(initial=1)))
    for count in np.flatnonzero(np.bincount(substeps[analyses]))[::-1]:
        group = analyses[substeps[analyses] == count]
        group = group[np.argsort(-duration[group], kind="stable")]
        parts = threads * math.ceil(len(group) / (threads * longest))
        queues += np.array_split(group, min(parts, math.ceil(len(group) / packed.width)))
    return queues


def collapse_limits(
    model: Model, numbers: dict[tuple[str, int], int], collapse: tuple[str, float] | None
) -> Floats:
    limits = np.array([model.links[i].unstable_at if source == "link" else math.inf for source, i in numbers])
    if collapse:
        edp, threshold = collapse
        for term in model.edps[edp].terms:
            limits[numbers[term[:2]]] = min(limits[numbers[term[:2]]], threshold / term.factor)
    return limits
