"""A table of cases, from its cells to the exports and the page."""

from xml.etree import ElementTree

import numpy as np
import openpyxl
import pandas as pd
import pytest

import seismake as sm
from seismake.analyses.running import Runner, Work, run_together
from seismake.workflow.planning.cost import batches
from support.browser import CHROMIUM, chromium, faults
from support.commands import run, seismake
from support.examples import OSCILLATOR, THREE_STOREYS, records, write_study
from support.paths import ROOT
from support.portfolios import write_hazard, write_rows

STUDY = {
    "cases": "rows.csv",
    "records": {"synthetic": {"count": 12, "duration_s": 10}},
    "structure": OSCILLATOR,
    "analysis": {"type": "ida", "levels": {"from": 0.05, "to": 2, "count": 14}},
    "limit_states": {"slight": {"edp": "ductility", "threshold": 2, "loss_ratio": 0.2}},
    "hazard": {"power_law": {"k0": 1e-4, "k1": 2.5}},
}
ODD_IDS = ["CR/LFINF+DUL/H:4", "=A1 <b>", "007", '../São "Paulo", 1\'s']


def load(folder, text, overrides=None, **changes):
    (folder / "rows.csv").write_text(text, encoding="utf-8")
    return sm.load_study(write_study(folder, STUDY, **changes), overrides)


@pytest.mark.parametrize(
    "text",
    [
        "id,structure.period_s,structure.damping\n01,0.5,\nb,1.5,0.02\n",
        "Our stock\n\nID;structure.damping (%);structure.period_s;# remark\n01;;0,5;old\nb;2;1,5;\n",
        "\ufeffstructure.period_s [ms]\tid\tstructure.damping\n500\t01\n1.5 s\tb\t2 %\n",
    ],
)
def test_a_row_is_a_case_and_an_empty_cell_keeps_the_studys_value(tmp_path, text):
    cases = load(tmp_path, text).cases
    found = [(x.name, x.study.structure.period_s, x.study.structure.damping) for x in cases]
    assert found == [("01", 0.5, 0.05), ("b", 1.5, 0.02)]


def test_a_cell_may_hold_a_list_a_block_a_switch_or_nothing(tmp_path):
    book = openpyxl.Workbook()
    book.active.append(["a sheet of remarks"])
    sheet = book.create_sheet("stock")
    sheet.append(
        ["id", "structure.mass_kg (t)", "structure.p_delta", "structure.hysteresis", "structure.storeys"]
    )
    sheet.append([1, "[300, 200]", True, "null", 2])
    sheet.append([2, 250, False, "{type: bilinear, yield_force_n: 2 MN}", 4])
    book.save(tmp_path / "rows.xlsx")
    keys = {
        "structure": THREE_STOREYS,
        "limit_states": None,
        "hazard": None,
        "cases": {"file": "rows.xlsx", "sheet": "stock"},
    }
    first, second = (
        case.study.structure for case in sm.load_study(write_study(tmp_path, STUDY, **keys)).cases
    )
    assert (first.mass_kg, first.p_delta, first.hysteresis) == ((3e5, 2e5), True, None)
    assert (second.mass_kg, second.storeys, second.hysteresis.yield_force_n) == (2.5e5, 4, 2e6)


def test_rows_combine_with_a_sweep(tmp_path):
    file = load(tmp_path, "id,structure.period_s\na,0.5\nb,1\n", sweep={"structure.damping": [0.02, 0.05]})
    assert [case.name for case in file.cases][1:3] == ["a, damping=0.05", "b, damping=0.02"]


