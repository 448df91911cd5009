"""Join the two horizontal components of each recording into a pair."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Callable, Hashable, Sequence
from dataclasses import replace

from seismake.base.errors import InputError, some
from seismake.motions.survey import Source

_AZIMUTH = re.compile(r"(.*?)[-_. ]?(\d{3})")
_RIGHT_ANGLE_WITHIN = 5
_JOINED = ("NS EW", "N-S E-W", "NS2 EW2", "NS1 EW1", "LN TR", "FN FP", "H1 H2")
_APART = ("N E", "L T", "X Y", "1 2", "0 90", "00 90", "LONG TRAN", "NORTH EAST")
"""Endings that name two directions at right angles. The second kind must be a word of their own."""
_SEED = re.compile(r"(.*[BEHS][GHLN])([NE12])([-_.].*)?")


def as_listed(sources: Sequence[Source]) -> list[Source]:
    """Returns the pairs whose files have the same label, each in the order in which they are listed."""
    listed: defaultdict[str, list[tuple[int, Source]]] = defaultdict(list)
    for source in sources:
        for label, place in dict(reversed(source.file.pairs)).items():
            listed[label].append((place, source))
    pairs = []
    for label, members in listed.items():
        own = [source for _, source in sorted(members, key=lambda member: member[0])]
        if len(own) != 2:
            names = some([source.name for source in own])
            raise InputError(f"the pair {label} needs two horizontal components, and has {names}. Mend it.")
        pairs.append(_pair(*own))
    return pairs


def as_found(sources: Sequence[Source]) -> list[Source]:
    """Returns the pairs that files, headers or names show, and then the components that are left over."""
    pairs, left = {}, list(sources)
    # Each rule gives what the components of a pair share, and says whether two that share it are one.
    rules: list[tuple[Callable[[Source], Hashable], Callable[[Source, Source], bool]]] = [
        (lambda x: (x.file.place, x.in_borehole), lambda a, b: True),
        (
            lambda x: x.title and (x.file.place.parent, x.title.rpartition(",")[0]),
            lambda a, b: a.title != b.title,
        ),
        (lambda x: _direction(x)[0], _at_right_angles),
    ]
    for key, are_a_pair in rules:
        groups = defaultdict(list)
        for source in left:
            groups[key(source)].append(source)
        for shared, group in groups.items():
            if shared and len(group) == 2 and are_a_pair(*group):
                pairs[group[0].name] = _pair(*group)
        used = {part.name for pair in pairs.values() for part in pair.components}
        left = [source for source in left if source.name not in used]
    return [pairs[source.name] for source in sources if source.name in pairs] + left


def with_turned(sources: Sequence[Source]) -> list[Source]:
    """Returns the records, and then each pair again with its components exchanged."""
    return [*sources, *(_pair(*reversed(each.components)) for each in sources if each.second)]


def require_pairs(sources: Sequence[Source], cure: str, key: str = "") -> None:
    if single := [source.name for source in sources if not source.second]:
        raise InputError(
            f"no other horizontal component was found for {some(single)}. {cure}.", key=key or ()
        )


def _pair(first: Source, second: Source) -> Source:
    if (first.file.levels, first.file.scales) != (second.file.levels, second.file.scales):
        raise InputError(
            f"{first.name} and {second.name} are a pair, and differ in level or scale. Make them alike."
        )
    return replace(first, name=f"{first.name}+{second.name}", second=second)


def _direction(source: Source) -> tuple[Hashable, int]:
    """Returns what a file's name has apart from its direction, or nothing, and that direction in degrees."""
    place = source.file.place
    for name, rest in ((place.name.upper(), ""), (place.stem.upper(), place.suffix.upper())):
        for endings in (*_JOINED, *_APART):
            gap = "[-_. ]" + "?" * (endings in _JOINED)
            for angle, ending in zip((0, 90), endings.split(), strict=True):
                if found := re.fullmatch(f"(.*?){gap}{ending}", name):
                    return (place.parent, found[1], rest, endings), angle
    if found := _SEED.fullmatch(place.name.upper()):
        return (place.parent, found[1], found[3]), 90 * (found[2] in "E2")
    if (found := _AZIMUTH.fullmatch(place.stem.upper())) and int(found[2]) <= 360:
        return (place.parent, found[1], place.suffix.upper()), int(found[2])
    return None, 0


def _at_right_angles(first: Source, second: Source) -> bool:
    return abs((_direction(first)[1] - _direction(second)[1]) % 180 - 90) <= _RIGHT_ANGLE_WITHIN
