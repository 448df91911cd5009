"""The command `seismake inspect`, which reruns one analysis and draws it."""

from __future__ import annotations

import math
from pathlib import Path

from seismake.base.errors import InputError
from seismake.cli.run import QUICK_ENDING
from seismake.report.inspection.writing import PAGE, demands, opening, write_inspection
from seismake.report.terminal import print_table, say
from seismake.study.loading import StudyFile
from seismake.workflow.finding_analysis import find_analysis
from seismake.workflow.store.cache import Cache, shared_cache


def inspect_analysis(
    file: StudyFile,
    record: str,
    im: float | None,
    case: str | None,
    sample: int,
    out: Path | None,
    cache: Path | None,
) -> None:
    if im is not None and not (0 < im <= 100 and math.isfinite(im)):
        raise InputError("give an intensity above 0 and up to 100, in g, or in m/s for PGV.", file="--im")
    results = Path("results") / (file.path.stem + QUICK_ENDING * file.is_quick)
    folder = out or results.with_name(f"{results.name}-inspect")
    caches = [Cache.of(results, shared_cache(cache)), Cache.of(results, None), Cache.of(folder, None)]
    seen = find_analysis(file, case, sample, record, im, caches)
    write_inspection(seen, folder, file.cases[0].study.report.figures)
    say(opening(seen))
    table = demands(seen)
    print_table(table.header, table.rows, table.text_columns)
    say(f"Page: {folder / PAGE}")
