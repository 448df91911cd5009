"""`seismake init`."""

from __future__ import annotations

from pathlib import Path

from seismake._bundled import bundled_studies
from seismake._errors import InputError, suggest
from seismake.report._terminal import print_table, say
from seismake.study._yaml import parse


def list_studies() -> None:
    rows = [(name, parse(path.read_text("utf-8"))[0]["title"]) for name, path in bundled_studies().items()]
    print_table(["Name", "Study"], rows, text=2)
    say("Copy one with: seismake init NAME")


def copy_study(name: str) -> None:
    studies, name = bundled_studies(), name.removesuffix(".yaml")
    if name not in studies:
        raise InputError(f"there is no bundled study '{name}'. {suggest(name, studies)}")
    copy = Path(f"{name}.yaml")
    try:
        with copy.open("xb") as stream:
            stream.write(studies[name].read_bytes())
    except FileExistsError:
        raise InputError(
            "this file exists, and is left as it is. Move it away for a fresh copy.", file=copy
        ) from None
    say(f"Wrote {copy}. Run it with: seismake run {copy}")
