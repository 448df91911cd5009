"""Find the files that paths, globs, folders and index tables name."""

from __future__ import annotations

import glob
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from seismake._errors import InputError, in_file
from seismake._files.tables import Table, read_grid
from seismake._files.text import read_bytes, split_lines
from seismake._units import unit_name
from seismake.motions._record import check_step


@dataclass(frozen=True)
class Source:
    """A file of records, with what the user says about it."""

    path: str
    name: str
    units: str | None = None
    dt_s: float | None = None
    levels: tuple[float, ...] = ()
    """The stripes that it belongs to."""


def find_sources(
    patterns: Iterable[str | Path], folder: Path = Path(), units: str | None = None, dt_s: float | None = None
) -> list[Source]:
    """The files that the patterns match, relative to `folder`."""
    return [Source(str(path), path.stem, units, dt_s) for p in patterns for path in _matches(str(p), folder)]


def _matches(pattern: str, folder: Path) -> list[Path]:
    literal = _joined(folder, pattern)
    if _exists(literal):
        found = [literal]
    else:
        # glob.glob, unlike Path.glob, takes absolute patterns and passes over hidden files.
        relative = str(Path(pattern.replace("\\", "/")).expanduser())
        found = [folder / p for p in sorted(glob.glob(relative, root_dir=folder, recursive=True))]  # noqa: PTH207
    files = [file for path in found for file in (_files_in(path) if path.is_dir() else [path])]
    if not files:
        raise InputError(
            f"no file matches '{pattern}' in {folder.resolve()}. Check the path and its letter case."
        )
    return files


def _joined(folder: Path, name: str) -> Path:
    """A path written on Windows works too."""
    path = folder / (Path(name).expanduser() if name.startswith("~/") else name)
    return path if _exists(path) or "\\" not in name else folder / name.replace("\\", "/")


def _exists(path: Path) -> bool:
    try:
        return path.exists()
    except OSError:  # such as a name too long for the file system
        return False


def _files_in(folder: Path) -> list[Path]:
    return sorted(path for path in folder.iterdir() if path.is_file() and not path.name.startswith("."))


def read_index(path: Path, units: str | None = None, dt_s: float | None = None) -> list[Source]:
    """The files that a table lists under `file`, each with any `dt_s`, `units` and `level` of its own."""
    with in_file(path):
        table = Table.below(read_grid(split_lines(read_bytes(path))), lambda names: "file" in names)
        if table is None or not table.lines:
            raise InputError(
                "an index needs a header with a `file` column, and a row for each record below it."
            )
        row_units = table.text("units") if table.has("units") else [""] * len(table.lines)
        steps, levels = table.optional_numbers("dt_s"), table.optional_numbers("level")
        sources = []
        for line, name, unit, step, level in zip(
            table.lines, table.text("file"), row_units, steps, levels, strict=True
        ):
            try:
                sources.append(
                    _indexed(path.parent, name, unit or units, dt_s if step is None else step, level)
                )
            except InputError as error:
                raise InputError(error.problem, line=line) from None
        return sources


def _indexed(folder: Path, name: str, units: str | None, dt_s: float | None, level: float | None) -> Source:
    file = _joined(folder, name)
    if not name or not _exists(file):
        raise InputError(f"there is no file '{name}'. Give a path relative to the index.")
    if dt_s is not None:
        check_step(dt_s)
    if level is not None and level <= 0:
        raise InputError(f"the level is {level:g}. Give a positive intensity.")
    return Source(str(file), file.stem, units and unit_name(units), dt_s, () if level is None else (level,))


def distinct(sources: Sequence[Source]) -> list[Source]:
    """Each file once, under a name that no other has."""
    merged: dict[Path, Source] = {}
    for source in sources:
        first = merged.setdefault(path := Path(source.path).resolve(), source)
        if (first.units, first.dt_s) != (source.units, source.dt_s):
            raise InputError("it is listed twice, with different units or steps. Keep one.", file=source.path)
        merged[path] = replace(first, levels=tuple(sorted({*first.levels, *source.levels})))
    unique = list(merged.values())
    names = [source.name for source in unique]
    options = [_longer_names(source) for source in unique]
    while clashes := {name for name, count in Counter(names).items() if count > 1}:
        names = _lengthened(names, options, clashes)
    return [replace(source, name=name) for source, name in zip(unique, names, strict=True)]


def _longer_names(source: Source) -> list[str]:
    """With the folder, with the extension, and then with more and more of the path."""
    path = Path(source.path).absolute()
    tails = ["/".join(path.parts[-n:]) for n in range(2, len(path.parts) + 1)]
    return [f"{path.parent.name}/{source.name}", path.name, *tails]


def _lengthened(names: list[str], options: list[list[str]], clashes: set[str]) -> list[str]:
    return [
        more.pop(0) if name in clashes and more else name for name, more in zip(names, options, strict=True)
    ]
