"""The processes that start before a study is read, and the shortcuts of a job that is forked."""

import os
import subprocess
import sys
import tempfile
from dataclasses import replace
from pathlib import Path

import psutil
import pytest

from seismake.study.loading import load_study
from seismake.workflow import code_digests
from seismake.workflow.launch import jobs
from seismake.workflow.planning.planner import plan_study
from support.paths import ROOT

COMMAND = """
from seismake.workflow.launch.standby import standing_by
with standing_by(is_plain=True):
    print(flush=True)
    raise SystemExit(input())
"""


@pytest.mark.skipif(sys.platform != "linux", reason="only Linux has workers")
@pytest.mark.parametrize("ending", ["an error", "kill -9"])
def test_nothing_outlives_a_command_that_ends_before_it_has_a_plan(ending):
    with tempfile.TemporaryDirectory() as private:
        pipes = dict.fromkeys(("stdin", "stdout", "stderr"), subprocess.PIPE)
        process = subprocess.Popen(
            [sys.executable, "-c", COMMAND], env=os.environ | {"TMPDIR": private}, **pipes
        )
        process.stdout.readline()
        helpers = psutil.Process(process.pid).children()
        assert len(helpers) == 2 and list(Path(private).iterdir())
        if ending == "kill -9":
            process.kill()
            process.communicate()
            for each in helpers:
                wait_until_dead(each)
        else:
            assert process.communicate(b"refused\n")[1] == b"refused\n"
            assert not any(each.is_running() for each in helpers)
        assert not list(Path(private).iterdir())


def wait_until_dead(process):
    """An orphan stays a zombie where nothing reaps it."""
    for _ in range(600):
        try:
            if not psutil.wait_procs([process], timeout=0.1)[1] or process.status() == psutil.STATUS_ZOMBIE:
                return
        except psutil.NoSuchProcess:
            return
    pytest.fail(f"{process.cmdline()} is still running")


def test_snakemake_runs_a_saved_plan_without_the_stages_or_numpy():
    code = (
        "import sys; from seismake.workflow.launch import supervised_snakemake as own;"
        "own.lean_snakemake(); own._import_ahead();"
        "from snakemake.persistence.file import FilePersistence;"
        "print(object.__new__(FilePersistence)._serialize_param('a command'));"
        "print({'numpy', 'sqlalchemy.sql', 'seismake.workflow.stages', 'seismake.study'} & set(sys.modules))"
    )
    said = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True)
    assert said.stdout.splitlines() == ["'a command'", "set()"], said.stderr


def test_the_workers_spare_what_no_job_needs_and_still_have_it():
    code = (
        "import sys; from seismake.workflow.launch import lean_imports as own;"
        "own.lean_numpy(); own.lean_matplotlib(); import numpy, scipy.special;"
        "from matplotlib.figure import Figure; axes = Figure().add_subplot(); axes.set(xlim=(1, 2));"
        "print('numpy.f2py.crackfortran' in sys.modules, 'antialiased' in axes.plot.__doc__);"
        "numpy.testing.assert_equal(axes.get_xlim(), (1, 2))"
    )
    said = subprocess.run([sys.executable, "-c", code], capture_output=True, text=True)
    assert (said.stdout.split(), said.stderr) == (["False", "False"], "")


def test_the_stamp_sees_an_edit_of_the_same_size_and_time(tmp_path, monkeypatch):
    monkeypatch.setattr(code_digests, "PACKAGE", tmp_path)
    (tmp_path / "__pycache__").mkdir()
    (path := tmp_path / "law.py").write_text("a = 1")
    before, status = code_digests.installation_stamp(), path.stat()
    (tmp_path / "__pycache__/law.pyc").touch()
    assert code_digests.installation_stamp() == before
    while path.stat().st_ctime_ns == status.st_ctime_ns:  # the file system's clock moves in steps
        path.write_text("a = 2")
        os.utime(path, ns=(status.st_atime_ns, status.st_mtime_ns))
    assert code_digests.installation_stamp() != before


def test_a_job_in_another_installation_runs_only_if_its_own_code_is_the_same():
    plan = replace(plan_study(load_study(ROOT / "config/config.yaml")).plan, stamp="of another node")
    task = next(each for each in plan.tasks.values() if each.stage == "risk")
    assert jobs._request(task, plan) == plan.requests[task.name]
    with pytest.raises(RuntimeError, match="differs from the one that planned"):
        jobs._request(replace(task, code="of another version"), plan)
