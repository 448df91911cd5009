"""The mean magnitude and distance behind each intensity, from OpenQuake's disaggregation as CSV."""

from __future__ import annotations

import re
from collections.abc import Sequence
from pathlib import Path

import numpy as np

from seismake.base.arrays import Floats
from seismake.base.errors import InputError, in_file, some
from seismake.base.files.tables import Table, plain_name, read_grid
from seismake.base.files.text import read_bytes, split_lines
from seismake.motions.intensity import Intensity
from seismake.motions.intensity_names import are_alike, intensity_named

_NEEDED = ("imt", "iml", "mag", "dist")
_BEYOND = 1.25
"""A level that lies beyond the file's by more than this factor draws a warning."""


def mean_scenarios(
    path: Path, intensity: Intensity, levels: Sequence[float]
) -> tuple[list[tuple[float, float]], list[str]]:
    """Returns the magnitude and the distance of each level, which are interpolated in its logarithm."""
    with in_file(path):
        lines = split_lines(read_bytes(path))
        table = Table.below(read_grid(lines), lambda names: set(_NEEDED) <= set(names))
        if table is None or not table.lines:
            raise InputError(
                f"a disaggregation needs the columns {', '.join(_NEEDED)}. Export Mag_Dist or Mag_Dist_Eps "
                "as CSV, from a recent OpenQuake engine."
            )
        rows, rates = (
            _of_the_measure(table, intensity),
            _rates(table, " ".join(lines[: table.header_line - 1])),
        )
        own, magnitude, distance = (table.numbers(name) for name in _NEEDED[1:])
        known = np.unique(own[rows & (rates > 0) & (own > 0)])
        if not len(known):
            raise InputError(f"no earthquake adds to the hazard of {intensity.label} here. Check the site.")
    shares = [rates * (rows & (own == level)) for level in known]
    columns = [[np.average(values, weights=each) for each in shares] for values in (magnitude, distance)]
    found = [np.interp(np.log(levels), np.log(known), column).tolist() for column in columns]
    outside = [f"{level:.3g}" for level in levels if not known[0] / _BEYOND <= level <= known[-1] * _BEYOND]
    warning = (
        f"{path.name} runs from {known[0]:.3g} to {known[-1]:.3g} g, so {some(outside)} g take the scenario "
        "of its nearest level. Disaggregate more levels."
    )
    return list(zip(*found, strict=True)), [warning] if outside else []


def _of_the_measure(table: Table, intensity: Intensity) -> np.ndarray:
    names = table.text("imt")
    named = {name: intensity_named(name) for name in names}
    if not (fitting := [name for name, own in named.items() if own and are_alike(own, intensity)]):
        raise InputError(
            f"it is for {some(list(named), 6)}, and the study's intensity is {intensity.label}. Give "
            "`intensity` one of those, with its `period_s`."
        )
    return np.array(names) == fitting[0]


def _rates(table: Table, comment: str) -> Floats:
    """Returns each bin's expected number of exceedances: the mean's, or a weighted mean of branches."""
    weights = {"mean": 1.0} if table.has("mean") else _weights(table, comment)
    probabilities = np.array([table.numbers(name) for name in weights])
    if (faulty := ((probabilities < 0) | (probabilities > 1)).any(axis=0)).any():
        raise InputError(
            "this row's value is no probability. Mend it.", line=table.lines[int(faulty.argmax())]
        )
    return np.asarray(list(weights.values()) @ -np.log1p(-np.minimum(probabilities, 1 - 1e-12)))


def _weights(table: Table, comment: str) -> dict[str, float]:
    """Returns the weight of each branch's column, as the line above the header lists them."""
    columns = [name for name in map(plain_name, table.header) if re.fullmatch(r"rlz\d+", name)]
    weights, numbers = (
        re.search(rf"{key}=\[([^\]]*)\]", comment, re.IGNORECASE) for key in ("weights", "rlz_ids")
    )
    if not weights and len(columns) == 1:
        return {columns[0]: 1.0}
    values = [table.grid.number(each.strip(), 1) for each in weights[1].split(",")] if weights else []
    names = [f"rlz{each.strip()}" for each in numbers[1].split(",")] if numbers else columns
    if not columns or len(values) != len(names) or set(names) != set(columns):
        raise InputError(
            "it has no column `mean`, and no weight and column for each branch. Export the mean "
            "disaggregation.",
            line=table.header_line,
        )
    return dict(zip(names, values, strict=True))
