"""Runs a structure under records, and gives a table of demands."""

from __future__ import annotations

from collections.abc import Hashable, Sequence
from typing import NamedTuple

import numpy as np
import pandas as pd

from seismake.analyses.analysis_settings import (
    Analysis,
    Cloud,
    HuntAndFill,
    Ida,
    MonteCarlo,
    Stripes,
    check_analysis,
    is_adaptive,
    is_normalised,
    is_scaled_together,
    levels_of,
)
from seismake.analyses.hunt_and_fill import trace
from seismake.base.arrays import Flags, Floats, Ints
from seismake.base.errors import InputError
from seismake.base.misuse import explains_misuse
from seismake.dynamics.engine import STATUSES, Engine, Progress, Response
from seismake.dynamics.gravity import require_standing
from seismake.dynamics.kernel import COLLAPSE
from seismake.dynamics.scripted import engine_for
from seismake.motions.intensity import Intensity
from seismake.motions.measures import intensities, normalisation
from seismake.motions.record import Record, RecordSet
from seismake.structures.structure import Structure

_FAR_FROM_LEVEL = 1.6


@explains_misuse
def analyse(
    structure: Structure,
    records: RecordSet,
    analysis: Analysis,
    intensity: Intensity | None = None,
    *,
    mean_intensity: float | None = None,
) -> pd.DataFrame:
    """Runs the time histories of an analysis, and returns their peaks.

    Stripes deal the records out to the levels in turn. Under pairs, a planar structure has a row for each
    component at the pair's scale, and the columns `pair` and `component` too.

    Args:
        structure: The structure to shake.
        records: The ground motions.
        analysis: How the records are scaled: an `Ida`, `MonteCarlo`, `Cloud` or `Stripes`.
        intensity: The measure of the levels. By default it is PGA, in g.
        mean_intensity: The records' unscaled mean, for an analysis that scales them together. By default it
            is that of `records`.

    Returns:
        One row for each analysis: `record`, `sample`, `im`, `scale`, `status` and every demand.

    Examples:
        >>> table = sm.analyse(oscillator, records, sm.Ida(levels=[0.1, 0.5]))
        >>> len(table)  # 30 records at two levels
        60
    """
    if not isinstance(analysis, Analysis):
        raise InputError(
            f"analyse() runs Ida, MonteCarlo, Cloud or Stripes, and was given {type(analysis).__name__}. "
            "For a gap use find_separation(), and for reliability assess_reliability()."
        )
    if len(set(records.names)) != len(records) or not len(records):
        raise InputError("give at least one record, and a different name to each.")
    runner = Runner(
        structure,
        records,
        analysis,
        intensity or Intensity(),
        mean_intensity,
        normalisation(records) if is_normalised(analysis) else 1.0,
    )
    demands = runner.run(*runner.requests(dealt(np.arange(len(records)), analysis)))
    return named(demands, records)


def dealt(numbers: Ints, analysis: Analysis) -> list[tuple[float, ...]]:
    """The stripe of each record, by its number in the whole set."""
    if not isinstance(analysis, Stripes):
        return []
    levels = levels_of(analysis)
    if not levels:
        raise InputError("stripes need `levels`, or records that each have a level.", key="analysis")
    return [(levels[number % len(levels)],) for number in numbers]


def named(demands: pd.DataFrame, records: RecordSet) -> pd.DataFrame:
    """Sorted, with each record's name in place of its number. One component of a pair has its own name."""
    in_turn = ["component"] if "component" in demands else []
    onward, rising = (np.diff(demands[name].to_numpy()) for name in ("record", "im"))
    if not in_turn and np.all((onward > 0) | ((onward == 0) & (rising > 0))):
        table = demands.reset_index(drop=True)  # sorting takes a tenth as long as an oscillator's analyses
    else:
        table = demands.sort_values(["record", *in_turn, "im"], ignore_index=True)
    numbers = table["record"].to_numpy()
    table["record"] = pd.array(records.names, dtype="str").take(numbers)
    if in_turn:
        table.insert(1, "pair", table["record"])
        numbers = 2 * numbers + table["component"].to_numpy() - 1
        table["record"] = pd.array(records._components().names, dtype="str").take(numbers)
    return table


