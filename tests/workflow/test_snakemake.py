"""Snakemake itself, as its users know it."""

import re
import shutil

import pandas as pd
import pytest
import yaml

from seismake.workflow.catalogue import NEEDS
from seismake.workflow.store.output_folder import OutputFolder
from support.commands import Results, run, snakemake
from support.examples import STUDY, write_study
from support.paths import ROOT

SMALL = STUDY | {"records": {"synthetic": {"count": 8, "duration_s": 5}}, "bootstrap": {"resamples": 20}}
PLAIN = SMALL | {"report": {"drawn_cases": 0}}
STAGES = {"calibration", "records", "analyses", "fragility", "risk", "pushover", "figures", "report"}
NOTHING = "Nothing to be done"


def call(folder, *arguments, **options):
    return snakemake(*arguments, "--cores", "2", "--configfile", "study.yaml", cwd=folder, **options)


def jobs(said):
    """Returns the rules in the table of jobs that Snakemake prints."""
    return set(re.findall(r"(?m)^(\w+) +\d+$", said)) - {"all", "total"}


def state(folder):
    return {path: path.lstat().st_mtime_ns for path in folder.rglob("*")}


@pytest.fixture(scope="module")
def finished(tmp_path_factory):
    folder = write_study(tmp_path_factory.mktemp("with a space"), SMALL).parent
    call(folder, "results/study/figures/ida.png", "results/study/risk.csv")
    return folder


@pytest.fixture
def folder(finished, tmp_path):
    return shutil.copytree(finished, tmp_path / "copy", symlinks=True)


def test_result_files_are_targets_and_equal_those_of_seismake_run(finished, tmp_path):
    ours = run(finished / "study.yaml", out=tmp_path / "out")
    assert Results(finished / "results/study").contents() == ours.contents()
    (dataset,) = finished.glob("results/study/.seismake/jobs/analyses/[0-9a-f]*[0-9a-f]/demands.parquet")
    assert pd.read_parquet(dataset)["idr"].tolist() == ours.demands["idr"].tolist()


@pytest.mark.parametrize("target", ["all", "results/study/figures/ida.png", "results/study/checks.csv"])
def test_a_dry_run_after_a_run_has_nothing_to_do(finished, target):
    assert NOTHING in call(finished, "-n", target)


@pytest.mark.slow
def test_an_edit_reaches_a_target_that_exists_and_runs_no_more_than_it_must(folder):
    edit = ["results/study/risk.csv", "--config", "hazard={years: 100}"]
    assert jobs(call(folder, "-n", *edit)) == {"risk", "figures", "report"}
    call(folder, *edit)
    results = Results(folder / "results/study")
    assert set(results.table("risk.csv")["years"]) == {100} and results.counts == (0, 48)
    assert NOTHING in call(folder, "-n", *edit)


def test_a_result_that_the_study_does_not_give_is_refused(folder):
    assert "This study gives no results/study/loss.csv" in call(folder, "results/study/loss.csv", status=1)


@pytest.mark.parametrize("flag", ["--dag", "--rulegraph"])
def test_the_graph_has_every_stage_before_a_run_and_after_it(finished, tmp_path, flag):
    for folder in (write_study(tmp_path, SMALL).parent, finished):
        graph = call(folder, flag)
        names = dict(re.findall(r'(\d+)\[label = "([a-z]+)', graph))
        edges = {(names[a], names[b]) for a, b in re.findall(r"(\d+) -> (\d+)", graph)}
        assert set(names.values()) == STAGES | {"all"}
        assert {("calibration", "records"), ("records", "analyses"), ("fragility", "risk")} <= edges
    assert not (tmp_path / "results").exists()


