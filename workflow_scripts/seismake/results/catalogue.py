"""All the result tables, and the names of every file that a run may publish."""

from __future__ import annotations

import re

from seismake.base.discovery import declared_in
from seismake.results import tables
from seismake.results.table import Table

TABLES = {table.name: table for table in declared_in(tables, Table)}
PAGE, RUN, INDEX = "report.html", "run.json", "index.html"
METHODS = "methods.txt"
RESULT_FILE = "|".join(
    [
        *map(re.escape, [PAGE, RUN, METHODS, *(table.file for table in TABLES.values())]),
        r"figures/[\w-]+\.(?:png|pdf|svg|eps|tiff|csv)",
        r"latex/\w+\.tex",
        r"exports/(?:openquake|pelicun)_\w+\.(?:xml|csv)",
    ]
)
"""A regular expression for the path of a result, within a study's output folder."""
