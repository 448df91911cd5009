"""Simulated scenarios against the model BSSA14 and against Northridge, for docs/verification.md.

With --fit it calibrates the path and the site instead, and prints the values for `region.py`. Otherwise give
it the folder that holds bbp/ and northridge-1994/, which the calibration never sees.
"""

import sys
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parents[1] / "tests"))

import numpy as np
from pages import write_table
from scipy.optimize import least_squares

import seismake as sm
from seismake.motions.scenarios.region import Crust, Site
from support.scenarios import PERIODS_S, residuals

STUDY = Path(__file__).parents[1] / "config/studies/steel-frame-reliability.yaml"
SHOWN = [0, 3, 4, 6, 7, 8]
SMOOTHNESS = 0.5
LEAST_EXPONENT = 0.2  # of Q, which the fit would otherwise take below zero


def as_keys(x):
    crust = {"spreading": (x[0], x[1]), "quality": np.exp(x[2]), "quality_exponent": x[3]}
    return {"crust": crust, "site": {"amplification": np.exp(x[4:]).tolist()}}


def fit():
    """Fits the mean residual by magnitude, distance and period. All trials share their random numbers."""

    def misses(x):
        keys = as_keys(x) | {"stress_drop_dispersion": 0, "path_dispersion": 0}
        own = residuals((5.5, 6.25, 7, 7.5), 4, (6, 12, 30, 80, 180), (300, 760), **keys)[0]
        return np.append((own.mean(axis=(1, 3)) + lift).ravel(), SMOOTHNESS * np.diff(x[4:], 2))

    # Scatter raises the broadband peaks, which many realisations of one scenario show at little cost.
    pair = [
        residuals([6.5], 300, [30], [500], path_dispersion=x, stress_drop_dispersion=0)[0] for x in (0.5, 0)
    ]
    lift = (pair[0] - pair[1]).reshape(-1, len(PERIODS_S)).mean(axis=0)
    crust = Crust()
    start = np.array(
        [*crust.spreading, np.log(crust.quality), crust.quality_exponent, *np.log(Site().amplification)]
    )
    least = np.where(np.arange(len(start)) == 3, LEAST_EXPONENT - start + 1, -np.inf)
    found = least_squares(
        lambda y: misses(start + y - 1),
        np.ones(len(start)),
        bounds=(least, np.inf),
        diff_step=0.03,
        max_nfev=3,
    )
    print(as_keys(start + found.x - 1), "leaves a root mean square of", np.sqrt(np.mean(found.fun**2)))


def against_the_model():
    """On other magnitudes, distances, sites and seeds than the fit's, as well as on its own."""
    grid = (5.5, 6, 6.5, 7, 7.5), 24, (10, 20, 50, 100), (300, 450, 760)
    for name in ("nga_west2", "campbell_2003"):
        found, deviations = residuals(*grid, seed=2, calibration=name)
        cells = found.mean(axis=1, keepdims=True)
        yield [f"`{name}`: mean", *(f"{x:.2f}" for x in found.mean(axis=(0, 1, 2, 3))[SHOWN])]
        if name == "nga_west2":
            for axis, label in ((0, "magnitude"), (2, "distance"), (3, "Vs30")):
                means = found.mean(axis=tuple({0, 1, 2, 3} - {axis}))
                worst = np.take_along_axis(means, np.abs(means).argmax(axis=0)[None], 0)[0]
                yield [f"That of the worst {label}", *(f"{x:.2f}" for x in worst[SHOWN])]
        scatter = np.sqrt(((found - cells) ** 2).mean(axis=(0, 1, 2, 3)) * grid[1] / (grid[1] - 1))
        yield [f"`{name}`: standard deviation", *(f"{x:.2f}" for x in scatter[SHOWN])]
    yield ["BSSA14's standard deviation", *(f"{x:.2f}" for x in deviations[SHOWN])]


def northridge(data):
    """A set has equally many records at each station, so the means over all of them can be compared."""
    cases = {case.name: case.study for case in sm.load_study(STUDY, {"records.folder": str(data)}).cases}

    def mean(records):
        return np.log(sm.response_spectra(records, PERIODS_S[SHOWN])).mean(axis=0)

    for part, files, label in (
        ("near the fault", "bbp/observed/*.bbp", "five stations"),
        ("to 31 km", "northridge-1994/*.AT2", "eleven other stations"),
    ):
        recorded, scenario = (
            mean(sm.read_records(data / files)),
            cases[f"Northridge {part}: seismake"].records.scenario,
        )
        given = scenario.model_dump(exclude_defaults=True) | {"count": 60}
        for name in ("nga_west2", "campbell_2003"):
            bias = mean(sm.simulate(sm.Scenario(**given, calibration=name))) - recorded
            yield [f"`{name}`, {label}", *(f"{x:.2f}" for x in bias)]
        if "bbp" in files:
            bias = mean(sm.read_records(data / "bbp/simulated/*.acc.bbp")) - recorded
            yield ["The SCEC Broadband Platform, the same five", *(f"{x:.2f}" for x in bias)]


if __name__ == "__main__":
    if "--fit" in sys.argv:
        sys.exit(fit())
    periods = [f"{period:g} s" for period in PERIODS_S[SHOWN]]
    write_table(
        "verification.md", "scenarios", ["ln(simulated / BSSA14)", *periods], list(against_the_model())
    )
    rows = list(northridge(Path(sys.argv[1]).absolute()))
    write_table("verification.md", "northridge", ["ln(simulated / recorded)", *periods], rows)
