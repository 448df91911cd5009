"""What a run writes for a paper."""

import pytest
from PIL import Image

from support.commands import run

STUDY = """
records: {synthetic: {count: 20}}
structure: {type: oscillator, period_s: 1, hysteresis: {type: bilinear, yield_acceleration_g: 0.2}}
analysis: {type: ida, levels: {from: 0.05, to: 4, count: 16}, collapse: {edp: ductility, threshold: 12}}
limit_states:
  50%_&_more: {edp: ductility, threshold: 2}
  severe: {edp: ductility, threshold: 5}
hazard: {power_law: {k0: 1.5e-4, k1: 2.857}}
report: {figures: {width_mm: 90, font: STIXGeneral, formats: [pdf, svg]}}
"""


@pytest.fixture(scope="module")
def results(tmp_path_factory):
    path = tmp_path_factory.mktemp("journal") / "study.yaml"
    path.write_text(STUDY)
    return run(path)


def test_each_figure_has_the_width_the_font_and_the_formats(results):
    pictures = list((results.folder / "figures").glob("*.png"))
    assert {"answer", "demand_hazard", "ida"} <= {path.stem for path in pictures}
    for path in pictures:
        with Image.open(path) as image:
            assert 25.4 * image.width / image.info["dpi"][0] == pytest.approx(90, abs=1)
        pdf = path.with_suffix(".pdf").read_bytes()
        assert b"STIXGeneral" in pdf and b"/FontFile2" in pdf and b"/Type3" not in pdf
        assert path.with_suffix(".svg").exists() and len(results.table(f"figures/{path.stem}.csv"))


def test_the_demand_hazard_gives_each_empirical_rate(results):
    rates = results.table("risk.csv").query("method == 'empirical'")["annual_rate"].tolist()
    curve = results.table("demand_hazard.csv").query("edp == 'ductility'").set_index("demand")["annual_rate"]
    assert curve[[2, 5]].tolist() == pytest.approx(rates, rel=1e-9)


def test_a_name_stays_text_in_latex(results):
    assert r"50\%\_\&\_more &" in (results.folder / "latex/answer.tex").read_text()


def test_the_methods_are_those_of_the_study_and_have_their_references(results):
    paragraph, _, references = (results.folder / "methods.txt").read_text().partition("\n\n")
    assert "20 records" in paragraph and "16 levels" in paragraph and "OpenSees" not in paragraph
    assert "(Vamvatsikos & Cornell 2002)" in paragraph and "Incremental dynamic analysis." in references


def test_the_report_counts_the_analyses_as_the_terminal_does(results):
    assert f"{sum(results.counts):,} analyses" in results.page
