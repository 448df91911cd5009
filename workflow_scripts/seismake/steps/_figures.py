"""Rule `figures`: one group of figures, each as PNG and PDF."""

from __future__ import annotations

from collections.abc import Iterator
from pathlib import Path
from typing import TYPE_CHECKING, Any

import pandas as pd

from seismake.fragility._settings import LimitState
from seismake.motions._intensity import Intensity
from seismake.report._assessment import Assessment
from seismake.steps._storage.demands import read_demands
from seismake.steps._storage.fits import RISK, hazard_curve, read_fragility
from seismake.steps._storage.job import Job
from seismake.steps._storage.records import read_chunk

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_SPECTRA_DRAWN = 200


def run(job: Job, folder: Path) -> None:
    from seismake.report.figures._style import house_style, save

    job.facts["figures"] = []
    with house_style():
        for name, figure in {"response": _response, "fits": _fits, "sweep": _sweep}[job.settings["kind"]](
            job
        ):
            save(figure, folder / name)
            job.facts["figures"].append(name)
            job.advance(0.25)


def load_assessment(job: Job, case: dict[str, Any]) -> Assessment:
    hazard = case["hazard"]
    return Assessment(
        Intensity(**case["intensity"]),
        _limits(case),
        read_fragility(job.find(case["fragility"])),
        hazard_curve(hazard) if hazard else None,
        pd.read_parquet(job.find(case["risk"]) / RISK) if hazard else None,
    )


def _limits(case: dict[str, Any]) -> dict[str, LimitState]:
    return {name: LimitState(**limit) for name, limit in case["limit_states"].items()}


def _response(job: Job) -> Iterator[tuple[str, Figure]]:
    from seismake.report.figures._demands import draw_demands
    from seismake.report.figures._spectra import draw_spectra

    case = job.settings
    yield (
        "spectra",
        draw_spectra(read_chunk(job.cache.path(case["records"]), _SPECTRA_DRAWN), case["period_s"]),
    )
    demands = read_demands(map(job.find, case["demands"]), case["edps"])
    name = "ida" if case["design"] in ("levels", "traced") else "demands"
    yield (
        name,
        draw_demands(demands, case["design"], case["edps"], _limits(case), Intensity(**case["intensity"])),
    )


def _fits(job: Job) -> Iterator[tuple[str, Figure]]:
    from seismake.report.figures._demand_model import draw_demand_model
    from seismake.report.figures._fragility import draw_assumptions, draw_fragility
    from seismake.report.figures._risk import draw_risk

    case = job.settings
    assessment = load_assessment(job, case)
    yield "fragility", draw_fragility(assessment)
    demands = read_demands(map(job.find, case["demands"]), case["edps"])
    yield "demand_model", draw_demand_model(assessment, demands, case["edps"])
    yield "assumptions", draw_assumptions(assessment)
    if assessment.hazard:
        yield "risk", draw_risk(assessment)


def _sweep(job: Job) -> Iterator[tuple[str, Figure]]:
    from seismake.report.figures._sweep import draw_sweep

    yield "sweep", draw_sweep({case["name"]: load_assessment(job, case) for case in job.settings["cases"]})
