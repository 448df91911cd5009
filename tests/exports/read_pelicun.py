"""Have pelicun sample damage from a study's export, and compare it with the study's own curves."""

import json
import sys
from pathlib import Path

import numpy as np
import pandas as pd
from pelicun.assessment import Assessment
from scipy.stats import lognorm

SAMPLES = 20_000
DEMANDS = {"pga": ("PGA", "g"), "pgv": ("PGV", "mps"), "sa": ("SA_{period_s:.2f}", "g")}

folder = Path(sys.argv[1])
export = folder / "exports/pelicun_fragility.csv"
intensity = json.loads((folder / "run.json").read_text())["study"]["intensity"]
demand, unit = DEMANDS[intensity["measure"]]
fits = pd.read_csv(folder / "fragility.csv").query("method == 'mle'").groupby("case", sort=False)
errors = []
for name, (_, fit) in zip(pd.read_csv(export)["ID"], fits, strict=True):
    fit = fit.sort_values("median")
    im = np.sqrt(fit["median"].prod()) * 1.3
    assessment = Assessment({"PrintLog": False, "Seed": 1})
    sample = pd.DataFrame(
        {f"{demand.format(**intensity)}-1-1": [unit, *[im] * SAMPLES]}, ["Units", *range(SAMPLES)]
    )
    assessment.demand.load_sample(sample)
    assessment.stories = 1
    component = pd.DataFrame({"Units": "ea", "Location": "1", "Direction": "1", "Theta_0": "1"}, [name])
    assessment.asset.load_cmp_model({"marginals": component})
    assessment.asset.generate_cmp_sample(SAMPLES)
    assessment.damage.load_model_parameters([str(export)], {name})
    assessment.damage.calculate()
    shares = assessment.damage.ds_model.probabilities().iloc[0].to_numpy(dtype=float)
    reached = shares[::-1].cumsum()[::-1][1:]
    errors.append(np.abs(reached - lognorm.cdf(im, fit["dispersion"], scale=fit["median"])).max())
print(f"  pelicun's {SAMPLES:,} samples of damage miss a probability by at most {max(errors):.1e}")
sys.exit(int(not max(errors) < 0.01))
