"""Cases are named in words, on the page and in LaTeX."""

import pytest

from seismake.report.labels import case_words, in_words
from seismake.report.latex import as_latex
from seismake.report.summary import TextTable


@pytest.mark.parametrize("name", ["v=1.2.3", "rev=.", "N=007", "T=0.50", "CR/LFINF+DUL/H:4"])
def test_an_id_that_looks_like_a_setting_stays_as_it_is(name):
    assert case_words(name) == name


def test_a_swept_case_has_its_unit_and_no_letter_that_latex_lacks():
    table = TextTable(["Case", "Limit state", "T₁ (s)"], [["viscous_n_s_m=2000000", "θ ≤ μ", "0.5"]], 2)
    latex = as_latex(in_words(table))
    assert r"viscous = 2 $\times$ 10$^{6}$ N s/m & $\theta$ $\leq$ $\mu$ & 0.5" in latex
    assert r"T$_{1}$ (s)" in latex and latex.isascii()
