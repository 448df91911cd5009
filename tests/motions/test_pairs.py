"""Pairs of horizontal components, from their files to their intervals."""

import numpy as np
import pandas as pd
import pytest

import seismake as sm
from support.commands import refusal, run
from support.examples import OSCILLATOR, at2, records, shaking, write_records, write_study
from support.paths import FAR_FIELD

IDA = {"type": "ida", "levels": [0.2, 0.5, 1.0]}
QUICK = {"analysis": IDA, "report": {"drawn_cases": 0}}


def pairs(count):
    singles = records(2 * count, duration_s=6)
    return sm.RecordSet(singles[i].paired_with(singles[i + 1]) for i in range(0, 2 * count, 2))


def write(folder, names, titles=None):
    for seed, name in enumerate(names):
        first, _, *rest = at2(shaking(seed, duration_s=2)).split("\n")
        (folder / name).write_text("\n".join([first, titles[seed] if titles else "a title", *rest]))


@pytest.mark.parametrize(
    "names",
    [
        ("LOS000.AT2", "LOS270.AT2"),
        ("H-E11140.AT2", "H-E11230.AT2"),
        ("TCU045-E.AT2", "TCU045-N.AT2"),
        ("ABBAR--L.AT2", "ABBAR--T.AT2"),
        ("CLW-LN.AT2", "CLW-TR.AT2"),
        ("MYG004.EW", "MYG004.NS"),
        ("IT.AQV..HNE.D.2009.txt", "IT.AQV..HNN.D.2009.txt"),
        ("eq7_1.txt", "eq7_2.txt"),
    ],
)
def test_components_are_paired_by_their_names(tmp_path, names):
    write(tmp_path, [*names, "other_X.AT2", "other_Y.AT2"])
    found = sm.read_records(tmp_path, pairs=True)
    assert len(found) == 2 and "other_X+other_Y" in found.names


def test_components_are_paired_by_their_headers(tmp_path):
    titles = [
        f"Loma Prieta, 10/18/1989, {at}" for at in ("Gilroy, 0", "Capitola, 0", "Gilroy, 90", "Capitola, 90")
    ]
    write(tmp_path, [f"gm{i}.AT2" for i in range(4)], titles)
    assert sm.read_records(tmp_path, pairs=True).names == ["gm0+gm2", "gm1+gm3"]


@pytest.mark.parametrize(
    "names", [("GM001.AT2", "GM002.AT2"), ("a-N.AT2", "b-E.AT2"), ("eq1.AT2", "eq2.AT2")]
)
def test_records_that_only_look_alike_are_not_paired(tmp_path, names):
    write(tmp_path, names)
    with pytest.raises(sm.InputError, match="no other horizontal component was found for"):
        sm.read_records(tmp_path, pairs=True)


def test_the_far_field_set_is_22_pairs():
    assert len(sm.read_records(FAR_FIELD / "*.AT2", pairs=True)) == 22


def test_a_pair_has_the_geometric_mean_of_each_measure():
    first = sm.Record("a", 0.01, shaking(1, duration_s=4))
    pair = sm.RecordSet([first.paired_with(sm.Record("b", 0.01, -4 * first.acceleration_g))])
    for measure in ({"measure": "pga"}, {"measure": "pgv"}, {"measure": "avg_sa", "period_s": 0.7}):
        both, alone = (
            sm.intensities(each, sm.Intensity(**measure)) for each in (pair, sm.RecordSet([first]))
        )
        assert both == pytest.approx(2 * alone)
    assert [each.name for each in pair["a+b"].components] == ["a", "b"]
    with pytest.raises(sm.InputError, match="they are no pair"):
        first.paired_with(sm.Record("b", 0.02, first.acceleration_g))


