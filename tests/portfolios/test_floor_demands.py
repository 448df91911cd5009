"""The demands of every floor and storey, and their files for pelicun."""

import numpy as np
import pandas as pd
import pytest

import seismake as sm
from seismake.report.exports.pelicun_demands import demand_tables
from support.commands import run
from support.examples import THREE_STOREYS, shaking, write_records, write_study


def test_each_floor_has_the_peaks_of_its_own_history():
    building, motions = (
        sm.ShearBuilding(**THREE_STOREYS),
        sm.RecordSet([sm.Record("one", 0.002, np.pad(shaking(0, 0.002), (0, 5000)))]),
    )
    row = sm.analyse(building, motions, sm.Ida(levels=[0.8])).iloc[0]
    history = sm.time_history(building, motions[0], row["scale"])
    sways, step = history[["u_1", "u_2", "u_3"]].to_numpy(), history["time_s"].diff().iloc[1]
    absolute = np.diff(sways, 2, axis=0) / step**2 / 9.80665 + history[["ground_g"]].to_numpy()[1:-1]
    floors = row[[f"acceleration_{i}" for i in (1, 2, 3)]].to_numpy(dtype=float)
    assert (
        floors == pytest.approx(np.abs(absolute).max(axis=0), rel=0.01)
        and floors.max() == row["acceleration"]
    )
    residuals = row[[f"residual_drift_{i}" for i in (1, 2, 3)]].to_numpy(dtype=float)
    assert residuals == pytest.approx(np.abs(np.diff(sways[-1], prepend=0)) / 3, abs=3e-4)
    assert residuals.max() == row["residual_drift"] > 5e-4


def test_each_stripe_has_a_file_of_the_analyses_that_stand(tmp_path):
    write_records(tmp_path, range(6))
    analysis = {"type": "stripes", "collapse": {"edp": "idr", "threshold": 0.03}}
    stripes = {level: ["motions/*.AT2"] for level in (0.3, 1.1, 9)}
    results = run(write_study(tmp_path, records={"stripes": stripes}, analysis=analysis))
    assert (results.folder / "figures/profiles.pdf").exists()
    files = sorted((results.folder / "exports").glob("pelicun_demands*"))
    assert [path.name for path in files] == [f"pelicun_demands_stripe{number}.csv" for number in (1, 2)]
    for path, level in zip(files, stripes, strict=False):
        table, ours = (
            pd.read_csv(path, index_col=0),
            results.demands.query(f"im == {level} and status == 'ok'"),
        )
        assert list(table.loc["Units"]) == ["g"] * 4 + ["unitless"] * 6
        values = table.drop("Units").astype(float)
        assert values["1-PFA-0-1"].to_numpy() == pytest.approx(level, rel=1e-5)
        for theirs, edp in (
            ("1-PFA-3-1", "acceleration_3"),
            ("1-PID-2-1", "idr_2"),
            ("1-RID-1-1", "residual_drift_1"),
        ):
            assert values[theirs].to_numpy() == pytest.approx(ours[edp].to_numpy(), rel=1e-6)


def test_two_directions_are_pelicuns_first_and_second():
    demands = {
        "record": ["a+b"],
        "im": 0.5,
        "scale": 2.0,
        "status": "ok",
        "idr_1": 3,
        "x.idr_1": 1,
        "y.idr_1": 3,
    }
    ((_, _, table),) = demand_tables(
        pd.DataFrame(demands), {"a+b": [0.1, 0.2]}, sm.Intensity(measure="sa", period_s=1)
    )
    assert table.droplevel(1, axis=1).iloc[0].to_dict() == {
        "1-PFA-0-1": 0.2, "1-PFA-0-2": 0.4, "1-PID-1-1": 1, "1-PID-1-2": 3, "1-SA_1.00-0-1": 0.5,
    }  # fmt: skip
