"""Read a table of the user's own results."""

from __future__ import annotations

import re
import warnings
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

import pandas as pd

from seismake.analyses.analysis_settings import Threshold
from seismake.base.errors import InputError, in_file, some
from seismake.base.files.sheets import Sheet, read_sheet
from seismake.base.misuse import explains_misuse
from seismake.fragility.designs import Design
from seismake.fragility.limit_states import COLLAPSE, LimitState
from seismake.fragility.tables import analysis_rows, cells, curve_lists
from seismake.fragility.tables.columns import (
    NoColumnError,
    bare,
    chosen_rows,
    column,
    column_for,
    find_header,
    only_counts_up,
    option,
)
from seismake.fragility.tables.counts import looks_counted, read_counts
from seismake.fragility.tables.demand_file import DemandFile, TableLimit
from seismake.fragility.tables.design import laid_out, settled
from seismake.fragility.tables.tidying import tidied
from seismake.motions.intensity import Intensity
from seismake.motions.intensity_names import are_alike, intensity_named
from seismake.structures.model import LARGEST_DRIFT

_RESERVED = ("case", "record", "sample", "im", "scale", "status", "line", "id")
_DRIFT = re.compile(r"drift|idr|(?<![a-z])(pid|isd|sdr)", re.IGNORECASE)
_LARGEST_INTENSITY = 20


@dataclass(frozen=True)
class OwnResults:
    table: pd.DataFrame
    """The results, laid out as `demands.parquet`.

    Counts have the columns `edp`, `im`, `exceeded` and `total`.
    """
    design: Design
    intensity: Intensity | None
    warnings: list[str] = field(default_factory=list)


@explains_misuse
def read_demands(path: str | Path, edps: Iterable[str], **keys: Any) -> pd.DataFrame:
    """Reads the results of your own analyses, from a long or a wide table.

    Args:
        path: The file.
        edps: The names of the demands to read.
        **keys: The keys of a study's `demands` block.

    Returns:
        A table as `fit_fragility` takes it.

    Examples:
        >>> demands.to_csv(folder / "runs.csv", index=False)
        >>> len(sm.read_demands(folder / "runs.csv", ["ductility"])) == len(demands)
        True
    """
    found = read_results(Path(path), DemandFile(file=str(path), **keys), list(edps), None)
    if found.design == "counts":
        raise InputError("it holds counts, not demands. Pass them to `fit_counts`.", file=path)
    for warning in found.warnings:
        warnings.warn(warning, stacklevel=3)
    return found.table


def read_results(
    path: Path, options: DemandFile, edps: list[str], intensity: Intensity | None, with_collapse: bool = False
) -> OwnResults:
    """`with_collapse` says that the limit state `collapse` is wanted, beside those on the `edps`."""
    with in_file(path):
        whole = read_sheet(path, options.sheet, lambda grid: find_header(grid, options.columns))
        sheet, notes = tidied(whole, options)
        found = _results(chosen_rows(sheet, options.where), options, edps, intensity, with_collapse)
        return replace(found, warnings=notes + found.warnings)


def _results(
    sheet: Sheet, options: DemandFile, edps: list[str], intensity: Intensity | None, with_collapse: bool
) -> OwnResults:
    if edps and (pairs := curve_lists.column_pairs(sheet, options)):
        return _paired(sheet, pairs, edps, options, intensity)
    im = column_for(sheet, "im", options.columns.im)
    if im is None and (options.layout not in (None, "wide") or not analysis_rows.level_columns(sheet)):
        raise sheet.fault(
            f"none of the columns {some(sheet.header, 8)} is known as the intensity. Call it `im`, "
            f"or name it with {option('columns.im')}."
        )
    intensity = intensity if im is None else _agreed(sheet, im, intensity)
    if im is not None and not edps and curve_lists.are_capacities(sheet, im, options):
        table = settled(curve_lists.read_capacities(sheet, im, options, intensity), [], options)
        note = "The table is read as each record's intensity of collapse, which counts as two analyses."
        return OwnResults(table, "traced", intensity, [note])
    if im is not None and (
        options.layout == "counts" or (not options.layout and looks_counted(sheet, im, options))
    ):
        _refuse_unused(options, "counts", "design", "statuses", "blank", "collapse")
        series = list(dict.fromkeys(edps + [COLLAPSE] * with_collapse))
        return OwnResults(read_counts(sheet, im, series, options, intensity), "counts", intensity)
    _refuse_unused(options, "demands", "total")
    if not (edps or options.collapse or with_collapse):
        raise InputError(
            "a fit needs a limit state. Give --limit NAME=EDP:THRESHOLD (in a study, `limit_states`)."
        )
    return _demands(sheet, im, edps, options, intensity)


def _paired(
    sheet: Sheet,
    pairs: list[tuple[int, int]],
    edps: list[str],
    options: DemandFile,
    intensity: Intensity | None,
) -> OwnResults:
    if len({*edps, *([options.collapse.edp] if options.collapse else [])}) > 1:
        raise InputError(
            f"its pairs of columns hold one demand, but {some(edps)} are asked for. Name only one."
        )
    if len({intensity_named(sheet.header[im]) for im, _ in pairs}) == 1:
        intensity = _agreed(sheet, pairs[0][0], intensity)
    table = settled(curve_lists.read_pairs(sheet, pairs, edps[0], intensity), edps, options)
    table, design, notes = laid_out(table, options.design)
    note = (
        f"The table is read as {len(pairs)} records, each with a column of intensities and one of {edps[0]}."
    )
    return OwnResults(table, design, intensity, [note, *notes])


