"""Write measured figures into the docs."""

import re
from pathlib import Path

DOCS = Path(__file__).resolve().parents[1] / "docs"


def write_table(page, name, header, rows, lead=""):
    """Replaces what stands between `<!-- name -->` and `<!-- end -->` on the page, and prints it."""
    lines = [f"| {' | '.join(row)} |" for row in (header, ["---"] * len(header), *rows)]
    block = "\n".join([*([lead, ""] if lead else []), *lines])
    print(block, flush=True)
    place = rf"(?s)(?<=<!-- {name} -->\n).*?(?=<!-- end -->)"
    text, found = re.subn(place, lambda _: block + "\n", (DOCS / page).read_text(), count=1)
    assert found, f"{page} has no place for {name}"
    (DOCS / page).write_text(text)


def read_table(page, name):
    """Returns the rows that `write_table` wrote, each as a dictionary."""
    block = (DOCS / page).read_text().split(f"<!-- {name} -->\n")[1].split("<!-- end -->")[0]
    header, _, *rows = (line[2:-2].split(" | ") for line in block.splitlines() if line.startswith("|"))
    return [dict(zip(header, row, strict=True)) for row in rows]
