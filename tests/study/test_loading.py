import pytest
from hypothesis import given
from hypothesis import strategies as st

import seismake as sm
from seismake.base.bundled import bundled_studies
from seismake.study.loading import parse_overrides

TEXT = """\
records:
  synthetic: {count: 10}
structure:
  type: shear_building
  storeys: 2
  storey_height_m: 3
  mass_kg: 1e5
  stiffness_n_m: [2.0e8, 1e8]
  damping: 0.05
analysis:
  type: ida
  levels: [0.1, 0.2]
limit_states:
  IO: {edp: idr, threshold: 0.007}
"""


@pytest.fixture
def load(tmp_path):
    def load(text, *assignments):
        (tmp_path / "s.yaml").write_text(text, encoding="utf-8")
        return sm.load_study(tmp_path / "s.yaml", parse_overrides(list(assignments)))

    return load


@pytest.mark.parametrize(
    ("old", "new", "place", "cure"),
    [
        ("damping", "dampng", "line 9, structure.dampng", "Did you mean 'damping'?"),
        ("mass_kg", "mass", "line 7", "Did you mean 'mass_kg'?"),
        ("limit_states", "limit_state", "line 13", "Did you mean 'limit_states'?"),
        ("1e5", "-1e5", "line 7, structure.mass_kg", "above 0"),
        ("1e5", "heavy", "line 7", "alone or with its unit"),
        ("1e5", ".nan", "line 7", "number"),
        ("1e5", "true", "line 7", "not a number"),
        ("[2.0e8, 1e8]", "[2e8, 1e8, 1e8]", "line 8, structure.stiffness_n_m", "3 values for 2 storeys"),
        ("[2.0e8, 1e8]", "[2e8, 0]", "line 8, structure.stiffness_n_m (item 2)", "above 0"),
        ("0.05", "5", "line 9", "write 0.05"),
        ("0.007", "2", "line 14, limit_states.IO.threshold", "write 0.02"),
        ("edp: idr", "edp: idrr", "line 14, limit_states.IO.edp", "Did you mean 'idr'?"),
        ("type: ida", "type: idaa", "line 11", "Did you mean 'ida'?"),
        ("[0.1, 0.2]", "[0.1, 0.1]", "line 12", "listed twice"),
        ("[0.1, 0.2]", "[0,1, 0,2]", "line 12", "decimal comma"),
        ("  storeys: 2\n", "", "line 3, structure.storeys", "missing"),
        ("  storeys: 2\n", "  storeys: 2\n  storeys: 3\n", "line 6", "also on line 5"),
        ("  storeys", "\tstoreys", "line 5", "not tabs"),
        ("{count: 10}", "{count: 10}\n  files: [a]", "line 1, records", "exactly one"),
        ("limit_states:", "sweep: {structure.dampin: [0.1]}\nlimit_states:", "line 13", "'damping'"),
        ("limit_states:", "sweep: {structure.damping: [0.1, -1]}\nlimit_states:", "line 13", "0 or more"),
    ],
)
def test_a_fault_names_the_file_the_place_and_the_cure(load, old, new, place, cure):
    with pytest.raises(sm.InputError) as caught:
        load(TEXT.replace(old, new))
    assert f"s.yaml, {place}" in str(caught.value) and cure in str(caught.value)


def test_a_sweep_makes_every_combination(load):
    cases = load(
        TEXT + "sweep:\n  structure.damping: [0.02, 5e-2]\n  structure.stiffness_n_m.1: [1e8, 6.0e7]"
    ).cases
    found = [(case.study.structure.damping, case.study.structure.stiffness_n_m[1]) for case in cases]
    assert found == [(0.02, 1e8), (0.02, 6e7), (0.05, 1e8), (0.05, 6e7)]
    assert len({case.name for case in cases}) == 4


def test_an_override_is_yaml_and_may_add_a_block(load):
    study = load(TEXT, "hazard.power_law={k0: 1e-4, k1: 3}", "hazard.years=100").cases[0].study
    assert (study.hazard.power_law.k0, study.hazard.years) == (1e-4, 100)


def test_a_fault_in_an_override_is_not_blamed_on_the_file(load):
    with pytest.raises(sm.InputError, match="as set on the command line"):
        load(TEXT, "structure.damping=-1")


def test_nothing_comes_from_the_default_study(load):
    study = load(TEXT).cases[0].study
    assert study.hazard is None and study.structure.hysteresis is None and list(study.limit_states) == ["IO"]


@pytest.mark.parametrize("name", bundled_studies())
def test_a_resolved_study_loads_as_itself(load, name, tmp_path):
    import yaml

    for file in bundled_studies()[name].parent.glob(f"{name}.*"):
        (tmp_path / file.name).write_bytes(file.read_bytes())
    original = sm.load_study(bundled_studies()[name])
    again = load(yaml.safe_dump(original.resolved(), sort_keys=False))
    assert again.resolved() == original.resolved()
    for first, second in zip(original.cases, again.cases, strict=True):
        assert first.study.model_dump(exclude={"intensity"}) == second.study.model_dump(exclude={"intensity"})


@given(st.integers(0, len(TEXT)), st.integers(0, 12), st.text(" \n:-[]{},&*!|#'\"e019.x", max_size=5))
def test_a_damaged_study_loads_or_is_refused(load, at, cut, inserted):
    try:
        assert load(TEXT[:at] + inserted + TEXT[at + cut :]).cases
    except sm.InputError as error:
        assert "s.yaml" in str(error) and "\n" not in str(error)
