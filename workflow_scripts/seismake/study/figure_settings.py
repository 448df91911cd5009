"""The `report.figures` block of a study."""

from __future__ import annotations

from typing import Annotated, Literal

from pydantic import AfterValidator

from seismake.base.errors import InputError, suggest
from seismake.base.settings import Number, Settings, Within


def _installed(font: str) -> str:
    from matplotlib.font_manager import get_font_names  # slow to load, and seldom needed

    if font not in (known := sorted(get_font_names())):
        raise InputError(f"no font of this name is installed. {suggest(font, known)}")
    return font


class Figures(Settings):
    """The look of every figure, as a journal may ask for it."""

    width_mm: Annotated[Number, Within(70, 400, "mm")] | None = None
    """The width of each figure, in mm. Its panels wrap to fit, and its text keeps its size of 8.5 points."""
    font: Annotated[str, AfterValidator(_installed)] | None = None
    """The name of an installed font, such as `STIXGeneral`, which is like Times. By default it is DejaVu
    Sans.
    """
    formats: tuple[Literal["png", "pdf", "svg", "eps", "tiff"], ...] = ("pdf",)
    """The formats that are written beside PNG, which the page always needs. TIFF has 600 dots an inch."""
