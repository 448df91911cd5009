"""The cache: a folder for each task, which appears whole or not at all."""

from __future__ import annotations

import json
import shutil
import uuid
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from seismake.steps._storage.atomic import are_intact, fingerprints, read_json

FOLDER = "cache"
_MANIFEST = "manifest.json"


class Cache:
    """Entries are named `<stage>/<key>`.

    Snakemake deletes a job's output before it starts and when it fails. So it sees a shared cache only
    through a link to each entry, and cannot take one away from another study.
    """

    def __init__(self, out: Path, shared: str | Path | None = None) -> None:
        self._local = out / FOLDER
        self.store = Path(shared) if shared else self._local

    def path(self, name: str) -> Path:
        return self.store / name

    def is_sound(self, name: str) -> bool:
        manifest = read_json(self.path(name) / _MANIFEST)
        return manifest.get("name") == name and are_intact(self.path(name), manifest.get("files"))

    def facts(self, name: str) -> dict[str, Any]:
        """What the task noted about its result."""
        return dict(read_json(self.path(name) / _MANIFEST).get("facts") or {})

    def names(self, stage: str) -> list[str]:
        return sorted(f"{stage}/{path.name}" for path in self.path(stage).glob("[0-9a-f]*"))

    def adopt(self, name: str) -> bool:
        """Offer a sound entry to Snakemake, or clear away an unsound one."""
        present = self.path(name).exists()
        sound = present and self.is_sound(name)
        if present and not sound:
            remove(self.path(name))
        link = self._local / name
        if self.store.resolve() != self._local.resolve():
            remove(link)
            if sound:
                link.parent.mkdir(parents=True, exist_ok=True)
                link.symlink_to(self.path(name), target_is_directory=True)
        elif not sound:
            remove(link)  # it may be a link into a shared cache that is gone
        return sound

    @contextmanager
    def writing(self, name: str, facts: dict[str, Any]) -> Iterator[Path]:
        """A folder to fill. It becomes the entry, with `facts` as they then are, if nothing goes wrong."""
        entry = self.path(name)
        folder = entry.with_name(f".{entry.name}.{uuid.uuid4().hex}")
        folder.mkdir(parents=True)
        try:
            yield folder
            manifest = {"name": name, "files": fingerprints(folder), "facts": facts}
            (folder / _MANIFEST).write_text(json.dumps(manifest), encoding="utf-8")
            if not self.adopt(name):
                try:
                    folder.rename(entry)
                except OSError:
                    if not self.is_sound(name):  # otherwise another run was just ahead
                        raise
                self.adopt(name)
        finally:
            remove(folder)


def remove(path: Path) -> None:
    if path.is_dir() and not path.is_symlink():
        shutil.rmtree(path, ignore_errors=True)
    else:
        path.unlink(missing_ok=True)
