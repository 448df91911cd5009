"""The paragraph on methods says what the study did, and nothing else."""

import pytest

import seismake as sm
from seismake.report.methods_paragraph import of_a_study
from support.examples import OSCILLATOR, SHORT, TALL, write_study

STUDY = {"records": {"synthetic": {"count": 4}}, "structure": OSCILLATOR, "analysis": {"type": "cloud"}}
PAIR = {"type": "adjacent_buildings", "a": TALL, "b": SHORT}
CURVE = {"type": "capacity_curve", "points": [[0.01, 0.1], [0.05, 0.2], [0.12, 0.2]]}


@pytest.mark.parametrize(
    ("changes", "said", "unsaid"),
    [
        ({"structure": PAIR | {"dampers": {"viscous_n_s_m": 0}}}, "b was a shear building of 4", "dampers"),
        ({"structure": PAIR | {"dampers": {"viscous_n_s_m": 1e6}}}, "with viscous dampers", "pounding"),
        ({"structure": TALL | {"dampers": {"stiffness_n_m": 1e6}}}, "added springs", "dampers"),
        (
            {"structure": CURVE},
            "Collapse was taken as the curve's ultimate displacement of 0.12 m.",
            "elastic",
        ),
        ({"structure": CURVE | {"breaks": False}}, "capacity curve", "Collapse"),
        ({"records": {"synthetic": {"count": 4}, "scale": 2.5}}, "multiplied by 2.5", "its own"),
        ({"analysis": {"type": "cloud", "duration_s": 6}}, "first 6 s", "multiplied"),
        ({"analysis": {"type": "ida", "levels": [1], "scaling": "normalised"}}, "normalised", "each record"),
    ],
)
def test_it_is_true_to_the_study(tmp_path, changes, said, unsaid):
    study = sm.load_study(write_study(tmp_path, STUDY, **changes)).cases[0].study
    paragraph = " ".join(of_a_study(study, study.analysis, 4, are_pairs=False).sentences)
    assert said in paragraph and unsaid not in paragraph
