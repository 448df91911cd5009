"""Large studies of a yielding eight-storey building on two cores, from the study file to the report."""

import os
import sys
import tempfile
from pathlib import Path

from measure import measure, report

STUDY = Path(__file__).with_name("eight-storeys.yaml")
LEVELS = 25
MOST_S, LEAST_GAIN = 240, 1.7


def _on_cores(cores, out, options):
    allowed = os.sched_getaffinity(0)
    os.sched_setaffinity(0, sorted(allowed)[:cores])
    try:
        return measure("run", STUDY, "--cores", cores, "--out", out, *options).seconds
    finally:
        os.sched_setaffinity(0, allowed)


if __name__ == "__main__":
    sizes = [int(float(word)) for word in sys.argv[1:]] or [100_000, 1_000_000]
    met, each_s = [], []
    with tempfile.TemporaryDirectory() as scratch:
        for analyses in (10 * LEVELS, *sizes):  # the first compiles the kernels
            out = Path(scratch) / str(analyses)
            options = ["--cores", 2, "--out", out, "--set", f"records.synthetic.count={analyses // LEVELS}"]
            usage = measure("run", STUDY, *options)
            if analyses in sizes:
                disk_gb = sum(path.lstat().st_size for path in out.rglob("*")) / 1e9
                name = f"{analyses:,} analyses, {disk_gb:.2f} GB on disk"
                met.append(report(name, usage, MOST_S * max(1, analyses / 1e6)))
                each_s.append(usage.seconds / analyses)
        options = ["--set", "records.synthetic.count=100000", "--set", "analysis.levels.count=20"]
        two, one = (_on_cores(cores, Path(scratch) / f"cores-{cores}", options) for cores in (2, 1))
    print(f"Two cores over one, for 100,000 records: {one / two:.2f} (target {LEAST_GAIN})")
    met.append(one / two >= LEAST_GAIN)
    growth = each_s[-1] / each_s[0]
    print(f"Time for each analysis, largest study over smallest: {growth:.2f} (target 1 or less)")
    sys.exit(not all(met) or growth > 1)
