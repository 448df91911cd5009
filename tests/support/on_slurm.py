"""Run beside a Slurm cluster: run a study there, cancel one of its jobs, and print what the queue saw."""

import json
import subprocess
import sys
from pathlib import Path

from support.processes import start, wait_for


def queue(*flags):
    command = ["squeue", "--noheader", "--format", "%i|%T|%N|%k|%m|%l", *flags]
    lines = subprocess.run(command, capture_output=True, text=True, check=True).stdout.splitlines()
    return [
        dict(zip(("id", "state", "node", "comment", "memory", "time"), line.split("|"), strict=True))
        for line in lines
    ]


process = start(Path(sys.argv[1]), "--profile", "slurm")
subprocess.run(["scancel", wait_for(lambda: queue("--states", "RUNNING"), process)[0]["id"]], check=True)
messages = process.communicate()
print(json.dumps({"status": process.returncode, "messages": messages, "jobs": queue("--states", "all")}))
