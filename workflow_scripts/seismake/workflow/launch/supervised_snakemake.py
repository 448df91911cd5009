"""Snakemake, made to wait for its arguments and to end with the command that started it."""

from __future__ import annotations

import gc
import importlib
import os
import signal
import sys
import threading
import time
from contextlib import suppress
from pathlib import Path

from seismake.workflow.launch.helper import GRACE_S, take_order, wait_for_the_command_to_end

EARLY = "early"
"""The option to do the imports before the order comes."""
LOCAL = "local"
"""The option for a run that needs no executor but Snakemake's own."""


def _watch(line: int) -> None:
    wait_for_the_command_to_end(line)
    os.killpg(0, signal.SIGINT)
    time.sleep(GRACE_S)
    os.killpg(0, signal.SIGKILL)


def _hide_executor_plugins() -> None:
    """Snakemake imports every plugin that is installed, and Slurm's brings pandas with it."""
    from snakemake_interface_executor_plugins.registry import ExecutorPluginRegistry

    ExecutorPluginRegistry.module_prefix = "no module begins like this"


def _main(line: int, options: list[str]) -> None:
    # A shell starts background commands with interrupts ignored, and children inherit that.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    os.set_inheritable(line, False)
    gc.set_threshold(1_000_000)
    with suppress(Exception):  # the same fault comes again below, where the log takes it
        if LOCAL in options:
            _hide_executor_plugins()
        for module in ("snakemake.cli", "seismake.workflow.launch.for_rules") if EARLY in options else ():
            importlib.import_module(module)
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
