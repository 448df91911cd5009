"""`make docs`: write the study's JSON Schema, and the pages that come from it and from the code.

With --check it writes nothing, and fails if any is out of date.
"""

import os

os.environ["_SEISMAKE_DESCRIBE_KEYS"] = "1"

import inspect
import json
import re
import sys
from pathlib import Path

import seismake
from seismake.base.settings import Settings
from seismake.report.bibliography import works
from seismake.results.catalogue import TABLES
from seismake.structures.opensees.capture.elements import ELEMENTS
from seismake.structures.opensees.capture.integrations import INTEGRATIONS
from seismake.structures.opensees.capture.materials import MATERIALS, WRAPPERS
from seismake.structures.opensees.capture.sections import SECTIONS
from seismake.structures.opensees.capture.stand_in import WITHOUT_EFFECT, StandIn
from seismake.structures.opensees.worker.command_names import COMMANDS
from seismake.study.json_schema import plain_schema, study_schema

ROOT = Path(__file__).resolve().parents[1]
LEAD = """# Study reference

Every key of [a study file](study.md). `make docs` writes this page from the JSON Schema.
"""
COMMANDS_LEAD = """# OpenSees commands

These are all the commands and options with which [a script](opensees.md) runs on seismake's engine. Any other
sends it to OpenSees. Arguments in brackets are optional. `make docs` writes this page from the code, and
[Verification](verification.md#materials) has each material's agreement with OpenSees.

These only choose how OpenSees solves or what it writes, and have no effect:
{}.
"""
BIBLIOGRAPHY_LEAD = """# Bibliography

These are the works that the manual and the reports cite. The entries give no volume or pages, and have not
all been checked against the originals, so look each up before it goes into a paper.
`make docs` writes this page.
"""
API_MARKER = "<!-- names -->"
NAMES = {"Asce7": "ASCE 7", "BoucWen": "Bouc-Wen", "Ida": "IDA", "RcFrame": "RC frame"}
NAMES |= {"MonteCarlo": "Monte Carlo", "OpenSees": "OpenSees"}
TABLES_MARKER = "<!-- tables -->"
PLAIN = {"string": "text", "number": "number", "integer": "whole number", "boolean": "true or false"}


def words(name):
    return NAMES.get(name) or re.sub(r"(?<=[a-z])(?=[A-Z0-9])", " ", name).capitalize()


def kind(value, found):
    """A key's values in words. The blocks that it names are added to `found`."""
    if value.get("$ref", "").endswith("/JsonValue"):
        return "anything"
    if "$ref" in value:
        name = value["$ref"].rpartition("/")[2]
        found.extend([name] * (name not in found))
        return f"[{words(name)}](#{words(name).lower().replace(' ', '-')})"
    if choices := value.get("anyOf"):
        kinds = (kind(each, found) for each in choices if each.get("type") != "null")
        return " or ".join(dict.fromkeys(kinds))
    if "enum" in value or "const" in value:
        return ", ".join(f"`{name}`" for name in value.get("enum") or [value["const"]])
    if value.get("items") == {}:
        return "list"
    if value.get("type") == "array":
        item = kind(value.get("items") or value["prefixItems"][0], found)
        return f"list of ({item})" if " or " in item else f"list of {item}"
    if isinstance(item := value.get("additionalProperties"), dict):
        item = kind(item, found)
        item = {"block": "blocks", "list": "lists"}.get(item, item)
        return f"block of ({item})" if " or " in item else f"block of {item}"
    return PLAIN.get(value.get("type"), "block")


def default(key, block):
    value = block["properties"][key].get("default")
    if key in block.get("x-needed", ()):
        return "needed"
    if key == "type" or value in (None, "", []) or isinstance(value, dict):
        return ""
    return f"`{value:g}`" if isinstance(value, float) else f"`{json.dumps(value)}`".replace('"', "")


def section(title, block, found):
    lines = [f"## {title}", "", " ".join(block.get("description", "").split()), ""]
    lines += ["| Key | Value | Default | Meaning |", "| --- | --- | --- | --- |"]
    for key, value in sorted(block["properties"].items(), key=lambda item: item[0] != "type"):
        meaning = " ".join(value.get("description", "").split()).replace("|", "\\|")
        lines.append(f"| `{key}` | {kind(value, found)} | {default(key, block)} | {meaning} |")
    return "\n".join(lines) + "\n"


