"""Have pelicun sample damage from a study's export, and compare it with the study's own curves."""

import sys
from pathlib import Path

import numpy as np
import pandas as pd
from pelicun.assessment import Assessment
from scipy.stats import lognorm

SAMPLES = 20_000
DEMANDS = {
    "Peak Ground Acceleration": "PGA",
    "Peak Ground Velocity": "PGV",
    "Peak Spectral Acceleration": "SA",
}

folder = Path(sys.argv[1])
export = folder / "exports/pelicun_fragility.csv"
fits = pd.read_csv(folder / "fragility.csv").query("method == 'mle'").groupby("case", sort=False)
errors = []
classes = pd.read_csv(export)[["ID", "Demand-Type", "Demand-Unit"]].to_numpy()
for (name, measure, unit), (_, fit) in zip(classes, fits, strict=True):
    kind, *period = measure.split("|")
    demand = "_".join([DEMANDS[kind], *period])
    fit = fit.sort_values("median")
    im = np.sqrt(fit["median"].prod()) * 1.3
    assessment = Assessment({"PrintLog": False, "Seed": 1})
    sample = pd.DataFrame({f"{demand}-1-1": [unit, *[im] * SAMPLES]}, ["Units", *range(SAMPLES)])
    assessment.demand.load_sample(sample)
    assessment.stories = 1
    component = pd.DataFrame({"Units": "ea", "Location": "1", "Direction": "1", "Theta_0": "1"}, [name])
    assessment.asset.load_cmp_model({"marginals": component})
    assessment.asset.generate_cmp_sample(SAMPLES)
    assessment.damage.load_model_parameters([str(export)], {name})
    assessment.damage.calculate()
    shares = assessment.damage.ds_model.probabilities().iloc[0]  # of the states that any sample is in
    reached = [shares[shares.index.astype(int) > state].sum() for state in range(len(fit))]
    errors.append(np.abs(reached - lognorm.cdf(im, fit["dispersion"], scale=fit["median"])).max())
print(f"  pelicun's {SAMPLES:,} samples of damage miss a probability by at most {max(errors):.1e}")
sys.exit(int(not max(errors) < 0.01))
