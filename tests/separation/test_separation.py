"""Gaps against independent values, found by brute force with 20,000 records."""

import math

import numpy as np
import pytest

import seismake as sm
from seismake.separation.newton import find_gap
from seismake.separation.rules import Sway, correlation
from support.examples import SHORT, TALL

HAZARD = sm.PowerLaw(k0=6.734e-5, k1=2.857)


def oscillators(a, b, **keys):
    return sm.AdjacentBuildings(a=sm.Oscillator(period_s=a, **keys), b=sm.Oscillator(period_s=b, **keys))


def gaps(structure, count=2000, hazard=HAZARD, **keys):
    return sm.find_separation(structure, sm.Synthetic(count=count), hazard, sm.Separation(**keys)).set_index(
        "method"
    )


REFERENCE = [  # simulation, Poisson, cVM, mVM, ABS, SRSS
    (oscillators(1.0, 0.5), [0.1139, 0.1198, 0.1177, 0.1159, 0.1439, 0.1096]),
    (oscillators(1.0, 0.9), [0.0936, 0.1079, 0.0903, 0.0819, 0.1912, 0.1354]),
    (sm.AdjacentBuildings(a=TALL, b=SHORT), [0.1584, 0.1689, 0.1646, 0.1614, 0.1976, 0.1402]),
    (
        sm.AdjacentBuildings(a=TALL, b=SHORT, first_modes=True),
        [0.1579, 0.1684, 0.1637, 0.1603, 0.1969, 0.1397],
    ),
]


@pytest.mark.parametrize(("structure", "expected"), REFERENCE)
def test_every_method_matches_its_reference(structure, expected):
    found = [
        gaps(structure, approximation=name, methods=["analytical"])["separation_m"].item()
        for name in ("poisson", "cvm", "mvm")
    ]
    assert found == pytest.approx(expected[1:4], rel=0.015)
    table = gaps(structure, importance_samples=2000)
    found = table.loc[["hybrid", "simulation", "abs", "srss"], "separation_m"].tolist()
    assert found == pytest.approx([expected[0], expected[0], *expected[4:]], rel=0.03)
    assert table.loc[["hybrid", "simulation"], "probability"].tolist() == pytest.approx([0.1, 0.1], rel=1e-3)
    # Under a power law, a linear structure's rate is a power of the gap.
    rate = -math.log(0.9) * (expected[0] / expected[4]) ** 2.857
    assert table.loc["abs", "probability"] == pytest.approx(-math.expm1(-rate), rel=0.05)


@pytest.mark.parametrize(("factor", "expected"), [(1, 0.147), (2, 0.105), (4, 0.0815)])
def test_yielding_narrows_the_gap(factor, expected):
    table = gaps(REFERENCE[3][0], count=1500, force_reduction=factor, methods=["simulation", "modified_ddc"])
    assert table.loc["simulation", "separation_m"] == pytest.approx(expected, rel=0.03)
    assert factor == 1 or "not confirmed" in table.loc["modified_ddc", "note"]


def test_the_two_readings_of_the_modified_rule():
    """An independent integrator gives these ratios with 2,000 records, and the paper about 0.6."""
    methods = ["simulation", "modified_ddc", "effective_ddc"]
    found = gaps(REFERENCE[3][0], count=1000, force_reduction=4, methods=methods)["separation_m"]
    assert (found[methods[1:]] / found["simulation"]).tolist() == pytest.approx([0.962, 0.617], abs=0.025)


def test_the_effective_rule_is_the_plain_one_for_elastic_modes():
    found = gaps(REFERENCE[3][0], count=50, methods=["ddc", "effective_ddc"])["separation_m"]
    assert found["effective_ddc"] == pytest.approx(found["ddc"], rel=0.005)


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"hysteresis": sm.Bilinear(yield_acceleration_g=0.01)}, "beyond critical"),
        ({"mass_kg": 1e5, "dampers": sm.Dampers(viscous_n_s_m=1e5)}, "leave out the dampers"),
    ],
)
def test_the_effective_rule_gives_no_gap_where_it_does_not_apply(keys, words):
    with pytest.warns(UserWarning, match=words):
        found = gaps(oscillators(1, 0.5, **keys), count=20, methods=["effective_ddc"])
    assert found["separation_m"].isna().all()


@pytest.mark.parametrize(("period", "expected"), [(0.9, 0.473), (0.5, 0.0185), (1.0, 1), (1.0001, 1)])
def test_the_correlation_is_without_the_misprint(period, expected):
    assert correlation(Sway(1, 1, 1.0, 0.05), Sway(1, 1, period, 0.05)) == pytest.approx(expected, rel=2e-3)


@pytest.mark.parametrize("structure", [oscillators(1, 1), sm.AdjacentBuildings(a=SHORT, b=SHORT)])
def test_identical_buildings_need_no_gap(structure):
    table = gaps(structure, count=50, importance_samples=100)
    assert (
        table.loc[["analytical", "hybrid", "simulation", "ddc"], ["separation_m", "probability"]]
        .eq(0)
        .all(axis=None)
    )
    assert table.loc["abs", "separation_m"] > 0


def test_what_cannot_be_solved_says_so_and_names_what_can():
    weak = oscillators(1, 0.5, hysteresis=sm.Bilinear(yield_acceleration_g=0.1))
    with pytest.warns(UserWarning) as caught:
        table = gaps(weak, count=100, collapse={"edp": "b.ductility", "threshold": 3})
    assert table["separation_m"].isna().all() and "simulation applies" in table.loc["hybrid", "note"]
    assert "collapse alone" in table.loc["simulation", "note"] and len(caught) == 3
    with pytest.warns(UserWarning, match="did not converge"):
        assert (
            gaps(oscillators(1, 0.5), methods=["analytical"], most_iterations=1)["separation_m"].isna().all()
        )
    with pytest.raises(sm.InputError, match=r"out of reach.*`type: mcs`"):
        gaps(oscillators(1, 0.5), hazard=sm.HazardTable((0.1, 1.0), (1e-3, 1e-6)))


@pytest.mark.parametrize("guide", [lambda x: 1 / x, lambda x: x**-30, lambda x: 1.0])
@pytest.mark.parametrize("start", [1e-4, 50])
def test_the_iteration_survives_a_poor_slope_and_a_poor_start(guide, start):
    root = find_gap(lambda x: np.exp(-(x**2)), guide, 0.1, start, 1e-6, 100)
    assert root.converged and root.gap_m == pytest.approx(math.sqrt(math.log(10)), rel=1e-5)
