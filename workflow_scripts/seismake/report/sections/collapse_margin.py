"""The margin against collapse by FEMA P695, and its verdict."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence

import numpy as np
import pandas as pd
from matplotlib.figure import Figure
from scipy.special import ndtr

from seismake.p695.groups import about_the_groups, judge_groups
from seismake.p695.p695_settings import P695 as P695Settings
from seismake.report.blocks import Block, Heading, Shown
from seismake.report.case import CaseReport
from seismake.report.formatting import number
from seismake.report.inputs import Inputs
from seismake.report.section import Drawing, Section, by_case
from seismake.report.style import METHODS, finish, intensity_label, panels
from seismake.report.summary import TextTable
from seismake.results.table import Table
from seismake.results.tables.collapse_margins import P695, P695_GROUPS

_NUMBERS = {
    "s_ct_g": "SCT (g)",
    "s_mt_g": "SMT (g)",
    "cmr": "CMR",
    "ductility": "Ductility",
    "overstrength": "Overstrength",
    "ssf": "SSF",
    "acmr": "ACMR",
    "beta_total": "βTOT",
    "acceptable_20": "Needed",
}
_VERDICTS = {True: "passes", False: "fails", None: "cannot be told"}


def _draw(case: CaseReport) -> Figure | None:
    rows = case.rows(P695)
    if not rows or math.isnan((row := rows[0])["acmr"]):
        return None
    figure, (axes,) = panels(1, width=5.2, height=3.0)
    adjusted, mce = row["acmr"] * row["s_mt_g"], row["s_mt_g"]
    im = np.linspace(1e-6, 1.1 * max(adjusted * math.exp(row["beta_total"]), mce), 300)
    label = "adjusted, with the total uncertainty"
    axes.plot(im, ndtr(np.log(im / adjusted) / row["beta_total"]), label=label, **METHODS["mle"])
    axes.plot(row["s_ct_g"], 0.5, "o", color="black", label="median of the analyses, SCT")
    axes.axvline(mce, color="#505a68", linestyle=":", label="maximum considered earthquake, SMT")
    axes.plot([mce, mce], [0.1, 0.2], "_", color="#D55E00", markersize=14, label="limits of 10 and 20%")
    axes.set(xlabel=f"Median {intensity_label(case.intensity)} of the set", ylabel="Probability of collapse")
    axes.set(xlim=(0, im[-1]), ylim=(0, 1))
    return finish(figure, [axes])


def _blocks(case: CaseReport) -> Iterator[Block]:
    if case.rows(P695):
        yield from (Heading("Margin against collapse"), Shown("p695"))


def _cases(cases: Sequence[CaseReport]) -> TextTable | None:
    return by_case(
        cases,
        {"By FEMA P695 it": "text", **dict.fromkeys(_NUMBERS.values(), "number")},
        lambda case: (
            [_VERDICTS[x["passes"]], *(number(x[key]) for key in _NUMBERS)] for x in case.rows(P695)
        ),
    )


def _group_table(cases: Sequence[CaseReport]) -> dict[Table, pd.DataFrame]:
    rows = [case.tables[P695.name] for case in cases if P695.name in case.tables]
    return {P695_GROUPS: judge_groups(pd.concat(rows))} if rows else {}


def _groups(cases: Sequence[CaseReport]) -> TextTable | None:
    rows = [
        [row["group"], _VERDICTS[row["passes"]], str(row["cases"])]
        + [number(row[key]) for key in ("mean_acmr", "acceptable_10", "mean_overstrength")]
        for table in _group_table(cases).values()
        for row in table.to_dict("records")
    ]
    header = ["Performance group", "As a group it", "Cases", "Mean ACMR", "Needed", "Mean overstrength"]
    return TextTable(header, rows, 2) if rows else None


def _legend(case: CaseReport) -> str:
    if not case.rows(P695):
        return ""
    return (
        "The collapse margin ratio (CMR) is the intensity by which half of the records cause collapse (SCT), "
        "over that of the maximum considered earthquake (SMT). The spectral shape factor (SSF) adjusts it to "
        "the ACMR. Each case needs a probability of collapse of at most 20% in that earthquake, and a group "
        "a mean ACMR that gives 10%. The overstrength needs the key r_factor or design_shear_ratio."
    )


_FIGURE = Drawing(
    "p695",
    Inputs.RESULTS,
    _draw,
    "The collapse curve on which FEMA P695's verdict rests. It must pass below 20% at the maximum considered "
    "earthquake.",
)
CASES = Section(
    -2,
    name="p695",
    headline=_cases,
    legend=_legend,
    warnings=lambda case: [f"FEMA P695: {row['note']}." for row in case.rows(P695) if row["note"]],
)
GROUPS = Section(
    -1,
    name="p695_groups",
    headline=_groups,
    study_tables=_group_table,
    study_warnings=lambda cases: about_the_groups(
        case.analysis for case in cases if isinstance(case.analysis, P695Settings)
    ),
)
SECTION = Section(71, [_FIGURE], _blocks)
