"""Snakemake, made to wait for its arguments and to end with the command that started it."""

from __future__ import annotations

import gc
import importlib
import os
import select
import signal
import sys
import threading
import time
from contextlib import suppress
from pathlib import Path

from seismake.workflow.launch.helper import GRACE_S, take_order, wait_for_the_command_to_end
from seismake.workflow.launch.lean_imports import lean_snakemake

EARLY = "early"
"""The option to do the imports before the order comes."""
LOCAL = "local"
"""The option for a run that needs no plugin."""


def _watch(line: int) -> None:
    wait_for_the_command_to_end(line)
    os.killpg(0, signal.SIGINT)
    time.sleep(GRACE_S)
    os.killpg(0, signal.SIGKILL)


def _import_ahead() -> None:
    from snakemake.cli import get_argument_parser

    get_argument_parser()  # which loads the executors and the schedulers
    for module in ("smart_open", "seismake.workflow.launch.for_rules"):
        importlib.import_module(module)


def _main(line: int, options: list[str]) -> None:
    # A shell starts background commands with interrupts ignored, and children inherit that.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    os.set_inheritable(line, False)
    gc.set_threshold(1_000_000)
    if EARLY not in options:
        select.select([line], [], [])
    with suppress(Exception):  # a fault that matters comes again below, where the log takes it
        if LOCAL in options:
            lean_snakemake()
        _import_ahead()
    if not (order := take_order(line)):
        return
    threading.Thread(target=_watch, args=(line,), daemon=True).start()
    from snakemake.cli import main

    from seismake.base.locks import holding
    from seismake.workflow.store.output_folder import OutputFolder

    sys.argv[1:] = order.words  # which Snakemake writes in its log
    gc.freeze()
    try:
        with holding(OutputFolder(Path(order.out)).scheduler_lock):
            main(order.words)
    finally:
        # The scheduler leaves timers behind, which would keep this process for another second.
        for thread in threading.enumerate():
            if isinstance(thread, threading.Timer):
                thread.cancel()
        gc.freeze()


if __name__ == "__main__":
    _main(int(sys.argv[1]), sys.argv[2:])