def test_every_bad_row_is_named_at_once_by_its_line_and_id(tmp_path):
    rows = "a,0.5,\nb,soft,\nc,1,5\na,2,\n,2,\nd,1,5\ne,1,0.02\n"
    with pytest.raises(sm.InputError) as raised:
        load(tmp_path, f"id,structure.period_s,structure.damping\n{rows}")
    head, *listed = str(raised.value).split("\n  ")
    assert head.endswith("rows.csv: 5 rows are bad.")
    starts = [
        "line 3, id b: structure.period_s: 'soft' is not a number",
        "line 4, id c; line 7, id d: structure.damping: 5 is too large",
        "line 5, id a: line 2 has the same id",
        "line 6: it has no id",
    ]
    assert [line[: len(start)] for line, start in zip(listed, starts, strict=True)] == starts


def test_rows_that_the_hazard_cannot_serve_are_named_at_once(tmp_path):
    write_hazard(tmp_path / "map.csv", 4, 0.3)
    keys = {"intensity": {"measure": "sa"}, "hazard": {"file": "map.csv", "site": "all"}}
    load(tmp_path, "id,structure.period_s\na,0.5\nb,0.3\nc,1\n", **keys)
    message = seismake("check", tmp_path / "study.yaml", status=2).stderr
    assert "2 rows are bad" in message and "line 2, id a: " in message and "line 4, id c: " in message


@pytest.mark.parametrize(
    ("text", "changes", "message"),
    [
        ("name,structure.period_s\na,1\n", {}, "rows.csv: no row is a header with a column `id`"),
        ("id,structure.period_s\n", {}, "it has 0 rows"),
        ("id,period_s\na,1\n", {}, "line 1: .* as in structure.period_s.* start its header with #"),
        ("id,structur.period_s\na,1\n", {}, "Did you mean 'structure'"),
        ("id,structure.perod_s\na,1\nb,2\n", {}, "rows.csv: in every row, structure.perod_s: unknown key"),
        ("id,structure.damping,structure.damping (%)\na,0.1,2\n", {}, "two columns set structure.damping"),
        ("id,title\na,x\n", {}, "this holds for the whole study"),
        ("id,structure.damping\na,0.1\n", {"sweep": {"structure.damping": [0.02]}}, "sets this key too"),
        (
            "id,structure.damping\na,0.1\nb,0.2\n",
            {"analysis": {"type": "idea"}},
            r"study.yaml, line \d+, analysis",
        ),
    ],
)
def test_a_fault_of_the_whole_table_is_told_once(tmp_path, text, changes, message):
    with pytest.raises(sm.InputError, match=message):
        load(tmp_path, text, **changes)


@pytest.mark.parametrize(
    "analysis",
    [sm.Ida(levels=[0.2, 0.6, 1.5]), sm.Ida(hunt={"runs": 6}, collapse={"edp": "ductility", "threshold": 5})],
)
def test_structures_that_share_lanes_have_the_results_that_they_have_alone(analysis):
    curves = [
        sm.CapacityCurve(points=[[0.002 * x, 0.1], [0.02 * x, 0.2], [0.1 * x, 0.18]]) for x in (0.2, 1, 3)
    ]
    runners = [Runner(curve, records(3), analysis, sm.Intensity()) for curve in curves]
    work = [Work(runner, *runner.requests([])) for runner in runners]
    assert len({runner.kind for runner in runners}) == 1
    assert Runner(sm.Oscillator(**OSCILLATOR), records(3), analysis, sm.Intensity()).kind != runners[0].kind
    for together, (runner, *asked) in zip(run_together(work, lambda share: None), work, strict=True):
        pd.testing.assert_frame_equal(together, runner.run(*asked), check_exact=True)


def test_a_new_row_changes_no_batch_but_its_own():
    names = [f"class {number}" for number in range(400)]
    before, after = (set(map(tuple, batches(x, lambda _: 1.0, 10, str))) for x in (names, ["new", *names]))
    assert 20 < len(before) < 100 and len(after - before) <= 2


