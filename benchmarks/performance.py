"""`make bench`: run every comparison, and write the figures of docs/performance.md and the README.

Name some parts, as in `python benchmarks/performance.py sticks frames`, to run only those. It exits with 1
if a figure falls short of its least.
"""

import os

os.environ |= {"NUMBA_NUM_THREADS": "1", "OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1"}

import pickle
import re
import subprocess
import sys
import tempfile
from importlib.metadata import version
from pathlib import Path

from comparison import duration  # isort: skip (it puts the tests' models on the path)
import chain
import frames
import motions
import script_frames
import sticks
import storeys
from pages import read_table, write_table

import seismake as sm
from support.processors import AVX2_ONLY

PAGE = "performance.md"
CPU = Path("/proc/cpuinfo").read_text()
HAS_AVX512 = "avx512f" in CPU
_LIBRARIES = ("numba", "numpy", "openseespy", "sdof", "eqsig", "pyrotd")
_HEADLINES = {
    "Bilinear oscillator": "A bilinear oscillator",
    "Bilinear eight-storey building": "A bilinear eight-storey building",
    "The same, peak-oriented": "The same, peak-oriented",
}


def others(_):
    yield storeys.beside_sdof()
    yield from frames.comparisons()
    yield from motions.comparisons(sm.read_records(str(chain.FILES)))


COMPARISONS = {
    "storeys": lambda _: storeys.comparisons(),
    "sticks": lambda _: sticks.comparisons(),
    "frames": lambda _: script_frames.comparisons(),
    "studies": chain.comparisons,
    "others": others,
}


def processor():
    name, family, model = (
        re.search(rf"(?m)^{key}\s*: (.*)", CPU) for key in ("model name", "cpu family", "model")
    )
    return (
        f"{name[1]} (family {family[1]}, model {model[1]})" if name and family and model else "this processor"
    )


def _compared(part, scratch, env):
    """Returns a part's comparisons from a process of its own, since a process has only one build."""
    path = Path(tempfile.mkdtemp(dir=scratch)) / "comparisons"
    subprocess.run([sys.executable, __file__, "--save", part, path], env=os.environ | env, check=True)
    return pickle.loads(path.read_bytes())


def _save(part, path):
    found = []
    for each in COMPARISONS[part](path.parent):
        print(*each.cells().values(), sep="; ", file=sys.stderr)
        found.append(each)
    path.write_bytes(pickle.dumps(found))


def compare(part, scratch):
    found = _compared(part, scratch, AVX2_ONLY if HAS_AVX512 else {})
    rows = [each.cells() for each in found]
    for row, wide in zip(rows, _compared(part, scratch, {}) if HAS_AVX512 else (), strict=False):
        row["Ratio with AVX-512"] = wide.cells()["Ratio"]
    header = [name for name in rows[0] if any(row[name] for row in rows)]
    write_table(PAGE, part, header, [[row[name] for name in header] for row in rows])
    return all(each.is_met for each in found)


def growth():
    rows = [[str(count), f"{size:,}", duration(seconds)] for count, size, seconds in script_frames.growth()]
    write_table(PAGE, "growth", ["Storeys", "Unknowns", "A step of one analysis"], rows)
    return True


def waits(scratch):
    found = list(chain.waits(scratch))
    rows = [[name, duration(seconds), duration(most)] for name, seconds, most in found]
    write_table(PAGE, "waits", ["Wait", "Time", "At most"], rows)
    return all(seconds < most for _, seconds, most in found)


def describe_machine():
    vectors = "AVX2 and AVX-512" if HAS_AVX512 else "AVX2, and no AVX-512"
    libraries = ", ".join(f"{name} {version(name)}" for name in _LIBRARIES)
    write_table(PAGE, "machine", ["Processor", "Vectors", "Libraries"], [[processor(), vectors, libraries]])


def write_headlines():
    """Repeats in the README the main ratios that stand on the page."""

    def ratios(part):
        return {row["Work"]: float(re.sub(r",|short", "", row["Ratio"])) for row in read_table(PAGE, part)}

    def span(part):
        return f"{min(ratios(part).values()):,.0f} to {max(ratios(part).values()):,.0f}"

    rows = [[name, f"{ratios('storeys')[work]:,.0f}"] for work, name in _HEADLINES.items()]
    rows += [["Three OpenSees scripts of sticks", span("sticks")], ["Seven of frames", span("frames")]]
    for count, work in (("44", "The 44 records again"), ("10,000", "10,000 records at 20 levels")):
        name = f"The bilinear building under {count} records at 20 levels, from command to report"
        rows.append([name, f"{ratios('studies')[work]:,.0f}"])
    header = [f"On {read_table(PAGE, 'machine')[0]['Processor']}, with AVX2", "Times faster"]
    write_table("../README.md", "speed", header, rows)


def main(parts):
    with tempfile.TemporaryDirectory() as folder:
        works = {part: lambda part=part: compare(part, Path(folder)) for part in COMPARISONS}
        works |= {"growth": growth, "waits": lambda: waits(Path(folder))}
        if unknown := set(parts) - set(works):
            sys.exit(f"There is no part {unknown.pop()}. Choose from: {', '.join(works)}.")
        met = [works[part]() for part in parts or works]
    describe_machine()
    write_headlines()
    return all(met)


if __name__ == "__main__":
    if sys.argv[1:2] == ["--save"]:
        _save(sys.argv[2], Path(sys.argv[3]))
    else:
        sys.exit(not main(sys.argv[1:]))
