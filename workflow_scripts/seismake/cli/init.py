"""The command `seismake init`, which copies a bundled study to start from."""

from __future__ import annotations

from pathlib import Path

from seismake.base.bundled import bundled_profiles, bundled_studies
from seismake.base.errors import InputError, suggest
from seismake.report.terminal import print_table, say
from seismake.study.yaml import parse

_EXISTS = "this file exists, and is left as it is. Move it away for a fresh copy."


def list_studies() -> None:
    rows = [(name, parse(path.read_text("utf-8"))[0]["title"]) for name, path in bundled_studies().items()]
    print_table(["Name", "Study"], rows, text=2)
    say(f"Copy one with: seismake init NAME. So too a cluster profile: {' or '.join(bundled_profiles())}.")


def copy_study(name: str) -> None:
    studies, profiles, name = bundled_studies(), bundled_profiles(), name.removesuffix(".yaml")
    if name in profiles:
        copy = _copied(profiles[name] / "config.yaml", Path("profiles") / name / "config.yaml")
        say(f"Wrote {copy}. From this folder, --profile {name} now uses it.")
    elif name in studies:
        originals = [
            each for each in map(studies[name].with_suffix, (".yaml", ".py", ".csv")) if each.exists()
        ]
        copies = [Path(name + each.suffix) for each in originals]
        for copy in filter(Path.exists, copies):
            raise InputError(_EXISTS, file=copy)
        written = " and ".join(str(_copied(*each)) for each in zip(originals, copies, strict=True))
        say(f"Wrote {written}. Run it with: seismake run {copies[0]}")
    else:
        raise InputError(f"there is no bundled study '{name}'. {suggest(name, studies | profiles)}")


def _copied(original: Path, copy: Path) -> Path:
    try:
        copy.parent.mkdir(parents=True, exist_ok=True)
        with copy.open("xb") as stream:
            stream.write(original.read_bytes())
    except FileExistsError:
        raise InputError(_EXISTS, file=copy) from None
    return copy
