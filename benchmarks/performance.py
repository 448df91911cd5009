"""`make bench`: run every comparison, and write the tables of docs/performance.md.

It exits with 1 if a figure falls short of its least.
"""

import os

os.environ |= {"NUMBA_NUM_THREADS": "1", "OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1"}

import json
import re
import subprocess
import sys
import tempfile
from functools import partial
from importlib.metadata import version
from itertools import chain as joined
from pathlib import Path

from comparison import duration  # isort: skip (it puts the tests' models on the path)
import chain
import frames
import motions
import peak
import script_frames
import sticks
import storeys
from pages import write_table

import seismake as sm
from seismake.motions.named_sets import folder_of_set
from support.processors import AVX2_ONLY

write = partial(write_table, "performance.md")
RATIOS = ["Work", "seismake", "Peer", "Its time", "Errors, ours first", "Ratio", "Least and aim"]
FILES = folder_of_set("p695-far-field") / "*.AT2"


def machine():
    facts = Path("/proc/cpuinfo").read_text()
    vectors = "AVX-512" if "avx512f" in facts else "no AVX-512"
    versions = ", ".join(
        f"{x} {version(x)}" for x in ("numba", "numpy", "openseespy", "sdof", "eqsig", "pyrotd")
    )
    processor = re.search(r"model name\s*: (.*)", facts)
    return f"{processor[1] if processor else 'A processor'} with {vectors}; {versions}."


def ratios(scratch):
    records, done = sm.read_records(str(FILES)), []
    kernels = joined(storeys.comparisons(), frames.comparisons(), motions.comparisons(records))
    for each in joined(kernels, chain.comparisons(scratch, FILES, records)):
        print(*each.cells(), sep="; ", file=sys.stderr)
        done.append(each)
    write("ratios", RATIOS, [each.cells() for each in done], machine())
    return all(each.is_met for each in done)


def captured(scratch):
    done = sticks.comparisons()
    write("captured", RATIOS, [each.cells() for each in done], machine())
    return all(each.is_met for each in done)


def captured_frames(scratch):
    done = []
    for each in script_frames.comparisons():
        print(*each.cells(), sep="; ", file=sys.stderr)
        done.append(each)
    write("captured frames", RATIOS, [each.cells() for each in done], machine())
    return all(each.is_met for each in done)


def growth(scratch):
    rows = [
        [str(storeys), f"{size:,}", duration(seconds)] for storeys, size, seconds in script_frames.growth()
    ]
    write("growth", ["Storeys", "Unknowns", "A step of one analysis"], rows)
    return True


def waits(scratch):
    found = list(chain.waits(scratch, FILES))
    write(
        "waits", ["Wait", "Time", "At most"], [[name, duration(s), duration(most)] for name, s, most in found]
    )
    return all(seconds < most for _, seconds, most in found)


def kernels(scratch):
    most, table = peak.shares()
    native = peak.seconds()
    narrow = json.loads(subprocess.check_output([sys.executable, peak.__file__], env=os.environ | AVX2_ONLY))
    for row in table:
        slower, changed = (a / b for a, b in zip(narrow[row[0]], native[row[0]], strict=True))
        row += [f"{slower:.1f}×", f"{abs(changed - 1):.0e}" if changed != 1 else "None"]
    header = [
        "Kernel",
        "Operations",
        "Loads",
        "Stores",
        "A step",
        "Of the peak",
        "AVX2: time",
        "AVX2: change",
    ]
    write("kernels", header, table, f"The core's peak, in fused multiply-adds, is {most / 1e9:.0f} GFLOP/s.")
    return True


if __name__ == "__main__":
    every = kernels, waits, ratios, captured, captured_frames, growth
    parts = [part for part in every if part.__name__ in sys.argv or len(sys.argv) == 1]
    with tempfile.TemporaryDirectory() as folder:
        met = [part(Path(folder)) for part in parts]
    sys.exit(not all(met))
