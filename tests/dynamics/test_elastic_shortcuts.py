"""Skipping what is elastic gives what stepping through all of it gives."""

import numpy as np
import pytest

import seismake as sm
from seismake.dynamics import kernel
from seismake.simd.kinds import OneLane
from seismake.structures.implicit import laying_out
from seismake.structures.implicit.layout import ELASTIC_RANGE
from seismake.structures.laws.mounting import mounted
from seismake.structures.laws.registry import FORCES
from seismake.structures.opensees.capture.materials import MATERIALS
from support.examples import THREE_STOREYS, records, shaking
from support.materials import example
from support.script_frames import COLLAPSE, FRAMES, MODELS

IDA = sm.Ida(levels={"from": 0.02, "to": 2, "count": 12})
WITH_A_RANGE = [
    "Bilin",
    "ElasticPP",
    "Hysteretic",
    "IMKBilin",
    "IMKPeakOriented",
    "IMKPinching",
    "ModIMKPeakOriented",
    "SelfCentering",
    "Steel01",
]


def springs_with_a_range(name):
    for seed in range(40):
        ((_, *words),), deformations = example(name, seed)
        if name == "Hysteretic":  # without damage, and as stiff either way
            side = words[: 6 if len(words) > 13 else 4]
            words = [*side, *(-x for x in side), *words[2 * len(side) :][:2], 0.0, 0.0, 0.3]
        yield from ((mounted(x), deformations) for x in MATERIALS[name].read(words) if x.elastic_range)


def forces(spring, deformations):
    cell = OneLane(list(spring.cell))
    return np.array([FORCES[spring.law](x, 0.0, cell) for x in deformations.tolist()])


@pytest.mark.parametrize("name", MATERIALS)
def test_within_its_elastic_range_a_material_is_linear_and_remembers_nothing(name):
    springs, random = list(springs_with_a_range(name)), np.random.default_rng(1)
    assert bool(springs) == (name in WITH_A_RANGE)
    for spring, later in springs[:12]:
        cycles = spring.elastic_range * np.append(random.uniform(-1, 1, 30), random.choice([-0.999, 0.999]))
        whole = forces(spring, np.append(cycles, later))
        fresh = forces(spring, np.append(cycles[-1], later))
        assert whole[: len(cycles)] == pytest.approx(spring.stiffness * cycles, rel=1e-9)
        assert np.abs(whole[len(cycles) - 1 :] - fresh).max() < 1e-9 * np.abs(fresh).max()


def with_aftershocks():
    """Records that die away, some of which then wake again with a longer or a shorter wave."""
    for seed in range(8):
        main = shaking(seed, duration_s=4)
        time = 0.01 * np.arange(300)
        late = 0.02 * seed * np.sin(2 * np.pi * time / (0.1 + 0.3 * seed)) * np.sin(np.pi * time / 3)
        samples = np.concatenate([main, 0.05 * shaking(seed + 9, duration_s=8), late, 0 * time[:77]])
        yield sm.Record(f"r{seed}", 0.01, samples)


def both_ways(structure, motions, monkeypatch):
    quick = sm.analyse(structure, motions, IDA)
    with monkeypatch.context() as patch:
        patch.setattr(kernel, "can_follow", lambda layout, columns: False)
        return quick, sm.analyse(structure, motions, IDA)


@pytest.mark.parametrize("seed", range(12))
def test_an_oscillator_that_ends_early_has_the_same_demands(seed, monkeypatch):
    random = np.random.default_rng(seed)
    law = {"yield_acceleration_g": random.uniform(0.03, 0.4), "hardening": random.choice([0, 0.05, 0.6])}
    structure = sm.Oscillator(
        period_s=np.exp(random.uniform(-2.5, 1)),
        damping=[0.001, 0.02, 0.05, 0.3][seed % 4],
        participation=random.uniform(1, 1.4),
        hysteresis={"type": "bilinear"} | law,
    )
    quick, whole = both_ways(structure, sm.RecordSet(with_aftershocks()), monkeypatch)
    for name in structure.edps:
        # Stepping on leaves a little vibration in the residual, and one under a thousandth counts as none.
        tolerance = 1.1e-3 * whole["displacement"] if name == "residual_displacement" else 0
        assert np.allclose(quick[name], whole[name], rtol=1e-9, atol=tolerance), name


@pytest.mark.parametrize(
    "law",
    [
        {"type": "bilinear"},
        {"type": "peak_oriented", "capping_ductility": 5, "pinch_deformation": 0.7, "pinch_force": 0.3},
        None,
    ],
)
def test_a_model_that_starts_late_has_the_same_demands(law, monkeypatch):
    structure = (
        sm.ShearBuilding(**THREE_STOREYS | {"hysteresis": THREE_STOREYS["hysteresis"] | law, "p_delta": True})
        if law
        else sm.OpenSees(script=str(MODELS / "sdof_imk.py"), storey_height_m=3.0, engine="seismake")
    )
    quick, whole = both_ways(structure, records(5), monkeypatch)
    assert quick["status"].equals(whole["status"]) and quick["residual_drift"].any()
    assert np.allclose(quick[list(structure.edps)], whole[list(structure.edps)], rtol=1e-8, atol=1e-15)


@pytest.mark.parametrize("name", ["steel_imk", pytest.param("brb_frame", marks=pytest.mark.slow)])
def test_fibres_that_wait_until_they_yield_give_the_same_demands(name, monkeypatch):
    ida, motions = sm.Ida(levels=[0.1, 0.7, 1.5], collapse=COLLAPSE), records(4, duration_s=6)
    quick = sm.analyse(FRAMES[name].structure(), motions, ida)
    own = laying_out._while_elastic

    def without_a_range(*run):
        row = own(*run)
        row[ELASTIC_RANGE] = 0.0
        return row

    monkeypatch.setattr(laying_out, "_while_elastic", without_a_range)
    whole = sm.analyse(FRAMES[name].structure(), motions, ida)
    assert whole["idr"].max() > 0.02 and not quick.equals(whole)
    # The step in which a hinge first yields may count its energy from rest, by the trapezoidal rule.
    assert list(quick["idr"]) == pytest.approx(list(whole["idr"]), rel=1e-3)
