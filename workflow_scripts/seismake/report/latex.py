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
    **{"<": "$<$", ">": "$>$", "≥": r"$\geq$", "–": "--", "β": r"$\beta$", "×": r"$\times$", "\n": " "},
    **{"[": "{[}", "]": "{]}", "*": "{*}", "²": "$^2$", "³": "$^3$", "⁴": "$^4$"},
}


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
    return "".join(_SPECIAL.get(mark, mark) for mark in text)


def _with_powers(text: str) -> str:
    return re.sub(r"([\d.]+)e([-+]\d+)", lambda found: rf"${found[1]} \times 10^{{{int(found[2])}}}$", text)
