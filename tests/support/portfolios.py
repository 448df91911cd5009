"""Made-up classes of building, and made-up hazard maps, of any size."""

import csv

import numpy as np

STATES = {
    "slight": {"edp": "displacement", "threshold": {"yield": 0.75}, "loss_ratio": 0.05},
    "moderate": {"edp": "displacement", "threshold": {"yield": 0.5, "ultimate": 0.33}, "loss_ratio": 0.2},
    "extensive": {"edp": "displacement", "threshold": {"yield": 0.25, "ultimate": 0.67}, "loss_ratio": 0.6},
    "complete": {"edp": "displacement", "threshold": {"ultimate": 1}, "loss_ratio": 1},
}
PERIODS_S = (0.3, 0.6, 1.0)


def write_rows(path, rows):
    with path.open("w", newline="", encoding="utf-8") as stream:
        csv.writer(stream).writerows(rows)
    return path


def write_classes(folder, count, seed=1):
    """Writes classes.csv and a curve for each class. Their elastic periods run from 0.1 to 1 s."""
    random, rows = np.random.default_rng(seed), [["id", "structure.file", "intensity.period_s"]]
    (folder / "curves").mkdir()
    for number in range(count):
        period_s = 10 ** random.uniform(-1, 0)
        peak_g = random.uniform(0.1, 0.25) / period_s**0.6
        first_m = 0.5 * peak_g * 9.81 * (period_s / (2 * np.pi)) ** 2
        sd = first_m * np.array([0, 1, 5, 10, random.uniform(16, 28)])
        points = np.column_stack([sd, peak_g * np.array([0, 0.5, 1, 0.85, 0.86])])
        write_rows(folder / f"curves/{number}.csv", [["Sd (m)", "Sa (g)"], *points.round(7).tolist()])
        nearest = min(PERIODS_S, key=lambda each: abs(np.log(each / (1.6 * period_s))))
        rows.append([f"CR/LFINF+DUL/H:{number}", f"curves/{number}.csv", nearest])
    return write_rows(folder / "classes.csv", rows)


def write_hazard(path, count, period_s, levels=None, slope=2.5):
    """Writes OpenQuake's curves of a square of sites about a fault, and returns each one's k0."""
    levels = np.geomspace(0.005, 8, 30) if levels is None else levels
    side = int(np.ceil(np.sqrt(count)))
    east, north = (each / side for each in np.divmod(np.arange(count), side))
    k0 = 1e-4 / period_s * np.exp(-3 * np.abs(east - 0.6 * north - 0.2))
    poes = -np.expm1(-np.outer(k0, levels**-slope))
    header = f"#,,,\"investigation_time=1.0, imt='SA({period_s})'\"\n"
    names = ",".join(["lon,lat,depth", *(f"poe-{level:.7g}" for level in levels)])
    rows = np.column_stack([13 + 2 * east, 42 + 1.5 * north, 0 * east, poes])
    np.savetxt(path, rows, "%.8g", ",", header=header + names, comments="")
    return k0


def write_portfolio(folder, classes, sites):
    """Returns the keys of a study of so many classes at so many sites, whose files it writes."""
    write_classes(folder, classes)
    for period_s in PERIODS_S:
        write_hazard(folder / f"hazard-SA({period_s}).csv", sites, period_s)
    return {
        "title": "Made-up classes of building",
        "cases": "classes.csv",
        "records": {"set": "p695-far-field"},
        "intensity": {"measure": "sa"},
        "structure": {"type": "capacity_curve"},
        "analysis": {"type": "ida", "levels": {"from": 0.05, "to": 6, "count": 30}},
        "limit_states": STATES,
        "hazard": {"file": "hazard-*.csv", "site": "all"},
    }
