"""Whole studies on two cores, from the study file to the report. They need the examples in ../shared."""

import sys
import tempfile
import time
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parents[1] / "tests"))

from measure import Usage, measure, report

import seismake as sm
from seismake.base.bundled import bundled_studies
from support.scenarios import varied_pool

EXAMPLES = Path(__file__).resolve().parents[2] / "shared/examples"
RUNS = [  # the kernels are compiled in the first
    ("IDA of real records, first ever run", "ida-real-records", "cold", 90),
    ("IDA of real records, kernels compiled", "ida-real-records", "warm", 30),
    ("IDA of real records, nothing changed", "ida-real-records", "warm", 5),
    ("Monte Carlo of coupled buildings", "mcs-coupled-buildings", "mcs", 60),
]
SCRIPT_STUDY = f"""
structure: {{type: opensees, script: {EXAMPLES.parent / "opensees/steel_imk.py"}}}
records: {{set: p695-far-field}}
intensity: {{measure: sa}}
analysis: {{type: ida, levels: {{from: 0.1, to: 2, count: 20}}, collapse: {{edp: idr, threshold: 0.1}}}}
limit_states: {{collapse: {{edp: idr, threshold: 0.1}}}}
"""


def selection():
    target = {"type": "conditional", "magnitude": 7, "distance_km": 12, "vs30_m_s": 400, "level": 0.5}
    pool, start = varied_pool(2000), time.perf_counter()
    sm.select_records(pool, sm.Selection(count=20, period_s=1, target=target))
    return Usage(time.perf_counter() - start, 0, 0)


if __name__ == "__main__":
    met = []
    with tempfile.TemporaryDirectory() as scratch:
        for name, study, out, most_s in RUNS:
            options = ["--cores", 2, "--out", Path(scratch) / out]
            usage = measure("run", EXAMPLES / f"{study}.yaml", *options, env={"NUMBA_CACHE_DIR": scratch})
            met.append(report(name, usage, most_s))
        script = Path(scratch) / "script.yaml"
        script.write_text(SCRIPT_STUDY)
        measure("check", script, env={"NUMBA_CACHE_DIR": scratch})  # which compiles its kernel
        usage = measure(
            "run", script, "--cores", 2, "--out", Path(scratch) / "script", env={"NUMBA_CACHE_DIR": scratch}
        )
        met.append(report("IDA of steel_imk.py, kernels compiled", usage, 30))
        for name in ("p695", "conditional-stripes"):
            options = ["--cores", 2, "--out", Path(scratch) / name]
            usage = measure("run", bundled_studies()[name], *options, env={"NUMBA_CACHE_DIR": scratch})
            met.append(report(f"The starting study {name}", usage, 60))
    met.append(report("Selecting 20 of 2,000 records", selection(), 5))
    sys.exit(not all(met))