def test_a_planar_structure_takes_each_component_at_the_scale_of_its_pair():
    structure, motions = sm.Oscillator(**OSCILLATOR), pairs(3)
    found = sm.analyse(structure, motions, sm.Ida(levels=[0.8]))
    assert list(found["component"]) == [1, 2] * 3 and list(found["pair"][::2]) == motions.names
    assert list(found["scale"]) == pytest.approx(np.repeat(0.8 / motions.pga_g, 2))
    second = motions[1].components[1]
    alone = sm.analyse(structure, sm.RecordSet([second]), sm.Ida(levels=[found["scale"][3] * second.pga_g]))
    assert (found["record"][3], found["displacement"][3]) == (
        second.name,
        pytest.approx(alone["displacement"][0]),
    )
    traced = sm.Ida(hunt={"runs": 6}, collapse={"edp": "ductility", "threshold": 8})
    assert sm.analyse(structure, motions, traced).query("status == 'collapse'")["record"].nunique() == 6


def test_the_bootstrap_keeps_a_pair_together():
    """Components that are alike tell no more than one of them does."""
    singles = records(12, duration_s=6)
    twins = sm.RecordSet(
        x.paired_with(sm.Record(f"{x.name} again", x.dt_s, x.acceleration_g)) for x in singles
    )
    ida, limits = (
        sm.Ida(levels={"from": 0.05, "to": 2, "count": 20}),
        {"a": sm.LimitState(edp="ductility", threshold=3)},
    )
    fits = [
        sm.fit_fragility(sm.analyse(sm.Oscillator(**OSCILLATOR), each, ida), limits)
        .fits.set_index("method")
        .loc["mle"]
        for each in (singles, twins)
    ]
    for column in ("median", "median_low", "median_high"):
        assert fits[1][column] == pytest.approx(fits[0][column], rel=0.005)


def test_a_deck_feels_the_second_component_along_x():
    law = {"type": "bilinear", "yield_acceleration_g": 0.15, "hardening": 0.03}
    deck = sm.TorsionDeck(
        period_s=0.6, mass_radius=0.35, stiffness_radius=0.4, eccentricity_m=2, hysteresis=law
    )
    motions, cloud = pairs(2), sm.Cloud()
    both = sm.analyse(deck, motions, cloud)
    firsts, seconds = (sm.RecordSet(x.components[i] for x in motions) for i in (0, 1))
    across = sm.analyse(sm.Oscillator(period_s=0.6, hysteresis=law), seconds, cloud)["displacement"]
    along = sm.analyse(deck, firsts, cloud)
    assert (
        list(both["x.displacement"]) == pytest.approx(list(across), rel=0.01)
        and not along["x.displacement"].any()
    )
    assert list(both["y.displacement"]) == pytest.approx(list(along["displacement"]))
    assert list(both["displacement"]) == list(both[["x.displacement", "y.displacement"]].max(axis=1))


@pytest.mark.slow
def test_a_study_of_pairs_is_cached_by_both_components(tmp_path):
    write_records(tmp_path, range(6))
    listed = [[f"motions/r0{i}.AT2", f"motions/r0{i + 1}.AT2"] for i in (0, 2, 4)]
    results = run(write_study(tmp_path, records={"pairs": listed}, **QUICK))
    assert list(results.table("records.csv")["record"]) == ["r00+r01", "r02+r03", "r04+r05"]
    assert results.counts == (18, 0) and "each a pair of components that act in turn" in results.page
    (tmp_path / "motions/r03.AT2").write_text(at2(shaking(9, duration_s=7)))
    index = pd.DataFrame({"file": np.ravel(listed), "pair": np.repeat(["a", "b", "c"], 2)})
    index.to_csv(tmp_path / "index.csv", index=False)
    assert run(write_study(tmp_path, records={"index": "index.csv"}, **QUICK)).counts == (6, 12)


@pytest.mark.parametrize(
    ("given", "said"),
    [
        ({"files": "motions", "pairs": True}, "no other horizontal component was found for r00, r01"),
        ({"pairs": [["motions/r00.AT2", "motions/r00.AT2"]]}, "the pair 1 needs two horizontal components"),
        ({"files": "motions", "pairs": [["a", "b"]]}, "this lists the files itself"),
        ({"synthetic": {}, "pairs": True}, "this applies to files only"),
    ],
)
def test_what_is_no_pair_is_refused(tmp_path, given, said):
    write_records(tmp_path, range(2))
    assert said in refusal("check", write_study(tmp_path, records=given))
