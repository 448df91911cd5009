"""The processes of a run, started before its study is read so that their imports overlap the planning.

Snakemake's imports, those of planning and those of the jobs each take about as long as all the work of a
small study. So this module imports next to nothing until Snakemake is on its way.
"""

from __future__ import annotations

import os
import socket
import subprocess
import sys
import sysconfig
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass

from seismake.simd.threads import available_cores
from seismake.workflow.launch.helper import Helper
from seismake.workflow.launch.supervised_snakemake import EARLY, LOCAL

_THREAD_COUNTS = ("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS")


@dataclass(frozen=True)
class Standby:
    snakemake: Helper
    workers: Helper | None
    """What forks the jobs, unless each is to start Python afresh."""
    sockets: str
    """The folder in which the workers listen, if there are any."""


@contextmanager
def standing_by(is_plain: bool) -> Iterator[Standby]:
    """Enter it before numpy is imported, a study is read or a thread is started. No process outlives it.

    A plain run is one on this machine, with no profile and no flags for Snakemake.
    """
    is_early = available_cores() > 1  # one core would gain nothing, and lose if there is nothing to do
    # A profile's commands must be found though the environment is not activated. A profile that Snakemake is
    # set to use by default must not send a local run to a queue.
    os.environ["PATH"] = os.pathsep.join([sysconfig.get_path("scripts"), os.environ.get("PATH", os.defpath)])
    os.environ.pop("SNAKEMAKE_PROFILE", None)
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "__all__")  # or it searches every package for them
    with ExitStack() as stack:
        snakemake = _snakemake([EARLY] * is_early + [LOCAL] * is_plain)
        stack.callback(snakemake.end)
        os.environ.update(dict.fromkeys(_THREAD_COUNTS, "1"))  # which numpy reads as it is imported
        workers, sockets = None, ""
        if is_plain and sys.platform == "linux":  # macOS cannot fork safely
            from seismake.workflow.launch.workers import serving

            workers, sockets = stack.enter_context(serving(is_early, foreign=snakemake.line))
        yield Standby(snakemake, workers, sockets)


def _snakemake(options: list[str]) -> Helper:
    ours, theirs = socket.socketpair()
    module = "seismake.workflow.launch.supervised_snakemake"
    with theirs:
        process = subprocess.Popen(
            [sys.executable, "-P", "-m", module, str(theirs.fileno()), *options],
            stdin=subprocess.DEVNULL,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.DEVNULL,
            pass_fds=[theirs.fileno()],
            start_new_session=True,
        )
    return Helper(process.pid, ours, process.wait)