class Runner:
    """The analyses of one structure under one set of records, which it knows by number."""

    def __init__(
        self,
        structure: Structure,
        records: RecordSet,
        analysis: Analysis,
        intensity: Intensity,
        mean_intensity: float | None = None,
        prescale: Floats | float = 1.0,
    ) -> None:
        """`prescale` is a factor that each record has in the set, before any scaling to a level."""
        model = structure._model()
        check_analysis(analysis, model)
        collapse = (analysis.collapse.edp, analysis.collapse.threshold) if analysis.collapse else None
        self._in_turn = records._ways > model.ways
        if self._in_turn and len(set(parts := records._components().names)) < len(parts):
            raise InputError(
                "a component is in two pairs, and a planar structure would count it twice. Keep it in one.",
                key="records",
            )
        self._engine = engine_for([model])([model], collapse, analysis.refinement)
        require_standing(self._engine.fallen)
        self._records, self._analysis = records._cut(analysis._durations(records.names)), analysis
        self._analysed = self._records._components() if self._in_turn else self._records
        self.intensities = intensities(records, intensity._at(model.period))
        if not np.all(self.intensities > 0):
            name = records.names[int(np.argmin(self.intensities))]
            raise InputError(
                f"the record {name} has no {intensity.label}, so it cannot be scaled. Leave it out."
            )
        self._fixed: dict[tuple[int, float], float] = {}
        self._unscaled, self._in_set = self.intensities, self.intensities * prescale
        if is_scaled_together(analysis):
            own = (
                self._in_set.mean()
                if isinstance(analysis, MonteCarlo)
                else np.exp(np.log(self._in_set).mean())
            )
            self._unscaled = np.full(len(records), mean_intensity or own) / prescale

    @property
    def failures(self) -> list[str]:
        """Why analyses failed, where that is known, with the commonest first."""
        return [reason for reason, _ in self._engine.failures.most_common(5)]

    def requests(self, stripes: Sequence[tuple[float, ...]]) -> tuple[Ints, Floats]:
        """The record and intensity of each analysis. NaN asks for a record to be traced adaptively."""
        everyone = np.arange(len(self._records))
        if isinstance(self._analysis, Cloud):
            return everyone, self._in_set
        if isinstance(self._analysis, Stripes):
            return np.repeat(everyone, [len(each) for each in stripes]), np.concatenate(stripes)
        levels = levels_of(self._analysis) or (np.nan,)
        return np.repeat(everyone, len(levels)), np.tile(levels, len(everyone))

    def at_scales(self, scales: Sequence[Sequence[float]]) -> tuple[Ints, Floats]:
        """Returns the requests of a cloud in which each record has these factors."""
        record = np.repeat(np.arange(len(self._records)), [len(own) for own in scales])
        return record, self.intensities[record] * np.concatenate(scales)

    def fix_scales(self, record: Ints, im: Floats, scale: Floats) -> list[tuple[str, str]]:
        """Makes these analyses use the given factors, and returns the records far from their level.

        One component of a pair that was scaled to a stripe is near the stripe's level, and not at it.
        """
        self._fixed = dict(zip(zip(record.tolist(), im.tolist(), strict=True), scale.tolist(), strict=True))
        ratios = scale * self.intensities[record] / im
        return [
            (
                f"{self._records.names[record[i]]} ({ratios[i] * im[i]:.3g} for {im[i]:g})",
                "at the index's `scale`, the intensity is far from its `level`, and yet is counted at that "
                "level. Check the intensity measure, or remove `scale` to scale each record to its level",
            )
            for i in np.flatnonzero(np.abs(np.log(ratios)) > np.log(_FAR_FROM_LEVEL))
        ]

    @property
    def kind(self) -> Hashable:
        """A value that is equal for runners of one set of records whose analyses can share lanes."""
        return self._engine.kind, self._hunt, self._analysed.npts.tobytes()

    @property
    def _hunt(self) -> HuntAndFill | None:
        if isinstance(self._analysis, Ida) and is_adaptive(self._analysis):
            return self._analysis.hunt or HuntAndFill()
        return None

    def run(self, record: Ints, im: Floats, progress: Progress = lambda share: None) -> pd.DataFrame:
        return run_together([Work(self, record, im)], progress)[0]

    def alone(self, name: str, im: float) -> tuple[Record, pd.DataFrame]:
        """Returns a record as it is analysed, unscaled, and the row of its analysis at one intensity."""
        number = self._analysed.names.index(name)
        motion, level = self._analysed[number], np.array([im])
        if (self.record_of(name), im) not in self._fixed:
            self._fixed = {}
        which, end = np.array([number]), int(self._analysed.npts[number])
        response = self._engine.run(self._analysed, which, self._scale(which, level))
        first, *second = (Record(x.name, x.dt_s, x.acceleration_g[:end]) for x in motion.components)
        return first.paired_with(*second) if second else first, self._table(which, level, response)

    def record_of(self, name: str) -> int:
        """Returns the number of the record, or of the pair, that one of `names` belongs to."""
        return self.names.index(name) // (2 if self._in_turn else 1)

    @property
    def names(self) -> list[str]:
        """The name of each record as it is analysed, which for a pair taken in turn is each component's."""
        return self._analysed.names

    def _each_component(self, record: Ints, im: Floats) -> tuple[Ints, Floats]:
        """Numbers the components in place of the records, if the structure takes those of a pair in turn."""
        if not self._in_turn:
            return record, im
        return 2 * record.repeat(2) + np.tile([0, 1], len(record)), im.repeat(2)

    def _scale(self, analysed: Ints, im: Floats) -> Floats:
        record = analysed // (2 if self._in_turn else 1)
        if self._fixed:
            return np.array([self._fixed[each] for each in zip(record.tolist(), im.tolist(), strict=True)])
        return im / self._unscaled[record]

    def _table(self, analysed: Ints, im: Floats, response: Response) -> pd.DataFrame:
        record, component = divmod(analysed, 2 if self._in_turn else 1)
        names = pd.array([STATUSES[code] for code in range(len(STATUSES))], dtype="str")
        which = {"record": record} | ({"component": component + 1} if self._in_turn else {})
        how = {
            "sample": 0,
            "im": im,
            "scale": self._scale(analysed, im),
            "status": names.take(response.status),
        }
        return pd.DataFrame(which | how | response.edps)


