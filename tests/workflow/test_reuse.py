"""Finished work is never done twice, and never served once it is stale. Every folder's name has spaces."""

import os
import shutil

import pandas as pd
import pytest

import seismake as sm
from support.commands import Results, refusal, run, seismake
from support.examples import STUDY, THREE_STOREYS, write_records, write_study
from support.paths import copy_of_the_source

QUICK = STUDY | {"report": {"drawn_cases": 0}, "bootstrap": {"resamples": 0}, "workflow": {"chunk_size": 4}}
LEVELS = STUDY["analysis"]["levels"]


@pytest.fixture(scope="module")
def finished(tmp_path_factory):
    folder = tmp_path_factory.mktemp("reuse") / "a study"
    write_records(folder, range(1, 9))
    return run(write_study(folder, QUICK))


@pytest.fixture
def folder(finished, tmp_path):
    return shutil.copytree(finished.folder.parent, tmp_path / "a copy", symlinks=True)


def assert_as_from_scratch(demands, records, structure=THREE_STOREYS, levels=LEVELS):
    expected = sm.analyse(
        sm.ShearBuilding(**structure), records, sm.Ida(**STUDY["analysis"] | {"levels": levels})
    )
    pd.testing.assert_frame_equal(
        demands[expected.columns].reset_index(drop=True), expected, check_exact=True
    )


def dry_run(study, *arguments):
    return " ".join(
        seismake("run", study, "--out", study.parent / "out", "--dry-run", *arguments).stdout.split()
    )


def test_a_new_hazard_limit_state_and_title_run_no_analysis(folder):
    limits = STUDY["limit_states"] | {"LS": {"edp": "roof_drift", "threshold": 0.006}}
    study = write_study(
        folder, QUICK, title="New", limit_states=limits, hazard={"power_law": {"k0": 2e-4, "k1": 3}}
    )
    before, said = Results(folder / "out").table("risk.csv"), dry_run(study)
    assert "fragility 1 limit_states.LS.edp is new" in said and "risk 1 hazard.power_law.k0 changed" in said
    assert "report 1 title changed" in said and "0 analyses would run" in said
    results = run(study)
    after = results.table("risk.csv")
    assert (
        results.counts == (0, 48) and set(after["limit_state"]) == {"IO", "LS"} and "<h1>New" in results.page
    )
    assert after["annual_rate"][0] == pytest.approx(2 * before["annual_rate"][0])


def test_a_new_record_level_and_sweep_value_run_only_themselves(folder):
    write_records(folder, [0])  # it sorts first, and so moves every chunk
    levels = sorted([*LEVELS, 0.5])
    analysis, sweep = STUDY["analysis"] | {"levels": levels}, {"structure.damping": [0.05, 0.02]}
    study, new = write_study(folder, QUICK, analysis=analysis, sweep=sweep), 2 * 9 * 7 - 48
    said = dry_run(study)
    assert (
        "motions/r00.AT2 is new" in said
        and "analysis.levels changed" in said
        and f"{new} analyses would" in said
    )
    results, records = run(study), sm.read_records(folder / "motions")
    assert results.counts == (new, 48)
    for damping, demands in results.demands.groupby("structure.damping"):
        assert_as_from_scratch(demands, records, THREE_STOREYS | {"damping": damping}, levels)
    assert len(list((folder / "out/cache/records").iterdir())) == 2 + 3  # the two cases share theirs


@pytest.mark.slow
def test_a_larger_count_runs_only_the_new_records_at_any_chunk_size_and_core_count(tmp_path):
    process = {"count": 30, "duration_s": 5}
    study = write_study(tmp_path / "a study", QUICK, records={"synthetic": process})
    assert run(study, "--cores", 1).counts == (180, 0)
    larger = ("--set", "records.synthetic.count=50", "--set", "workflow.chunk_size=17")
    assert "120 analyses would run" in dry_run(study, *larger)
    results = run(study, "--cores", 2, *larger)
    assert results.counts == (120, 180)
    assert_as_from_scratch(results.demands, sm.synthesise(sm.Synthetic(**process | {"count": 50})))


