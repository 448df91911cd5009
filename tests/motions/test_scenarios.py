"""Records from a rupture, against a point source, an empirical model and the geometry of Northridge."""

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from scipy.integrate import cumulative_trapezoid

import seismake as sm
from seismake.motions.scenarios.fault import Fault
from seismake.motions.scenarios.rupture import Rupture
from seismake.motions.scenarios.stations import read_stations
from support.examples import NORTHRIDGE
from support.scenarios import PERIODS_S, residuals

FLAT = {"kappa_s": 0.03, "frequencies_hz": [1], "amplification": [1], "vs30_m_s": 760}
BANDS = [0.1, 0.25, 0.5, 1, 2, 4, 8, 16]
STRIKE_SLIP = {
    "magnitude": 6.7,
    "length_km": 32,
    "width_km": 15,
    "strike_deg": 0,
    "dip_deg": 90,
    "depth_km": 1,
}


def point_source(f, distances_km, magnitude=6.7):
    """Boore (2003) in his own units, for the mean energy over some distances, in g s."""
    moment, r = 10 ** (1.5 * magnitude + 16.05), np.reshape(distances_km, (-1, 1))
    corner = 4.9e6 * 3.5 * (100 / moment) ** (1 / 3)
    source = (
        0.55
        * 0.707
        * 2
        / (4 * np.pi * 2.8 * 3.5**3)
        * 1e-20
        * moment
        * (2 * np.pi * f) ** 2
        / (1 + (f / corner) ** 2)
    )
    path = np.where(r < 40, 1 / r, (40 * r) ** -0.5) * np.exp(-np.pi * f * r / (180 * f**0.45 * 3.5))
    return np.sqrt(np.mean((source * path) ** 2, axis=0)) * np.exp(-np.pi * 0.03 * f) / 980.665


def in_bands(f, amplitudes):
    return np.sqrt(np.histogram(f, BANDS, weights=amplitudes**2)[0])


def fourier(east_km, count=100, **keys):
    stations = [{"vs30_m_s": 760, "east_km": east_km, "north_km": 0}]
    keys |= {"site": FLAT, "calibration": "campbell_2003"}
    records = sm.simulate(sm.Scenario(**STRIKE_SLIP, stations=stations, count=count, **keys))
    squares = [np.abs(np.fft.rfft(each.acceleration_g, 8192)[1:] * 0.01) ** 2 for each in records]
    return np.fft.rfftfreq(8192, 0.01)[1:], np.sqrt(np.mean(squares, axis=0)), records


def test_the_ensemble_has_the_fourier_amplitude_of_its_subfaults():
    f, found, _ = fourier(8, subfault_km=4)
    north, down = np.meshgrid(np.arange(-14, 15, 4), 1 + 3.75 * (np.arange(4) + 0.5))
    assert in_bands(f, found) == pytest.approx(
        in_bands(f, point_source(f, np.sqrt(64 + north**2 + down**2))), rel=0.1
    )


def test_far_away_it_is_a_point_source_whatever_the_subfaults():
    spectra = []
    for size_km in (2, 4, 8):
        f, found, records = fourier(150, count=60, subfault_km=size_km)
        assert in_bands(f, found) == pytest.approx(
            in_bands(f, point_source(f, math.hypot(150, 8.5))), rel=0.1
        )
        spectra.append(sm.response_spectra(records, [0.1, 0.2, 0.5, 1, 2]).mean(axis=0))
    assert (np.max(spectra, axis=0) / np.min(spectra, axis=0)).max() < 1.15


@pytest.mark.parametrize(
    ("east_km", "vs30_m_s", "sa_g"),
    [
        (5, 300, [0.9238, 0.7772, 0.4806]),
        (5, 760, [0.7931, 0.4635, 0.2321]),
        (20, 300, [0.4491, 0.3496, 0.1984]),
        (20, 760, [0.3144, 0.1774, 0.0863]),
    ],
)
def test_the_defaults_are_within_a_deviation_between_events_of_boore_et_al_2014(east_km, vs30_m_s, sa_g):
    stations = [{"vs30_m_s": vs30_m_s, "east_km": east_km, "north_km": 8}]
    found = sm.response_spectra(
        sm.simulate(sm.Scenario(**STRIKE_SLIP, stations=stations, count=200)), [0.2, 0.5, 1]
    )
    assert np.abs(np.log(found).mean(axis=0) - np.log(sa_g)).max() < 0.35


