"""What is needed to draw a building."""

from __future__ import annotations

from typing import NamedTuple


class Stroke(NamedTuple):
    x0: float
    y0: float
    x1: float
    y1: float
    label: str = ""
    pinned: tuple[bool, bool] = (False, False)


class Sketch(NamedTuple):
    strokes: list[Stroke]
    elevations: list[float]
    """The elevations of the building's masses."""
    to_scale: bool = True
    masses: tuple[str, ...] | None = None
    """A label for each mass of a stick, which has no width and is drawn as lumps on one line."""

    @property
    def is_a_frame(self) -> bool:
        return self.masses is None and bool(self.strokes)


def stick(elevations: list[float], labels: list[str], to_scale: bool = True) -> Sketch:
    return Sketch([Stroke(0.0, 0.0, 0.0, elevations[-1])], elevations, to_scale, tuple(labels))
