"""A PDF's font has the glyphs of its text, though it lacks the tables that only lay text out."""

import io
import re
import zlib

import matplotlib as mpl
from fontTools.pens.recordingPen import DecomposingRecordingPen
from fontTools.ttLib import TTFont

from seismake.report.figure_files import save
from seismake.report.style import house_style, panels
from seismake.study.figure_settings import Figures

TITLE = "AVé ≥ 5% at T₁"


def outline(font, character):
    glyphs = font.getGlyphSet()
    glyphs[font.getBestCmap()[ord(character)]].draw(pen := DecomposingRecordingPen(glyphs))
    return pen.value


def test_the_embedded_glyphs_are_those_of_the_whole_font(tmp_path):
    look = Figures(formats=("pdf", "eps"))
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
    assert "/greaterequal " in (tmp_path / "figure.eps").read_text()  # EPS needs the glyphs' own names
