"""The risk at every site of a hazard file, against a closed form and against each site on its own."""

import numpy as np
import pandas as pd
import pytest

import seismake as sm
from seismake.risk.site_risks import SiteRisks
from seismake.risk.sites import Site
from support.commands import refusal, run
from support.examples import OSCILLATOR, write_study
from support.portfolios import write_hazard, write_rows

STATES = {
    "slight": sm.LimitState(edp="drift", threshold=0.4, loss_ratio=0.1),
    "severe": sm.LimitState(edp="drift", threshold=1.2, loss_ratio=0.7, model_dispersion=0.3),
}
STUDY = {
    "cases": "rows.csv",
    "records": {"synthetic": {"count": 20, "duration_s": 10}},
    "intensity": {"measure": "sa"},
    "structure": OSCILLATOR,
    "analysis": {"type": "ida", "levels": {"from": 0.1, "to": 3, "count": 20}},
    "limit_states": {"slight": {"edp": "ductility", "threshold": 3, "loss_ratio": 0.2}},
    "hazard": {"file": "map-*.csv", "site": "all"},
    "report": {"drawn_cases": 0},
}


def made_up_fit(samples=1, dealt=False):
    random, levels = np.random.default_rng(1), np.geomspace(0.1, 4, 16)
    count = 30 * samples if dealt else 30
    records, strengths = random.lognormal(0, 0.35, count), random.lognormal(0, 0.3, samples)
    rows = [
        (f"r{record}", sample, im, "ok", im * records[record] * strengths[sample])
        for sample in range(samples)
        for record in range(sample if dealt else 0, count, samples if dealt else 1)
        for im in levels
    ]
    return sm.fit_fragility(pd.DataFrame(rows, columns=["record", "sample", "im", "status", "drift"]), STATES)


def curved(levels, k0=1e-4, ceiling=None):
    x = np.log(levels)
    return sm.HazardTable(tuple(levels), tuple(k0 * np.exp(-2.2 * x - 0.2 * x**2)), ceiling)


@pytest.mark.parametrize("samples", [{}, {"samples": 6}, {"samples": 6, "dealt": True}])
def test_each_site_has_the_answer_that_it_has_alone(samples):
    tables = [
        curved(np.geomspace(0.01, 8, 30)),
        curved(np.geomspace(0.01, 8, 30), k0=2e-3),
        curved(np.geomspace(0.01, 8, 5)),
        curved(np.geomspace(0.01, 0.9, 20)),
        curved(np.geomspace(0.01, 0.9, 20), ceiling=1.1),
        curved(np.geomspace(0.005, 0.05, 9)),
    ]
    fragility = made_up_fit(**samples)
    sites = [Site(str(number), 0, 0, table) for number, table in enumerate([*tables, None])]
    risk, loss = SiteRisks(sites, 50).assess(fragility, STATES)
    for number, table in enumerate(tables):
        close = 0.04 if table.ceiling else 0.006  # an interval takes the jump at a ceiling on a coarse grid
        alone = sm.assess_risk(fragility, table).query("leads")
        own, numbers = (
            risk[risk["site"] == str(number)],
            [x for x in alone if x.startswith(("annual", "prob"))],
        )
        assert own[numbers].to_numpy() == pytest.approx(alone[numbers].to_numpy(), rel=close, nan_ok=True)
        for word in ("misses", "extrapolating", "coarse", "upper bound"):
            assert list(own["note"].str.contains(word)) == list(alone["note"].str.contains(word))
        alone = sm.assess_loss(fragility, STATES, table).query("leads").filter(like="loss").to_numpy()
        assert loss.filter(like="loss").to_numpy()[[number]] == pytest.approx(alone, rel=close, nan_ok=True)
    assert risk["annual_rate"].isna().sum() >= 4 and "no hazard" in risk["note"].iloc[-1]


def test_each_class_meets_every_site_in_its_own_measure(tmp_path):
    k0 = {period: write_hazard(tmp_path / f"map-{period}.csv", 9, period) for period in (0.5, 1.0)}
    with (tmp_path / "map-1.0.csv").open("a") as stream:
        stream.write("20,50,0" + ",0" * 30 + "\n")
    write_rows(tmp_path / "rows.csv", [["id", "structure.period_s"], ["=low", 0.5], ["tall", 1.0]])
    results = run(write_study(tmp_path, STUDY))
    risk, loss, fits = (results.table(f"{name}.csv").query("leads") for name in ("risk", "loss", "fragility"))
    assert list(risk.columns[-3:]) == list(loss.columns[-3:]) == ["site", "lon", "lat"]
    for fit, period in zip(fits.itertuples(), k0, strict=True):
        own = risk[risk["case"] == fit.case][:9]
        closed = (
            k0[period] * fit.median**-2.5 * np.exp((2.5 * fit.dispersion) ** 2 / 2)
        )  # Cornell et al. (2002)
        assert own["annual_rate"].to_numpy() == pytest.approx(closed, rel=2e-3)
        assert (own["annual_rate_low"] < closed).all() and (own["annual_rate_high"] > closed).all()
    assert loss["average_annual_loss"].to_numpy() == pytest.approx(
        0.2 * risk["annual_rate"], rel=1e-5, nan_ok=True
    )
    assert risk["case"].iloc[0] == "'=low" and list(risk.iloc[-1][["site", "lon", "lat"]]) == [10, 20, 50]
    assert "1 of the sites in map-1.0.csv" in results.page
    summary = results.table("over_sites.csv").query("quantity == 'probability'")
    assert list(summary["largest"]) == pytest.approx(list(risk.groupby("case")["probability"].max()))
    exported = (results.folder / "exports/openquake_fragility.xml").read_text()
    assert 'imt="SA(0.5)"' in exported and 'imt="SA(1.0)"' in exported


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"hazard": {"file": "none-*.csv", "site": "all"}}, "no file matches"),
        ({"intensity": {"measure": "pga"}}, "its files are for SA(0.5), SA(1.0), and none is for PGA"),
        ({"analysis": {"type": "stripes", "return_periods_years": [475]}}, "from one site's hazard"),
    ],
)
def test_what_every_site_cannot_give_is_refused(tmp_path, changes, message):
    for period in (0.5, 1.0):
        write_hazard(tmp_path / f"map-{period}.csv", 4, period)
    assert message in refusal("check", write_study(tmp_path, STUDY, cases=None, **changes))
