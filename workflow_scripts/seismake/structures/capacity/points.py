"""The points of a capacity curve: which can be one, and the few that follow a dense one."""

from __future__ import annotations

from collections.abc import Sequence

import numpy as np

from seismake.structures.laws.materials.pinching4 import MOST_CORNERS

Point = tuple[float, float]
"""A spectral displacement in metres, and a spectral acceleration in g."""
_CLOSE = 0.002
"""A point that lies this near to the lines, as a share of the peak, needs no corner of its own."""
_LARGEST_M, _LARGEST_G = 10.0, 20.0


def fault_in(points: Sequence[Point]) -> tuple[int, str] | None:
    """Returns the number of the first point that no capacity curve can have, and what is wrong with it."""
    for number, (sd, sa) in enumerate(points):
        problem = ""
        if sd < 0 or sa < 0:
            problem = "a value is negative. Give the curve of one direction, as positive numbers."
        elif sd > _LARGEST_M or sa > _LARGEST_G:
            problem = f"no building has an Sd of {sd:g} m with an Sa of {sa:g} g. Check the units."
        elif number == 0 and (sd == 0) != (sa == 0):
            problem = "the curve must start from the origin. Take any offset away from all its points."
        elif number and sd <= points[number - 1][0]:
            problem = (
                "Sd must rise from each point to the next. Remove this one, or check that Sd comes first."
            )
        elif sa == 0 and 0 < number < len(points) - 1:
            problem = "only the last point may have no Sa. Remove those after it."
        if problem:
            return number, problem
    beyond = [sa for sd, sa in points if sd > 0]
    if len(beyond) < 2 or beyond[0] == 0:
        return len(
            points
        ) - 1, "a curve needs two points beyond the origin: one at yield, and its end. Add one."
    return None


def corners_of(points: Sequence[Point]) -> tuple[list[Point], float]:
    """Returns the corners beyond the origin, and the most by which they miss a point, as a share of the peak.

    Up to four points are kept as they are. Of more, the farthest from the lines is added each time (Douglas &
    Peucker 1973).
    """
    beyond = [point for point in points if point[0] > 0]
    if len(beyond) <= 4:
        return beyond, 0.0
    sd, sa = np.array([(0.0, 0.0), *beyond]).T
    kept = sorted({0, int(sa[:-1].argmax()), len(sd) - 1})
    while True:
        misses = np.abs(np.interp(sd, sd[kept], sa[kept]) - sa) / sa.max()
        if misses.max() < _CLOSE or len(kept) > MOST_CORNERS:
            return [beyond[number - 1] for number in kept[1:]], float(misses.max())
        kept = sorted([*kept, int(misses.argmax())])
