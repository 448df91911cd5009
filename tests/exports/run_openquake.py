"""Run the OpenQuake engine's classical damage and risk on a study's exports, against its own results."""

import json
import os
import sys
import tempfile
from pathlib import Path
from xml.etree import ElementTree

import numpy as np
import pandas as pd

work = Path(tempfile.mkdtemp())
os.environ |= {"HOME": str(work), "OQ_DATADIR": str(work / "oqdata"), "OQ_DISTRIBUTE": "no"}

from openquake.calculators.base import run_calc  # noqa: E402
from openquake.server import dbserver  # noqa: E402

ALLOWED, FINE, COARSE = 0.03, 25, 10
"""The error allowed, and hazard levels a decade. With the fewer, the engine's own sum errs."""
JOB = """[general]
description = The export
calculation_mode = classical_{mode}
hazard_curves_csv = {hazards}
exposure_file = exposure.xml
structural_{model}_file = {model}.xml
investigation_time = 1
{options}
"""
EXPOSURE = """<?xml version="1.0" encoding="UTF-8"?>
<nrml xmlns="http://openquake.org/xmlns/nrml/0.5">
<exposureModel id="one" category="buildings" taxonomySource="seismake">
<description>One building of each class</description>
<conversions><costTypes><costType name="structural" type="aggregated" unit="USD"/></costTypes></conversions>
<assets>assets.csv</assets>
</exposureModel>
</nrml>
"""

folder = Path(sys.argv[1]).resolve()
exported = ElementTree.parse(folder / "exports/openquake_fragility.xml")
classes = [function.get("id") for function in exported.findall(".//{*}fragilityFunction")]
imts = list(dict.fromkeys(each.get("imt") for each in exported.findall(".//{*}imls")))
law = json.loads((folder / "run.json").read_text())["study"]["hazard"]["power_law"]
risk = pd.read_csv(folder / "risk.csv").query("leads").groupby("case", sort=False)["probability"]
ours = np.array([np.sort(probabilities)[::-1] for _, probabilities in risk])


def calculate(mode, model, options, levels_a_decade):
    im = np.geomspace(0.02, 20, 3 * levels_a_decade + 1)
    poes = [f"{poe:.7e}" for poe in -np.expm1(-law["k0"] / im ** law["k1"])]
    hazards = {f"hazard-{number}.csv": imt for number, imt in enumerate(imts)}
    for file, imt in hazards.items():
        names = [f"poe-{level:.6g}" for level in im * (100 if imt == "PGV" else 1)]
        lines = [f"# investigation_time=1.0, imt='{imt}'", ",".join(["lon,lat,depth", *names])]
        (work / file).write_text("\n".join([*lines, ",".join(["10,45,0", *poes]), ""]))
    assets = {
        "id": [f"a{i}" for i in range(len(classes))],
        "lon": 10,
        "lat": 45,
        "taxonomy": classes,
        "number": 1,
        "structural": 1,
    }
    pd.DataFrame(assets).to_csv(work / "assets.csv", index=False)
    (work / f"{model}.xml").write_bytes((folder / f"exports/openquake_{model}.xml").read_bytes())
    (work / "exposure.xml").write_text(EXPOSURE)
    (work / "job.ini").write_text(
        JOB.format(hazards=" ".join(hazards), mode=mode, model=model, options=options)
    )
    return run_calc(str(work / "job.ini")).datastore


def damage_error(levels_a_decade, steps):
    options = f"risk_investigation_time = 50\nsteps_per_interval = {steps}"
    shares = calculate("damage", "fragility", options, levels_a_decade)["damages-rlzs"][:]
    if shares.dtype.names:
        shares = np.stack([shares[name] for name in shares.dtype.names], axis=-1)
    this_or_worse = np.cumsum(shares.reshape(len(classes), -1)[:, :0:-1], axis=1)[:, ::-1]
    return np.abs(this_or_worse / ours - 1).max()


def loss_error(levels_a_decade):
    options = "risk_investigation_time = 1\nlrem_steps_per_interval = 4"
    losses = calculate("risk", "vulnerability", options, levels_a_decade)["avg_losses-stats/structural"][:]
    expected = pd.read_csv(folder / "loss.csv").query("leads")["average_annual_loss"].to_numpy()
    return np.abs(losses.ravel() / expected - 1).max()


dbserver.ensure_on()  # which makes a local file, and starts no server
errors = {
    levels: (damage_error(levels, 1), damage_error(levels, 4), loss_error(levels))
    for levels in (FINE, COARSE)
}
for levels, (one, four, loss) in errors.items():
    print(
        f"  at {levels} hazard levels a decade, damage is off by {one:.1%} and {four:.1%} "
        f"(steps_per_interval 1 and 4), and the average annual loss by {loss:.1%}"
    )
sys.exit(int(not max(errors[FINE]) < ALLOWED))
