"""Gather a study's results from the cache into tables, figures, exports and the page."""

from __future__ import annotations

import shutil
from collections.abc import Iterator
from dataclasses import replace
from functools import cache, lru_cache
from pathlib import Path

import pandas as pd
import pyarrow as pa
import pyarrow.parquet as pq

from seismake.motions.doubts import as_warnings
from seismake.motions.duplicates import about_duplicates
from seismake.report.agreement import QUICK, finding_rows, paper_rows, tally
from seismake.report.article import Exhibit, Verdict, lay_out
from seismake.report.case import CaseReport, Picture
from seismake.report.contents import headlines, result_tables, warnings_of
from seismake.report.exports.writing import write_exports
from seismake.report.latex import write_latex
from seismake.report.lookup import Results
from seismake.report.page import render_page
from seismake.report.plots import draw_plots
from seismake.report.sections.methods import with_results, write_methods
from seismake.report.summary import Summary
from seismake.report.table_files import CaseColumns, write_csv, write_long_csv, write_parquet
from seismake.report.tabulations import tabulate_all
from seismake.report.verdicts import compare, judge
from seismake.results.catalogue import METHODS, PAGE, TABLES
from seismake.results.tables.analyses import DEMANDS
from seismake.results.tables.ground_motions import RECORDS
from seismake.results.tables.losses import LOSS, RISK
from seismake.results.tables.published import FINDINGS, PAPER
from seismake.structures.floors import comes_last
from seismake.workflow.batch import AnalysesFacts, BatchFacts
from seismake.workflow.job import Job
from seismake.workflow.plain import Entry
from seismake.workflow.reported import Effort, Publication, ReportedCase, ReportedStudy
from seismake.workflow.stages.figures import Drawn
from seismake.workflow.stages.records import ChunkFacts
from seismake.workflow.stages.reliability import ReliabilityFacts
from seismake.workflow.store import demand_files
from seismake.workflow.store.record_files import read_list
from seismake.workflow.writing_demands import write_demand_files

_DESCRIBED_RECORDS = 200_000
_MOST_FAILURES = 5