@pytest.mark.slow
def test_the_defaults_have_the_median_and_the_scatter_of_bssa14_up_to_two_seconds():
    found, deviations = residuals((5.5, 6, 6.5, 7, 7.5), 40, (10, 40, 100), (300, 760), seed=3)
    logs = found.reshape(-1, len(PERIODS_S))[:, PERIODS_S <= 2]
    assert np.abs(logs.mean(axis=0)).max() < 0.2
    assert logs.std(axis=0) == pytest.approx(deviations[PERIODS_S <= 2], rel=0.25)


def test_a_column_of_the_rock_table_can_be_given_alone():
    keys = STRIKE_SLIP | {"stations": [{"vs30_m_s": 400, "distance_km": 9}]}
    assert sm.Scenario(**keys, site={"amplification": [2.0] * 12}).site.frequencies_hz[-1] == 100


def test_the_corner_frequency_falls_as_the_rupture_grows_until_the_pulsing_area():
    scenario = sm.Scenario(**STRIKE_SLIP, stations=[{"vs30_m_s": 500, "distance_km": 9}], subfault_km=4)
    rupture = Rupture.from_hypocentre(scenario, np.array([-14, 1.875]))
    corners = rupture.corners_hz[np.argsort(rupture.starts_s)]
    first = 4.9e6 * 3.5 * (100 / (10 ** (1.5 * 6.7 + 16.05) / 32)) ** (1 / 3)
    assert corners[[0, 1, -1]] == pytest.approx(first * np.array([1, 2, 16]) ** (-1 / 3), rel=2e-3)
    assert rupture.starts_s.max() == pytest.approx(math.hypot(28, 11.25) / 2.8)


def test_a_rupture_that_runs_towards_a_station_shakes_it_more_briefly():
    stations = [{"vs30_m_s": 500, "east_km": 0, "north_km": north} for north in (40, -40)]
    start = {"along_strike_km": -16, "down_dip_km": 8}
    records = sm.simulate(sm.Scenario(**STRIKE_SLIP, stations=stations, hypocentre=start, count=5))
    ahead, behind = sm.integral_measures(records)["d5_95_s"].reshape(-1, 2).mean(axis=0)
    assert behind > 1.5 * ahead


@pytest.mark.parametrize("magnitude", [4, 5.5, 7.2])
def test_the_ground_ends_at_rest_where_it_began(magnitude):
    side = 10 ** (magnitude / 2 - 2)
    keys = STRIKE_SLIP | {"magnitude": magnitude, "length_km": side, "width_km": side}
    for record in sm.simulate(sm.Scenario(**keys, stations=[{"vs30_m_s": 250, "distance_km": 6}], count=2)):
        velocity = cumulative_trapezoid(record.acceleration_g, initial=0)
        for motion in (velocity, cumulative_trapezoid(velocity)):
            assert np.abs(motion[[*range(20), *range(-20, 0)]]).max() < 0.01 * np.abs(motion).max()


def test_a_record_depends_on_its_seed_station_and_number_alone():
    a, b = ({"name": name, "vs30_m_s": 400, "distance_km": 12} for name in "ab")
    alone, both, reseeded = (
        {each.name: each.acceleration_g.tobytes() for each in sm.simulate(sm.Scenario(**STRIKE_SLIP, **keys))}
        for keys in (
            {"stations": [b], "count": 2},
            {"stations": [a, b], "count": 3},
            {"stations": [b], "count": 1, "seed": 2},
        )
    )
    assert alone.items() < both.items() and len({*both.values(), *reseeded.values()}) == 7


