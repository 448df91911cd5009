"""The gap by every method, and the probability of pounding that each one leaves."""

from __future__ import annotations

import math
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from functools import cached_property

import numpy as np
import pandas as pd

from seismake.base.errors import InputError
from seismake.fragility.responses import ResponseCurves
from seismake.motions.record import RecordSet
from seismake.motions.spectra import response_spectra
from seismake.motions.synthetic.process import Synthetic
from seismake.random_vibration.system import System
from seismake.risk.convolution import HazardCurve, contributions
from seismake.risk.coverage import doubts, misses
from seismake.risk.hazard_table import HazardTable
from seismake.separation.newton import find_gap
from seismake.separation.pounding import EDP, Analytical, Lifetime, Rate, Sampled, Simulated
from seismake.separation.rules import RULES, Sway, double_difference
from seismake.separation.separation_settings import EFFECTIVE, SOLVED, Separation
from seismake.structures.adjacent import AdjacentBuildings
from seismake.structures.model import first_mode

_COLUMNS = ["method", "separation_m", "probability", "note", "cov", "gaussian_probability", "iterations"]
_SMALLEST_M, _LARGEST_M = 1e-9, 1e3
_FEWEST_SAMPLES = 200
_NOTABLE_COV, _NOTABLE_SHARE = 0.1, 0.1


@dataclass(frozen=True)
class Pair:
    """One sample of the buildings, or the buildings themselves."""

    structure: AdjacentBuildings
    hazard: HazardCurve
    process: Synthetic | None
    unit_intensity: float
    """The process's mean intensity at S0 = 1 m²/s³."""
    demands: pd.DataFrame | None
    """The demands of the time histories, at levels that include the design intensity."""
    read_records: Callable[[], Iterable[RecordSet]]
    """Reads the records of those time histories, a part at a time."""


@dataclass(frozen=True)
class Gaps:
    table: pd.DataFrame
    """One row for each method."""
    curves: pd.DataFrame
    """The probability of pounding against the gap, in the columns `method`, `separation_m` and `probability`.
    """
    warnings: list[str]


