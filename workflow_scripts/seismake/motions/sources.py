"""Find the files that paths, globs, folders and archives name."""

from __future__ import annotations

import glob
import os
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path, PurePath
from typing import NamedTuple

from seismake.base.errors import InputError
from seismake.base.files.archives import is_zip_file, list_members
from seismake.base.files.text import unreadable


class Metadata(NamedTuple):
    """The earthquake and the site of a record. What is not known is None."""

    magnitude: float | None = None
    distance_km: float | None = None
    """The distance to the rupture."""
    vs30_m_s: float | None = None


@dataclass(frozen=True)
class File:
    """A file that may hold records, with what the user says about it."""

    path: str
    member: str = ""
    """The file's name within the archive at `path`."""
    named: bool = True
    """Whether the user named this very file, rather than a search finding it."""
    units: str | None = None
    dt_s: float | None = None
    levels: tuple[float, ...] = ()
    """The stripes that it belongs to."""
    scales: tuple[float, ...] = ()
    """The factors that an index gives it: one for each level, or any number if it has no level."""
    pairs: tuple[tuple[str, int], ...] = ()
    """The label of each pair in which it is listed, with its place in that list."""
    metadata: Metadata = field(default_factory=Metadata)

    @property
    def place(self) -> PurePath:
        return PurePath(f"{self.path}/{self.member}".replace("\\", "/") if self.member else self.path)


def find_files(
    patterns: Iterable[str | Path], folder: Path = Path(), units: str | None = None, dt_s: float | None = None
) -> list[File]:
    """The files that the patterns match, relative to `folder`."""
    return [replace(file, units=units, dt_s=dt_s) for p in patterns for file in _matches(str(p), folder)]


def files_named(name: str, folder: Path) -> list[File]:
    """Returns the files of one path, which is no glob, or none if there is no such path."""
    path = _joined(folder, name)
    return _expanded(path, named=True) if name and _exists(path) else []


def _matches(pattern: str, folder: Path) -> list[File]:
    literal = _joined(folder, pattern)
    if _exists(literal):
        files = _expanded(literal, named=True)
    else:
        # glob.glob, unlike Path.glob, takes absolute patterns and passes over hidden files.
        relative = os.path.expanduser(pattern.replace("\\", "/").replace("\0", ""))  # noqa: PTH111
        found = sorted(glob.glob(relative, root_dir=folder, recursive=True))  # noqa: PTH207
        files = [file for path in found for file in _expanded(folder / path, named=False)]
    if not files:
        raise InputError(
            f"no file matches '{pattern}' in {folder.resolve()}. Check the path and its letter case."
        )
    return files


def _expanded(path: Path, named: bool) -> list[File]:
    if path.is_dir():
        return [File(str(file), named=False) for file in _files_below(path)]
    members = list_members(path) if is_zip_file(path) else None
    if members is None or "[Content_Types].xml" in members:  # an Office document
        return [File(str(path), named=named)]
    shown = (name for name in members if not any(map(_is_hidden, name.replace("\\", "/").split("/"))))
    return [File(str(path), name, named=False) for name in shown]


def _files_below(folder: Path) -> Iterator[Path]:
    try:
        paths = sorted(path for path in folder.iterdir() if not _is_hidden(path.name))
    except OSError as error:
        raise unreadable(folder, error) from None
    for path in paths:
        if not path.is_dir():
            yield path
        elif not _leads_back(path) and not (path / ".seismake").exists():  # which marks a study's results
            yield from _files_below(path)


def _leads_back(folder: Path) -> bool:
    return folder.is_symlink() and any(
        above.resolve().is_relative_to(folder.resolve()) for above in folder.parents
    )


def _is_hidden(name: str) -> bool:
    return (name.startswith(".") and name not in (".", "..")) or name == "__MACOSX"


def _joined(folder: Path, name: str) -> Path:
    """A path written on Windows works too."""
    path = folder / (Path(name).expanduser() if name.startswith("~/") else name)
    return path if _exists(path) or "\\" not in name else folder / name.replace("\\", "/")


def _exists(path: Path) -> bool:
    try:
        return path.exists()
    except OSError:  # such as a name too long for the file system
        return False


def distinct(files: Sequence[File]) -> list[File]:
    """Each file once, with every level and factor that it is listed under."""
    merged: dict[tuple[Path, str], File] = {}
    for file in files:
        first = merged.setdefault(key := (Path(file.path).resolve(), file.member), file)
        if (first.units, first.dt_s) != (file.units, file.dt_s):
            raise InputError("it is listed twice, with different units or steps. Keep one.", file=file.place)
        levels, scales = first.levels + file.levels, first.scales + file.scales
        if levels and scales:
            pairs = sorted(set(zip(levels, scales, strict=True)))
            if len(pairs) > len(set(levels)):
                raise InputError("it is listed with two scales at one level. Keep one.", file=file.place)
            levels, scales = tuple(level for level, _ in pairs), tuple(scale for _, scale in pairs)
        else:
            levels, scales = tuple(sorted(set(levels))), tuple(sorted(set(scales)))
        labels = tuple(dict.fromkeys(first.pairs + file.pairs))
        merged[key] = replace(
            first, levels=levels, scales=scales, pairs=labels, named=first.named or file.named
        )
    return list(merged.values())