class ResultWriter:
    def __init__(self, study: ReportedStudy, job: Job, folder: Path) -> None:
        self._study, self._job, self._folder = study, job, folder
        self._columns = CaseColumns({case.results.name: case.swept for case in study.cases})
        self._analysed = cache(lambda task: job.facts(Entry(task), AnalysesFacts))
        self._run_of = cache(lambda task: job.cache.notes(task).run)
        self._list = lru_cache(maxsize=1)(lambda entry: read_list(job.path(entry)))  # which cases often share

    def write(self) -> Publication:
        study, folder = self._study, self._folder
        (folder / "figures").mkdir()
        endings = [f"-{number}" if len(study.cases) > 1 else "" for number in range(1, len(study.cases) + 1)]
        cases = list(map(self._case, study.cases, endings))
        tables, shown, is_quick = (
            result_tables(cases, self._columns),
            study.presentation,
            study.provenance.quick,
        )
        results = Results(tables)
        paper = compare(shown.published, results, study.why_absent, is_quick)
        findings = judge(shown.findings, results, study.why_absent)
        for name, table in (tables | {PAPER.name: paper, FINDINGS.name: findings}).items():
            if len(table):
                write_csv(folder / TABLES[name].file, [table])
        self._write_large_tables()
        for kind in (RISK, LOSS) if any(case.read_sites for case in cases) else ():
            write_long_csv(folder / kind.file, kind, _rows_at_sites(cases, kind.name), self._columns)
        plots, undrawn = draw_plots(shown.plots, results, cases, folder / "figures", study.look)
        tabulated, untabulated = tabulate_all(shown.tables, results)
        comparisons = self._pictures(study.comparisons, "")
        own: dict[str, Exhibit] = {**plots, **tabulated}
        verdicts = zip(shown.findings, finding_rows(findings), strict=True)
        named = own | {item.name: Verdict(*row) for item, row in verdicts if item.name}
        article = lay_out(shown.article, named, cases, comparisons) if shown.article else None
        exported = write_exports(folder / "exports", cases, study.export, study.title, study.has_own_ids)
        notes = exported.notes + write_demand_files(study, self._job, folder / "exports")
        efforts = {name: effort for case in study.cases for name, effort in self._efforts(case).items()}
        summary = Summary(
            study.title,
            sum(each.analyses for each in efforts.values()) + sum(case.own_analyses for case in study.cases),
            cases[0].table_origin or cases[0].design_note if len(cases) == 1 else "",
            headlines(cases),
            paper_rows(paper),
            tally(paper),
            finding_rows(findings),
            warnings_of(cases)
            + exported.warnings
            + undrawn
            + untabulated
            + (article.warnings if article else []),
            list(shown.notes),
            QUICK if is_quick else "",
            exported.left_out,
        )
        write_latex(folder / "latex", summary.tables)
        write_methods(folder / METHODS, cases)
        files = [
            path.relative_to(folder).as_posix()
            for pattern in ("*.*", "exports/*", "latex/*")
            for path in sorted(folder.glob(pattern))
        ]
        page = render_page(
            summary, cases, comparisons, article or list(own.values()), study.provenance, files, notes
        )
        (folder / PAGE).write_text(page, encoding="utf-8")
        return Publication({"": summary}, efforts, summary.left_out + summary.warnings)

    def _case(self, case: ReportedCase, ending: str) -> CaseReport:
        loaded = case.results.load(self._job)
        report = replace(
            loaded,
            part=str(case.swept["part"]) if "part" in case.swept else None,
            periods=case.periods,
            facts=case.facts,
            samples=case.samples,
            record_count=case.record_count,
            design_im=case.design_im,
            analyses=case.own_analyses + sum(effort.analyses for effort in self._efforts(case).values()),
            records_origin=case.records_origin,
            hazard_origin=case.hazard_origin,
            table_origin=case.table_origin,
            warnings=case.warnings + loaded.warnings,
            pictures=self._pictures(case.figures, ending),
        )
        if case.records:
            chunks, batches = (
                [self._job.facts(entry, ChunkFacts) for entry in case.records],
                self._batches(case),
            )
            report.record_list = listed = self._first_records(case.records)
            report.selected = chunks[0].selected
            report.record_count = len(listed) if report.selected else case.record_count
            doubts = [doubt for chunk in chunks for doubt in chunk.doubts]
            doubts += dict.fromkeys(doubt for batch in batches for doubt in batch.doubts)
            failures = list(dict.fromkeys(reason for batch in batches for reason in batch.failures))
            report.warnings += as_warnings(doubts) + chunks[0].warnings
            report.warnings += about_duplicates(listed["record"], listed["id"].to_numpy())
            report.warnings += [
                f"Some analyses failed: {reason}. `--rerun failed` tries them again."
                for reason in failures[:_MOST_FAILURES]
            ]
        if case.methods:
            report.methods = with_results(case.methods, report)
        return report

    def _batches(self, case: ReportedCase) -> list[BatchFacts]:
        parts = case.results.demands if case.records else []
        return [self._analysed(entry.task).batches[int(entry.part)] for entry in parts]

    def _efforts(self, case: ReportedCase) -> dict[str, Effort]:
        counts = {
            entry: (batch.rows, batch.computed)
            for entry, batch in zip(case.results.demands, self._batches(case), strict=False)
        }
        for entry in case.results.reliability:
            analyses = self._job.facts(entry, ReliabilityFacts).analyses
            counts[entry] = analyses, analyses
        return {
            f"{entry.task}/{entry.part}": Effort(*each, self._run_of(entry.task))
            for entry, each in counts.items()
        }

    def _first_records(self, chunks: list[Entry]) -> pd.DataFrame:
        """Returns the list of any set of files, or of enough synthetic records to describe the rest."""
        tables, count = [], 0
        for entry in chunks:
            tables.append(self._list(entry))
            if (count := count + len(tables[-1])) >= _DESCRIBED_RECORDS:
                break
        first: pd.DataFrame = pa.concat_tables(tables).slice(0, _DESCRIBED_RECORDS).to_pandas()
        return first

    def _pictures(self, entries: list[Entry], ending: str) -> dict[str, Picture]:
        pictures = {}
        for entry in entries:
            drawn, source = self._job.facts(entry, Drawn), self._job.path(entry)
            for name, caption in drawn.captions.items():
                for path in source.glob(f"{name}.*"):
                    shutil.copyfile(path, self._folder / f"figures/{name}{ending}{path.suffix}")
                png = (source / f"{name}.png").read_bytes()
                pictures[name] = Picture(name + ending, png, caption, drawn.named_lines[name])
        return pictures

    def _write_large_tables(self) -> None:
        """Writes the records and the demands a chunk at a time, since they may not fit in memory."""
        if any(case.records for case in self._study.cases):
            write_csv(self._folder / RECORDS.file, self._record_rows())
        listed = [
            case.results
            for case in self._study.cases
            if case.results.demands and case.results.design != "counts"
        ]
        if listed:
            firsts = dict.fromkeys(self._job.path(each.demands[0]) / demand_files.DEMANDS for each in listed)
            fields = [
                field for field in pa.unify_schemas(list(map(pq.read_schema, firsts))) if field.name != "id"
            ]
            fields.sort(key=lambda field: comes_last(field.name))
            parts = (
                (each.name, pq.ParquetFile(self._job.path(entry) / demand_files.DEMANDS).read())
                for each in listed
                for entry in each.demands
            )
            write_parquet(self._folder / DEMANDS.file, fields, parts, self._columns)

    def _record_rows(self) -> Iterator[pd.DataFrame]:
        columns = list(RECORDS.columns)
        integrals = columns[columns.index("im") + 1 :]  # for which seven digits are plenty
        for case in self._study.cases:
            for chunk, analysed in zip(case.records, case.results.demands, strict=False):
                table = self._list(chunk).to_pandas().astype(dict.fromkeys(integrals, "float32"))
                table["im"] = demand_files.read_intensities(self._job.path(analysed))
                yield self._columns.added(table[columns], case.results.name)


def _rows_at_sites(cases: list[CaseReport], name: str) -> Iterator[tuple[str, pa.Table]]:
    """Yields each case's rows of `risk` or `loss`. A case at one site has them among its own tables."""
    for case in cases:
        if case.read_sites and (rows := case.read_sites(name, None)) is not None:
            yield case.name, rows
        elif name in case.tables:
            yield case.name, pa.Table.from_pandas(case.tables[name], preserve_index=False)
