"""From the command to the report, beside the first release and beside an OpenSeesPy script."""

import os
import pickle
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import pandas as pd
from comparison import ROOT, Comparison, in_turn, motions, spread, timed
from storeys import chain_of, tuned_script

import seismake as sm
from seismake.motions.named_sets import folder_of_set
from support.examples import EIGHT_STOREYS

STUDY = Path(__file__).with_name("eight-storeys.yaml")
SCRIPT = Path(__file__).with_name("opensees_script.py")
FILES = folder_of_set("p695-far-field") / "*.AT2"
REAL = "records.synthetic=null", f"records.files=['{FILES}']"
FIRST_RELEASE = "65ee0a1"
TRIES, _PEERS_ANALYSES = 3, 200


def _command(*arguments, env=None):
    """Returns the seconds that a command of seismake's takes on two cores."""
    allowed = sorted(os.sched_getaffinity(0))[:2]
    done, seconds = timed(
        lambda: subprocess.run(
            [sys.executable, "-m", "seismake", *map(str, arguments)],
            env=os.environ | (env or {}),
            capture_output=True,
            preexec_fn=lambda: os.sched_setaffinity(0, allowed),
        ),
        time.perf_counter,
    )
    if done.returncode:
        sys.exit(done.stderr.decode())
    return seconds


def _run(out, *settings, env=None, flags=()):
    options = [word for each in ("analysis.levels.count=20", *settings) for word in ("--set", each)]
    return _command("run", STUDY, "--cores", 2, "--out", out, *options, *flags, env=env)


def _new(folder):
    return Path(tempfile.mkdtemp(dir=folder))


def _unpacked_release(folder):
    """Returns the environment in which the first release runs."""
    archive = subprocess.run(["git", "archive", FIRST_RELEASE], cwd=ROOT, capture_output=True)
    if archive.returncode:
        sys.exit(f"This clone lacks the commit {FIRST_RELEASE}. Run: git fetch --unshallow")
    subprocess.run(["tar", "-x", "-C", folder], input=archive.stdout, check=True)
    return {"PYTHONPATH": str(folder / "workflow_scripts")}


def _beside_release(folder):
    release = _unpacked_release(_new(folder))
    for source in (ROOT / "workflow_scripts", release["PYTHONPATH"]):
        subprocess.run([sys.executable, "-m", "compileall", "-q", source], check=True)

    def run_and_edit(env):
        out = _new(folder)
        return _run(out, *REAL, env=env), _run(out, *REAL, "limit_states.LS.threshold=0.02", env=env)

    # The first try of each also compiles its kernels.
    tries = [[*run_and_edit({}), *run_and_edit(release)] for _ in range(1 + 2 * TRIES)]
    run, edit, old_run, old_edit = map(min, zip(*tries, strict=True))
    yield Comparison("44 records at 20 levels", f"Commit {FIRST_RELEASE}", run, old_run, 1.25, 2)
    yield Comparison("A new threshold in that study", f"Commit {FIRST_RELEASE}", edit, old_edit, 1.7, 4)


def _beside_script(work, folder, settings, records, goals):
    """The script's time is its start-up, and then its time for some analyses of `records`, scaled to all."""
    out, (chain, height) = _new(folder), chain_of(EIGHT_STOREYS)
    _run(out, *settings)
    demands = pd.read_parquet(out / "demands.parquet").query("status == 'ok'")
    wanted = demands[demands["record"].isin(records.names)].sample(_PEERS_ANALYSES, random_state=1)
    some = spread(wanted)
    tuning, own_error = tuned_script(chain, motions(records, some), some["idr"] * height)

    def script(rows):
        path = _new(folder) / "analyses"
        path.write_bytes(pickle.dumps([(chain, motion, *tuning[:2]) for motion in motions(records, rows)]))
        return lambda: subprocess.run([sys.executable, SCRIPT, path], check=True, capture_output=True)

    own, start, part = in_turn(
        lambda: _run(_new(folder), *settings),
        script(wanted[:0]),
        script(wanted),
        rounds=TRIES,
        clock=time.perf_counter,
    )
    peer = start + (part - start) * len(demands) / len(wanted)
    name = f"OpenSeesPy, {tuning.setting}, {tuning.step}"
    return Comparison(work, name, own, peer, *goals, (own_error, tuning.error))


def comparisons(folder):
    yield from _beside_release(folder)
    yield _beside_script("The 44 records again", folder, REAL, sm.read_records(str(FILES)), (5, 15))
    settings, first = ["records.synthetic.count=10000"], sm.synthesise(sm.Synthetic(count=40))
    yield _beside_script("10,000 records at 20 levels", folder, settings, first, (500, 1500))


def waits(folder):
    """Yields what has no peer: its name, its seconds and the most that it should take."""
    out, cold = _new(folder), {"NUMBA_CACHE_DIR": str(_new(folder))}
    yield "The first run of 44 records, which compiles the kernels", _run(out, *REAL, env=cold), 90
    yield "A run with nothing to do", min(_run(out, *REAL, env=cold) for _ in range(5)), 2
    # Any flag for Snakemake makes each job start a process of its own.
    unforked = _run(_new(folder), *REAL, env=cold, flags=("--", "--quiet", "host"))
    yield "The 44 records with a process for each job, in place of the fork server", unforked, 60
    yield "`seismake --help`", min(_command("--help") for _ in range(5)), 0.3
