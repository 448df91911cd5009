"""All that a selection needs from the rest of its study, checked before any record is read."""

from __future__ import annotations

from dataclasses import dataclass, field
from pathlib import Path

import numpy as np

from seismake.analyses.analysis_settings import Stripes, levels_of
from seismake.base.errors import InputError
from seismake.motions.ground_motion_models import Earthquake, check_periods
from seismake.motions.intensity import Intensity
from seismake.motions.metadata import metadata_of
from seismake.motions.scenarios.scenario import Scenario
from seismake.motions.selection.conditional_settings import Conditional
from seismake.motions.selection.limits import beyond_the_limits
from seismake.motions.selection.selection_settings import NEEDS_PAIRS, Selection, conditioning_periods
from seismake.motions.sources import Metadata
from seismake.risk.disaggregation import mean_scenarios
from seismake.structures.model import Model, period_of_mass
from seismake.study.schema import Study
from seismake.workflow.planning.motions import Motions
from seismake.workflow.planning.study_plan import SamplePlan


@dataclass(frozen=True)
class Wanted:
    selection: Selection
    beyond: list[int]
    """The numbers of the records that lie beyond the limits."""
    warnings: list[str]
    intensity: Intensity | None = None
    """The measure that a conditional spectrum is conditioned on."""
    levels: list[float] = field(default_factory=list)
    earthquakes: list[Earthquake] = field(default_factory=list)


def wanted_of(nominal: Study, sample: SamplePlan, folder: Path) -> Wanted:
    """The keys of its errors are those within `records.selection`."""
    pool, given, model = sample.motions, sample.study.records.selection, nominal.structure._model()
    assert pool and given
    selection, warnings = given._at(model.period, folder), list[str]()
    if any(source.file.levels for source in pool.sources):
        raise InputError("records that have levels of their own are selected already. Remove this block.")
    selection._count_of(pool.count)
    if selection.rule == "asce7":
        if not pool.are_pairs:
            raise InputError(NEEDS_PAIRS, key="rule")
        selection, warnings = _over_asce7s_range(selection, model)
    beyond, about_limits = list[int](), list[str]()
    if selection._given(*Metadata._fields):
        beyond, about_limits = beyond_the_limits(_metadata(pool), selection)
    wanted = Wanted(selection, beyond, warnings + about_limits)
    if isinstance(selection.target, Conditional):
        analysis = sample.time_histories
        levels = levels_of(analysis) if isinstance(analysis, Stripes) else ()
        return _conditional(wanted, selection.target, nominal._intensity(), levels, folder)
    selection._wanted_sa(selection._periods(2))  # refuses a target that does not span the range
    return wanted


def _metadata(pool: Motions) -> list[Metadata]:
    if isinstance(made := pool.simulated, Scenario):
        return [
            Metadata(made.magnitude, made._distance_km(x), x.vs30_m_s) for x in made._stations
        ] * made.count
    return metadata_of(pool.sources) or [Metadata()] * pool.count


def _over_asce7s_range(selection: Selection, model: Model) -> tuple[Selection, list[str]]:
    """The range starts at a fifth of the shortest first period, or lower to take in 90% of the mass
    (16.2.3.1).
    """
    assert selection.period_s
    if selection.period_range != Selection.model_fields["period_range"].default:
        return selection, []
    firsts, of_mass = [periods[0] for periods in model.periods.values()], period_of_mass(model, 0.9)
    ends = min(0.2 * min(firsts), of_mass or np.inf), 2 * max(firsts)
    warning = (
        f"Check that the modes with periods above {ends[0]:.3g} s hold 90% of the mass, as ASCE 7-16 asks. "
        "If they do not, lower `period_range`."
    )
    multiples = (
        max(min(ends[0] / selection.period_s, 0.2), 0.01),
        min(max(ends[1] / selection.period_s, 2), 10),
    )
    return selection.model_copy(update={"period_range": multiples}), [] if of_mass else [warning]


def _conditional(
    wanted: Wanted, target: Conditional, intensity: Intensity, of_stripes: tuple[float, ...], folder: Path
) -> Wanted:
    own = conditioning_periods(intensity)
    check_periods(target.model, np.append(wanted.selection._matched_periods(intensity), own))
    try:
        levels, warnings = target._levels(of_stripes), list[str]()
        if target.disaggregation is None:
            earthquakes = target._earthquakes(len(levels))
        else:
            means, warnings = mean_scenarios(folder / target.disaggregation, intensity, levels)
            earthquakes = [target._earthquake(magnitude, distance, distance) for magnitude, distance in means]
    except InputError as error:
        if target.disaggregation and error.key[:1] in (("magnitude",), ("distance_km",)):
            error.problem, error.key = f"its mean {error.key[0]} of {error.problem}", ("disaggregation",)
        error.key = error.key if error.file else ("target", *error.key)
        raise
    return Wanted(
        wanted.selection, wanted.beyond, wanted.warnings + warnings, intensity, list(levels), earthquakes
    )
