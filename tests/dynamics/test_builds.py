"""The quick paths and the narrower instruction set give what the general path gives."""

import json
import os
import platform
import subprocess
import sys

import numpy as np
import pytest

import seismake as sm
from seismake.dynamics import kernel, layout
from seismake.dynamics.engine import Engine
from support.examples import EIGHT_STOREYS, OSCILLATOR
from support.frames import SAC
from support.processors import AVX2_ONLY

IDA = sm.Ida(levels=[0.05, 0.4, 1.5])
PROGRAM = """
import json, sys, seismake as sm
records, found = sm.synthesise(sm.Synthetic(count=5)), []
for kind, keys in json.loads(sys.argv[1]).items():
    structure, sa = getattr(sm, kind)(**keys), sm.Intensity(measure="sa")
    demands = sm.analyse(structure, records, sm.Ida(levels=[0.3, 1]), sa)
    found += demands["acceleration"].tolist()
print(json.dumps(found))
"""


@pytest.mark.parametrize(
    "structure",
    [
        sm.Oscillator(**OSCILLATOR),
        sm.Oscillator(**OSCILLATOR | {"period_s": 0.11, "participation": 1.3}),
        sm.ShearBuilding(**EIGHT_STOREYS | {"p_delta": True}),
        sm.ShearBuilding(
            **EIGHT_STOREYS | {"storeys": 1, "hysteresis": {"type": "bilinear", "yield_force_n": 1e6}}
        ),
    ],
)
def test_a_chain_steps_as_any_other_model_does(structure, monkeypatch):
    whole = sm.synthesise(sm.Synthetic(count=12))
    lengths = [20, 63, 64, 65, 66, 128, 129, 700, 1001, 1500, 2000, 2500]  # around the ends of tiles
    records = sm.RecordSet(
        sm.Record(each.name, 0.01, each.acceleration_g[400 : 400 + n])
        for each, n in zip(whole, lengths, strict=True)
    )
    quick = sm.analyse(structure, records, IDA)
    monkeypatch.setattr(layout, "_is_chain", lambda model: False)
    monkeypatch.setattr(kernel, "can_follow", lambda layout, columns: False)
    general = sm.analyse(structure, records, IDA)
    for name in structure.edps:
        # A longer tile ends the free vibration later, which a residual deformation feels a little.
        tolerance = 0.005 * general["displacement"] if name == "residual_displacement" else 1e-15
        assert np.allclose(quick[name], general[name], rtol=1e-9, atol=tolerance), name


@pytest.mark.parametrize("edp", ["idr", "acceleration", "roof_drift"])
def test_a_chain_that_starts_late_stops_where_any_other_model_does(edp, monkeypatch):
    """These limits are reached before yield as well as after it."""
    structure, records = sm.ShearBuilding(**EIGHT_STOREYS), sm.synthesise(sm.Synthetic(count=3))
    threshold = {"idr": 0.002, "acceleration": 0.3, "roof_drift": 0.001}[edp]
    ida = sm.Ida(levels={"from": 0.005, "to": 2, "count": 12}, collapse={"edp": edp, "threshold": threshold})
    quick = sm.analyse(structure, records, ida)
    monkeypatch.setattr(layout, "_is_chain", lambda model: False)
    monkeypatch.setattr(kernel, "can_follow", lambda layout, columns: False)
    general = sm.analyse(structure, records, ida)
    assert set(quick["status"]) == {"ok", "collapse"} and quick["status"].equals(general["status"])
    assert np.allclose(quick[list(structure.edps)], general[list(structure.edps)], rtol=1e-9, atol=1e-15)


@pytest.mark.parametrize("structure", [sm.Oscillator(**OSCILLATOR), sm.ShearBuilding(**EIGHT_STOREYS)])
def test_a_level_is_the_same_whichever_levels_share_its_elastic_run(structure):
    records, generator = sm.synthesise(sm.Synthetic(count=4)), np.random.default_rng(5)
    record, scale = np.arange(60) // 15, np.tile([0, *np.geomspace(0.02, 8, 14)], 4)
    engine = Engine([structure._model()])
    together = engine.run(records, record, scale)
    for some in (generator.permutation(60), np.sort(generator.choice(60, 20, replace=False)), [37]):
        apart = engine.run(records, record[some], scale[some])
        assert all(np.array_equal(apart.edps[name], own[some]) for name, own in together.edps.items())


@pytest.mark.slow
def test_a_build_for_avx2_gives_the_same_demands():
    if platform.machine() != "x86_64":
        pytest.skip("needs an x86-64 processor")
    structures = {"Oscillator": OSCILLATOR, "SteelFrame": SAC}
    native, narrow = (
        json.loads(
            subprocess.check_output(
                [sys.executable, "-c", PROGRAM, json.dumps(structures)], env=os.environ | more
            )
        )
        for more in ({}, AVX2_ONLY)
    )
    assert narrow == pytest.approx(native, rel=1e-8)


@pytest.mark.slow
def test_the_widths_and_masks_of_avx512_give_the_same_demands_on_any_processor(tmp_path):
    law = EIGHT_STOREYS["hysteresis"] | {"type": "peak_oriented", "capping_ductility": 30}
    structures = json.dumps({"Oscillator": OSCILLATOR, "ShearBuilding": EIGHT_STOREYS | {"hysteresis": law}})
    widen = "from seismake.simd import lanes; lanes.has_wide_registers = lambda: True"
    native, wide = (
        json.loads(subprocess.check_output([sys.executable, "-c", first + PROGRAM, structures], env=env))
        for first, env in (("", None), (widen, os.environ | {"NUMBA_CACHE_DIR": str(tmp_path)}))
    )
    assert wide == pytest.approx(native, rel=1e-8)
