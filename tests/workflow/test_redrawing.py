"""An edit draws again just the groups of figures that read what it changes."""

import subprocess
import sys

import pytest

from seismake.study.loading import load_study
from seismake.workflow.planning.planner import plan_study
from support.commands import run
from support.examples import STUDY, write_records, write_study

ALL = {"structure", "records", "response", "floors", "results", "fits", "models"}


@pytest.fixture
def study(tmp_path):
    write_records(tmp_path, range(1, 9))
    return write_study(tmp_path, STUDY)


def groups(study, edit):
    tasks = plan_study(load_study(study, edit)).plan.tasks.values()
    return {task.key: task.request.get("inputs", "models") for task in tasks if task.stage == "figures"}


@pytest.mark.parametrize(
    ("edit", "drawn"),
    [
        ({"title": "New"}, set()),
        ({"hazard.years": 7}, {"results"}),
        ({"limit_states.IO.threshold": 0.0031}, {"response", "results", "fits", "models"}),  # which copies
        ({"analysis.levels": [0.1, 0.3, 0.9]}, ALL - {"structure", "records"}),
        ({"structure.mass_kg": 123456}, ALL),  # the spectra mark its period
        ({"report.figures.width_mm": 90}, ALL),
    ],
)
def test_an_edit_reaches_just_its_own_figures(study, edit, drawn):
    before, after = groups(study, {}), groups(study, edit)
    assert set(after.values()) == ALL and {after[key] for key in after.keys() - before.keys()} == drawn


def copies(results):
    """Returns how many jobs have taken figures over from an earlier run."""
    return sum("copied from" in log.read_text() for log in results.folder.glob("logs/figures-*.log"))


@pytest.mark.slow
def test_a_new_threshold_keeps_the_demand_models_and_gives_the_files_of_a_fresh_run(study):
    before, edit = run(study).contents(), ("--set", "limit_states.IO.threshold=0.0031")
    after = run(study, *edit)
    assert copies(after) == 1 and len(list(after.folder.glob("cache/figures/*"))) == len(ALL) + 4
    assert after.contents() == run(study, *edit, out=study.parent / "fresh").contents()
    assert after.contents()["figures/ida.png"] != before["figures/ida.png"]
    assert copies(run(study, *edit, "--rerun", "figures")) == 0
    fewer = run(study, *edit, "--set", "analysis.levels=[0.1, 0.3, 0.9]")
    assert copies(fewer) == 0
    assert fewer.contents()["figures/demand_model.png"] != before["figures/demand_model.png"]


def test_the_jobs_after_the_analyses_start_without_numba_or_scipys_solvers():
    code = (
        "import sys; from seismake.workflow.launch.jobs import get_ready_for as ready;"
        "ready('fragility', ['FitCurves']); ready('risk', ['AssessRisk']);"
        "ready('figures', ['DrawCase', 'DrawModels']); ready('report', ['WriteReport']);"
        "print({'numba', 'scipy.optimize', 'scipy.stats'} & set(sys.modules))"
    )
    assert subprocess.run([sys.executable, "-c", code], capture_output=True, text=True).stdout == "set()\n"
