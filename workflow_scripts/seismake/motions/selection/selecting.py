"""Choose the records that best match a target spectrum, and scale them so that their mean covers it."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

import numpy as np
import pandas as pd

from seismake.base.arrays import Flags, Floats, Ints
from seismake.base.errors import InputError, some
from seismake.base.misuse import explains_misuse
from seismake.motions.ground_motion_models import check_periods
from seismake.motions.intensity import Intensity
from seismake.motions.record import RecordSet
from seismake.motions.selection.asce7_rule import about_the_rule
from seismake.motions.selection.conditional import about_the_matches, match_stripes, measured
from seismake.motions.selection.conditional_settings import Conditional
from seismake.motions.selection.selection_settings import NEEDS_PAIRS, Selection
from seismake.motions.selection.targets import Eurocode8
from seismake.motions.spectra import response_spectra

_RANKING_PERIODS, _COVERING_PERIODS = 64, 512
_MARGIN = 1.001  # for dips of the mean between those periods
_NOTABLE_SCALE = 4.0
_EUROCODE_LONGEST_S = 4.0


@dataclass(frozen=True)
class Selected:
    """The chosen records, best first."""

    records: RecordSet
    """The chosen records, before they are scaled."""
    scale: Floats
    misfit: Floats
    """The root mean square of ln(Sa / target) over the range, before any factor common to the set."""
    least_ratio: float
    """The lowest that the scaled set's mean spectrum falls, as a share of the target."""
    warnings: list[str]
    target: pd.DataFrame | None = None
    """A conditional spectrum beside the set's own, as in `target.csv`."""

    @property
    def scaled(self) -> RecordSet:
        pairs = zip(self.records, self.scale, strict=True)
        return RecordSet(each._times(scale) for each, scale in pairs)


@explains_misuse
def select_records(pool: RecordSet, selection: Selection, intensity: Intensity | None = None) -> Selected:
    """Chooses the records of a pool that match a target spectrum best.

    Args:
        pool: The records to choose from.
        selection: The target, the number of records and the limits.
        intensity: The measure of a conditional target's `level`. By default it is Sa at
            `selection.period_s`.

    Returns:
        The records and their scale factors.

    Examples:
        >>> target = sm.Eurocode8(ag_g=0.25, ground="B")
        >>> len(sm.select_records(records, sm.Selection(target=target, count=7, period_s=1)).records)
        7
    """
    selection = selection._at(intensity.period_s if intensity else None, Path())
    if limits := selection._given("magnitude", "distance_km", "vs30_m_s"):
        raise InputError(
            "records in memory do not know this. Leave out those beyond it first.", key=limits[0]
        )
    if selection.rule == "asce7" and pool._ways < 2:
        raise InputError(NEEDS_PAIRS, key="rule")
    allowed = np.ones(len(pool), dtype=bool)
    if isinstance(selection.target, Conditional):
        measure = (intensity or Intensity(measure="sa"))._at(selection.period_s)
        return _conditionally(pool, selection, selection.target, measure)
    return choose(
        *match(pool, selection), lambda numbers: RecordSet(pool[i] for i in numbers), selection, allowed
    )


def _conditionally(
    pool: RecordSet, selection: Selection, target: Conditional, intensity: Intensity
) -> Selected:
    if target.disaggregation:
        raise InputError(
            "only a study reads this file. Give `magnitude` and `distance_km`.", key="disaggregation"
        )
    check_periods(target.model, selection._matched_periods(intensity))
    stripes = dict(zip(target._levels(()), target._earthquakes(1), strict=True))
    allowed = np.ones(len(pool), dtype=bool)
    (found,) = match_stripes(measured(pool, selection, intensity), allowed, selection, intensity, stripes)
    table, records = found.table(), RecordSet(pool[i] for i in found.numbers)
    ratio = float((table["selected_median_g"] / table["median_g"]).min())
    return Selected(records, found.scale, found.misfit, ratio, about_the_matches([found], selection), table)