@pytest.mark.slow
def test_studies_share_a_cache_and_cleaning_takes_only_what_none_uses(folder):
    cache, study = folder / "our cache", folder / "study.yaml"
    assert run(study, "--cache", cache).counts == (0, 48)  # and its own cache moves there
    other = run(study, "--cache", cache, "--set", "structure.damping=0.02", out=folder / "other out")
    third = run(study, "--cache", cache, "--set", "title=Third", out=folder / "third out")
    assert (other.counts, third.counts) == ((48, 0), (0, 48))
    (cache / "notes.txt").write_text("mine")
    assert "removed 0 entries" in seismake("clean", "--cache", cache).stdout
    shutil.rmtree(other.folder)
    assert "would remove 4 entries" in seismake("clean", "--cache", cache, "--dry-run").stdout
    assert "removed 4 entries" in seismake("clean", third.folder).stdout
    assert len(list((cache / "analyses").iterdir())) == 2 and (cache / "notes.txt").exists()
    assert "0 analyses would run" in dry_run(study, "--cache", cache, "--set", "hazard.years=1")
    assert "left alone" in refusal("clean", "--cache", folder)


def test_new_content_of_the_same_size_and_time_is_noticed_and_the_old_is_cleaned(folder):
    path = folder / "motions/r03.AT2"
    before = path.stat()
    path.write_text(path.read_text().replace("DT= 0.0100", "DT= 0.0200"))
    os.utime(path, ns=(before.st_atime_ns, before.st_mtime_ns))
    assert path.stat().st_size == before.st_size and "r03.AT2 changed" in dry_run(folder / "study.yaml")
    results = run(folder / "study.yaml")
    assert results.counts == (6, 42)
    assert_as_from_scratch(results.demands, sm.read_records(folder / "motions"))
    contents = results.contents()
    assert "removed 4 entries" in seismake("clean", "--out", results.folder).stdout
    assert results.contents() == contents and "Nothing would run" in dry_run(folder / "study.yaml")


@pytest.mark.slow
def test_an_edit_to_a_kernel_changes_the_result(finished, folder):
    package = copy_of_the_source(folder / "edited source")
    steps, force = package / "dynamics/chains.py", "storey[YIELDING] * elastic"
    assert steps.read_text().count(force) == 1
    steps.write_text(steps.read_text().replace(force, f"0.5 * {force}"))
    results = run(folder / "study.yaml", env=os.environ | {"PYTHONPATH": str(package.parent)})
    assert (
        results.counts == (48, 0)
        and (results.demands["idr"] / finished.demands["idr"] - 1).abs().max() > 0.05
    )


@pytest.mark.slow
def test_an_edit_to_a_record_reader_keeps_the_analyses_of_synthetic_records(tmp_path):
    study = write_study(tmp_path, QUICK, records={"synthetic": {"count": 8, "duration_s": 5}})
    first = run(study).contents()
    package = copy_of_the_source(tmp_path / "edited source")
    reader = package / "motions/readers/knet.py"
    reader.write_text(reader.read_text() + "# An edit.\n")
    results = run(study, env=os.environ | {"PYTHONPATH": str(package.parent)})
    assert results.counts == (0, 48) and results.contents() == first


def test_results_that_the_study_no_longer_makes_do_not_linger(folder):
    (folder / "out/my notes.csv").write_text("mine")
    assert (folder / "out/risk.csv").exists() and (folder / "out/exports").exists()
    results = run(write_study(folder, QUICK, hazard=None, limit_states=None))
    shown = {path.name for path in results.folder.iterdir() if not path.name.startswith(".")}
    assert (
        shown == {"cache", "logs", "my notes.csv", "run.json", *results.run["files"]}
        and "risk.csv" not in shown
    )


def test_damaged_and_deleted_files_are_made_again(finished, folder):
    out = folder / "out"
    first, second = sorted(out.glob("cache/analyses/*/0/demands.parquet"))
    first.write_bytes(first.read_bytes()[:200])
    next(out.glob("cache/records/*/samples.parquet")).unlink()
    manifest = next(out.glob("cache/fragility/*/manifest.json"))
    manifest.write_text(manifest.read_text()[:-9])
    (out / "fragility.csv").write_text("edited")
    (out / ".seismake/plan.json").write_text('{"tasks": [1]}')
    written = second.stat().st_mtime_ns
    results = run(folder / "study.yaml")
    assert results.counts == (24, 24) and results.contents() == finished.contents()
    assert second.stat().st_mtime_ns == written


@pytest.mark.slow
def test_rerun_does_a_stage_and_those_after_it_again(finished, folder):
    study = folder / "study.yaml"
    assert "48 analyses would run" in dry_run(study, "--rerun", "analyses")
    assert "Did you mean 'analyses'" in refusal("run", study, "--rerun", "analysis", cwd=folder)
    results = run(study, "--rerun", "analyses")
    assert results.counts == (48, 0) and results.contents() == finished.contents()
    assert "Nothing would run" in dry_run(study, "--rerun", "failed")
    assert run(study, "--", "--forcerun", "analyses").counts == (48, 0)
