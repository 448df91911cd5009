"""Rule `risk`: convolve the curves of some cases with their hazard."""

from __future__ import annotations

from pathlib import Path

from seismake.risk._assessment import assess_risk
from seismake.steps._storage.fits import RISK, hazard_curve, read_fragility
from seismake.steps._storage.job import Job


def run(job: Job, folder: Path) -> None:
    for label, each in enumerate(job.settings["risks"]):
        hazard = each["hazard"]
        risk = assess_risk(read_fragility(job.find(each["fragility"])), hazard_curve(hazard), hazard["years"])
        (folder / str(label)).mkdir()
        risk.to_parquet(folder / str(label) / RISK, index=False)