@pytest.mark.parametrize(
    ("flags", "stages", "computed"),
    [
        (["--forcerun", "analyses"], STAGES - {"calibration", "records", "pushover"}, 48),
        (["--forcerun", "risk"], {"risk", "figures", "report"}, 0),
        (["--forceall"], STAGES, 48),
    ],
)
@pytest.mark.slow
def test_forcing_computes_again(finished, folder, flags, stages, computed):
    manifests = {path: path.read_text() for path in folder.glob("results/study/cache/*/*/manifest.json")}
    assert jobs(call(folder, *flags)) == stages
    remade = {path.parts[-3] for path, text in manifests.items() if path.read_text() != text}
    results = Results(folder / "results/study")
    assert remade == stages - {"report"} and results.counts[0] == computed
    assert results.contents() == Results(finished / "results/study").contents()
    assert NOTHING in call(folder, "-n")


@pytest.mark.slow
def test_commands_that_only_read_take_no_lock_and_write_nothing(folder):
    lock = OutputFolder(folder / "results/study").claim()
    before = state(folder / "results")
    assert "results/study/fragility.csv" in call(folder, "--summary")
    assert "Congratulations" in call(folder, "--lint")
    assert jobs(call(folder, "-n", "--forceall")) == STAGES
    assert "MissingRuleException" in call(folder, "no-such-target", status=1)
    call(folder, "--report", "page.html")
    assert "another run is using this folder" in call(folder, status=1)
    assert state(folder / "results") == before
    caption = "elastic spectra at 5% damping, as they are before any scaling"
    assert caption in (folder / "page.html").read_text()
    lock.release()


@pytest.mark.parametrize(
    ("config", "prefix", "out"),
    [
        ({"study": "study.yaml", "hazard": {"years": 30}}, "", "results/study"),
        (None, "site", "site/results/study"),
    ],
    ids=["a study file", "the study itself, under a prefix"],
)
@pytest.mark.slow
def test_the_workflow_is_a_module_of_another(tmp_path, config, prefix, out):
    write_study(tmp_path, PLAIN)
    config = config or PLAIN | {"hazard": PLAIN["hazard"] | {"years": 30}}
    (tmp_path / "Snakefile").write_text(
        f"module seismake:\n    snakefile: {str(ROOT / 'Snakefile')!r}\n    config: {config!r}\n"
        + (f"    prefix: {prefix!r}\n" if prefix else "")
        + "use rule * from seismake as quake_*\n"
        + f"rule mine:\n    input: '{out}/risk.csv'\n"
        + "    output: 'mine.csv'\n    shell: 'cp {input} {output}'\n"
    )
    options = {"cwd": tmp_path, "snakefile": tmp_path / "Snakefile"}
    snakemake("mine", "--cores", "2", **options)
    assert set(pd.read_csv(tmp_path / "mine.csv")["years"]) == {30}
    assert NOTHING in snakemake("mine", "-n", **options)
    forced = jobs(snakemake("mine", "-n", "--forcerun", "quake_risk", **options))
    assert forced == {"quake_risk", "quake_report", "mine"}


def test_the_rules_name_every_edge_and_one_that_they_lack_is_refused(tmp_path):
    text = "".join(path.read_text() for path in (ROOT / "rules").glob("*.smk"))
    rules = dict(re.findall(r"(?ms)^use rule job as (\w+) with:(.*?)localrule", text))
    declared = {name: set(re.findall(r'outputs_of\("(\w+)"', body)) for name, body in rules.items()}
    assert declared == {name: set(needs) for name, needs in NEEDS.items()}
    shutil.copytree(ROOT / "rules", tmp_path / "rules")
    path = tmp_path / "rules/results.smk"
    path.write_text(path.read_text().replace('vibration=jobs.outputs_of("vibration"),', "", 1))
    write_study(tmp_path, PLAIN)
    said = call(tmp_path, "-n", status=1, snakefile=shutil.copy(ROOT / "Snakefile", tmp_path))
    assert "The rule risk and its stage disagree on whether it reads vibration" in said


def test_the_catalogue_has_the_files_that_it_asks_for():
    usage = yaml.safe_load((ROOT / ".snakemake-workflow-catalog.yml").read_text())["usage"]
    assert usage["report"] and usage["software-stack-deployment"]["conda"]
    assert "config.yaml" in (ROOT / "config/README.md").read_text()
