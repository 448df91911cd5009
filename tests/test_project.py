import ast
import re
import tomllib

import yaml
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

import seismake
from support.paths import ROOT

PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
PACKAGE = ROOT / "workflow_scripts/seismake"
CONDA_NAMES = {"matplotlib-base": "matplotlib", "snakemake-minimal": "snakemake"}
LAYERS = [
    "motions",
    "structures",
    "dynamics",
    "analyses",
    "reliability",
    "fragility",
    "random_vibration",
    "risk",
    "separation",
    "study",
    "report",
    "steps",
]


def specifiers(lines):
    return {canonicalize_name(CONDA_NAMES.get(r.name, r.name)): r.specifier for r in map(Requirement, lines)}


def test_conda_users_get_the_same_dependencies():
    *listed, rest = yaml.safe_load((ROOT / "environment.yml").read_text())["dependencies"]
    listed += [line for line in rest["pip"] if not line.startswith("--")]
    assert specifiers(listed) == specifiers(
        [*PROJECT["dependencies"], f"python{PROJECT['requires-python']}", "pip"]
    )


def test_every_dependency_is_pinned_within_its_range():
    pins = dict(re.findall(r"^([\w.-]+)==(\S+)", (ROOT / "constraints.txt").read_text(), re.MULTILINE))
    pins = {canonicalize_name(name): version for name, version in pins.items()} | {
        "seismake": seismake.__version__
    }
    extras = [line for lines in PROJECT["optional-dependencies"].values() for line in lines]
    for name, specifier in specifiers(PROJECT["dependencies"] + extras).items():
        assert pins[name] in specifier


def test_imports_run_one_way():
    for rank, layer in enumerate(LAYERS):
        for path in (PACKAGE / layer).rglob("*.py"):
            modules = [
                node.module
                for node in ast.walk(ast.parse(path.read_text()))
                if isinstance(node, ast.ImportFrom)
            ]
            later = [
                m for m in modules if m.startswith(tuple(f"seismake.{name}" for name in LAYERS[rank + 1 :]))
            ]
            assert not later, path


def test_every_public_name_is_documented():
    page = (ROOT / "docs/library.md").read_text()
    assert [name for name in seismake.__all__ if f"`{getattr(seismake, name).__name__}" not in page] == []


def test_the_library_example_runs():
    scope = {}
    exec(re.search(r"```python\n(.*?)```", (ROOT / "docs/library.md").read_text(), re.DOTALL)[1], scope)
    assert scope["risk"]["probability"].between(0, 1).all()


def test_every_study_key_is_documented():
    from seismake.study._presentation import Presentation
    from seismake.study._schema import Study, TableStudy

    schemas = [kind.model_json_schema() for kind in (Study, TableStudy, Presentation)]
    blocks = [block for schema in schemas for block in (schema, *schema["$defs"].values())]
    keys = {key for block in blocks for key in block.get("properties", ())}
    pages = "".join(path.read_text() for path in (ROOT / "docs").glob("*.md"))
    assert [key for key in sorted(keys) if not re.search(rf"(`|## |[{{,] ){key}\b", pages)] == []
