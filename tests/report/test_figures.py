"""What single figures show, and what their captions say."""

from types import SimpleNamespace

import numpy as np
import pandas as pd
import pytest

import seismake as sm
from seismake.report.assessment import Answer
from seismake.report.case import CaseReport
from seismake.report.contents import FIGURES
from seismake.report.figure_files import save
from seismake.report.sections.sweep import draw_sweep
from seismake.report.style import caption_of, house_style
from seismake.study.figure_settings import Figures
from support.assessed import assessed
from support.examples import records


def drawn(name, subject, look=None):
    with house_style(look or Figures()):
        return next(figure for figure in FIGURES if figure.name == name).draw(subject)


def test_each_of_many_curves_has_its_class_on_the_page_and_in_the_data(tmp_path):
    names = [f"class {number}" for number in range(9)]
    cases = dict.fromkeys(names, assessed("any")) | {"unharmed": assessed("unharmed", threshold=1e6)}
    saved = save(drawn("cases", cases), tmp_path / "cases", Figures(formats=["png"]), "")
    assert [name for name, _ in saved.named_lines] == names and "no curve for unharmed" in saved.caption
    assert pd.read_csv(tmp_path / "cases.csv")["series"].unique().tolist() == names


def test_cases_in_several_measures_keep_their_unit():
    cases = {"a": assessed("a"), "b": assessed("b", intensity=sm.Intensity(measure="sa", period_s=1))}
    assert drawn("sweep", cases).axes[0].get_xlabel() == "Median of each case's own intensity (g)"


def test_a_curve_between_distant_levels_is_drawn_to_its_top():
    assert drawn("fragility", assessed("a", levels=[0.1, 0.3, 4, 20])).axes[0].get_xlim()[1] == pytest.approx(
        4, rel=0.1
    )


@pytest.mark.parametrize("dispersion", [0, 0.3])
def test_the_caption_says_why_widened_curves_miss_the_points(dispersion):
    caption = caption_of(drawn("fragility", assessed("a", model_dispersion=dispersion)), "")
    assert ("widens the curves" in caption) == bool(dispersion)


@pytest.mark.parametrize("count", [200, 201])
def test_the_spectra_say_that_records_are_left_out_only_if_they_are(count):
    every = records(count, duration_s=0.5)
    case = CaseReport("a", period_s=1, read_records=lambda most: (sm.RecordSet(every[:most]), np.ones(count)))
    assert ("The first 200" in caption_of(drawn("spectra", case), "")) == (count > 200)


def test_a_tiny_demand_leaves_its_label_on_the_figure():
    case = assessed("a", threshold=1e-4, levels=np.geomspace(1e-6, 1e-3, 10))
    table = pd.DataFrame({"im": [1e-6, 1e-3], "status": "ok", "drift": [1e-6, 1e-3]})
    case.edps, case.read_demands = {"drift": "m"}, lambda: table
    with house_style(Figures()):
        assert drawn("demand_model", case).get_tightbbox().x0 >= 0


@pytest.mark.parametrize(("risks", "scale"), [((0.07, 0.2), "linear"), ((0.001, 0.2), "log")])
def test_the_risks_of_cases_are_in_percent_on_an_axis_that_suits_them(risks, scale):
    cases = {
        str(risk): SimpleNamespace(
            answers=[Answer("LS", "mle", 1, probability=risk)], intensity=None, years=50
        )
        for risk in risks
    }
    axes = draw_sweep(cases).axes[1]
    assert axes.get_xlabel() == "Risk in 50 years (%)" and axes.get_xscale() == scale
    assert axes.lines[0].get_xdata() == pytest.approx(100 * np.array(risks))
