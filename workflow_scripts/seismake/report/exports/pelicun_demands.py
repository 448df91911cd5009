"""The demands of one stripe, as pelicun takes them for a FEMA P-58 assessment."""

from __future__ import annotations

from collections.abc import Iterator, Mapping

import pandas as pd

from seismake.motions.intensity import Intensity
from seismake.structures.floors import FLOOR_DEMAND

_TYPES = {"acceleration": ("PFA", "g"), "idr": ("PID", "unitless"), "residual_drift": ("RID", "unitless")}
_DIRECTIONS = {"x.": 1, "y.": 2}


def demand_tables(
    demands: pd.DataFrame, pga_g: Mapping[str, list[float]], intensity: Intensity
) -> Iterator[tuple[str, int, pd.DataFrame]]:
    """Yields the building, the level's number and the table, for each level at which any analysis stands.

    `pga_g` has the unscaled peak of each component of a record. The building is empty unless there are two.
    """
    standing = demands[demands["status"] == "ok"]
    numbers = {level: number for number, level in enumerate(sorted(demands["im"].unique()), 1)}
    for building, columns in _columns(list(demands.columns)).items():
        for level, rows in standing.groupby("im"):
            ground = pd.DataFrame([pga_g[name] for name in rows["record"]], rows.index).mul(
                rows["scale"], axis=0
            )
            table = {(f"1-PFA-0-{way + 1}", "g"): ground[way] for way in range(ground.shape[1])}
            table |= {name: rows[edp] for edp, name in columns.items()}
            if intensity.measure == "sa":  # by which P-58 judges collapse
                table[f"1-SA_{intensity.period_s:.2f}-0-1", "g"] = rows["im"]
            numbered = pd.DataFrame(table).reset_index(drop=True)
            yield building, numbers[level], numbered.rename_axis(columns=["", "Units"])


def _columns(edps: list[str]) -> dict[str, dict[str, tuple[str, str]]]:
    """Returns pelicun's name and unit for each demand of a floor, by building."""
    found: dict[str, dict[str, tuple[str, str]]] = {}
    has_directions = any(name.startswith("x.") for name in edps)
    for kind, (code, unit) in _TYPES.items():
        for each in filter(None, map(FLOOR_DEMAND.fullmatch, edps)):
            if each["kind"] == kind and (each["part"] or not has_directions):
                building = "" if has_directions else each["part"][:1]
                name = f"1-{code}-{each['floor']}-{_DIRECTIONS.get(each['part'], 1)}"
                found.setdefault(building, {})[each[0]] = name, unit
    return found
