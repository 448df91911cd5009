"""Write the counts of docs/papers.md from the results of `seismake papers --data DIR`, given their folder."""

import json
import sys
from pathlib import Path

import pandas as pd
from pages import write_table

from seismake.base.bundled import PAPERS


def counts(folder):
    paper, findings = (pd.read_csv(folder / name) for name in ("paper.csv", "findings.csv"))
    own = paper["agrees"][paper["source"].isna() & ~paper["calibrated"]]
    verdicts = [own.eq(True), own.eq(False), own.isna(), paper["calibrated"]]
    return [*(int(each.sum()) for each in verdicts), int(findings["holds"].eq(True).sum()), len(findings)]


def measures(folder):
    concrete = pd.read_csv(folder / "rc-frame-pounding/paper.csv")
    medians = concrete["agrees"][
        concrete["quantity"].str.contains("median (g)", regex=False) & ~concrete["calibrated"]
    ]
    yield ["Concrete: predicted medians within sampling error", f"{medians.eq(True).sum()} of {len(medians)}"]
    steel = pd.read_csv(folder / "steel-frame-reliability/paper.csv")
    for table, suite in ((8, "immediate occupancy"), (7, "life safety"), (6, "collapse prevention")):
        own = steel[steel["quantity"].str.startswith(f"Table {table},")]
        columns = own.groupby(own["quantity"].str.rpartition(",")[0])
        found = [rows["published"].corr(rows["computed"]) for _, rows in columns]
        yield [f"Steel: correlation with the published β, {suite}", f"{min(found):.2f} to {max(found):.2f}"]
    gaps = pd.read_csv(folder / "pounding-separation/paper.csv")
    ratio = gaps[gaps["quantity"].str.contains("DDC gap over")].iloc[0]
    yield [
        "Separation: the modified DDC gap over the simulated one, which the paper gives as 0.6",
        f"{ratio['computed']:.2f}",
    ]


if __name__ == "__main__":
    results = Path(sys.argv[1])
    run = json.loads((results / "run.json").read_text())
    if run["quick"] or run["stand_ins"]:
        sys.exit("The docs count a full run on the real records. Run: seismake papers --data DIR")
    found = {f"`{name}`": counts(results / name) for name in PAPERS}
    found["All"] = [sum(column) for column in zip(*found.values(), strict=True)]
    header = ["Study", "Agree", "Differ", "Cannot be compared", "Calibrated", "Claims that hold in full"]
    rows = [[name, *map(str, own[:4]), f"{own[4]} of {own[5]}"] for name, own in found.items()]
    write_table("papers.md", "counts", header, rows)
    write_table("papers.md", "measures", ["Measure", "Found"], list(measures(results)))
