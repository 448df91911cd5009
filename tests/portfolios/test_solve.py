"""The value of a key that gives a target risk."""

import math
from types import SimpleNamespace

import numpy as np
import pytest

import seismake as sm
from seismake.report.assessment import Answer
from seismake.report.case import CaseReport
from seismake.report.sections import solution
from seismake.risk.solve_settings import trial_values
from seismake.risk.solving import solutions
from support.commands import run
from support.examples import THREE_STOREYS, write_study

SOLVE = {
    "key": "limit_states.gap.threshold",
    "between": ["2 cm", 0.4],
    "limit_state": "gap",
    "probability": 0.1,
}
STUDY = {
    "records": {"synthetic": {"count": 40, "duration_s": 10}},
    "structure": {"type": "oscillator", "period_s": 1.0},
    "analysis": {"type": "ida", "levels": {"from": 0.01, "to": 3, "count": 60}},
    "limit_states": {"gap": {"edp": "displacement"}},
    "hazard": {"power_law": {"k0": 1e-4, "k1": 2.5}},
    "solve": SOLVE,
    "report": {"drawn_cases": 0},
}
VALUES = trial_values(1, 100, 13, is_whole=False)


def solved(risk, target, values=VALUES, spread=1.2, is_whole=False):
    central = risk(np.array(values, dtype=float))
    return solutions(values, np.array([central, central / spread, central * spread]), target, is_whole)


@pytest.mark.parametrize("power", [-2, 0.5])
def test_a_power_law_gives_its_own_root_and_interval(power):
    (found,) = solved(lambda x: 0.01 * (x / 7) ** power, 0.01)
    reach = 1.2 ** abs(1 / power)
    assert found[:4] == pytest.approx([7, 7 / reach, 7 * reach, 0.01], rel=2e-3) and found.note == ""


def test_a_target_that_is_reached_twice_has_two_rows():
    found = solved(lambda x: 0.01 * (x / 10 + 10 / x), 0.0425)
    assert [each.value for each in found] == pytest.approx([2.5, 40], rel=0.01)
    assert all("reached at 2 values" in each.note for each in found)


@pytest.mark.parametrize(
    ("target", "words", "nearest"), [(1e-4, "out of reach", 0.005), (0.9, "safer than", 0.5)]
)
def test_a_target_beyond_the_bounds_has_no_value(target, words, nearest):
    (found,) = solved(lambda x: 0.5 / x, target)
    assert math.isnan(found.value) and words in found.note and found.probability == pytest.approx(nearest)


def test_an_interval_that_the_bounds_cut_is_left_open():
    (found,) = solved(lambda x: 0.5 / x, 0.0055)
    assert found.value_low < found.value and math.isnan(found.value_high) and "upper end" in found.note


def test_no_value_is_guessed_across_trials_without_an_answer():
    (found,) = solved(lambda x: np.where((x > 5) & (x < 20), np.nan, 0.5 / x), 0.05)
    assert math.isnan(found.value) and "3 of the 13 trials have no answer" in found.note


def test_trials_that_are_far_apart_are_told_and_a_whole_key_gets_its_safe_number():
    (found,) = solved(lambda x: 0.9 * np.exp(-(x**3) / 50), 0.1, [2, 3, 7], is_whole=True)
    assert "raise `trials`" in found.note and "5 is the nearest that meets it" in found.note


def test_a_whole_key_is_tried_at_whole_numbers(tmp_path):
    keys = {
        "structure": THREE_STOREYS | {"hysteresis": None},
        "limit_states": {"gap": {"edp": "idr", "threshold": 0.01}},
        "solve": SOLVE | {"key": "structure.storeys", "between": [2, 6]},
    }
    cases = sm.load_study(write_study(tmp_path, STUDY, **keys)).cases
    assert [case.study.structure.storeys for case in cases] == [2, 3, 4, 5, 6]


@pytest.mark.slow
def test_the_threshold_of_an_elastic_oscillator_is_the_closed_forms(tmp_path):
    """Its demand is in proportion to the intensity, so the rate is k0 times the mean of (demand /
    threshold)^k1.
    """
    results = run(write_study(tmp_path, STUDY, sweep={"hazard.years": [50, 100]}))
    first = results.demands[results.demands["case"] == results.demands["case"].iloc[0]]
    moment = ((first["displacement"] / first["im"]) ** 2.5).mean()
    found = results.table("solution.csv")
    closed = (1e-4 * moment * np.array([50, 100]) / -math.log(0.9)) ** (1 / 2.5)
    assert list(found["case"]) == ["years=50", "years=100"] and results.counts == (40 * 60, 0)
    assert found["value"].to_numpy() == pytest.approx(closed, rel=0.02)
    assert ((found["value_low"] < closed) & (closed < found["value_high"])).all()


@pytest.mark.slow
def test_the_damper_for_a_risk_of_nine_percent_is_the_papers(tmp_path, shared):
    solve = (
        "{key: structure.dampers.viscous_n_s_m, between: [1.0e5, 6.0e6], limit_state: IO, probability: 0.09}"
    )
    changes = ["--set", f"solve={solve}", "--set", "sweep=null", "--set", "solve.trials=8"]
    results = run(shared / "examples/mcs-coupled-buildings.yaml", *changes, out=tmp_path)
    assert results.table("solution.csv")["value"].iloc[0] == pytest.approx(1.3635e6, rel=0.15)


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"solve": SOLVE | {"limit_state": "gaps"}}, "solve.limit_state: .* Did you mean 'gap'"),
        ({"solve": SOLVE | {"between": [0.4, "2 cm"]}}, "solve.between: give the lower bound first"),
        ({"solve": SOLVE | {"between": ["2 kg", 0.4]}}, "kg"),
        ({"solve": SOLVE | {"probability": 10}}, "If you mean 10%, write 0.1"),
        ({"solve": SOLVE | {"key": "structure.perod_s"}}, "Did you mean 'period_s'"),
        ({"solve": SOLVE | {"key": "title"}}, "changes no result"),
        ({"sweep": {SOLVE["key"]: [0.1, 0.2]}}, "sets this key too"),
        ({"hazard": None}, "needs the `hazard` of one site"),
    ],
)
def test_what_cannot_be_solved_is_refused(tmp_path, changes, message):
    with pytest.raises(sm.InputError, match=message):
        sm.load_study(write_study(tmp_path, STUDY, **changes))


def test_a_row_called_base_keeps_its_name_beside_the_others(tmp_path):
    (tmp_path / "rows.csv").write_text("id,structure.period_s\nbase,1\nstiff,0.5\n")
    loaded = sm.load_study(write_study(tmp_path, STUDY, cases="rows.csv", solve=SOLVE | {"trials": 3})).cases
    assert [case.name.split(",")[0] for case in loaded] == ["base"] * 3 + ["stiff"] * 3
    answered = SimpleNamespace(answers=[Answer("gap", "mle", probability=0.5)])
    cases = [CaseReport(case.name, trial=case.trial, assessment=answered) for case in loaded]
    assert [row[0] for row in solution.SECTION.headline(cases).rows] == ["base", "stiff"]
    assert [each.split()[0] for each in solution.SECTION.study_warnings(cases)] == ["[base]", "[stiff]"]
