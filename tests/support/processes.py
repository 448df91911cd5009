"""Commands that are still running."""

import subprocess
import time

from support.commands import SEISMAKE
from support.examples import STUDY

SLOW = STUDY | {
    "records": {"synthetic": {"count": 192, "duration_s": 10}},
    "analysis": STUDY["analysis"] | {"refinement": 40},
    "report": {"drawn_cases": 0},
    "workflow": {"chunk_size": 24},
}
"""Eight chunks, each slow enough to be caught at work."""


def start(study, *arguments, **options):
    command = [*SEISMAKE, "run", study, "--out", study.parent / "out", *arguments]
    return subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.PIPE, text=True, **options)


def wait_for(found, process):
    while not (result := found()):
        assert process.poll() is None, process.communicate()
        time.sleep(0.02)
    return result


def finished_chunks(study):
    return list(study.parent.glob("out/cache/analyses/[0-9a-f]*"))
