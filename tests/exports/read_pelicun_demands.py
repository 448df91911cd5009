"""Have pelicun read each stripe's demands, fit its model to them and sample it."""

import sys
from pathlib import Path

import numpy as np
import pandas as pd
from pelicun.assessment import Assessment

folder, misses = Path(sys.argv[1]), []
stripes = pd.read_parquet(folder / "demands.parquet").query("status == 'ok'").groupby("im")
for number, (_, ours) in enumerate(stripes, 1):
    assessment = Assessment({"PrintLog": False, "Seed": 1})
    assessment.demand.load_sample(str(folder / f"exports/pelicun_demands_stripe{number}.csv"))
    read = assessment.demand.sample  # in SI units
    assert np.allclose(read["PFA", "3", "1"], 9.80665 * ours["acceleration_3"], rtol=1e-5)
    assert np.allclose(read["RID", "2", "1"], ours["residual_drift_2"], rtol=1e-5)
    assessment.demand.calibrate_model(
        {"ALL": {"DistributionFamily": "lognormal"}, "RID": {"DistributionFamily": "empirical"}}
    )
    assessment.demand.generate_sample({"SampleSize": 5000})
    misses.append(np.log(assessment.demand.sample["PID", "1", "1"]).mean() - np.log(ours["idr_1"]).mean())
worst = np.abs(misses).max()
print(f"  pelicun reads {len(misses)} stripes, and the median drift of its samples is off by {worst:.1%}")
sys.exit(int(not worst < 0.02))
