"""Fork each job of a local run from a process that has done its imports.

Importing the numerical libraries takes longer than most jobs of a small study, so it is done once. One
process is forked from the command, before that has read the study. It imports what each stage needs, in the
order of the plan, and after each stage it forks a server for that stage's jobs. So a job never waits for the
imports of a later stage, and it inherits nothing that was read from a user's file.
"""

from __future__ import annotations

import gc
import importlib
import os
import select
import signal
import socket
import sys
import tempfile
import threading
import traceback
from collections import defaultdict
from collections.abc import Callable, Iterator
from contextlib import contextmanager, suppress
from functools import partial
from pathlib import Path

from seismake.workflow.catalogue import STAGES
from seismake.workflow.launch.helper import (
    GRACE_S,
    Helper,
    send_output_to,
    take_order,
    wait_for_the_command_to_end,
)
from seismake.workflow.launch.jobs import get_ready_for, run_job
from seismake.workflow.launch.lean_imports import lean_matplotlib, lean_numpy

_LONGEST_ADDRESS = 100
_FIRST_TO_DRAW = "figures"
_ALWAYS_NEEDED = ("pandas", "pyarrow.parquet", "pyarrow.pandas_compat", "scipy.special")
_LIKELY_NEEDED = ("scipy.sparse", "matplotlib", "fontTools.subset", "jinja2")
"""What is imported if the order has still not come, since most runs fit, draw and write a page."""


@contextmanager
def serving(is_early: bool, foreign: socket.socket) -> Iterator[tuple[Helper | None, str]]:
    """Gives the workers, and the folder that has a socket for each stage, unless its path is too long.

    If `is_early`, the imports begin before the order comes. `foreign` is a line that they must not keep open.
    """
    with tempfile.TemporaryDirectory(prefix="seismake-", ignore_cleanup_errors=True) as folder:
        if max(len(os.fsencode(f"{folder}/{stage}")) for stage in STAGES) > _LONGEST_ADDRESS:
            yield None, ""
            return
        listeners = {
            stage: socket.create_server(f"{folder}/{stage}", family=socket.AF_UNIX, backlog=256)
            for stage in STAGES
        }
        ours, theirs = socket.socketpair()

        def lead() -> int:
            os.setsid()
            ours.close()
            foreign.close()
            try:
                return _lead(theirs.fileno(), listeners, is_early)
            finally:
                with suppress(OSError):  # in case the command was killed
                    for stage in STAGES:
                        Path(folder, stage).unlink()
                    Path(folder).rmdir()

        gc.freeze()
        leader = _forked(lead)
        for each in (theirs, *listeners.values()):
            each.close()
        workers = Helper(leader, ours, lambda: os.waitstatus_to_exitcode(os.waitpid(leader, 0)[1]))
        try:
            yield workers, folder
        finally:
            workers.end()


def _forked(work: Callable[[], int]) -> int:
    """Returns the child's id. The child never comes back."""
    if child := os.fork():
        return child
    status = 1
    try:
        status = work()
    except Exception:
        traceback.print_exc()
    finally:
        os._exit(status)


def _lead(line: int, listeners: dict[str, socket.socket], is_early: bool) -> int:
    _leave_the_command()
    with suppress(Exception):  # a job will meet the same fault, and report it
        lean_numpy()
        for module in _ALWAYS_NEEDED if is_early else ():
            importlib.import_module(module)
        for module in _LIKELY_NEEDED if is_early else ():
            if not select.select([line], [], [], 0)[0]:
                importlib.import_module(module)
    if not (order := take_order(line)):
        return 0
    os.chdir(order.out)
    kinds = defaultdict(list)
    for stage, _, kind in (word.partition(".") for word in order.words):
        kinds[stage].append(kind)
    for stage in listeners.keys() - kinds.keys():
        listeners.pop(stage).close()
    for stage in kinds:
        with suppress(Exception):
            if stage == _FIRST_TO_DRAW:
                lean_matplotlib()
            get_ready_for(stage, kinds[stage])
        with listeners.pop(stage) as listener:
            _forked(partial(_serve, stage, listener, list(listeners.values()), line))
    wait_for_the_command_to_end(line)
    signal.signal(signal.SIGALRM, lambda *_: os.killpg(0, signal.SIGKILL))
    signal.alarm(int(GRACE_S))
    os.killpg(0, signal.SIGINT)  # which only the jobs heed, and the processes that they have started
    _wait_for_children()
    return 0


def _leave_the_command() -> None:
    """Gives up what a job must not share with the command."""
    gc.disable()
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGTERM, signal.SIG_DFL)
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    send_output_to(os.devnull)
    if not sys.flags.safe_path:
        del sys.path[0]  # `python -m` puts the user's folder there


def _serve(stage: str, listener: socket.socket, others: list[socket.socket], line: int) -> int:
    for other in others:
        other.close()
    while line not in select.select([listener.fileno(), line], [], [])[0]:
        with listener.accept()[0] as client:
            _start(stage, client, listener)
    _wait_for_children()
    return 0


def _wait_for_children() -> None:
    with suppress(ChildProcessError):
        while True:
            os.wait()


def _start(stage: str, client: socket.socket, listener: socket.socket) -> None:
    request, streams, _, _ = socket.recv_fds(client, 200, 2)
    if len(streams) != 2:  # the client was killed
        return
    key, threads = request.decode().split()

    def work() -> int:
        listener.close()
        for number, stream in enumerate(streams, 1):
            os.dup2(stream, number)
        os.environ["SEISMAKE_THREADS"] = threads
        signal.signal(signal.SIGINT, signal.default_int_handler)
        threading.Thread(target=lambda: client.recv(1) or os._exit(1), daemon=True).start()
        gc.enable()
        status = run_job(".", stage, key)
        sys.stdout.flush()
        sys.stderr.flush()
        client.sendall(bytes([status]))
        return status

    gc.freeze()
    _forked(work)
    for stream in streams:
        os.close(stream)
