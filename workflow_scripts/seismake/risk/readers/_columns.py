"""Plain columns: intensity, and its annual rate, probability of exceedance or return period."""

from __future__ import annotations

import re
from pathlib import Path

from seismake._arrays import Floats
from seismake._errors import InputError
from seismake._files.tables import is_number, read_grid
from seismake.motions._intensity_names import intensity_named, stated_factor
from seismake.risk._settings import Ordinate
from seismake.risk.readers._listed import Listed

_WORDS: dict[Ordinate, str] = {  # in order of preference, where a table has several
    "annual_rate": r"rates?|freq\w*|mafe?|afe|lambda|λ",
    "return_period": r"return\w*|recurrence|rp|tr|mri",
    "probability": r"prob\w*|a?poe|aep|pe|p",
}
_YEARS = re.compile(
    r"(\d+(?:\.\d+)?)[ -]*y(?:ea)?r?s?\b|(?:\bin|poe|investigation time)[ =:]*(\d+(?:\.\d+)?)"
)
_ANNUAL = re.compile(r"annual|yearly|per year|\b(apoe|aep)\b")
_CURE = "Give two columns, under a header such as `PGA (g), annual rate`."


def read(text: str, path: Path) -> list[Listed]:
    grid = read_grid(["" if _is_remark(line) else line for line in text.split("\n")])
    first = next((i for i, row in enumerate(grid.rows) if _is_data(row)), None)
    if first is None:
        raise InputError(f"there are no rows of numbers, and this is no known hazard format. {_CURE}")
    rows, lines, width = grid.rows[first:], grid.lines[first:], max(2, len(grid.rows[first]))
    for row, line in zip(rows, lines, strict=True):
        if len(row) != width:
            raise InputError(f"the row has {len(row)} values, where {width} are expected. {_CURE}", line=line)
    titles = [line for line in text.split("\n")[: lines[0] - 1] if re.search(r"\w", line)]
    names = _names(titles[-1] if titles else "", width)
    ordinates = [_ordinate(name) for name in names]
    at = next((ordinates.index(kind) for kind in _WORDS if kind in ordinates), 1)
    others = [i for i in range(width) if i != at and not ordinates[i]]
    several = len(others) > 1 and not all(intensity_named(names[i]) for i in others)
    if not others or several or ordinates.count(ordinates[at]) > 1 + (width == 2):
        raise InputError(f"it is not clear which columns to use. {_CURE}", line=lines[0])
    about = _spaced(" ".join(titles)[-2000:])

    def column(i: int) -> Floats:
        return grid.numbers([row[i] for row in rows], lines)

    ordinate = ordinates[at] or _ordinate(about, least=4)
    in_percent = ordinate == "probability" and re.search(r"%|percent", names[at].lower())
    values = column(at) / (100 if in_percent else 1)
    years = (_years(_spaced(names[at])) or _years(about)) if ordinate == "probability" else None
    return [
        Listed(
            column(i) * stated_factor(names[i], intensity_named(names[i])),
            lambda: values,
            names[i] if intensity_named(names[i]) else "",
            ordinate,
            years,
        )
        for i in others
    ]


def _is_remark(line: str) -> bool:
    return line.lstrip().startswith(("# ", "%", "//"))


def _is_data(row: list[str]) -> bool:
    """Even if damaged, so that it cannot pass as a title."""
    return len(row) > 1 and is_number(row[0]) and (is_number(row[1]) or bool(re.search("[.,]", row[0])))


def _names(line: str, width: int) -> list[str]:
    line = line[:2000].lstrip("#% ").strip(",;\t ")
    # A comma within brackets, as in Sa(1.0, 5%), separates nothing.
    for pattern in ("\t+", ";", r",(?![^()]*\))", r" {2,}", r" +(?![(\[]|[^()]*\))"):
        if len(names := re.split(pattern, line)) == width:
            return [name.strip('" ') for name in names]
    return [""] * width


def _spaced(text: str) -> str:
    return text.lower().replace("_", " ")


def _ordinate(text: str, least: int = 1) -> Ordinate | None:
    """`least` is the length of the shortest word that counts."""
    text = re.sub(r"sa\d+p\d+", "", _spaced(text))
    found = [
        kind
        for kind, words in _WORDS.items()
        if any(len(word) >= least for word in re.findall(rf"(?<![a-z])(?:{words})(?![a-z])", text))
    ]
    return found[0] if len(found) == 1 else None


def _years(text: str) -> float | None:
    stated = {float(a or b) for a, b in _YEARS.findall(text)} | ({1.0} if _ANNUAL.search(text) else set())
    return stated.pop() if len(stated) == 1 else None
