import pytest

import seismake as sm
from support.examples import THREE_STOREYS, write_study
from support.frames import SEMI_RIGID, SMALL_RC, SMALL_STEEL

CONTACT = {"gap_m": 0.02, "stiffness_n_m": 1e9}
PAIR = {"type": "adjacent_buildings", "a": THREE_STOREYS, "contact": CONTACT}
FAULTS = [
    (SMALL_STEEL | {"base": "pinned", "connections": "pinned"}, "storey 1 of the frame is a mechanism"),
    (SMALL_STEEL | {"leaning_load_n": 3e8}, "buckles under gravity"),
    (
        SMALL_STEEL | {"dead_load_n_m": 4e5},
        "structure.beams: the beam of storey 2, bay 1 fails under gravity",
    ),
    (
        SMALL_STEEL | {"dead_load_n_m": 4e6},
        "structure.columns: the column of storey 1, line 1 fails under gravity",
    ),
    (SMALL_RC | {"dead_load_n_m": 1.5e5}, "the beam of storey 1, bay 1 fails under gravity"),
    (SMALL_RC | {"dead_load_n_m": 2e6}, "the column of storey 1, line 1 fails under gravity"),
    (
        SMALL_STEEL | {"columns": "W14x258"},
        "structure.columns: 'W14x258' is neither.* Did you mean 'W14X257'",
    ),
    (SMALL_STEEL | {"sections": {"X": {"shape": "IPE300"}}}, "sections.X.shape: 'IPE300' is no AISC shape"),
    (SMALL_STEEL | {"sections": {"X": {"area_m2": 0.1}}}, "sections.X.inertia_m4: this is required"),
    (SMALL_RC | {"beams": "C"}, "'C' is no key of `beam_sections`"),
    (SMALL_STEEL | {"columns": ["W14x257"] * 3}, "3 items for 2 storeys"),
    (SMALL_STEEL | {"columns": [["W14x257"] * 2]}, "the row has 2 names, and 2 bays need 3"),
    (SEMI_RIGID | {"connections": "rigid/angels"}, "'angels' is no connection. Did you mean 'angles'"),
    (SMALL_STEEL | {"column_yield_pa": 345}, "column_yield_pa: 345 is not plausible in Pa"),
    (SMALL_STEEL | {"bays_m": [8000, 6000]}, "8000 is not plausible in m"),
    (SMALL_RC | {"mass_kg": None, "dead_load_n_m": 0}, "a floor has no mass"),
    (SMALL_RC | {"column_ends": {"C": {"storey": 3, "line": 1}}}, "column_ends.C: there is no such column"),
    (PAIR | {"b": THREE_STOREYS | {"storey_height_m": [4, 2, 3]}}, "the floor at 3 m would strike a column"),
    (PAIR | {"b": {"type": "rigid", "height_m": 7}}, "at 7 m, is level with no floor"),
    (PAIR | {"b": {"type": "oscillator", "period_s": 1}}, "needs a mass"),
    (PAIR | {"b": THREE_STOREYS, "contact": CONTACT | {"gap_m": 45}}, "45 is not plausible in m"),
    (PAIR | {name: {"type": "rigid", "height_m": 6} for name in "ab"}, "nothing moves"),
]


@pytest.mark.parametrize(("structure", "message"), FAULTS, ids=[message for _, message in FAULTS])
def test_a_fault_is_named_with_its_line(tmp_path, structure, message):
    with pytest.raises(sm.InputError, match=rf"study.yaml, line \d+.*{message}"):
        sm.load_study(write_study(tmp_path, structure=structure))


def test_a_rigid_neighbour_may_be_the_taller():
    pair = sm.AdjacentBuildings(**PAIR, b=sm.Rigid(height_m=20))
    assert len(pair._model().edps["impact_force"].terms) == 3


def test_the_mass_is_that_of_the_loads_by_default():
    weighed = SMALL_STEEL | {"mass_kg": [(8e4 * 14 + 1e6) / 9.80665, (7e4 * 14 + 1e6) / 9.80665]}
    loaded = sm.SteelFrame(**SMALL_STEEL | {"mass_kg": None, "leaning_load_n": 1e6})
    assert loaded.periods["main"] == pytest.approx(sm.SteelFrame(**weighed).periods["main"])


def test_a_named_shape_can_vary(tmp_path):
    variables = {"structure.sections.W14x257.inertia_m4": {"distribution": "lognormal", "cov": 0.05}}
    study = write_study(tmp_path, structure=SMALL_STEEL | {"sections": {}}, random_variables=variables)
    sections = [each.study.structure.sections["W14x257"] for each in sm.load_study(study).cases[0].samples]
    assert sum(each.inertia_m4 for each in sections) / 50 == pytest.approx(3400 * 0.0254**4, rel=0.005)
    assert len({each.inertia_m4 for each in sections}) == 50 and len({each.area_m2 for each in sections}) == 1
