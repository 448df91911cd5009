"""However a run is stopped, the same command finishes it. Every folder's name has spaces."""

import resource
import signal
from contextlib import suppress

import psutil
import pytest

from support.commands import run, seismake
from support.examples import write_study
from support.processes import SLOW, finished_chunks, start, wait_for


@pytest.fixture(scope="module")
def unbroken(tmp_path_factory):
    return run(write_study(tmp_path_factory.mktemp("unbroken"), SLOW))


@pytest.fixture
def study(tmp_path):
    return write_study(tmp_path / "a crash", SLOW)


def signal_all(processes, number):
    for process in processes:
        with suppress(psutil.NoSuchProcess):
            process.send_signal(number)


def kill(processes):
    signal_all(processes, signal.SIGKILL)


def assert_it_carries_on(study, unbroken):
    saved = len(finished_chunks(study))
    results = run(study)
    assert 0 < saved < 8 and results.counts[1] >= saved * 24 * 6
    assert results.contents() == unbroken.contents()


@pytest.mark.slow
def test_ctrl_c_and_a_second_run_on_the_same_folder(study, unbroken):
    process = start(study, "--cores", "1", preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL))
    wait_for((study.parent / "out/.seismake/plan.json").exists, process)
    wait_for(lambda: finished_chunks(study), process)
    started = psutil.Process(process.pid).children(recursive=True)
    signal_all(started, signal.SIGSTOP)  # or the first run could end while the second starts
    said = seismake("run", study, "--out", study.parent / "out", status=2).stderr
    signal_all(started, signal.SIGCONT)
    assert "another run is using this folder" in said
    process.send_signal(signal.SIGINT)
    message = process.communicate()[1]
    assert process.returncode == 1 and "interrupted" in message and "Traceback" not in message
    assert not [
        each for each in psutil.wait_procs(started, timeout=10)[1] if each.status() != psutil.STATUS_ZOMBIE
    ]
    assert_it_carries_on(study, unbroken)


@pytest.mark.parametrize("victims", ["the command alone", "every process"])
def test_kill_9(study, unbroken, victims):
    process = start(study, "--cores", "1")
    wait_for(lambda: finished_chunks(study), process)
    command = psutil.Process(process.pid)
    kill([*(command.children(recursive=True) if victims == "every process" else []), command])
    process.communicate()
    assert_it_carries_on(study, unbroken)


def command_of(process):
    try:
        return process.cmdline()
    except psutil.Error:  # it has just ended
        return []


@pytest.mark.slow
def test_a_job_that_is_killed_is_named_with_its_log(study, unbroken):
    process = start(study, "--cores", "1")
    wait_for(lambda: finished_chunks(study), process)
    children = psutil.Process(process.pid).children(recursive=True)
    kill(each for each in children if "analyses" in command_of(each))
    message = process.communicate()[1]
    assert process.returncode == 1 and "a job of the analyses stage failed" in message
    assert any(str(log) in message for log in study.parent.glob("out/logs/analyses-*.log"))
    assert_it_carries_on(study, unbroken)


@pytest.mark.slow
def test_a_disk_that_takes_no_more(study, unbroken):
    """A limit on the size of files fails a write as a full disk does, and needs no privilege."""
    limit = (unbroken.folder / "demands.parquet").stat().st_size - 1
    process = start(study, preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (limit, limit)))
    message = process.communicate()[1]
    assert process.returncode == 1 and "File too large" in message and "logs/report-" in message
    assert not (study.parent / "out/fragility.csv").exists()
    results = run(study)
    assert results.counts[0] == 0 and results.contents() == unbroken.contents()