def _refuse_unused(options: DemandFile, content: str, *keys: str) -> None:
    for key in keys:
        if getattr(options, key):
            raise InputError(f"it holds {content}, to which {option(key)} does not apply. Remove that.")


def _agreed(sheet: Sheet, im: int, given: Intensity | None) -> Intensity | None:
    stated = intensity_named(sheet.header[im])
    if given and stated and not are_alike(stated, given):
        raise sheet.fault(
            f"the intensity is given as {given.label}. Mend that, or choose another column.", column=im
        )
    return stated if given is None or (stated and stated.period_s and not given.period_s) else given


def _demands(
    sheet: Sheet, im: int | None, edps: list[str], options: DemandFile, intensity: Intensity | None
) -> OwnResults:
    edps = list(dict.fromkeys([*edps, *([options.collapse.edp] if options.collapse else [])]))
    if reserved := [edp for edp in edps if edp in _RESERVED]:
        raise InputError(
            f"'{reserved[0]}' cannot be the name of a demand. Choose another column, or rename it."
        )
    notes = []
    if (
        im is not None
        and not options.columns.im
        and only_counts_up(sheet, im)
        and bare(sheet.header[im]) != "im"
    ):
        notes.append(
            f"The column {sheet.header[im]} runs 1, 2, 3 and so on, and is taken as the intensity in g. If "
            "it only numbers the levels, add a column of their intensities."
        )
    if (
        im is None
        or options.layout == "wide"
        or (not options.layout and analysis_rows.looks_wide(sheet, im, edps, options))
    ):
        edps = edps or ["demand"]  # collapse alone needs no name for it
        if len(edps) > 1:
            raise InputError(f"a wide table holds one demand, but {some(edps)} are asked for. Name only one.")
        table = (
            analysis_rows.read_sideways(sheet, edps[0])
            if im is None
            else analysis_rows.read_wide(sheet, im, edps[0], options, intensity)
        )
        if im is not None and (helpers := analysis_rows.helper_columns(sheet, im, options)):
            notes.append(f"The columns {some([sheet.header[at] for at in helpers])} are not read as records.")
        if not options.layout:
            notes.append(
                f"The table has no column {edps[0]}, so it is read as that demand under the records "
                f"{some(table['record'].unique().tolist())}. To confirm that, set {option('layout')} to wide."
            )
    else:
        try:
            table, notes = analysis_rows.read_long(sheet, im, edps, options, intensity)
        except NoColumnError as error:
            if column_for(sheet, "record") is None:
                error.problem += f" If each column is a record, set {option('layout')} to wide."
            raise
        if percent := [edp for edp in edps if cells.in_percent(sheet.header[column(sheet, edp)])]:
            notes.append(
                f"The percentages of {some(percent)} are read as fractions, which thresholds must be too."
            )
    table, design, about_design = laid_out(settled(table, edps, options), options.design)
    if options.collapse:
        notes += _about_drift(table, options.collapse, ("demands", "collapse"))
    return OwnResults(table, design, intensity, notes + about_design)


def limit_states_of(
    results: OwnResults, limits: Mapping[str, TableLimit]
) -> tuple[dict[str, LimitState], list[str]]:
    """Checked against the table, with any warning. By default each series of counts is a limit state."""
    counted = results.design == "counts"
    limits = limits or {
        name: TableLimit(edp=name) for name in (results.table["edp"].unique() if counted else [COLLAPSE])
    }
    states, notes = {}, []
    for name, limit in limits.items():
        key = ("limit_states", name)
        if counted and limit.dispersion:
            raise InputError(
                "counts hold no demands for a capacity's dispersion to act on. Remove it.", key=key
            )
        if counted and limit.elastic_limit:
            raise InputError("counts hold no demands for an `elastic_limit` to act on. Remove it.", key=key)
        if not counted and limit._may_be_collapse:
            states[name] = LimitState.model_validate(limit.model_dump(exclude={"threshold"}))
            if not (results.table["status"] == "collapse").any():
                notes.append(
                    f"The table marks no analysis as a collapse, so {name} is never reached. Give it a "
                    f"column `status`, or say which demand counts as collapse with {option('collapse')}."
                )
            continue
        if not counted and limit.threshold is None:
            raise InputError("the table holds demands, so this needs a threshold. Add one.", key=key)
        states[name] = LimitState.model_validate(limit.model_dump() | {"threshold": limit.threshold or 1.0})
        notes += [] if counted else _about_drift(results.table, states[name], key)
    if (highest := results.table["im"].max()) > _LARGEST_INTENSITY:
        notes.append(
            f"The intensities reach {highest:g}, and are taken to be in g (PGV in m/s). If they are not, "
            "put the unit in the header, as in `im (cm/s2)`."
        )
    return states, notes


def _about_drift(table: pd.DataFrame, limit: Threshold, key: tuple[str, str]) -> list[str]:
    """Whether one of the drifts and their threshold is in percent and the other is not."""
    if not _DRIFT.search(limit.edp):
        return []
    standing = table.loc[table["status"] == "ok", limit.edp]
    if limit.threshold > LARGEST_DRIFT > standing.quantile(0.9) and limit.threshold > standing.max():
        raise InputError(
            f"the table's drifts are fractions, up to {standing.max():.3g}. For {limit.threshold:g}%, "
            f"write {limit.threshold / 100:g}.",
            key=key,
        )
    if limit.threshold < LARGEST_DRIFT / 2 and standing.median() > LARGEST_DRIFT:
        return [
            f"Half the values of {limit.edp} are above {standing.median():.3g}, as if in percent, but a "
            f"threshold is {limit.threshold:g}. If they are percentages, end the column's header with (%)."
        ]
    return []
