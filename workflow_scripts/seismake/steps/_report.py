"""Rule `report`: gather every case's results into the output folder."""

from __future__ import annotations

import shutil
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq

from seismake.motions._doubts import as_warnings
from seismake.motions._duplicates import about_duplicates
from seismake.report._case import CaseReport, Picture
from seismake.report._page import render_page
from seismake.report._summary import summarise
from seismake.report._tables import CaseColumns, write_case_tables, write_csv, write_parquet
from seismake.steps._figures import load_assessment
from seismake.steps._storage.demands import DEMANDS, read_intensities
from seismake.steps._storage.job import Job
from seismake.steps._storage.records import read_list


def publish(job: Job) -> None:
    settings, summary = job.settings, dict[str, Any]()
    columns = CaseColumns({case["name"]: case["swept"] for case in settings["cases"]})
    with job.out.publishing(job.key, summary) as folder:
        (folder / "figures").mkdir()
        suffixes = [f"-{i}" if len(settings["cases"]) > 1 else "" for i, _ in enumerate(settings["cases"], 1)]
        cases = [_case(job, case, folder, end) for case, end in zip(settings["cases"], suffixes, strict=True)]
        comparison = _pictures(job, [settings["comparison"]] if settings["comparison"] else [], folder, "")
        write_case_tables(folder, cases, columns)
        write_csv(folder / "records.csv", _records(job, columns))
        _write_demands(job, folder / DEMANDS, columns)
        summary |= summarise(settings["title"], cases)
        files = sorted(path.name for path in folder.iterdir() if path.is_file())
        page = render_page(summary, cases, comparison, settings["provenance"], files)
        (folder / "report.html").write_text(page, encoding="utf-8")
    job.out.write_run(
        settings["provenance"], sum(_computed(job, case) for case in _distinct(settings["cases"]))
    )
    job.out.stamp(job.key)


def _distinct(cases: list[dict[str, Any]]) -> list[dict[str, Any]]:
    """One of each set of cases that share their analyses."""
    return list({tuple(case["demands"][0]): case for case in cases}.values())


def _computed(job: Job, case: dict[str, Any]) -> int:
    facts = [(job.cache.facts(task), int(label)) for task, label in case["demands"]]
    return sum(each["batches"][label]["computed"] for each, label in facts if each["run"] == job.run)


def _case(job: Job, case: dict[str, Any], folder: Path, suffix: str) -> CaseReport:
    listed = pa.concat_tables(
        read_list(job.cache.path(task)).select(["record", "id"]) for task in case["records"]
    )
    doubts = (doubt for task in case["records"] for doubt in job.cache.facts(task).get("doubts", []))
    return CaseReport(
        name=case["name"],
        periods=case["periods"],
        records=len(listed),
        analyses=sum(job.cache.facts(task)["batches"][int(label)]["rows"] for task, label in case["demands"]),
        assessment=load_assessment(job, case) if case["fragility"] else None,
        pictures=_pictures(job, case["figures"], folder, suffix),
        warnings=case["warnings"]
        + as_warnings(doubts)
        + about_duplicates(listed["record"].to_pandas(), listed["id"].to_numpy()),
        hazard_origin=case["hazard_origin"],
    )


def _pictures(job: Job, tasks: list[str], folder: Path, suffix: str) -> dict[str, Picture]:
    pictures = {}
    for task in tasks:
        for name in job.cache.facts(task)["figures"]:
            for kind in ("png", "pdf"):
                shutil.copyfile(
                    job.cache.path(task) / f"{name}.{kind}", folder / f"figures/{name}{suffix}.{kind}"
                )
            pictures[name] = Picture(
                name, f"{name}{suffix}", (job.cache.path(task) / f"{name}.png").read_bytes()
            )
    return pictures


def _records(job: Job, columns: CaseColumns) -> Iterator[pd.DataFrame]:
    for case in job.settings["cases"]:
        for task, place in zip(case["records"], case["demands"], strict=True):
            table = read_list(job.cache.path(task)).drop_columns("id").to_pandas()
            yield columns.added(table.assign(im=read_intensities(job.find(place))), case["name"])


def _write_demands(job: Job, path: Path, columns: CaseColumns) -> None:
    cases = job.settings["cases"]
    schemas = [pq.read_schema(job.find(case["demands"][0]) / DEMANDS) for case in _distinct(cases)]
    fields = [field for field in pa.unify_schemas(schemas) if field.name != "id"]
    parts = ((case["name"], job.find(place) / DEMANDS) for case in cases for place in case["demands"])
    write_parquet(path, fields, ((name, pq.ParquetFile(file).read()) for name, file in parts), columns)
