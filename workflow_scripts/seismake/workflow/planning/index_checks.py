"""Whether a study's analysis can use what its records bring with them: levels, scales and names."""

from __future__ import annotations

from seismake.analyses.analysis_settings import Analysis, AnalysisSettings, Cloud, Ida, Stripes, levels_of
from seismake.base.errors import InputError, suggest
from seismake.motions.record import NEEDS_PAIRS, SINGLE_COMPONENTS
from seismake.p695.p695_settings import NEEDS_PAIRS as P695_NEEDS_PAIRS
from seismake.p695.p695_settings import P695
from seismake.study.schema import Study
from seismake.workflow.planning.motions import Motions


def check_records(study: Study, time_histories: Analysis, motions: Motions) -> None:
    if isinstance(time_histories.duration_s, dict) and not study.records._stands_in:
        _check_names(list(time_histories.duration_s), motions.pool or motions)
    _check_scales(study.analysis, motions)
    if study.intensity.component != "geometric_mean" and not motions.are_pairs:
        raise InputError(NEEDS_PAIRS.format(study.intensity.component), key="intensity.component")
    if motions.are_pairs and not isinstance(study.analysis, Analysis | P695):
        raise InputError(SINGLE_COMPONENTS, key="records")
    if isinstance(study.analysis, P695) and study.structure._model().ways == 2 and not motions.are_pairs:
        raise InputError(P695_NEEDS_PAIRS, key="records")
    if isinstance(time_histories, Stripes) and not (motions.process or motions.stripe_size):
        _check_stripes(levels_of(time_histories), motions)


def about_the_index(analysis: AnalysisSettings, motions: Motions) -> list[str]:
    """Returns a warning for each of an index's columns that this analysis has no use for."""
    files, warnings = [source.file for source in (motions.pool or motions).sources], []
    if any(file.levels for file in files) and not isinstance(analysis, Stripes):
        warnings.append("The index's `level` column is not used. Only `analysis: {type: stripes}` reads it.")
    if any(file.scales for file in files) and motions.selection:
        warnings.append(
            "The index's `scale` column is not used, since `records.selection` finds the factors."
        )
    elif any(file.scales for file in files) and isinstance(analysis, Ida) and analysis.scaling == "each":
        warnings.append(
            "The index's `scale` column changes nothing, since an IDA scales each record to its levels. To "
            "keep the records' relative sizes, use `analysis: {type: mcs}`."
        )
    return warnings


def _check_names(with_durations: list[str], motions: Motions) -> None:
    names = [source.name for source in motions.sources]
    for name in with_durations:
        if name not in names:
            advice = suggest(name, names) if names else "Give one number for records that are not from files."
            raise InputError(f"no record has this name. {advice}", key=("analysis", "duration_s", name))


def _check_scales(analysis: AnalysisSettings, motions: Motions) -> None:
    files = [source.file for source in motions.sources]
    if isinstance(analysis, Stripes) and any(file.scales and not file.levels for file in files):
        raise InputError(
            "the index gives each record a scale, and no level. Add a `level` column, or remove `scale`.",
            key="records.index",
        )
    several = [source.name for source in motions.sources if len(set(source.file.scales)) > 1]
    if several and not isinstance(analysis, Cloud | Stripes | Ida):
        raise InputError(
            f"{several[0]} is listed at several scales, which only a cloud or stripes can use. Keep one.",
            key="records.index",
        )


def _check_stripes(levels: tuple[float, ...], motions: Motions) -> None:
    own = sorted({level for source in motions.sources for level in source.file.levels})
    without = [source.name for source in motions.sources if not source.file.levels]
    if own and without:
        raise InputError(f"{without[0]} has no level, and other records have. Give each one.", key="records")
    if own and levels and list(levels) != own:
        raise InputError("these differ from the records' own levels. Remove them.", key="analysis.levels")
    if not own and not 0 < len(levels) <= motions.count:
        raise InputError(
            "stripes need a level for each record. Use `records.stripes` or a `level` column in the index, "
            "or give `levels` here, with at least one record for each.",
            key="analysis",
        )
