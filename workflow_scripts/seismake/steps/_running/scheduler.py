"""Snakemake, made to end with the command that started it: `...scheduler PIPE LOCK FLAGS...`."""

from __future__ import annotations

import gc
import os
import signal
import sys
import threading
import time

from filelock import FileLock

GRACE_S = 10.0
"""For Snakemake to cancel its cluster jobs."""


def _watch(pipe: int) -> None:
    os.read(pipe, 1)  # returns when the other end closes, even after `kill -9`
    os.killpg(0, signal.SIGINT)
    time.sleep(GRACE_S)
    os.killpg(0, signal.SIGKILL)


if __name__ == "__main__":
    gc.set_threshold(200_000)
    from snakemake.cli import main

    # A shell starts background commands with interrupts ignored, and children inherit that.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    threading.Thread(target=_watch, args=(int(sys.argv[1]),), daemon=True).start()
    with FileLock(sys.argv[2]):
        main(sys.argv[3:])