def match(records: RecordSet, selection: Selection) -> tuple[Floats, Floats]:
    """Each record's own factor and its misfit, by least squares in log space, as PEER's search does."""
    periods = selection._periods(_RANKING_PERIODS)
    spectra = response_spectra(records, periods, component=selection._component)
    residuals = np.log(selection._wanted_sa(periods) / np.maximum(spectra, 1e-100))
    shift = residuals.mean(axis=1) * (selection.scaling == "each")
    return np.exp(shift), np.sqrt(((residuals - shift[:, None]) ** 2).mean(axis=1))


def choose(
    factors: Floats, misfit: Floats, fetch: Callable[[Ints], RecordSet], selection: Selection, within: Flags
) -> Selected:
    """`fetch` gives records by their numbers in the pool, which need not fit in memory.

    `within` marks those that lie within the limits on magnitude, distance and Vs30.
    """
    count = selection._count_of(int(within.sum()))
    least, largest = selection.least_scale or 0, selection.largest_scale or np.inf
    allowed = within & (factors <= largest)
    while allowed.sum() >= count:
        ranked = np.argsort(np.where(allowed, misfit, np.inf), kind="stable")[:count]
        records = fetch(ranked)
        ratios = _ratios(records, factors[ranked], selection)
        needed = _MARGIN * selection.least_ratio / ratios.min()
        if selection.rule == "asce7":  # whose mean must also "generally match or exceed" the target
            needed = max(needed, 1 / ratios.mean())
        lift = {"each": max(1.0, needed), "common": needed, "none": 1.0}[selection.scaling]
        scale, ratio = lift * factors[ranked], float(lift * ratios.min())
        if not (beyond := (scale > largest) | (scale < least)).any():
            return Selected(
                records, scale, misfit[ranked], ratio, _warnings(records, scale, ratio, selection)
            )
        allowed[ranked[beyond]] = False
    bounds = f"from {least:g} to {largest:g}" if least else f"up to {largest:g}"
    raise InputError(
        f"no {count} records of the pool cover the target with factors {bounds}. "
        "Raise `largest_scale`, lower `count`, or add stronger records.",
        key="records.selection",
    )


def _ratios(records: RecordSet, scale: Floats, selection: Selection) -> Floats:
    """Returns the scaled records' mean spectrum over the target, all along the range."""
    assert not isinstance(selection.target, Conditional)
    periods = selection._periods(_COVERING_PERIODS)
    periods = np.union1d(periods, [t for t in selection.target._corners() if periods[0] < t < periods[-1]])
    mean = scale @ response_spectra(records, periods, component=selection._component) / len(records)
    return mean / selection._wanted_sa(periods)


def _warnings(records: RecordSet, scale: Floats, ratio: float, selection: Selection) -> list[str]:
    warnings, target = [], selection.target
    if ratio < selection.least_ratio:
        warnings.append(
            f"The mean spectrum of the unscaled records falls to {ratio:.0%} of the target, below the "
            f"{selection.least_ratio:.0%} that is asked. Use `scaling: each` or `common`."
        )
    large = [f"{name} ({s:.3g})" for name, s in zip(records.names, scale, strict=True) if s > _NOTABLE_SCALE]
    if large and selection.largest_scale is None:
        warnings.append(
            f"Some records are scaled by more than {_NOTABLE_SCALE:g} to meet the target, which can bias "
            f"demands: {some(large)}. `largest_scale` sets a bound."
        )
    warnings += about_the_rule(selection, len(records))
    if isinstance(target, Eurocode8) and selection.rule == "eurocode8":
        if (pga := float(scale @ records.pga_g) / len(records)) < (least := float(target.sa(0))):
            warnings.append(
                f"The selected records' mean PGA is {pga:.3g} g. Eurocode 8 also asks that it reach "
                f"ag S, which is {least:.3g} g. Raise `least_ratio` if that rule binds you."
            )
        if selection._periods(2)[-1] > _EUROCODE_LONGEST_S:
            warnings.append(
                "Eurocode 8 defines its spectrum up to 4 s. Beyond that, its last branch is continued."
            )
    return warnings
