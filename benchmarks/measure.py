"""The wall time and the peak memory of a seismake command."""

import os
import subprocess
import sys
import time
from dataclasses import dataclass


@dataclass(frozen=True)
class Usage:
    seconds: float
    largest_process_gb: float


def measure(*arguments, env=None):
    start = time.perf_counter()
    command = [sys.executable, "-m", "seismake", *map(str, arguments)]
    process = subprocess.Popen(
        command, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, env=os.environ | (env or {})
    )
    complaints = process.stderr.read()
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = os.waitstatus_to_exitcode(status)
    if process.returncode:
        sys.exit(complaints.decode())
    return Usage(time.perf_counter() - start, usage.ru_maxrss / (1e9 if sys.platform == "darwin" else 1e6))


def report(name, usage, most_s, most_gb=2.0):
    met = usage.seconds < most_s and usage.largest_process_gb < most_gb
    figures = f"{usage.seconds:6.1f} s (target {most_s:g}), {usage.largest_process_gb:.2f} GB"
    print(f"{name:<44} {figures}{'' if met else '  MISSED'}")
    return met
