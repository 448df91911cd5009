"""Published values and conclusions, on small tables whose answers can be read off."""

import numpy as np
import pandas as pd
import pytest
from scipy import stats

import seismake as sm
from seismake.base.bundled import bundled_studies
from seismake.report.agreement import tally
from seismake.report.lookup import NotFoundError, Results
from seismake.report.tabulations import Cell, tabulate
from seismake.report.verdicts import compare, judge
from seismake.study.claims import Finding, Published
from seismake.study.exhibits import Tabulation
from support.examples import write_study

MEDIAN = {"table": "fragility", "column": "median"}
CASES = list("abcde")


def fits(*medians):
    return Results(
        {"fragility": pd.DataFrame({"case": CASES[: len(medians)], "median": medians, "size": 10})}
    )


def published(value, **keys):
    return Published(**MEDIAN | {"quantity": "μ", "value": value} | keys)


def verdict(results, **keys):
    return judge([Finding(**MEDIAN | {"claim": "It is so."} | keys)], results).iloc[0]


@pytest.mark.parametrize(("ours", "agrees"), [(0.79, False), (0.81, True), (1.24, True), (1.26, False)])
def test_a_factor_reaches_as_far_either_way(ours, agrees):
    row = compare([published(1, tolerance="x1.25")], fits(ours)).iloc[0]
    assert row["agrees"] == agrees and row["tolerance"] == pytest.approx(0.2 if ours < 1 else 0.25)


def test_a_verdict_agrees_by_its_side():
    item = published({"a": 0.9, "b": 0.06}, across="case", same_side_of=0.05)
    assert compare([item], fits(0.06, 0.04))["agrees"].tolist() == [True, False]


def test_calibrated_values_are_counted_apart():
    item = published({"a": 1, "b": 2, "c": 9}, across="case", tolerance="1%", calibrated=["a"])
    counted = tally(compare([item], fits(1, 2, 3)))
    assert list(counted.counts.values()) == [1, 1, 0] and "1 of 1 agree" in counted.evidence[0]


def test_a_correlation_is_with_the_published_values_of_the_same_rows():
    ours, theirs, results = [1, 2, 4, 3, 9], [2, 1, 5, 7, 8], fits(1, 2, 4, 3, 9)
    assert "needs 5 published values" in verdict(results, take="correlation", above=0.5)["note"]
    compare([published(dict(zip(CASES[::-1], theirs[::-1], strict=True)), across="case")], results)
    found = verdict(results, take="correlation", above=0.5)
    assert found["least"] == pytest.approx(stats.pearsonr(ours, theirs).statistic) and found["holds"]


def test_a_table_shows_a_published_value_only_beside_the_same_quantity():
    results, of_a = fits(2.0, 1.0), MEDIAN | {"where": {"case": "a"}}
    ratio = published(0.9, tolerance=0.1, where={"case": "b"}, over=of_a)
    compare([published(2.1, tolerance=0.2, **of_a), published(7, take="min"), ratio], results)
    keys = MEDIAN | {"caption": "", "rows": ["case"], "where": {"case": ["b", "a"]}}
    assert tabulate(Tabulation(**keys), results).rows == [
        (["b"], [Cell("1.00")]),
        (["a"], [Cell("2.00", "2.1")]),
    ]
    with pytest.raises(NotFoundError, match="several values fall in one cell"):
        tabulate(Tabulation(**keys | {"rows": ["size"]}), results)


@pytest.mark.parametrize(
    ("keys", "holds"),
    [
        ({"take": "max", "at": {"case": "b"}}, True),
        ({"take": "min", "at": {"case": "b"}}, False),
        ({"take": "min", "gives": "size", "above": 9}, True),
        ({"trend": "rising"}, False),
        ({"trend": "rising", "where": {"case": ["a", "c"]}}, True),
        ({"trend": "falling", "column": "size"}, False),
    ],
)
def test_where_a_peak_lies_and_how_values_go(keys, holds):
    assert verdict(fits(1, 3, 2), **keys)["holds"] == holds


@pytest.mark.parametrize(("higher", "holds"), [(9, True), (5, None), (2, False)])
def test_a_claim_over_sets_needs_most_of_them(higher, holds):
    base = np.arange(1.0, 11.0)
    medians = {"mle": base, "psdm": base * np.where(base <= higher, 1.01, 0.99)}
    rows = [("a", "L", method, i, x) for method, own in medians.items() for i, x in enumerate(own)]
    table = pd.DataFrame(rows, columns=["case", "limit_state", "method", "set", "median"])
    lookup = {"table": "resampled_sets", "column": "median"}
    keys = lookup | {"where": {"method": "psdm"}, "over": lookup | {"where": {"method": "mle"}}, "above": 1}
    found = verdict(Results({"resampled_sets": table}), **keys)
    assert (None if pd.isna(found["holds"]) else found["holds"]) == holds
    assert f"{higher}0% of 10 sets" in found["note"]


def test_the_concrete_papers_own_table_passes_the_tests_of_its_conclusions():
    shown, rows = sm.load_study(bundled_studies()["rc-frame-pounding"]).presentation, {}
    for item, value in (each for whole in shown.published for each in whole._singly()):
        if item.table == "fragility" and not item.over:
            key = item.where["part"], item.where["limit_state"], item.where["method"]
            rows.setdefault(key, {})[item.column.removeprefix("demand_")] = value
    table = pd.DataFrame(rows).T.rename_axis(["part", "limit_state", "method"]).reset_index()
    table["case"] = table["part"]
    found = judge(shown.findings, Results({"fragility": table})).dropna(subset="holds")
    assert len(found) == 6 and found["holds"].all()


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"published": [MEDIAN | {"quantity": "q", "value": 1, "tolerance": "x0.8"}]}, "is no tolerance"),
        (
            {"published": [MEDIAN | {"quantity": "q", "value": 1, "calibrated": ["a"]}]},
            "only keys of `value`",
        ),
        ({"findings": [MEDIAN | {"claim": "c", "at": {"case": "a"}}]}, "Add `take: max`"),
        ({"findings": [MEDIAN | {"claim": "c", "above": 1, "per": ["case"]}]}, "groups the values"),
        ({"plots": {"p": {"of": "probability_paper", "limit_state": "L", "caption": ""}}}, "give a level"),
        ({"article": {"question": "?", "finding": "!", "tests": ["x"]}}, "no plot, table or named finding"),
        (
            {"resampled_sets": {"records": 5}, "limit_states": None, "hazard": None},
            "sets are drawn for the `limit_states`",
        ),
    ],
)
def test_faults_are_refused_with_their_line(tmp_path, keys, message):
    with pytest.raises(sm.InputError, match=rf"study.yaml, line \d+.*{message}"):
        sm.load_study(write_study(tmp_path, **keys))
