"""Spares matplotlib the parts of a font that a PDF does not use.

A PDF places each glyph by its number. Yet cutting a font down to a figure's glyphs reads the names of all the
others, and the font's tables of ligatures and kerning, which takes as long as drawing the figure.
"""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager

from fontTools import subset
from fontTools.ttLib import TTFont

_LAYOUT_TABLES = ("GDEF", "GPOS", "GSUB", "MATH", "kern")


@contextmanager
def lean_fonts() -> Iterator[None]:
    """Meanwhile, a font that is embedded has neither. It does not suit EPS, which calls glyphs by name."""
    load_whole = subset.load_font

    def load_lean(path: str, options: subset.Options) -> TTFont:
        font = load_whole(path, options, dontLoadGlyphNames=True)
        if "glyf" in font:  # PostScript outlines, unlike TrueType's, carry their own names
            font.setGlyphOrder([".notdef", *(f"glyph{n}" for n in range(1, font["maxp"].numGlyphs))])
        for table in _LAYOUT_TABLES:
            if table in font:
                del font[table]
        return font

    subset.load_font = load_lean
    try:
        yield
    finally:
        subset.load_font = load_whole
