"""The digest of the code that a request runs: what its class reaches through imports, and no more.

A stage's module also holds its planning and its other requests, so it is followed name by name. Any other
module counts whole, with all that it imports, at its top or within a function. A package that is imported by
its own name counts with every file in its folder.
"""

from __future__ import annotations

import ast
import os
import platform
import re
from contextlib import suppress
from functools import cache
from importlib.metadata import version
from pathlib import Path

from seismake.base.digests import PACKAGE, digest, digest_bytes

_STAGES = "seismake.workflow.stages."
# Each begins with fixed text, which is found several times sooner than one pattern for both.
_FROM = re.compile(r"from (\w[\w.]*) import (\([^)]*\)|[\w, ]+)")
_IMPORT = re.compile(r"\n *+import (\w+)")
_NOT_A_NAME = re.compile(r"#.*|[()]| as \w+")
_LIBRARIES = ("numpy", "scipy", "numba", "llvmlite", "pandas", "pyarrow", "matplotlib", "jinja2", "pygmm")
"""The libraries whose versions can change a result."""
_Name = tuple[str, str]
"""A module, and a name within it, which is empty for the whole module."""


@cache
def code_digest(module: str, name: str) -> str:
    return digest(sorted(reached(module, name).items()))


def reached(module: str, name: str) -> dict[str, str]:
    """Returns the digest of each piece of source, and the version of each library, that a name reaches."""
    found: dict[str, str] = {}
    waiting = [(module, name)]
    while waiting:
        each = waiting.pop()
        if (label := ":".join(filter(None, each))) not in found:
            found[label], further = _piece(*each)
            waiting += further
    return found


def installation_stamp() -> str:
    """Returns a digest of the libraries' versions, and of the size and times of each file of the package.

    While it stays the same, so does every digest of code, and it takes a small part of their time.
    """
    files = []
    for folder, subfolders, names in os.walk(PACKAGE):
        subfolders[:] = sorted(set(subfolders) - {"__pycache__"})
        for path in (f"{folder}/{name}" for name in sorted(names)):
            with suppress(FileNotFoundError):  # such as an editor's passing file
                status = os.stat(path)  # noqa: PTH116 (pathlib would take three times as long)
                files.append((path, status.st_size, status.st_mtime_ns, status.st_ctime_ns))
    return digest(versions(), files)


def modules_of(module: str, name: str) -> list[str]:
    """Returns the modules outside the stages that a request's class imports directly, in its methods too."""
    waiting, modules = [(module, name)], list[str]()
    for each in waiting:
        for further in _definition(*each)[1]:
            if further[1] and further not in waiting:
                waiting.append(further)
            elif not further[1]:
                modules.append(further[0].removesuffix(".__init__"))
    return list(dict.fromkeys(modules))


def versions() -> dict[str, str]:
    """Returns the versions of Python and of the libraries that a run's results may depend on."""
    libraries = {name: _version(name) for name in (*_LIBRARIES, "snakemake")}
    return {"python": platform.python_version()} | libraries


@cache
def _piece(module: str, name: str) -> tuple[str, list[_Name]]:
    """Returns the digest of one piece, and the pieces that it names."""
    if module in _LIBRARIES:
        return _version(module), []
    if name:
        return _definition(module, name)
    if _is_package(module):
        files = sorted(path for path in _path(module).iterdir() if path.is_file())
        members = [(f"{module}.{path.stem}", "") for path in files if path.suffix == ".py"]
        return digest([(path.name, digest_bytes(path.read_bytes())) for path in files]), members
    text = _source(module)
    named = [
        target
        for source, names in _FROM.findall(text)
        for each in _NOT_A_NAME.sub("", names).split(",")
        if each.strip()
        for target in _targets(source, each.strip())
    ]
    named += [target for library in _IMPORT.findall(f"\n{text}") for target in _targets(library, "")]
    return digest_bytes(text.encode()), named


def _definition(module: str, name: str) -> tuple[str, list[_Name]]:
    lines, statements = _statements(module)
    statement = statements[name]
    if isinstance(statement, ast.Import | ast.ImportFrom):
        return "", _imported(statement, name)
    further: list[_Name] = []
    for node in ast.walk(statement):
        if isinstance(node, ast.Name) and isinstance(node.ctx, ast.Load) and node.id in statements:
            further.append((module, node.id))
        elif isinstance(node, ast.Import | ast.ImportFrom):
            further += _imported(node, None)
    return digest(lines[statement.lineno - 1 : statement.end_lineno]), further


def _imported(statement: ast.Import | ast.ImportFrom, only: str | None) -> list[_Name]:
    source = statement.module if isinstance(statement, ast.ImportFrom) else None
    aliases = (alias for alias in statement.names if only in (None, alias.asname or alias.name))
    return [target for alias in aliases for target in _targets(source or alias.name, alias.name)]


@cache
def _targets(module: str, name: str) -> list[_Name]:
    """Returns the piece that `from module import name` stands for, if it can change a result."""
    top = module.partition(".")[0]
    if top != PACKAGE.name:
        return [(top, "")] if top in _LIBRARIES else []
    if module.startswith(_STAGES):
        return [(module, name)]
    if not _is_package(module):
        return [(module, "")]
    is_module = _path(inner := f"{module}.{name}").is_dir() or _path(inner).with_suffix(".py").is_file()
    return [(inner if is_module else f"{module}.__init__", "")]


@cache
def _statements(module: str) -> tuple[list[str], dict[str, ast.stmt]]:
    """Returns a module's lines, and the statement at its top level that binds each name."""
    text, bound = _source(module), dict[str, ast.stmt]()
    for statement in ast.parse(text).body:
        if isinstance(statement, ast.FunctionDef | ast.ClassDef):
            bound[statement.name] = statement
        elif isinstance(statement, ast.Import | ast.ImportFrom):
            bound |= {alias.asname or alias.name: statement for alias in statement.names}
        elif isinstance(statement, ast.Assign | ast.AnnAssign):
            names = (node for node in ast.walk(statement) if isinstance(node, ast.Name))
            bound |= {node.id: statement for node in names if isinstance(node.ctx, ast.Store)}
    return text.split("\n"), bound


@cache
def _path(module: str) -> Path:
    return PACKAGE.joinpath(*module.split(".")[1:])


@cache
def _is_package(module: str) -> bool:
    return _path(module).is_dir()


def _source(module: str) -> str:
    return _path(module).with_suffix(".py").read_text(encoding="utf-8")


_version = cache(version)
