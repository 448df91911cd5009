"""Classes of building under 44 real records at 30 levels, at 1,000 sites, from command to report on two
cores.
"""

import json
import sys
import tempfile
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parents[1] / "tests"))

from measure import measure
from pages import write_table

from support.portfolios import write_portfolio

SITES = 1000
MOST_S, MOST_GB, MOST_MB = 180, 2, 20
"""The targets for 500 classes: the time, the memory of all processes together, and the size of the page."""
MOST_GROWTH = 12


def run(folder, classes):
    folder.mkdir()
    (folder / "study.yaml").write_text(json.dumps(write_portfolio(folder, classes, SITES)))
    usage = measure("run", folder / "study.yaml", "--cores", 2, "--out", folder / "out")
    return usage.seconds, usage.all_processes_gb, (folder / "out/report.html").stat().st_size / 1e6


if __name__ == "__main__":
    sizes = [int(word) for word in sys.argv[1:]] or [50, 500]
    with tempfile.TemporaryDirectory() as scratch:
        run(Path(scratch) / "compiling", 2)
        found = {classes: run(Path(scratch) / str(classes), classes) for classes in sizes}
    rows = [[f"{n:,}", f"{s:.0f} s", f"{gb:.2f} GB", f"{mb:.1f} MB"] for n, (s, gb, mb) in found.items()]
    write_table("portfolios.md", "portfolio", ["Classes", "Time", "Memory", "Report"], rows)
    seconds, memory_gb, page_mb = found.get(500, (0, 0, 0))
    is_linear = all(found[10 * n][0] <= MOST_GROWTH * found[n][0] for n in found if 10 * n in found)
    sys.exit(not (seconds < MOST_S and memory_gb < MOST_GB and page_mb < MOST_MB and is_linear))
