"""Dampers against a tight solution of the same equations by scipy."""

import numpy as np
import pytest
from scipy.integrate import solve_ivp

import seismake as sm
from support.examples import records

G = 9.80665
RECORD = records(1, duration_s=4)
BUILDING = {"type": "shear_building", "storey_height_m": 3.0, "mass_kg": 2e5, "damping": 0.0}


def reference(stiffness, ends, dampers, size):
    """Displacements, and peaks of damper force, stroke and acceleration. `ends` has a row for each damper."""
    c, k, alpha = (
        dampers.get(key, default)
        for key, default in (("viscous_n_s_m", 0), ("stiffness_n_m", 0), ("exponent", 1))
    )
    time, ground = 0.01 * np.arange(RECORD.npts[0]), RECORD[0].acceleration_g * G

    def forces(u, v):
        rate = ends @ v  # rounded off below 0.01 mm/s, for the solver's sake
        return k * (ends @ u) + c * rate * (rate**2 + 1e-10) ** ((alpha - 1) / 2)

    def acceleration(u, v):
        return -(stiffness @ u + ends.T @ forces(u, v)) / 2e5

    def motion(t, y):
        return np.append(y[size:], acceleration(y[:size], y[size:]) - np.interp(t, time, ground))

    y = solve_ivp(
        motion,
        (0, 5),
        np.zeros(2 * size),
        "LSODA",
        np.arange(0, 5, 0.002),
        rtol=1e-7,
        atol=1e-10,
        max_step=0.005,
    ).y
    u, v = y[:size], y[size:]
    return u, np.abs(forces(u, v)).max(), np.abs(ends @ u).max(), np.abs(acceleration(u, v)).max(axis=1) / G


def chain(storeys):
    return np.eye(storeys) - np.eye(storeys, k=-1)


DAMPERS = [
    {"viscous_n_s_m": 2e6, "stiffness_n_m": 3e7},
    {"viscous_n_s_m": 1e6, "exponent": 0.7},
    {"viscous_n_s_m": 5e5, "exponent": 0.35, "stiffness_n_m": 1e7},
    {"viscous_n_s_m": 2e5, "exponent": 0.15},
    {"viscous_n_s_m": 8e5, "exponent": 0.15},
    {"viscous_n_s_m": 1e7, "exponent": 2},
]


@pytest.mark.parametrize("dampers", DAMPERS, ids=str)
def test_dampers_within_a_building(dampers):
    found = sm.analyse(
        sm.ShearBuilding(**BUILDING, storeys=3, stiffness_n_m=2e8, dampers=dampers), RECORD, sm.Cloud()
    )
    u, force, stroke, floors = reference(2e8 * chain(3).T @ chain(3), chain(3), dampers, 3)
    expected = [np.abs(u[-1]).max() / 9, force, stroke, floors.max()]
    assert found[["roof_drift", "damper_force", "damper_stroke", "acceleration"]].iloc[
        0
    ].tolist() == pytest.approx(expected, rel=0.02)


@pytest.mark.parametrize("dampers", DAMPERS, ids=str)
def test_dampers_between_buildings(dampers):
    a, b = BUILDING | {"storeys": 3, "stiffness_n_m": 1e8}, BUILDING | {"storeys": 2, "stiffness_n_m": 2e8}
    found = sm.analyse(sm.AdjacentBuildings(a=a, b=b, dampers=dampers), RECORD, sm.Cloud())
    stiffness = np.zeros((5, 5))
    stiffness[:3, :3], stiffness[3:, 3:] = 1e8 * chain(3).T @ chain(3), 2e8 * chain(2).T @ chain(2)
    u, force, stroke, floors = reference(stiffness, np.eye(2, 5) - np.eye(2, 5, k=3), dampers, 5)
    expected = [np.abs(u[1]).max(), np.abs(u[3]).max() / 3, force, stroke, floors[:3].max()]
    columns = ["a.sway", "b.idr_1", "damper_force", "damper_stroke", "a.acceleration"]
    assert found[columns].iloc[0].tolist() == pytest.approx(expected, rel=0.02)


def test_participation_scales_the_displacement_alone():
    keys = {"period_s": 0.7, "mass_kg": 1e5, "dampers": {"viscous_n_s_m": 1e5, "exponent": 0.4}}
    plain, mode = (
        sm.analyse(sm.Oscillator(**keys, participation=p), RECORD, sm.Cloud()).iloc[0] for p in (1, 1.3)
    )
    assert [mode["displacement"] / 1.3, mode["damper_force"]] == pytest.approx(
        [plain["displacement"], plain["damper_force"]]
    )


@pytest.mark.parametrize("dampers", [(3e6, 0.15), (2e7, 0.5)], ids=str)
def test_a_tall_building_whose_dampers_are_all_but_stuck(dampers):
    dampers = {"viscous_n_s_m": dampers[0], "exponent": dampers[1]}
    found = sm.analyse(
        sm.ShearBuilding(**BUILDING, storeys=8, stiffness_n_m=2e8, dampers=dampers), RECORD, sm.Cloud()
    )
    u, force, stroke, _ = reference(2e8 * chain(8).T @ chain(8), chain(8), dampers, 8)
    expected = [np.abs(u[-1]).max() / 24, force, stroke]
    assert found[["roof_drift", "damper_force", "damper_stroke"]].iloc[0].tolist() == pytest.approx(
        expected, rel=0.02
    )
