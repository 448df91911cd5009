"""The report's main tables as LaTeX, which needs the package booktabs."""

from __future__ import annotations

import re
from collections.abc import Sequence
from pathlib import Path

from seismake.report.labels import in_words
from seismake.report.summary import TextTable

_SPECIAL = {
    **{mark: f"\\{mark}" for mark in "#$%&_{}"},
    **{"\\": r"\textbackslash{}", "~": r"\textasciitilde{}", "^": r"\textasciicircum{}", "|": r"\textbar{}"},
    **{"<": "$<$", ">": "$>$", "≥": r"$\geq$", "≤": r"$\leq$", "–": "--", "×": r"$\times$", "\n": " "},
    **{"[": "{[}", "]": "{]}", "*": "{*}"},
}
_GREEK = (
    "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi pi rho sigma tau upsilon phi "
    "chi psi omega Gamma Delta Theta Lambda Xi Pi Sigma Phi Psi Omega"
)
_SPECIAL |= {
    letter: f"$\\{name}$"
    for letter, name in zip("αβγδεζηθικλμνξπρστυφχψωΓΔΘΛΞΠΣΦΨΩ", _GREEK.split(), strict=True)
}
_RAISED, _LOWERED = "⁻⁰¹²³⁴⁵⁶⁷⁸⁹", "₀₁₂₃₄₅₆₇₈₉"
_LEVEL = str.maketrans(_RAISED + _LOWERED, "-0123456789" + "0123456789")


def write_latex(folder: Path, tables: Sequence[TextTable]) -> None:
    for table in tables:
        folder.mkdir(exist_ok=True)
        (folder / f"{table.name}.tex").write_text(as_latex(in_words(table)), encoding="utf-8")


def as_latex(table: TextTable) -> str:
    def line(cells: Sequence[str], are_values: bool) -> str:
        texts = [_escaped(cell) for cell in cells]
        if are_values:
            texts[table.text_columns :] = map(_with_powers, texts[table.text_columns :])
        return " & ".join(texts) + r" \\"

    columns = "l" * table.text_columns + "r" * (len(table.header) - table.text_columns)
    body = [r"\toprule", line(table.header, False), r"\midrule", *(line(row, True) for row in table.rows)]
    return "\n".join([rf"\begin{{tabular}}{{{columns}}}", *body, r"\bottomrule", r"\end{tabular}", ""])


def _escaped(text: str) -> str:
    text = "".join(_SPECIAL.get(mark, mark) for mark in text)
    text = re.sub(f"[{_RAISED}]+", lambda run: f"$^{{{run[0].translate(_LEVEL)}}}$", text)
    return re.sub(f"[{_LOWERED}]+", lambda run: f"$_{{{run[0].translate(_LEVEL)}}}$", text)


def _with_powers(text: str) -> str:
    return re.sub(r"([\d.]+)e([-+]\d+)", lambda found: rf"${found[1]} \times 10^{{{int(found[2])}}}$", text)
