"""Large studies of a yielding eight-storey building on two cores, from the study file to the report."""

import sys
import tempfile
from pathlib import Path

from measure import measure, report

STUDY = Path(__file__).with_name("eight-storeys.yaml")
LEVELS = 25
MOST_S = 240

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
    growth = each_s[-1] / each_s[0]
    print(f"Time for each analysis, largest study over smallest: {growth:.2f} (target 1 or less)")
    sys.exit(not all(met) or growth > 1)