class _Design:
    def __init__(self, pairs: Sequence[Pair], settings: Separation, years: float, design_im: float) -> None:
        self.pairs, self.settings, self.years, self.design_im = pairs, settings, years, design_im
        self.models = [pair.structure._model() for pair in pairs]
        self.obstacle = settings._obstacle(self.models[0], pairs[0].process is not None)
        self.methods = settings._methods()

    def _lifetime(self, rates: list[Rate]) -> Lifetime:
        return Lifetime(rates, [pair.hazard for pair in self.pairs], self.years)

    @cached_property
    def estimators(self) -> dict[str, Lifetime]:
        """Returns each method's estimator, from the least trusted to the most."""
        found, keys = {}, self.settings
        gaussian = [
            (m, p.process, p.unit_intensity)
            for m, p in zip(self.models, self.pairs, strict=True)
            if p.process
        ]
        if not self.obstacle and {"analytical", "hybrid"} & set(self.methods):
            found["analytical"] = self._lifetime([Analytical(*each, keys.approximation) for each in gaussian])
        if not self.obstacle and "hybrid" in self.methods:
            count = max(_FEWEST_SAMPLES, keys.importance_samples // len(gaussian))
            found["hybrid"] = self._lifetime(
                [Sampled(*each, count, keys.seed + i) for i, each in enumerate(gaussian)]
            )
        if all(pair.demands is not None for pair in self.pairs):
            curves = [ResponseCurves.of(pair.demands, EDP) for pair in self.pairs if pair.demands is not None]
            if not all(len(each.values) for each in curves):
                raise InputError(
                    "no record was analysed at every level. Add records, or check the structure."
                )
            found["simulation"] = self._lifetime([Simulated(each) for each in curves])
        return found

    @cached_property
    def in_step(self) -> bool:
        """Whether the buildings move as one."""
        if self.models[0].is_linear:
            return all(System(model).is_still(model.edps[EDP].terms[0]) for model in self.models)
        return all(p.demands is not None and not (p.demands[EDP] > _SMALLEST_M).any() for p in self.pairs)

    def solve(self, method: str, start: float) -> tuple[float, int, str]:
        """The gap, the number of iterations, and why there is no gap if there is none."""
        keys, own = self.settings, self.estimators[method].probability
        if self.in_step:
            return 0.0, 0, "the buildings move as one"
        if (floor := own(_LARGEST_M)) > keys.target_probability:
            return (
                math.nan,
                0,
                f"no gap reaches the target, as collapse alone has a probability of {floor:.3g}; abs, srss "
                "and ddc still apply",
            )
        if (ceiling := own(_SMALLEST_M)) < keys.target_probability:
            return (
                math.nan,
                0,
                f"the target is out of reach, as even no gap pounds with a probability of {ceiling:.3g} only",
            )
        guide = self.estimators["analytical"].probability if method == "hybrid" else own
        root = find_gap(own, guide, keys.target_probability, start, keys.tolerance, keys.most_iterations)
        if not root.converged:
            return (
                math.nan,
                root.iterations,
                f"it did not converge, and stopped near {root.gap_m:.3g} m; raise most_iterations",
            )
        return root.gap_m, root.iterations, ""

    @cached_property
    def sways(self) -> tuple[Sway, Sway] | None:
        """Returns the sway of each building, or None if anything collapses at the design intensity."""
        rows = pd.concat(
            p.demands[np.isclose(p.demands["im"], self.design_im)]
            for p in self.pairs
            if p.demands is not None
        )
        if (rows["status"] == "collapse").any():
            return None

        def sway(name: str) -> Sway:
            modes = [_first_mode_at_contact(pair.structure._reduced(), name) for pair in self.pairs]
            ductility = rows[f"{name}.ductility"].mean() if f"{name}.ductility" in rows else 1.0
            return Sway(
                float(rows[f"{name}.sway"].mean()), float(ductility), *np.mean(modes, axis=0).tolist()
            )

        return sway("a"), sway("b")

    def _as_linear(self, sways: Sequence[Sway]) -> list[Sway]:
        """Returns the mean peaks of linear oscillators under the records, at the design intensity."""
        spectra = []
        for pair in self.pairs:
            assert pair.demands is not None
            scales = pair.demands[np.isclose(pair.demands["im"], self.design_im)].groupby("record")["scale"]
            for records in pair.read_records():
                own = [response_spectra(records, [each.period_s], each.damping) for each in sways]
                spectra.append(np.hstack(own) * scales.first().reindex(records.names).to_numpy()[:, None])
        return list(map(Sway.under, sways, np.nanmean(np.vstack(spectra), axis=0).tolist()))

    def rule(self, method: str) -> tuple[float, int, str]:
        if self.sways is None:
            return math.nan, 0, "some records collapse at the design intensity, so there is no mean peak"
        if method not in ("modified_ddc", EFFECTIVE):
            return RULES[method](*self.sways), 0, ""
        if self.models[0].frames:
            return math.nan, 0, "it needs one ductility for each building, which a frame lacks; see ddc"
        note = "its constants are not confirmed against their source"
        if max(sway.ductility for sway in self.sways) <= 1:
            alike = "as ddc of the elastic first modes" if method == EFFECTIVE else "as ddc"
            note = f"{alike}, since the mean ductility is under one"
        if method != EFFECTIVE:
            return RULES[method](*self.sways), 0, note
        pair = self.pairs[0].structure
        if pair.dampers or any(building.dampers for building in pair._buildings().values()):
            return math.nan, 0, "its linear oscillators leave out the dampers; see modified_ddc"
        effective = [sway.effective() for sway in self.sways]
        if max(sway.damping for sway in effective) >= 1:
            return math.nan, 0, "at this ductility its effective damping is beyond critical; see modified_ddc"
        return double_difference(*self._as_linear(effective)), 0, note

    def row(self, method: str, gap: float, iterations: int, note: str) -> tuple[object, ...]:
        """The probability is the method's own where it samples, and otherwise the most trusted one's."""
        judge = method if method in ("hybrid", "simulation") else list(self.estimators)[-1]
        if math.isnan(gap):
            return method, gap, math.nan, note, math.nan, math.nan, iterations
        probability, cov = (0.0, math.nan) if self.in_step else self.estimators[judge].estimate(gap)
        gaussian = (
            self.estimators["hybrid"].probability(gap) * (not self.in_step)
            if "hybrid" in self.estimators
            else math.nan
        )
        notes = [note, "the probability is the approximation's own" if judge == "analytical" else ""]
        return method, gap, probability, "; ".join(filter(None, notes)), cov, gaussian, iterations


def _first_mode_at_contact(pair: AdjacentBuildings, name: str) -> tuple[float, float, float]:
    """Returns a building's first period, its damping, and its participation at the lower roof."""
    period, damping, shape, _ = first_mode(getattr(pair, name)._model())
    return period, damping, abs(float(shape[pair._shared_floors()[-1]["ab".index(name)]]))


def design_gaps(pairs: Sequence[Pair], settings: Separation, years: float, design_im: float) -> Gaps:
    design, start = _Design(pairs, settings, years, design_im), 0.1
    found: dict[str, tuple[float, int, str]] = {}
    for method in design.estimators:
        found[method] = design.solve(method, start)
        start = found[method][0] if found[method][0] > 0 else start
    warnings: list[str] = []
    if found and not design.in_step and found[best := list(found)[-1]][0] > 0:
        reason, warnings = _about_coverage(design, best, found[best][0])
        found = {method: (math.nan, 0, reason) if reason else each for method, each in found.items()}
    for method in design.methods:
        if method not in found:
            found[method] = (math.nan, 0, design.obstacle) if method in SOLVED else design.rule(method)
    table = pd.DataFrame([design.row(method, *found[method]) for method in design.methods], columns=_COLUMNS)
    unsolved = table[table["separation_m"].isna()].groupby("note", sort=False)["method"].agg(" and ".join)
    warnings += [f"No gap by {methods}: {note}." for note, methods in unsolved.items()]
    if (cov := table.loc[table["method"].isin(SOLVED), "cov"].max()) > _NOTABLE_COV:
        warnings.append(f"The probability of pounding has a sampling error of {cov:.0%}. Add records.")
    if failed := sum(int((p.demands["status"] == "failed").sum()) for p in pairs if p.demands is not None):
        warnings.append(
            f"{failed:,} analyses failed numerically. Their records are left out of the simulation."
        )
    return Gaps(table, _curves(design, table["separation_m"]), warnings)


def _about_coverage(design: _Design, method: str, gap: float) -> tuple[str, list[str]]:
    """Why the hazard table cannot give a gap, if it cannot, and any warning."""
    rate, hazard, warnings = design.estimators[method].rates[0], design.pairs[0].hazard, []
    curve = rate.curve(gap)
    parts = contributions(curve, hazard)
    if isinstance(hazard, HazardTable):
        if reason := misses(curve, hazard, parts):
            return f"{reason}; abs, srss and ddc still apply", []
        warnings += [f"For the gap, {note}." for note in doubts(curve, hazard, parts)]
    if isinstance(rate, Simulated) and not design.models[0].is_linear:
        beyond = 1 - parts.share(rate.curves.levels[0], rate.curves.levels[-1])
        if beyond > _NOTABLE_SHARE:
            warnings.append(
                f"{beyond:.0%} of the pounding comes from beyond the levels analysed. Widen `levels`."
            )
    return "", warnings


def _curves(design: _Design, gaps: pd.Series) -> pd.DataFrame:
    positive = gaps[gaps > 0]
    if design.in_step or positive.empty:
        return pd.DataFrame(columns=_COLUMNS[:3])
    grid = np.geomspace(positive.min() / 2, positive.max() * 1.6, 40)
    rows = [
        (method, gap, each.probability(gap)) for method, each in design.estimators.items() for gap in grid
    ]
    return pd.DataFrame(rows, columns=_COLUMNS[:3])
