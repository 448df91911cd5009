"""The report: one HTML page that needs no other file and no network."""

from __future__ import annotations

import base64
import hashlib
from collections.abc import Mapping
from contextlib import suppress
from functools import cache
from pathlib import Path

import jinja2
import yaml
from jinja2 import Environment, FileSystemBytecodeCache, FileSystemLoader, StrictUndefined
from jinja2.bccache import Bucket
from markupsafe import Markup
from platformdirs import user_cache_path

from seismake.base.digests import digest, digest_source
from seismake.report import formatting, labels, templates
from seismake.report.article import Exhibit, LaidArticle
from seismake.report.case import CaseReport, Picture
from seismake.report.contents import SECTIONS
from seismake.report.summary import Summary, TextTable
from seismake.results.provenance import Provenance


def render_page(
    summary: Summary,
    cases: list[CaseReport],
    comparison: dict[str, Picture],
    own: LaidArticle | list[Exhibit],
    provenance: Provenance,
    files: list[str],
    exported: list[str],
) -> str:
    """`own` is the study's article, or without one its own plots and tables."""
    legends = (section.legend(case) for section in SECTIONS for case in cases)
    return (
        _environment()
        .get_template("article.html.j2" if isinstance(own, LaidArticle) else "report.html.j2")
        .render(
            summary=summary,
            legends=list(dict.fromkeys(filter(None, legends))),
            cases=cases,
            drawn=[case for case in cases if case.pictures] or cases[:1],
            blocks=lambda case: [block for section in SECTIONS for block in section.blocks(case)],
            comparison=comparison,
            own=own,
            provenance=provenance,
            files=files,
            exported=exported,
        )
    )


def render_index(studies: Mapping[str, Summary], analysed: Mapping[str, int], provenance: Provenance) -> str:
    """Returns the page that lists several studies. They and their counts of analyses go by their folders."""
    template = _environment().get_template("index.html.j2")
    return template.render(studies=studies, analysed=analysed, provenance=provenance)


def render_inspection(
    title: str, opening: str, status: str, tables: list[TextTable], pictures: Mapping[str, Picture]
) -> str:
    template = _environment().get_template("inspect.html.j2")
    return template.render(title=title, opening=opening, status=status, tables=tables, pictures=pictures)


def compile_templates() -> None:
    """Compiles now what the first page would, which takes a third of a small study's report."""
    for name in _environment().list_templates(extensions=["j2"]):
        _environment().get_template(name)


def _compiled_templates() -> FileSystemBytecodeCache:
    """Returns where Jinja keeps the templates that it has compiled.

    Jinja notices an edit to a template, but not one to the options in this file or to its own version.
    """
    folder = (
        user_cache_path("seismake")
        / "templates"
        / digest(jinja2.__version__, digest_source("report/page.py"))
    )
    with suppress(OSError):
        folder.mkdir(parents=True, exist_ok=True)
    return _ForgivingCache(str(folder))


class _ForgivingCache(FileSystemBytecodeCache):
    """A template that cannot be read or kept is merely compiled again."""

    def load_bytecode(self, bucket: Bucket) -> None:
        with suppress(Exception):  # a damaged file can fail in any way
            super().load_bytecode(bucket)

    def dump_bytecode(self, bucket: Bucket) -> None:
        with suppress(OSError):
            super().dump_bytecode(bucket)


@cache
def _environment() -> Environment:
    environment = Environment(
        loader=FileSystemLoader(Path(templates.__file__).parent),
        bytecode_cache=_compiled_templates(),
        autoescape=True,
        undefined=StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters |= {
        "counted": formatting.counted,
        "in_words": labels.in_words,
        "method_words": labels.method_words,
        "with_powers": labels.with_powers,
        "base64": lambda content: base64.b64encode(content).decode(),
        "yaml": lambda data: yaml.safe_dump(
            data, sort_keys=False, allow_unicode=True, default_flow_style=None
        ),
    }
    # The page's policy lets this script run, and no other.
    script = (Path(templates.__file__).parent / "report.js").read_text(encoding="utf-8")
    allowed = base64.b64encode(hashlib.sha256(script.encode()).digest()).decode()
    environment.globals |= {"script": Markup(script), "script_digest": allowed}
    environment.tests["a"] = lambda value, kind: type(value).__name__ == kind
    return environment
