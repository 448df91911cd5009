"""A copy of the figures' font that has only the glyphs of ordinary labels.

DejaVu Sans has six thousand glyphs, whose tables are read for each text that is laid out and for each PDF
that is saved. Any character that the copy lacks still comes from the whole font.
"""

from __future__ import annotations

from dataclasses import replace
from functools import cache
from pathlib import Path
from tempfile import NamedTemporaryFile

import matplotlib as mpl
from matplotlib.font_manager import fontManager, get_font, ttfFontProperty
from platformdirs import user_cache_path

from seismake.base.digests import digest, digest_source
from seismake.study.figure_settings import Figures

_WHOLE, _COPY = "DejaVu Sans", "DejaVu Sans, common glyphs"
_FILES = ("DejaVuSans.ttf", "DejaVuSans-Bold.ttf")
_BLOCKS = ((0x20, 0x7E), (0xA0, 0xFF), (0x391, 0x3C9), (0x2010, 0x2026), (0x2070, 0x208E))
"""Latin, Greek, punctuation, and raised and lowered figures."""
_SIGNS = "−≈≤≥√"


def font_families(look: Figures) -> list[str]:
    """Returns the fonts to try in turn. SVG and EPS would confuse the copy with the font of the same name."""
    if look.font:
        return [look.font, _WHOLE]
    return [_COPY, _WHOLE] if not {"svg", "eps"} & set(look.formats) and _has_copy() else [_WHOLE]


@cache
def _has_copy() -> bool:
    """Makes the copy once for each user, and tells matplotlib of it. Figures look the same without it."""
    version = digest(mpl.__version__, digest_source("report/common_glyphs.py"))
    paths = [user_cache_path("seismake") / "fonts" / version / file for file in _FILES]
    try:
        for path in (path for path in paths if not path.exists()):
            _write_copy(path)
        fontManager.ttflist += [replace(ttfFontProperty(get_font(path)), name=_COPY) for path in paths]
    except (OSError, RuntimeError):  # the second is FreeType's, for a damaged file
        return False
    return True


def _write_copy(path: Path) -> None:
    from fontTools import subset

    path.parent.mkdir(parents=True, exist_ok=True)
    options = subset.Options(name_IDs=["*"], glyph_names=True, notdef_outline=True, hinting=False)
    options.drop_tables += ["FFTM", "MATH"]
    font = subset.load_font(f"{mpl.get_data_path()}/fonts/ttf/{path.name}", options)
    codes = [code for first, last in _BLOCKS for code in range(first, last + 1)]
    cutter = subset.Subsetter(options)
    cutter.populate(unicodes=codes, text=_SIGNS)
    cutter.subset(font)
    with NamedTemporaryFile(dir=path.parent, delete=False) as stream:
        font.save(stream)
    Path(stream.name).replace(path)
