"""A PDF's font has the glyphs of its text, though it lacks the tables that only lay text out."""

import io
import re
import zlib

import matplotlib as mpl
import pytest
from fontTools.pens.recordingPen import DecomposingRecordingPen
from fontTools.ttLib import TTFont

from seismake.report import common_glyphs
from seismake.report.figure_files import save
from seismake.report.style import house_style, panels
from seismake.study.figure_settings import Figures

TITLE = "AVé ≥ 5% at T₁ in Łódź"


def outline(font, character):
    glyphs = font.getGlyphSet()
    glyphs[font.getBestCmap()[ord(character)]].draw(pen := DecomposingRecordingPen(glyphs))
    return pen.value


@pytest.mark.parametrize("formats", [("pdf",), ("pdf", "eps")])
def test_the_embedded_glyphs_are_those_of_the_whole_font(tmp_path, formats):
    look = Figures(formats=formats)
    with house_style(look):
        figure, (axes,) = panels(1)
        axes.set_title(TITLE)
        save(figure, tmp_path / "figure", look, "")
    streams = re.findall(rb"/Length1 .*?stream\n(.*?)endstream", (tmp_path / "figure.pdf").read_bytes(), re.S)
    embedded = [TTFont(io.BytesIO(zlib.decompress(each))) for each in streams]
    whole = TTFont(f"{mpl.get_data_path()}/fonts/ttf/DejaVuSans.ttf")
    for character in TITLE:
        font = next(each for each in embedded if ord(character) in each.getBestCmap())
        assert outline(font, character) == outline(whole, character) and "GPOS" not in font
    if "eps" in formats:
        assert "/greaterequal " in (tmp_path / "figure.eps").read_text()  # EPS needs the glyphs' own names


@pytest.mark.parametrize("fault", ["unwritable", "damaged"])
def test_the_whole_font_stands_in_for_a_copy_that_cannot_be_used(tmp_path, monkeypatch, fault):
    def damage(path):
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(b"not a font")

    if fault == "unwritable":
        (tmp_path / "fonts").touch()
    else:
        monkeypatch.setattr(common_glyphs, "_write_copy", damage)
    monkeypatch.setattr(common_glyphs, "user_cache_path", lambda name: tmp_path)
    monkeypatch.setattr(common_glyphs, "_has_copy", common_glyphs._has_copy.__wrapped__)
    assert common_glyphs.font_families(Figures()) == ["DejaVu Sans"]
