"""Whole studies on two cores, from the study file to the report. They need the examples in ../shared."""

import sys
import tempfile
from pathlib import Path

from measure import measure, report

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
        # Any flag for Snakemake makes each job start a process of its own, in place of the fork server's.
        options = ["--cores", 2, "--out", Path(scratch) / "unforked", "--", "--quiet", "host"]
        usage = measure("run", EXAMPLES / "ida-real-records.yaml", *options, env={"NUMBA_CACHE_DIR": scratch})
        met.append(report("IDA of real records, without the fork server", usage, 60))
    sys.exit(not all(met))