@pytest.mark.slow
def test_an_edited_row_alone_runs_again_and_odd_ids_are_safe(tmp_path):
    rows = [["id", "structure.period_s"], *([name, 0.5 + 0.2 * i] for i, name in enumerate(ODD_IDS))]
    study = write_study(tmp_path, STUDY, report={"drawn_cases": 0})
    rows[0].append("limit_states.slight.threshold")
    write_rows(tmp_path / "rows.csv", [*rows, ["unharmed", 1.3, 1e4]])
    results = run(study)
    assert results.counts == (5 * 12 * 14, 0) and list(results.demands["case"].unique())[:4] == ODD_IDS
    cases = pd.read_csv(results.folder / "fragility.csv", dtype=str)["case"].unique()
    assert list(cases[:4]) == [ODD_IDS[0], "'=A1 <b>", *ODD_IDS[2:]]
    for name in ("fragility", "vulnerability"):
        functions = ElementTree.parse(results.folder / f"exports/openquake_{name}.xml").findall(
            f".//{{*}}{name}Function"
        )
        assert [each.get("id") for each in functions] == [*ODD_IDS[:3], "../São _Paulo_, 1_s"]
    assert list(pd.read_csv(results.folder / "exports/pelicun_fragility.csv", dtype=str)["ID"])[1:3] == [
        "'=A1 <b>",
        "007",
    ]
    assert "<b>" not in results.page and "=A1 &lt;b&gt;" in results.page
    assert 0 < results.page.index("1 class is left out: unharmed.") < results.page.index("<table")

    rows[2][1] = 0.75
    write_rows(tmp_path / "rows.csv", [rows[0], ["unharmed", 1.3, 1e4], *rows[1:]])
    assert run(study).counts == (12 * 14, 4 * 12 * 14)


@pytest.mark.slow
def test_a_column_sets_a_scripts_parameter(tmp_path):
    (tmp_path / "own-script.py").write_bytes((ROOT / "config/studies/own-script.py").read_bytes())
    script = sm.load_study(ROOT / "config/studies/own-script.yaml").resolved()["structure"]
    name, value = next(iter(script["parameters"].items()))
    write_rows(
        tmp_path / "rows.csv", [["id", f"structure.parameters.{name}"], ["one", value], ["two", 2 * value]]
    )
    keys = {"structure": script, "limit_states": {"a": {"edp": "idr", "threshold": 0.01}}}
    results = run(write_study(tmp_path, STUDY, **keys, report={"drawn_cases": 0}))
    drifts = results.demands.groupby("case")["idr"].median()
    assert abs(drifts["one"] / drifts["two"] - 1) > 0.01


@pytest.mark.slow
def test_the_page_of_many_cases_sorts_and_filters(tmp_path):
    if not CHROMIUM:
        pytest.skip("needs Chromium")
    periods = np.linspace(0.4, 1.5, 12).round(1)
    write_rows(tmp_path / "rows.csv", [["id", "structure.period_s"], *([f"<i>{x}", x] for x in periods)])
    results = run(write_study(tmp_path, STUDY))
    assert (results.folder / "figures/cases.pdf").exists()
    leading = results.table("fragility.csv").query("leads").sort_values("median")["case"]
    with chromium() as browser:
        assert faults(browser, results.folder / "report.html") == []
        page = browser.new_page()
        page.goto((results.folder / "report.html").as_uri())
        table = page.locator(".long").first
        names = table.locator("tr:visible td:first-child")
        for expected in (leading.iloc[0], leading.iloc[-1]):
            table.get_by_text("Median").click()
            assert names.first.inner_text() == expected
        page.locator("input").first.fill("<i>1. SLIGHT")
        assert sorted(names.all_inner_texts()) == [f"<i>{x}" for x in periods[6:]]


def test_an_id_with_control_characters_is_shown_on_one_line(tmp_path):
    with pytest.raises(sm.InputError) as caught:
        load(tmp_path, 'id,structure.period_s\n"a\n\x1b[32mb",1\nc,2\n')
    assert r"id 'a\n\x1b[32mb': its id must be one line" in str(caught.value)
