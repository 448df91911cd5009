import ast
import graphlib
import re
import tomllib

import yaml
from packaging.requirements import Requirement
from packaging.utils import canonicalize_name

import seismake
from support.paths import ROOT

PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text())["project"]
PACKAGE = ROOT / "workflow_scripts/seismake"
CONDA_NAMES = {"matplotlib-base": "matplotlib"}
LAYERS = [
    "base",
    "simd",
    "motions",
    "structures",
    "dynamics",
    "analyses",
    "reliability",
    "fragility",
    "p695",
    "random_vibration",
    "risk",
    "separation",
    "results",
    "study",
    "report",
    "workflow",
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


def imported(path):
    for node in ast.walk(ast.parse(path.read_text())):
        if isinstance(node, ast.Import | ast.ImportFrom):
            assert not getattr(node, "level", 0), f"{path} has a relative import"
            yield from (f"{getattr(node, 'module', '')}.{each.name}".strip(".") for each in node.names)


def test_imports_run_one_way():
    """What is in no layer is the ground that all of them stand on."""
    ranks = {name: rank for rank, name in enumerate([*LAYERS, "cli", "__main__"], 1)}
    for path in PACKAGE.rglob("*.py"):
        own = path.relative_to(PACKAGE).parts[0].removesuffix(".py")
        assert own in ranks or own.startswith("_"), f"{own} is in no layer"
        for top, layer, *_ in (f"{name}.".split(".") for name in imported(path)):
            assert top != "seismake" or ranks.get(layer, 0) <= ranks.get(own, 0), (path, layer)
            assert top != "snakemake" or own == "workflow", path


def test_the_citation_has_this_version_and_the_five_papers():
    citation = yaml.safe_load((ROOT / "CITATION.cff").read_text())
    assert citation["version"] == seismake.__version__ and len(citation["references"]) == 5


def test_no_import_cycle():
    """Imports within functions, and those for type checking alone, count too."""
    modules = {
        ".".join(p.relative_to(PACKAGE.parent).with_suffix("").parts): p for p in PACKAGE.rglob("*.py")
    }
    graph = {
        module: {
            each for name in imported(path) for each in (name, name.rpartition(".")[0]) if each in modules
        }
        for module, path in modules.items()
    }
    assert set(graphlib.TopologicalSorter(graph).static_order()) == set(modules)


def test_no_file_has_a_private_name():
    assert [path for path in PACKAGE.rglob("_*.py") if not path.stem.endswith("__")] == []
