import csv

import numpy as np
import pytest

import seismake as sm
from support.examples import records


def one(samples, dt_s):
    return sm.RecordSet([sm.Record("r", dt_s, samples)])


def test_spectra_match_peers_own(shared):
    folder = shared / "data/records/northridge-1994"
    rows = list(csv.reader((folder / "_SearchResults.csv").read_text().splitlines()))
    files = {
        f"RSN-{row[2].strip()} Horizontal-{side} pSa (g)": row[18 + side].strip()
        for row in rows
        if len(row) > 20 and row[19].strip().endswith(".AT2")
        for side in (1, 2)
    }
    start = next(i for i, row in enumerate(rows) if any(cell.strip() in files for cell in row))
    table = rows[start + 1 : start + 112]
    periods = [float(row[0]) for row in table]
    columns = {i: folder / files[name.strip()] for i, name in enumerate(rows[start]) if name.strip() in files}
    columns = {i: path for i, path in columns.items() if path.exists()}
    assert len(columns) == 22
    for column, path in columns.items():
        ours = sm.response_spectra(sm.read_records(path), periods)[0]
        assert ours == pytest.approx([float(row[column]) for row in table], rel=1e-3)


def test_resonance_amplifies_by_one_over_twice_the_damping():
    sine = 0.1 * np.sin(2 * np.pi * np.arange(20_000) * 0.005)
    assert sm.response_spectra(one(sine, 0.005), [1.0], 0.04)[0, 0] == pytest.approx(0.1 / 0.08, rel=1e-3)


def test_a_rigid_oscillator_feels_the_pga():
    assert sm.response_spectra(records(3), [0.001])[:, 0] == pytest.approx(0.3, rel=0.01)


def test_the_pgv_of_a_sine_is_twice_its_amplitude_over_its_frequency():
    sine = one(0.2 * np.sin(np.pi * np.arange(1001) * 0.002), 0.002)
    assert sm.intensities(sine, sm.Intensity(measure="pgv"))[0] == pytest.approx(
        2 * 0.2 * 9.80665 / np.pi, rel=1e-4
    )


def test_average_sa_is_the_geometric_mean_over_its_periods():
    measure = sm.Intensity(measure="avg_sa", period_s=1, period_range=(0.5, 2), period_count=3)
    expected = sm.response_spectra(records(2), [0.5, 1, 2]).prod(axis=1) ** (1 / 3)
    assert sm.intensities(records(2), measure) == pytest.approx(expected)
