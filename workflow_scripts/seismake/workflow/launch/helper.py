"""A process that waits for one order from the command, and ends when the command does.

The two hold the ends of a socket, the line. Either learns from it that the other has gone, even after
`kill -9`.
"""

from __future__ import annotations

import json
import os
import select
import signal
import socket
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass

GRACE_S = 10.0
"""The seconds that a helper is given to stop its jobs, on a cluster too."""
WORKERS = "SEISMAKE_WORKERS"
"""The variable that tells Snakemake of the folder in which the workers listen."""


@dataclass(frozen=True)
class Order:
    out: str
    """The output folder, as an absolute path."""
    log: str
    """The file to which the helper adds all that it prints."""
    words: list[str]
    """Snakemake's arguments, or the kinds of request that the workers are to expect."""
    environment: dict[str, str]
    """The variables that the helper sets."""


class Helper:
    """The command's side. The helper leads a process group, and `reap` waits for its exit status."""

    def __init__(self, pid: int, line: socket.socket, reap: Callable[[], int]) -> None:
        self.line, self._pid, self._reap = line, pid, reap
        self._has_order = False
        self._status: int | None = None

    def give(self, order: Order) -> None:
        self._has_order = True
        with suppress(ConnectionError):  # if it has died, the run fails for that
            self.line.sendall(json.dumps(vars(order)).encode() + b"\n")

    def has_ended(self, within_s: float) -> bool:
        return bool(select.select([self.line], [], [], within_s)[0])

    def end(self) -> int:
        """Leaves nothing of its group running, whatever happened to it, and returns its exit status."""
        if self._status is None:
            with self.line:
                with suppress(OSError):
                    self.line.shutdown(socket.SHUT_WR)
                try:
                    self.has_ended(GRACE_S if self._has_order else 0)
                finally:
                    for kill in (os.kill, os.killpg):  # a new helper may not lead its group yet
                        with suppress(ProcessLookupError, PermissionError):
                            kill(self._pid, signal.SIGKILL)
                    self._status = self._reap()
        return self._status


def take_order(line: int) -> Order | None:
    """The helper's side. Waits for the order, and takes on its log and its variables, unless none comes."""
    with os.fdopen(line, "rb", closefd=False) as stream:
        text = stream.readline()
    if not text.endswith(b"\n"):
        return None
    order = Order(**json.loads(text))
    send_output_to(order.log)
    os.environ.update(order.environment)
    return order


def send_output_to(path: str) -> None:
    file = os.open(path, os.O_WRONLY | os.O_APPEND)
    for stream in (1, 2):
        os.dup2(file, stream)
    os.close(file)


def wait_for_the_command_to_end(line: int) -> None:
    with suppress(ConnectionError):
        os.read(line, 1)
