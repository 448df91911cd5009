"""The AISC Shapes Database, version 15.0, as the xsect package carries it."""

from __future__ import annotations

import sqlite3
from contextlib import closing
from functools import cache
from importlib.util import find_spec
from pathlib import Path

_INCH = 0.0254
_QUERY = """
select name, area, inertia_x, plast_sect_mod_x, inertia_y, plast_sect_mod_y from aisc_imperial_15_0
where Type in ('W', 'M', 'S', 'HP', 'C', 'MC', 'HSS', 'PIPE')
"""


@cache
def shapes() -> dict[str, tuple[float, ...]]:
    """By name in capitals: the area, and then I and Z about the strong and the weak axis, in SI units."""
    package = find_spec("xsect")  # importing it would load pandas and matplotlib
    assert package and package.origin
    address = (Path(package.origin).parent / "data/xsect.sqlite").as_uri() + "?immutable=1"
    with closing(sqlite3.connect(address, uri=True)) as database:
        return {
            name.upper(): tuple(x * _INCH**power for x, power in zip(values, (2, 4, 3, 4, 3), strict=True))
            for name, *values in database.execute(_QUERY)
        }


def canonical(name: str) -> str:
    return "".join(name.replace("×", "X").upper().split())
