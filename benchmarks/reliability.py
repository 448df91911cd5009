"""The response surface and line sampling beside 50,000 simulations, for docs/verification.md.

Give it the folder that holds northridge-1994/ and sac-la/. It fails if line sampling misses by over 0.15.
"""

import sys
from pathlib import Path

import pandas as pd
from pages import write_table

import seismake as sm
from seismake.motions.reading import read_sources

STUDY = Path(__file__).resolve().parents[1] / "config/studies/steel-frame-reliability.yaml"
CASES = {"two-storey rigid": "Two storeys", "LS rigid": "Three storeys"}
YIELDING = "la18"  # the hardest record of its suite, under which the most simulations fail
HEADER = [
    "Frame",
    "Record",
    "Drift",
    "50,000 simulations",
    "Response surface",
    "Line sampling",
    "Its analyses",
]


def assessed(study, records, **keys):
    limits = {name: sm.Threshold(edp=x.edp, threshold=x.threshold) for name, x in study.limit_states.items()}
    durations = study.analysis.duration_s
    own = {name: durations[name] for name in records.names} if isinstance(durations, dict) else durations
    settings = study.analysis.model_copy(update={"duration_s": own, "samples": 50_000} | keys)
    return sm.assess_reliability(study.structure, records, limits, study.random_variables, settings).results


def rows(frame, study, data):
    records = read_sources(study.records._survey(data).sources)[0]
    records = sm.RecordSet([each for each in records if each.name == YIELDING or "NORTHR" in each.name])
    runs = [assessed(study, records, methods=("response_surface", "monte_carlo"))]
    runs += [assessed(study, records, methods=("line_sampling",), seed=seed) for seed in range(1, 11)]
    for (record, drift), own in pd.concat(runs).groupby(["record", "limit_state"], sort=False):
        surface, simulated, lines = (each for _, each in own.groupby("method", sort=False))
        reference = simulated["beta"].item()
        cells = [
            f"{reference:.2f} ± {simulated['beta_error'].item():.2f}",
            f"{surface['beta'].item():.2f}",
            f"{lines['beta'].min():.2f} to {lines['beta'].max():.2f}",
            str(lines["analyses"].max()),
        ]
        yield [frame, record.split("_")[-1], drift, *cells], (lines["beta"] - reference).abs().max()


if __name__ == "__main__":
    data = Path(sys.argv[1]).absolute()
    cases = sm.load_study(STUDY, {"records.folder": str(data)}).cases
    found = [row for case in cases if case.name in CASES for row in rows(CASES[case.name], case.study, data)]
    write_table("verification.md", "reliability", HEADER, [cells for cells, _ in found])
    sys.exit(not all(miss <= 0.15 for _, miss in found))