def sections(title, block, blocks, found):
    """Each block follows the first that names it."""
    known = len(found)
    yield section(title, block, found)
    for name in found[known:]:
        yield from sections(words(name), blocks[name], blocks, found)


def results_page():
    """Returns docs/results.md, with the declared tables below its marker."""
    lines = [
        (ROOT / "docs/results.md").read_text(encoding="utf-8").partition(TABLES_MARKER)[0] + TABLES_MARKER
    ]
    for table in TABLES.values():
        lines += [
            "",
            f"## {table.file}",
            "",
            f"One row for each {table.row}.",
            "",
            "| Column | Meaning |",
            "| --- | --- |",
        ]
        lines += [
            f"| `{name}` | {meaning} |" for name, meaning in {**table.columns, **table.optional}.items()
        ]
    return "\n".join(lines) + "\n"


def commands_page():
    """Returns docs/opensees-commands.md, from what the stand-in for OpenSees declares."""
    documented = {name: getattr(StandIn, name).__doc__ for name in COMMANDS if hasattr(StandIn, name)}
    materials = [(x.name, x.arguments, x.difference) for x in MATERIALS.values()]
    tables = {
        "Commands": (["Command", "What is read"], documented.items()),
        "Elements": (["Element", "Arguments after the tag"], [(name, x[0]) for name, x in ELEMENTS.items()]),
        "Sections": (["Section", "Arguments after the tag"], [(name, x[0]) for name, x in SECTIONS.items()]),
        "Integration": (
            ["Rule", "Arguments after the tag"],
            [(name, x[0]) for name, x in INTEGRATIONS.items()],
        ),
        "Materials": (
            ["Material", "Arguments after the tag", "Known differences"],
            [*materials, *((name, arguments, "") for name, arguments in WRAPPERS.items())],
        ),
    }
    lines = [COMMANDS_LEAD.format(", ".join(f"`{name}`" for name in WITHOUT_EFFECT))]
    for title, (header, rows) in tables.items():
        cells = [header, ["---"] * len(header), *([f"`{name}`", *rest] for name, *rest in rows)]
        lines += [
            f"## {title}",
            "",
            *(f"| {' | '.join(' '.join(x.split()) for x in row)} |" for row in cells),
            "",
        ]
    return "\n".join(lines).replace("] [", "] \\[")  # which Markdown would take for a link


def api_page():
    """Returns docs/api.md, with a line for each public name that the site replaces by its docstring."""
    lines = [(ROOT / "docs/api.md").read_text(encoding="utf-8").partition(API_MARKER)[0] + API_MARKER]
    public = [getattr(seismake, name) for name in sorted(seismake.__all__)]
    classes = [each for each in public if inspect.isclass(each)]
    groups = {
        "Functions": [each for each in public if each not in classes],
        "Records, curves and results": [each for each in classes if not issubclass(each, Settings)],
        "Settings": [each for each in classes if issubclass(each, Settings)],
    }
    for title, group in groups.items():
        lines += [f"## {title}", *(f"::: {each.__module__}.{each.__name__}" for each in group)]
    return "\n\n".join(lines) + "\n"


if __name__ == "__main__":
    schema = plain_schema()
    page = "\n".join([LEAD, *sections("The top level", schema, schema["$defs"], [])])
    texts = {
        "config/study.schema.json": json.dumps(study_schema(), indent=1) + "\n",
        "docs/reference.md": page,
        "docs/opensees-commands.md": commands_page(),
        "docs/results.md": results_page(),
        "docs/api.md": api_page(),
        "docs/bibliography.md": "\n".join([BIBLIOGRAPHY_LEAD, *(f"- {x}" for x in works().values()), ""]),
    }
    for name, text in texts.items():
        if "--check" not in sys.argv:
            (ROOT / name).write_text(text, encoding="utf-8")
        elif (ROOT / name).read_text(encoding="utf-8") != text:
            sys.exit(f"{name} is out of date. Run: make docs")
