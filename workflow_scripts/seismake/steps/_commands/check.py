"""`seismake check`."""

from __future__ import annotations

import numpy as np

from seismake._arrays import Floats
from seismake.analyses._settings import Stripes, is_adaptive
from seismake.dynamics._time_step import longest_step, steps_per_sample
from seismake.motions._doubts import as_warnings
from seismake.motions._reading import read_sources
from seismake.report._format import counted
from seismake.report._terminal import say, warn
from seismake.steps._planning.motions import Motions
from seismake.steps._planning.planner import Planner
from seismake.study._loading import StudyFile

_LISTED_CASES = 20
_LISTED_PERIODS = 4


def check_study(file: StudyFile) -> None:
    planner = Planner(file)
    read: dict[int, tuple[int, int, Floats, list[str]]] = {}
    lines, warnings, total = [], [], 0
    for each in planner.cases:
        motions, study = each.batch.motions, each.study
        if id(motions) not in read:
            read[id(motions)] = _read(motions)
        records, in_stripes, steps, doubts = read[id(motions)]
        warnings += each.warnings + doubts
        with file.places.locating():
            steps_per_sample(steps, longest_step(study.structure._model()))
        analyses = in_stripes if isinstance(study.analysis, Stripes) else records * each.batch.runs_per_record
        total += analyses
        about = "about " * is_adaptive(study.analysis)
        counts = f"{counted(records, 'record')}, {about}{counted(analyses, 'analysis', 'analyses')}"
        periods = [_periods(name, values) for name, values in study.structure.periods.items()]
        name = f"Case {each.case.name}: " if file.sweep else ""
        lines.append(
            "\n  ".join(
                [name + counts, *periods, f"Intensity: {study._intensity().label}", each.exposure.origin]
            ).rstrip()
        )
    say(file.title, style="bold")
    say("\n".join(lines[:_LISTED_CASES]))
    if file.sweep:
        say(f"In all: {counted(len(lines), 'case')}, {counted(total, 'analysis', 'analyses')}.")
    warn(list(dict.fromkeys(warnings)))
    say("The study is valid.")


def _read(motions: Motions) -> tuple[int, int, Floats, list[str]]:
    """The number of records, the number of places that they fill in stripes, their steps, and warnings."""
    if motions.process:
        return motions.process.count, motions.process.count, np.array([motions.process.dt_s]), []
    steps, doubts = [], []
    for chunk in motions.chunks:
        records, found = read_sources(motions.sources[chunk.first : chunk.first + chunk.count])
        steps.append(records.dt_s)
        doubts += found
    in_stripes = sum(len(source.file.levels) or 1 for source in motions.sources)
    return len(motions.sources), in_stripes, np.concatenate(steps), as_warnings(doubts)


def _periods(building: str, periods: tuple[float, ...]) -> str:
    listed = ", ".join(f"{period:.4g}" for period in periods[:_LISTED_PERIODS])
    of = "" if building == "main" else f" of {building}"
    return f"Periods{of}: {listed}{', ...' * (len(periods) > _LISTED_PERIODS)} s"
