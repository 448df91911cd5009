"""The mean intensity of a set of records, by which an analysis scales them all."""

from __future__ import annotations

from dataclasses import dataclass
from pathlib import Path
from typing import Literal

import numpy as np

from seismake.analyses.analysis_settings import Analysis, Ida, MonteCarlo
from seismake.motions.intensity import Intensity
from seismake.workflow.job import Job, Request
from seismake.workflow.plain import Entry
from seismake.workflow.planning.motions import Motions
from seismake.workflow.planning.study_plan import StudyPlan
from seismake.workflow.stage import Stage
from seismake.workflow.stages.calibration import add_calibration
from seismake.workflow.store.mean_files import MEAN, write_mean


@dataclass(frozen=True)
class Average(Request):
    records: list[Entry]
    intensity: Intensity
    per: Intensity | None
    """If this is given, each record is first scaled so that this measure of it is one."""
    scaling: Literal["together", "normalised"] | None = None
    """How an IDA scales the records, which takes their geometric mean. Otherwise it is the arithmetic one."""

    def run(self, job: Job, folder: Path) -> None:
        from seismake.motions.measures import intensities
        from seismake.workflow.store.record_files import read_chunk, read_normalisation, read_scale

        values = []
        for chunk in map(job.path, self.records):
            records = read_chunk(chunk)
            scale = 1 / intensities(records, self.per) if self.per else read_scale(chunk)
            if self.scaling == "normalised":
                scale = read_normalisation(chunk, records)
            values.append(intensities(records, self.intensity) * scale)
        every = np.concatenate(values)
        write_mean(folder, float(np.exp(np.log(every).mean()) if self.scaling else every.mean()))


def add_mean_for(
    study: StudyPlan, analysis: Analysis, motions: Motions, intensity: Intensity
) -> Entry | None:
    """Adds the task that finds the mean by which an analysis scales all its records, if it does."""
    if isinstance(analysis, Ida) and analysis.scaling != "each":
        return study.add(Average(motions.entries, intensity, None, analysis.scaling), memory_mb=400)
    return add_mean(study, motions, intensity) if isinstance(analysis, MonteCarlo) else None


def add_mean(study: StudyPlan, motions: Motions, intensity: Intensity, per: Intensity | None = None) -> Entry:
    """Adds the task that finds a set's mean intensity. That of a process is at unit amplitude."""
    if motions.process:
        return add_calibration(study, motions.process, intensity)
    return study.add(Average(motions.entries, intensity, per), memory_mb=400)


STAGE = Stage("averaging", needs=("records", "selection"), files=(MEAN,), uses_threads=True)
