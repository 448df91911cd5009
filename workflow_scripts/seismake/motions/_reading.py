"""Turn files into records in g."""

from __future__ import annotations

from collections.abc import Iterable
from pathlib import Path

from seismake._errors import InputError, in_file
from seismake._files.text import read_bytes, split_lines
from seismake._units import IN_G, unit_name
from seismake.motions._record import Record, RecordSet
from seismake.motions._sources import Source, distinct, find_sources
from seismake.motions.readers._channel import Channel
from seismake.motions.readers._registry import FORMATS


def read_records(
    files: str | Path | Iterable[str | Path], *, units: str | None = None, dt_s: float | None = None
) -> RecordSet:
    """Read paths, globs or folders. `units` and `dt_s` apply only to files that do not state their own."""
    patterns = [files] if isinstance(files, str | Path) else files
    sources = distinct(find_sources(patterns, units=units and unit_name(units), dt_s=dt_s))
    return RecordSet(record for source in sources for record in read_source(source))


def read_source(source: Source) -> list[Record]:
    return parse_source(source, read_bytes(Path(source.path)))


def parse_source(source: Source, content: bytes) -> list[Record]:
    with in_file(source.path):
        lines = split_lines(content)
        channels = next(each for each in FORMATS if each.recognises(lines)).read(lines)
        return [_record(source, channel, several=len(channels) > 1) for channel in channels]


def _record(source: Source, channel: Channel, several: bool) -> Record:
    unit = channel.unit or source.units
    dt_s = source.dt_s if channel.dt_s is None else channel.dt_s
    if unit is None:
        raise InputError(
            "the file does not state its units, and they are never guessed. Give `units` under `records` "
            f"or in the index (on the command line, --units): one of {', '.join(IN_G)}."
        )
    if dt_s is None:
        raise InputError(
            "the file does not state its time step. Give `dt_s` under `records` or in the index "
            "(on the command line, --dt)."
        )
    name = f"{source.name}_{channel.component}" if several else source.name
    return Record(name, dt_s, channel.values * IN_G[unit])
