"""Time per analysis beside OpenSeesPy: one core each, the same records, equal accuracy.

The truth is OpenSees at a twentieth of the record's step. seismake runs as it does by default. OpenSees then
gets the coarsest step at which it is still no more accurate than seismake, so the ratio does not flatter us.
"""

import os
import sys
import time
from pathlib import Path

os.environ |= {"NUMBA_NUM_THREADS": "1", "OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1"}
sys.path.insert(0, str(Path(__file__).parents[1] / "tests"))

import numpy as np

import seismake as sm
from support import opensees
from support.examples import EIGHT_STOREYS, OSCILLATOR

TARGET = 1000
LEVELS = [0.2, 0.4, 0.6, 0.8]
COMPARED, TIMED, ROUNDS = 5, 1024, 5
CASES = {
    "bilinear oscillator": (sm.Oscillator, OSCILLATOR, "displacement"),
    "eight-storey building": (sm.ShearBuilding, EIGHT_STOREYS, "idr"),
}


def seconds(work):
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def compare(kind, keys, edp):
    records, ida = sm.synthesise(sm.Synthetic(count=TIMED)), sm.Ida(levels=LEVELS)
    ours = sm.analyse(kind(**keys), records, ida)[: COMPARED * len(LEVELS)]
    motions = [
        (records[i // len(LEVELS)].acceleration_g * scale).tolist() for i, scale in enumerate(ours["scale"])
    ]

    def theirs(substeps):
        return np.array(
            [opensees.peaks(keys, each, 0.01, substeps, outputs=["drift"])[edp] for each in motions]
        )

    truth = theirs(20)

    def error(peaks):
        return np.sqrt(np.mean((peaks / truth - 1) ** 2))

    substeps = 1
    while substeps < 10 and error(theirs(substeps + 1)) > error(ours[edp]):
        substeps += 1
    rounds = [
        (seconds(lambda: sm.analyse(kind(**keys), records, ida)), seconds(lambda: theirs(substeps)))
        for _ in range(ROUNDS)
    ]
    own, peer = np.min(rounds, axis=0) / (TIMED * len(LEVELS), len(motions))
    print(f"  seismake   {own * 1e6:9.1f} µs, RMS error {error(ours[edp]):.3%}")
    print(
        f"  OpenSeesPy {peer * 1e6:9.1f} µs, RMS error {error(theirs(substeps)):.3%}, steps per sample: "
        f"{substeps}"
    )
    print(f"  ratio      {peer / own:9,.0f}    (target {TARGET:,})")
    return peer / own


if __name__ == "__main__":
    ratios = []
    for name, case in CASES.items():
        print(f"{name}, 3,001 samples")
        ratios.append(compare(*case))
    sys.exit(int(min(ratios) < TARGET))
