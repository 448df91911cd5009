"""How a study's results stand to the published ones, as plain text for pages and the terminal."""

from __future__ import annotations

import pandas as pd

from seismake.base.errors import some
from seismake.report.formatting import MISSING, counted, number
from seismake.report.summary import Reason, Tally

VERDICTS = ("agree", "differ", "cannot be compared")
QUICK = (
    "This is a quick run, with smaller samples and fewer cases than the study's. The tolerances are for the "
    "full run, so do not rely on these numbers or verdicts."
)


def paper_rows(paper: pd.DataFrame) -> list[list[str]]:
    verdicts = {True: "agrees", False: "differs", None: MISSING}
    return [
        [
            row["quantity"],
            f"{row['published']:g}",
            number(row["computed"]),
            number(row["tolerance"], 2),
            verdicts[row["agrees"]],
            " ".join(filter(None, [row["note"], row["reason"] if row["agrees"] is False else ""])),
        ]
        for row in paper.to_dict("records")
    ]


def tally(paper: pd.DataFrame) -> Tally:
    verdict = paper["agrees"].map({True: VERDICTS[0], False: VERDICTS[1]}).astype(object).fillna(VERDICTS[2])
    judged = paper.assign(verdict=verdict)
    own = judged[(judged["source"] == "") & ~judged["calibrated"]]
    others = judged[(judged["source"] != "") & paper["agrees"].notna()]
    fitted = judged[judged["calibrated"]]
    about_fitted = (
        f"The model was calibrated on {counted(len(fitted), 'more value')}. A fit is no test, "
        f"so that is counted apart: {int(fitted['agrees'].sum())} of {len(fitted)} agree."
    )
    return Tally(
        counts={name: int((own["verdict"] == name).sum()) for name in VERDICTS},
        reasons=[
            Reason(name, len(rows), str(reason), some([f"“{each}”" for each in rows["quantity"]]))
            for name in VERDICTS[1:]
            for reason, rows in own[own["verdict"] == name].groupby("reason", sort=False)
        ],
        evidence=[about_fitted] * (len(fitted) > 0)
        + [
            f"{int(rows['agrees'].sum())} of {len(rows)} values from {source} agree."
            for source, rows in others.groupby("source", sort=False)
        ],
    )


def finding_rows(findings: pd.DataFrame) -> list[list[str]]:
    rows = []
    for row in findings.to_dict("records"):
        bounds = " and ".join(f"{side} {row[side]:g}" for side in ("above", "below") if pd.notna(row[side]))
        found = " to ".join(dict.fromkeys(number(row[end]) for end in ("least", "largest")))
        verdict = {True: "holds", False: "does not hold", None: "cannot be told"}[row["holds"]]
        if 0 < row["met"] < row["total"]:
            verdict = f"holds in {row['met']} of {row['total']}"
        test = " is ".join(filter(None, [row["measure"] or "The value", bounds]))
        rows.append([row["claim"], "; ".join(filter(None, [test, row["note"]])), found, verdict])
    return rows
