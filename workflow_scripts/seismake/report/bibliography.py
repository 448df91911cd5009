"""The works that the manual and the reports cite, each under the words with which it is cited."""

from __future__ import annotations

import tomllib
from functools import cache
from pathlib import Path


@cache
def works() -> dict[str, str]:
    """Returns the reference of each work by its citation, such as "Baker 2015"."""
    return tomllib.loads(Path(__file__).with_suffix(".toml").read_text(encoding="utf-8"))


def cited_in(text: str) -> list[str]:
    """Returns the references of the works that a text cites, with the year in brackets or without."""
    plain = " ".join(text.replace("(", "").replace(")", "").replace(" and ", " & ").split())
    return [reference for citation, reference in works().items() if citation in plain]
