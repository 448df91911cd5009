"""The wall time and the peak memory of a seismake command."""

import os
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor, wait
from contextlib import suppress
from dataclasses import dataclass

import psutil


@dataclass(frozen=True)
class Usage:
    seconds: float
    largest_process_gb: float
    all_processes_gb: float
    """The most that the command and its descendants held together, with shared pages counted once."""


def _memory_gb(pid):
    total, command = 0, psutil.Process(pid)
    for process in (command, *command.children(recursive=True)):
        with suppress(psutil.Error):
            held = process.memory_full_info()
            total += getattr(held, "pss", held.rss)
    return total / 1e9


def measure(*arguments, env=None):
    start = time.perf_counter()
    command = [sys.executable, "-m", "seismake", *map(str, arguments)]
    process = subprocess.Popen(
        command, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, env=os.environ | (env or {})
    )
    with ThreadPoolExecutor(1) as pool:
        reading, together_gb = pool.submit(process.stderr.read), 0.0
        while not wait([reading], timeout=0.5).done:
            together_gb = max(together_gb, _memory_gb(process.pid))
    complaints = reading.result()
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode:
        sys.exit(complaints.decode())
    return Usage(
        time.perf_counter() - start, usage.ru_maxrss / (1e9 if sys.platform == "darwin" else 1e6), together_gb
    )


def report(name, usage, most_s, most_gb=2.0):
    met = usage.seconds < most_s and usage.largest_process_gb < most_gb
    figures = f"{usage.seconds:6.1f} s (target {most_s:g}), {usage.largest_process_gb:.2f} GB"
    print(f"{name:<44} {figures}{'' if met else '  MISSED'}")
    return met
