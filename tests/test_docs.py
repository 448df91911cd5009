"""The manual's examples run, its links resolve, and its generated parts are current."""

import doctest
import inspect
import json
import os
import re
import subprocess
import sys
import sysconfig

import jsonschema
import pytest

import seismake as sm
from seismake.base.bundled import bundled_studies
from seismake.report.bibliography import cited_in, works
from seismake.study.yaml import parse
from support.commands import Results, seismake
from support.paths import ROOT

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]
SCHEMA = json.loads((ROOT / "config/study.schema.json").read_text())


def followed(page, tmp_path):
    """Saves and runs a page's blocks in turn, and returns what they print."""
    path = os.pathsep.join([sysconfig.get_path("scripts"), os.environ["PATH"]])
    saved_as, printed = None, ""
    text = (ROOT / "docs" / page).read_text()
    for name, language, block in re.findall(r"as `([\w.]+)`|```(\w+)\n(.*?)```", text, re.DOTALL):
        saved_as = name or saved_as
        if language in ("csv", "yaml"):
            (tmp_path / saved_as).write_text(block)
        elif language in ("sh", "python"):
            command = ["bash", "-ec", block] if language == "sh" else [sys.executable, "-c", block]
            done = subprocess.run(
                command, cwd=tmp_path, env=os.environ | {"PATH": path}, capture_output=True, text=True
            )
            assert done.returncode == 0, done.stderr
            printed += done.stdout
    return printed


@pytest.mark.slow
def test_the_tutorial_for_scripts_runs_as_written(tmp_path):
    assert "Engine: seismake" in followed("script-tutorial.md", tmp_path)
    results = Results(tmp_path / "results/own-script")
    assert (
        0.3
        < results.table("fragility.csv")
        .query("limit_state == 'collapse' and method == 'mle'")["median"]
        .item()
        < 3
    )
    assert "failed" not in set(results.demands["status"])


@pytest.mark.slow
def test_the_tutorial_runs_as_written(tmp_path):
    printed = followed("tutorial.md", tmp_path)
    assert (
        "0 analyses run, 1,100 from the cache" in printed
        and "1,100 analyses run, 1,100 from the cache" in printed
    )
    results = Results(tmp_path / "results/office")
    assert results.table("risk.csv").query("method == 'mle'")["probability"].between(1e-4, 0.2).all()
    assert (results.folder / "figures/risk-1.pdf").exists()


def test_the_library_example_runs():
    scope = {}
    exec(re.search(r"```python\n(.*?)```", (ROOT / "docs/library.md").read_text(), re.DOTALL)[1], scope)
    assert scope["risk"]["probability"].between(0, 1).all()


FUNCTIONS = [name for name in sm.__all__ if inspect.isfunction(getattr(sm, name))]


@pytest.mark.parametrize("name", FUNCTIONS)
def test_a_function_describes_its_parameters_and_has_an_example(name):
    text, parameters = inspect.getdoc(getattr(sm, name)), inspect.signature(getattr(sm, name)).parameters
    arguments = text.partition("Args:")[2].partition("Returns:")[0]
    assert re.findall(r"(?m)^    \**(\w+): ", arguments) == list(parameters) and ">>> " in text


@pytest.mark.slow
def test_the_examples_in_the_docstrings_run(monkeypatch):
    monkeypatch.chdir(ROOT)
    scope, runner = {}, doctest.DocTestRunner()
    exec(re.search(r"```python\n(.*?)```", (ROOT / "docs/api.md").read_text(), re.DOTALL)[1], scope)
    for name in FUNCTIONS:
        runner.run(doctest.DocTestParser().get_doctest(getattr(sm, name).__doc__, scope, name, None, 0))
    assert runner.tries >= len(FUNCTIONS) and not runner.failures


@pytest.mark.slow
@pytest.mark.parametrize("name", ["records-to-risk", "one-analysis"])
def test_a_notebook_runs_and_draws(name):
    nbclient = pytest.importorskip("nbclient")
    notebook = pytest.importorskip("nbformat").read(ROOT / f"docs/notebooks/{name}.ipynb", as_version=4)
    # Through local files, so that the kernel opens no port.
    client = nbclient.NotebookClient(notebook)
    client.create_kernel_manager().transport = "ipc"
    outputs = [output for cell in client.execute().cells for output in cell.get("outputs", [])]
    assert sum("image/png" in output.get("data", {}) for output in outputs) == 2


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_an_editor_accepts_each_part_of_a_study(page):
    for block in re.findall(r"```yaml\n(.*?)```", page.read_text(), re.DOTALL):
        if re.search(r"(?m)^\w", block):
            jsonschema.validate(parse(block)[0], SCHEMA)


def test_every_work_that_a_page_cites_is_listed():
    name = r"[A-Z][\w'-]+"
    for page in (page for page in PAGES if page.name != "bibliography.md"):
        text = " ".join(page.read_text().split())
        pattern = rf"(?:{name}, )*{name}(?: & (?:Der )?{name}| et al\.) \(?(?:19|20)\d\d"
        assert [each for each in re.findall(pattern, text) if not cited_in(each)] == [], page.name
    assert all(reference.startswith(key.split()[0]) for key, reference in works().items())


def test_every_public_name_is_documented():
    page = (ROOT / "docs/library.md").read_text()
    assert [name for name in sm.__all__ if f"`{getattr(sm, name).__name__}" not in page] == []


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_every_link_resolves(page):
    for name, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text()):
        target = page.parent / name if name else page
        assert target.exists(), name
        if anchor:
            headings = re.findall(r"(?m)^#+ (.*)", target.read_text())
            assert anchor in [re.sub(r"[^\w -]", "", each).lower().replace(" ", "-") for each in headings]


def test_the_readme_lists_every_page():
    assert [page.name for page in PAGES[1:] if f"(docs/{page.name})" not in PAGES[0].read_text()] == []


def test_the_schema_and_the_reference_are_current():
    done = subprocess.run(
        [sys.executable, ROOT / "docs/generate.py", "--check"], capture_output=True, text=True
    )
    assert done.returncode == 0, done.stderr
    assert json.loads(seismake("schema").stdout) == SCHEMA


def test_every_key_has_a_meaning():
    keys = [
        item for block in (SCHEMA, *SCHEMA["$defs"].values()) for item in block.get("properties", {}).items()
    ]
    assert [key for key, value in keys if key != "type" and not value.get("description")] == []


@pytest.mark.parametrize("name", bundled_studies())
def test_an_editor_accepts_each_bundled_study(name):
    jsonschema.validate(parse(bundled_studies()[name].read_text())[0], SCHEMA)


@pytest.mark.parametrize(
    "study",
    [
        {"titel": "x"},
        {"structure": {"type": "oscillator", "period": 1}},
        {"structure": {"type": "oscillator", "period_s": -1}},
        {"analysis": {"type": "IDA"}},
    ],
)
def test_an_editor_marks_a_fault(study):
    with pytest.raises(jsonschema.ValidationError):
        jsonschema.validate(study, SCHEMA)
