"""Frames beside OpenSeesPy: one core each, the same model and records.

The truth is OpenSees at an eighth of the record's step. For its time OpenSees takes one step to a sample,
and plain Rayleigh damping, which is quicker than the condensed kind. seismake runs as it does by default.
"""

import os
import sys
import time
from pathlib import Path

os.environ |= {"NUMBA_NUM_THREADS": "1", "OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1"}
sys.path.insert(0, str(Path(__file__).parents[1] / "tests"))

import numpy as np

import seismake as sm
from support.frames import EIGHT_STOREY_RC, SAC
from support.opensees_frames import Frame

LEVELS, COMPARED = [0.3, 0.6], 2
CASES = {
    "SAC three-storey steel frame": (sm.SteelFrame, SAC, 512, 300),
    "eight-storey fibre frame": (sm.RcFrame, EIGHT_STOREY_RC, 32, 20),
}


def timed(work):
    start = time.perf_counter()
    return work(), time.perf_counter() - start


def compare(kind, keys, count, target):
    records, ida, frame = sm.synthesise(sm.Synthetic(count=count)), sm.Ida(levels=LEVELS), Frame(keys)
    ours = sm.analyse(kind(**keys), records, ida)[: COMPARED * len(LEVELS)]
    motions = [(records[i // len(LEVELS)].acceleration_g * x).tolist() for i, x in enumerate(ours["scale"])]

    def theirs(substeps, **options):
        return np.array([frame.peaks(each, 0.01, substeps, **options)["idr"] for each in motions])

    truth = theirs(8)
    errors = [np.sqrt(np.mean((each / truth - 1) ** 2)) for each in (ours["idr"], theirs(1))]
    own = timed(lambda: sm.analyse(kind(**keys), records, ida))[1] / (count * len(LEVELS))
    peer = timed(lambda: theirs(1, exact_damping=False))[1] / len(motions)
    print(f"  seismake   {own * 1e3:9.2f} ms, RMS error {errors[0]:.2%}")
    print(f"  OpenSeesPy {peer * 1e3:9.2f} ms, RMS error {errors[1]:.2%}")
    print(f"  ratio      {peer / own:9,.0f}    (target {target:,})")
    return peer / own >= target


if __name__ == "__main__":
    met = []
    for name, case in CASES.items():
        print(f"{name}, 3,001 samples")
        met.append(compare(*case))
    sys.exit(not all(met))
