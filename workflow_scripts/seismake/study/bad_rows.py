"""Gathers the faults of a table's rows, so that one message lists them all."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Self

from seismake.base.errors import InputError
from seismake.study.case_table import Row


class BadRows:
    """As a context, it raises at its end the faults that `noting` has caught."""

    def __init__(self, study: Path) -> None:
        self._study = str(study)
        self._tried: set[int] = set()
        self._faults: dict[int, tuple[Row, InputError]] = {}

    def __enter__(self) -> Self:
        return self

    def __exit__(self, kind: type[BaseException] | None, *_: object) -> None:
        if kind is None and self._faults:
            raise self._as_one()

    @contextmanager
    def noting(self, row: Row | None) -> Iterator[None]:
        """Catches an input error of a case that comes from a row. That of any other case is raised."""
        self._tried |= {row.line} if row else set()
        try:
            yield
        except InputError as error:
            if row is None:
                raise
            if (error.file or "").startswith(self._study) and _is_set_by(row, error):
                error.file = error.line = None
            self._faults.setdefault(row.line, (row, error))

    def _as_one(self) -> InputError:
        alike = defaultdict(list)
        for row, error in self._faults.values():
            alike[str(error)].append(row)
        row, error = next(iter(self._faults.values()))
        if len(alike) == 1 and len(self._faults) == len(self._tried) > 1:
            # The fault is then the study's or a column's, and no row's.
            return error if error.file else InputError(f"in every row, {error}", file=row.file)
        listed = [f"  {'; '.join(map(_named, rows))}: {fault}" for fault, rows in alike.items()]
        count = "one row is" if len(self._faults) == 1 else f"{len(self._faults):,} rows are"
        return InputError("\n".join([f"{count} bad.", *listed]), file=row.file)


def _is_set_by(row: Row, error: InputError) -> bool:
    """Whether a column of the row sets the faulty key, a block that holds it, or a part of it."""
    faulty = ".".join(map(str, error.key)) + "."
    return any(faulty.startswith(f"{key}.") or f"{key}.".startswith(faulty) for key in row.values)


def _named(row: Row) -> str:
    shown = row.id[:200] if row.id.isprintable() else repr(row.id[:200])
    return f"line {row.line}" + (f", id {shown}" if row.id else "")
