"""From the command to the report, beside an OpenSeesPy script that only finds the peaks."""

import os
import pickle
import subprocess
import sys
import tempfile
from pathlib import Path

import pandas as pd
from comparison import Comparison, motions, timed
from measure import measure
from storeys import chain_of, tuned

import seismake as sm
from support.examples import EIGHT_STOREYS

STUDY = Path(__file__).with_name("eight-storeys.yaml")
SCRIPT = Path(__file__).with_name("opensees_script.py")


def _run(folder, *settings, cores=2):
    """The seconds that a new output folder takes, and that folder."""
    out, allowed = Path(tempfile.mkdtemp(dir=folder)), os.sched_getaffinity(0)
    options = [word for each in ("analysis.levels.count=20", *settings) for word in ("--set", each)]
    os.sched_setaffinity(0, sorted(allowed)[:cores])
    try:
        return measure("run", STUDY, "--cores", cores, "--out", out, *options).seconds, out
    finally:
        os.sched_setaffinity(0, allowed)


def _beside_script(work, folder, settings, records, goals):
    """The script analyses `records`, which may be the first few, and skips the collapses."""
    own, out = min(_run(folder, *settings) for _ in range(3))
    demands, (chain, height) = (
        pd.read_parquet(out / "demands.parquet").query("status == 'ok'"),
        chain_of(EIGHT_STOREYS),
    )
    wanted = demands[demands["record"].isin(records.names)]
    some = wanted.sample(20, random_state=1)
    solver, substeps, errors = tuned(chain, motions(records, some), some["idr"] * height)
    analyses = [(chain, *motion, solver, substeps) for motion in motions(records, wanted)]
    (folder / "analyses").write_bytes(pickle.dumps(analyses))
    peer = timed(
        lambda: subprocess.run([sys.executable, SCRIPT, folder / "analyses"], check=True, capture_output=True)
    )[1]
    name = f"OpenSeesPy, {solver}, dt/{substeps}"
    name += f"; projected from {len(wanted)}" if len(wanted) < len(demands) else ""
    return Comparison(work, name, own, peer * len(demands) / len(wanted), *goals, errors)


def comparisons(folder, files, records):
    settings = "records.synthetic=null", f"records.files=['{files}']"
    yield _beside_script("44 records at 20 levels", folder, settings, records, (5, 15))
    settings, first = ["records.synthetic.count=10000"], sm.synthesise(sm.Synthetic(count=20))
    yield _beside_script("10,000 records at 20 levels", folder, settings, first, (300, 1500))
    two, one = (_run(folder, "records.synthetic.count=100000", cores=cores)[0] for cores in (2, 1))
    yield Comparison("100,000 records at 20 levels", "One core", two, one, 1.7, 1.95)


def waits(folder, files):
    """What has no peer: its name, seconds and the most that it should take."""
    settings = "--set", "records.synthetic=null", "--set", f"records.files=['{files}']"
    command, cold = ("run", STUDY, "--out", folder / "first", *settings), {"NUMBA_CACHE_DIR": str(folder)}
    yield "The first run of 44 records, which compiles the kernels", measure(*command, env=cold).seconds, 90
    yield "A run with nothing to do", min(measure(*command).seconds for _ in range(5)), 2
    yield "`seismake --help`", min(measure("--help").seconds for _ in range(5)), 0.3