class Work(NamedTuple):
    """A runner, with the record and the intensity of each analysis that is asked of it."""

    runner: Runner
    record: Ints
    im: Floats


def run_together(work: Sequence[Work], progress: Progress) -> list[pd.DataFrame]:
    """Returns the demands of each of several runners of one `kind`, whose analyses share the lanes."""
    runners, first = [each.runner for each in work], work[0].runner
    engine, rounds = Engine.joined([runner._engine for runner in runners]), []
    asked = [runner._each_component(record, im) for runner, record, im in work]
    owners = np.repeat(np.arange(len(work)), [len(own) for own, _ in asked])
    analysed, levels = (np.concatenate(each) for each in zip(*asked, strict=True))
    hunt = first._hunt if len(analysed) else None

    def collapses(which: Ints, im: Floats) -> Flags:
        owner, motion, scale = owners[which], analysed[which], np.empty(len(which))
        for number, runner in enumerate(runners):
            scale[owner == number] = runner._scale(motion[owner == number], im[owner == number])
        share = 1 / hunt.runs if hunt else 1
        response = engine.run(first._analysed, motion, scale, owner, lambda done: progress(share * done))
        rounds.append((which, im, response))
        return np.equal(response.status, COLLAPSE)

    if hunt:
        trace(len(analysed), hunt, collapses)
    else:
        collapses(np.arange(len(analysed)), levels)
    which, im, responses = zip(*rounds, strict=True)
    every, at, response = np.concatenate(which), np.concatenate(im), Response.joined(responses)
    rows = (owners[every] == number for number in range(len(work)))
    return [
        runner._table(analysed[every[own]], at[own], response.of(own))
        for runner, own in zip(runners, rows, strict=True)
    ]