def test_the_platforms_stations_are_at_peers_distances(shared):
    scenario = sm.Scenario(
        **NORTHRIDGE, stations=read_stations(shared / "data/records/bbp/nr_custom_3_stations.stl")
    )
    distances = {each.name: scenario._distance_km(each) for each in scenario.stations}
    # PEER's rupture is a little smaller than the Platform's.
    assert [distances["2002-SYL"], distances["2028-FIG"]] == pytest.approx([5.3, 31.16], rel=0.05)


@given(st.floats(0, 360), st.floats(5, 90), st.floats(0, 10), st.floats(0, 200), st.floats(0, 6.3))
def test_a_station_is_put_at_its_distance_from_the_nearest_subfault(strike, dip, depth, beyond, azimuth):
    fault = Fault(20, 10, strike, dip, depth)
    place = fault.at_distance(depth + beyond, azimuth)
    nearest = np.linalg.norm(fault.points(fault.subfaults(0.2)) - place, axis=1).min()
    assert nearest == pytest.approx(depth + beyond, abs=0.15)


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"hypocentre": {"along_strike_km": 11, "down_dip_km": 5}}, "off the fault"),
        ({"hypocentre": {"along_strike_km": 0, "down_dip_km": -1}}, "off the fault"),
        ({"stress_drop_mpa": 100}, "10 bar"),
        ({"width_km": 27000}, "not plausible in km"),
        ({"subfault_km": 0.01}, "subfaults"),
        ({"stations": [{"vs30_m_s": 400, "distance_km": 3}]}, "no place on the ground"),
        ({"stations": [{"vs30_m_s": 400, "distance_km": 9, "east_km": 1}]}, "one place"),
        ({"stations": [{"vs30_m_s": 400, "longitude_deg": 118.4, "latitude_deg": 34}]}, "signs"),
        (
            {"stations": [{"vs30_m_s": 400, "longitude_deg": -118, "latitude_deg": 34}], "origin": None},
            "Add `origin`",
        ),
        ({"stations": [{"name": "a", "vs30_m_s": 400, "distance_km": 9}] * 2}, "two stations"),
    ],
)
def test_an_impossible_scenario_is_refused(keys, message):
    with pytest.raises(ValueError, match=message):
        sm.Scenario(**NORTHRIDGE | {"stations": [{"vs30_m_s": 400, "distance_km": 9}]} | keys)


@pytest.mark.parametrize(
    ("keys", "station", "message"),
    [
        ({"magnitude": 8.4, "length_km": 500}, {}, "magnitude of 8.4 is outside"),
        ({"magnitude": 5.2}, {}, "has a magnitude near 6.7"),
        ({}, {"distance_km": 320}, "distance of station-1 is outside"),
        ({}, {"vs30_m_s": 120}, "Vs30 of station-1 is outside"),
        ({"crust": {"quality": 180, "quality_exponent": 0.45}}, {}, "has its own `quality`"),
        ({"crust": {"spreading": [1, 0.5]}}, {}, "has its own `spreading`"),
        ({"crust": {"quality": 180, "spreading": [1, 0.5]}}, {"vs30_m_s": 120}, "Vs30 of station-1"),
        ({"crust": {"quality": 300}, "calibration": "campbell_2003"}, {"vs30_m_s": 120}, "Vs30 of station-1"),
    ],
)
def test_what_is_outside_the_models_range_draws_a_warning(keys, station, message):
    scenario = sm.Scenario(**NORTHRIDGE | keys, stations=[{"vs30_m_s": 400, "distance_km": 19} | station])
    assert [message in each for each in scenario._warnings()] == [True]


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("-118.4 34.3 A", "3 values"),
        ("34.3 -118.4 A 400", "latitude"),
        ("-118.4 34.3 A rock", "rock"),
        ("-118.4 34.3 A 0.4", "m/s"),
    ],
)
def test_a_bad_station_list_names_its_line(tmp_path, line, message):
    (tmp_path / "a.stl").write_text(f"# stations\n-118.5 34.3 B 400 0.1 20\n{line}\n")
    with pytest.raises(sm.InputError, match=rf"a.stl, line 3: .*{message}"):
        read_stations(tmp_path / "a.stl")
