"""Writes the demands of each stripe for pelicun."""

from __future__ import annotations

from pathlib import Path

import pyarrow.parquet as pq

from seismake.report.exports.pelicun_demands import demand_tables
from seismake.structures.floors import FLOOR_DEMAND
from seismake.workflow.job import Job
from seismake.workflow.reported import ReportedCase, ReportedStudy
from seismake.workflow.store.demand_files import DEMANDS, read_cached_demands
from seismake.workflow.store.record_files import read_chunk


def write_demand_files(study: ReportedStudy, job: Job, folder: Path) -> list[str]:
    """Returns a sentence on the files, or on why there are none though the study asks for them."""
    designs = {None: ("stripes",), True: ("stripes", "levels"), False: ()}[study.export.demands]
    count = sum(
        _write(case, job, folder, f"_case{number}" if len(study.cases) > 1 else "")
        for number, case in enumerate(study.cases, 1)
        if case.records and case.results.design in designs
    )
    if count:
        return [
            "Each pelicun_demands file holds the analyses of one stripe that did not collapse, from the "
            "weakest stripe on. Give pelicun the collapse fragility apart."
        ]
    lack = (
        "No demands are exported, as that takes a structure with floors, and levels that all records share."
    )
    return [lack] if study.export.demands else []


def _write(case: ReportedCase, job: Job, folder: Path, ending: str) -> int:
    parts = list(map(job.path, case.results.demands))
    columns = pq.read_schema(parts[0] / DEMANDS).names
    if not (edps := [name for name in columns if FLOOR_DEMAND.fullmatch(name)]):
        return 0
    pga_g: dict[str, list[float]] = {}
    for record in (record for entry in case.records for record in read_chunk(job.path(entry))):
        peaks = {each.name: float(abs(each.acceleration_g).max()) for each in record.components}
        pga_g |= {name: [peak] for name, peak in peaks.items()} | {record.name: list(peaks.values())}
    assert case.results.intensity
    tables = list(demand_tables(read_cached_demands(parts, edps), pga_g, case.results.intensity))
    for building, level, table in tables:
        folder.mkdir(exist_ok=True)
        name = "_".join(filter(None, [f"pelicun_demands{ending}", building, f"stripe{level}"]))
        table.to_csv(folder / f"{name}.csv", float_format="%.7g", lineterminator="\n")
    return len(tables)
