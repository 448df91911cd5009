"""Two of the paper studies, in their quick form. `.ci/run` runs all five."""

import pytest

import seismake as sm
from seismake.base.bundled import PAPERS, bundled_studies
from support.commands import Results, refusal, run, seismake
from support.examples import OSCILLATOR, STUDY, write_records, write_study

NAMES = ["pounding-separation", "plan-regularity"]
COMMAND = ["papers", "--quick", "--only", NAMES[0], "--only", NAMES[1]]


@pytest.mark.slow
def test_papers_share_one_run_and_an_index_that_counts_them(tmp_path, page_faults):
    printed = seismake(*COMMAND, cwd=tmp_path)
    whole = Results(tmp_path / "results/papers-quick")
    index = (whole.folder / "index.html").read_text()
    assert "quick run" in printed.stderr and "quick run" in index and whole.run["quick"]
    for name in NAMES:
        own = Results(whole.folder / name)
        paper = own.table("paper.csv")
        counts = [(paper["agrees"] == verdict).sum() for verdict in (True, False)] + [
            paper["agrees"].isna().sum()
        ]
        assert "".join(f'<td class="n">{count}</td>' for count in counts) in index
        assert paper["reason"].isna().tolist() == paper["agrees"].eq(True).tolist()
        assert "quick run" in own.page and own.counts[0] > 0
        assert page_faults(own.folder / "report.html") == []
    assert "The published value is out of reach" in index and page_faults(whole.folder / "index.html") == []

    before = whole.contents()
    (whole.folder / NAMES[0] / "paper.csv").unlink()
    assert "\n0 analyses run" in seismake(*COMMAND, cwd=tmp_path).stdout
    assert all(whole.contents()[name] == before[name] for name in before if not name.endswith("run.json"))
    seismake(*COMMAND[:-2], cwd=tmp_path)
    assert not (whole.folder / NAMES[1]).exists()


def test_the_browser_check_finds_faults(tmp_path, page_faults):
    page = (
        '<img src="gone.png" alt="x"><a href="gone.csv">a</a><a href="#no">b</a><p style="width: 500px">c</p>'
    )
    (tmp_path / "a.html").write_text(page)
    found = " ".join(page_faults(tmp_path / "a.html"))
    assert all(
        word in found
        for word in ("fetches", "image is broken", "gone.csv", "#no", "375 px: the page is wider")
    )


@pytest.mark.slow
def test_a_report_with_every_table_and_long_names_fits_a_phone_and_paper(tmp_path, page_faults):
    write_records(tmp_path, range(8))
    limits = {"a_very_long_name_" * 5: {"edp": "displacement", "threshold": 0.05, "loss_ratio": 0.2}}
    structure = {"type": "oscillator", "period_s": 1, "height_m": 3}
    study = write_study(
        tmp_path, structure=structure, limit_states=limits, sweep={"structure.damping": [0.02, 0.05]}
    )
    assert page_faults(run(study).folder / "report.html") == []


@pytest.mark.slow
def test_an_article_keeps_its_order_and_says_what_it_cannot_show(tmp_path, page_faults):
    write_records(tmp_path, range(8))
    median = {"table": "fragility", "column": "median", "where": {"limit_state": "L", "method": "mle"}}
    show = ["curves", "<b>", {"figure": "ida", "case": "soft", "caption": "Its IDA."}, {"figure": "strcture"}]
    sections = [{"heading": "<i>Curves", "show": show}]
    keys = {
        "article": {"question": "Is it safe?", "finding": "It is.", "tests": ["low"], "sections": sections},
        "notes": ["We used another frame."],
        "structure": OSCILLATOR,
        "analysis": {"type": "ida", "levels": STUDY["analysis"]["levels"]},
        "limit_states": {"L": {"edp": "displacement", "threshold": 0.05}},
        "parts": {"stiff": {}, "soft": {"structure.period_s": 2}},
        "resampled_sets": {"records": 5, "count": 20},
        "report": {"drawn_cases": 1},
        "published": [median | {"quantity": "μ", "across": "part", "value": {"soft": 77}, "tolerance": "x2"}],
        "findings": [median | {"name": "low", "claim": "The median is low.", "below": 50}],
        "plots": {
            "curves": {"of": "fragility", "limit_state": "L", "caption": "The curves."},
            "forgotten": median | {"x": "part", "caption": "Not placed."},
        },
        "tables": {"<b>": median | {"rows": ["part"], "caption": "=The medians."}},
    }
    results = run(write_study(tmp_path, **keys))
    order = [
        "Is it safe?",
        "figures/structure-1",
        "It is.",
        "Here it holds.",
        "0 agree, 1 differ",
        "The curves.",
    ]
    order += [
        'class="published fails">77<',
        "figures/ida-2",
        "Not placed.",
        'id="comparison"',
        "another frame",
    ]
    places = [results.page.index(words) for words in order]
    assert places == sorted(places) and "<i>" not in results.page
    assert "Did you mean 'structure'" in " ".join(results.run["warnings"])
    assert len(results.table("resampled_sets.csv").query("method == 'mle'")) == 40
    assert page_faults(results.folder / "report.html") == []


@pytest.mark.parametrize("name", PAPERS)
def test_every_published_value_can_fail(name):
    shown = sm.load_study(bundled_studies()[name]).presentation
    assert shown.article.tests and all(item._given("tolerance", "same_side_of") for item in shown.published)


@pytest.mark.parametrize("name", PAPERS)
def test_a_quick_study_is_valid_and_no_larger(name):
    full, quick = (sm.load_study(bundled_studies()[name], quick=quick) for quick in (False, True))
    assert quick.is_quick and {case.name for case in quick.cases} and len(quick.cases) <= len(full.cases)


def test_quick_and_only_refuse_what_they_cannot_do(tmp_path):
    assert "Did you mean 'plan-regularity'" in refusal("papers", "--only", "plan-regularty", cwd=tmp_path)
    write_records(tmp_path, range(2))
    assert "--quick needs this block" in refusal("run", write_study(tmp_path), "--quick", cwd=tmp_path)
    assert "quick.title.x" in refusal("check", write_study(tmp_path, quick={"title.x": 1}), "--quick")
    assert not (tmp_path / "results").exists()
