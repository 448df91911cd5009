"""The risk and the loss of one case at many sites, by each limit state's leading method."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

import numpy as np
import pandas as pd

from seismake.base.arrays import Flags, Floats
from seismake.fragility.intervals import MOST_UNIDENTIFIED
from seismake.fragility.limit_states import LimitState
from seismake.fragility.result import Fragility
from seismake.risk.assessment import NOTABLE_SHARE
from seismake.risk.coverage import NOTABLE_OFF_TABLE
from seismake.risk.loss import loss_method, vulnerabilities
from seismake.risk.sample_shares import POOLED, share_of_structure
from seismake.risk.site_grid import SiteGrid
from seismake.risk.sites import Site

NO_HAZARD = "the site has next to no hazard"
NO_ANSWER = "the limit state has no answer"
_UNBOUNDED = "the curve is so wide that ever smaller intensities dominate the rate"
_MISSED = "the hazard table misses the intensities that drive this rate"
_OFF_TABLE = f"over {NOTABLE_OFF_TABLE:.0%} of the rate rests on extrapolating the hazard table"
_COARSE = "the hazard table is too coarse to interpolate well"
_BEYOND = f"over {NOTABLE_SHARE:.0%} of the rate comes from {{}} the intensities analysed"
_RISK_NUMBERS = (
    *("annual_rate", "probability", "share_below", "share_above"),
    *("annual_rate_low", "annual_rate_high", "probability_low", "probability_high"),
)
_LOSS_NUMBERS = ("average_annual_loss", "average_annual_loss_low", "average_annual_loss_high")
_Columns = dict[str, Floats]
_Notes = dict[str, Flags]
"""The sites to which each note applies."""


class SiteRisks:
    def __init__(self, sites: Sequence[Site], years: float) -> None:
        self._years, self._has_hazard = years, np.array([site.table is not None for site in sites])
        self._grid = SiteGrid([site.table for site in sites if site.table])
        self._places = {
            "site": pd.array([site.name for site in sites], dtype="str"),
            "lon": np.array([site.lon for site in sites]),
            "lat": np.array([site.lat for site in sites]),
        }

    def assess(
        self, fragility: Fragility, limit_states: Mapping[str, LimitState]
    ) -> tuple[pd.DataFrame, pd.DataFrame | None]:
        """Returns the rows of risk.csv, and those of loss.csv if any of `limit_states` has a loss."""
        leaders, risks, ratios, notes = fragility.leaders, [], {}, {}
        for name in fragility.fits["limit_state"].unique():
            if method := leaders.get(name, ""):
                ratios[name] = self._grid.rate_ratios(fragility.draws.get((name, method)))
                columns, notes[name] = self._risk(fragility, name, method, ratios[name])
            else:
                columns, notes[name] = self._none(_RISK_NUMBERS)
            about = {"limit_state": name, "method": method, "years": self._years}
            risks.append(self._table(about, columns, notes[name]))
        priced = [name for name, limit in limit_states.items() if limit.loss_ratio is not None]
        if not priced:
            return pd.concat(risks, ignore_index=True), None
        if method := loss_method(fragility, limit_states):
            loss = self._loss(fragility, limit_states, method, {x: (ratios[x], notes[x]) for x in priced})
        else:
            loss = self._none(_LOSS_NUMBERS)
        return pd.concat(risks, ignore_index=True), self._table({"method": method}, *loss)

    def _none(self, columns: Sequence[str]) -> tuple[_Columns, _Notes]:
        count = int(self._has_hazard.sum())
        return dict.fromkeys(columns, np.full(count, np.nan)), {NO_ANSWER: np.ones(count, dtype=bool)}

    def _risk(self, fragility: Fragility, name: str, method: str, ratios: Floats) -> tuple[_Columns, _Notes]:
        found = self._grid.rates(fragility.curves[name, method], fragility.span)
        has_rate = ~(found.is_unbounded | found.is_missed)
        shares, is_pooled = self._sample_shares(fragility, name, method)
        central, (low, high) = np.where(has_rate, found.rate, np.nan), _interval(ratios)
        rates = [central, central * low, central * high]
        # A structure keeps its properties for life, so each sample has a Poisson process of its own.
        risks = [-np.expm1(-self._years * rate * shares).mean(axis=0) for rate in rates]
        beyond = [np.where(has_rate, share, np.nan) for share in (found.below, found.above)]
        notes = {
            _UNBOUNDED: found.is_unbounded,
            _MISSED: found.is_missed & ~found.is_unbounded,
            _OFF_TABLE: has_rate & (found.off_table > NOTABLE_OFF_TABLE),
            _COARSE: has_rate & found.is_coarse,
            _BEYOND.format("below"): beyond[0] > NOTABLE_SHARE,
            _BEYOND.format("above"): beyond[1] > NOTABLE_SHARE,
            POOLED: has_rate & is_pooled,
        }
        return dict(
            zip(_RISK_NUMBERS, [rates[0], risks[0], *beyond, *rates[1:], *risks[1:]], strict=True)
        ), notes

    def _sample_shares(self, fragility: Fragility, name: str, method: str) -> tuple[Floats, Flags]:
        """Returns by sample and site what `sample_shares` gives for one, and where samples are pooled."""
        count, is_dealt = int(self._has_hazard.sum()), name in fragility.by_half
        curves = fragility.by_sample.get((name, method)) or fragility.by_sample.get((name, "empirical"))
        if not curves:
            return np.ones((1, count)), np.full(count, is_dealt)
        rates = self._grid.annual_rates(curves)
        kept: Floats = np.ones(count)
        if is_dealt:
            kept = share_of_structure(
                np.array(list(map(self._grid.annual_rates, fragility.by_half[name]))), rates
            )
        mean = rates.mean(axis=0)
        return 1 + kept * (np.divide(rates, mean, out=np.ones_like(rates), where=mean > 0) - 1), kept == 0

    def _loss(
        self,
        fragility: Fragility,
        limit_states: Mapping[str, LimitState],
        method: str,
        states: dict[str, tuple[Floats, _Notes]],
    ) -> tuple[_Columns, _Notes]:
        """A loss is known only where the rate of each of its limit states is, and it carries their notes."""
        added = vulnerabilities(fragility, limit_states)[method]._added_losses(self._grid.annual_rates)
        ratios, about = zip(*states.values(), strict=True)
        notes = {text: np.any([own[text] for own in about], axis=0) for text in about[0]}
        added[:, notes[_UNBOUNDED] | notes[_MISSED]] = np.nan
        drawn = sum(part[:, None].astype(np.float32) * own for part, own in zip(added, ratios, strict=True))
        del notes[POOLED]  # which concerns probabilities alone
        return dict(
            zip(_LOSS_NUMBERS, (added.sum(axis=0), *_interval(np.asarray(drawn))), strict=True)
        ), notes

    def _table(self, about: Mapping[str, str | float], columns: _Columns, notes: _Notes) -> pd.DataFrame:
        """Returns a row for every site, from columns that have only the sites with a hazard."""
        numbers = np.full((len(columns), len(self._has_hazard)), np.nan, dtype=np.float32)
        numbers[:, self._has_hazard] = list(columns.values())
        codes = np.full(len(self._has_hazard), -1)
        codes[self._has_hazard] = 2 ** np.arange(len(notes)) @ np.array(list(notes.values()))
        kinds, kind = np.unique(codes, return_inverse=True)
        texts = [
            NO_HAZARD if code < 0 else "; ".join(text for bit, text in enumerate(notes) if code >> bit & 1)
            for code in kinds.tolist()
        ]
        rest = {"note": pd.array(texts, dtype="str").take(kind), "leads": bool(about["method"])}
        return pd.DataFrame(self._places | dict(about) | dict(zip(columns, numbers, strict=True)) | rest)


def _interval(drawn: Floats) -> tuple[Floats, Floats]:
    """Returns the central 90% of each site's draws, as `intervals.interval` does for one."""
    known = int((~np.isnan(drawn)).sum(axis=1).max())
    if not known or known < (1 - MOST_UNIDENTIFIED) * drawn.shape[1]:
        return np.full(len(drawn), np.nan), np.full(len(drawn), np.nan)
    ordered, ends = np.sort(drawn, axis=1), []
    for share in (0.05, 0.95):
        rank, part = divmod(min(max(share * (known + 1) - 1, 0), known - 1), 1)
        ends.append((1 - part) * ordered[:, int(rank)] + part * ordered[:, min(int(rank) + 1, known - 1)])
    return ends[0], ends[1]


def over_the_sites(risk: pd.DataFrame, loss: pd.DataFrame | None) -> tuple[pd.DataFrame, list[str]]:
    """Returns the rows of over_sites.csv, and a warning for each note that some sites have."""
    groups = [("probability", name, rows) for name, rows in risk.groupby("limit_state", sort=False)]
    summaries, notes = [], dict[str, None]()
    for column, name, rows in groups + ([] if loss is None else [("average_annual_loss", "", loss)]):
        values = rows[column].to_numpy(dtype=float)
        known = values[~np.isnan(values)]
        spread = np.quantile(known, [0, 0.5, 1]) if len(known) else [np.nan] * 3
        worst = rows["site"].iloc[int(np.nanargmax(values))] if len(known) else ""
        summaries.append((column, name, len(rows), len(known), *spread, worst))
        notes |= dict.fromkeys(note for joined in rows["note"].unique() for note in _split(joined))
    columns = ["quantity", "limit_state", "sites", "answered", "least", "median", "largest", "largest_at"]
    warnings = [
        f"At some sites, {note}. The notes in risk.csv say at which."
        for note in notes
        if note not in ("", NO_HAZARD, NO_ANSWER)
    ]
    return pd.DataFrame(summaries, columns=columns), warnings


def _split(joined: str) -> list[str]:
    """`POOLED` has a semicolon of its own."""
    return [*joined.removesuffix(POOLED).split("; "), *[POOLED] * joined.endswith(POOLED)]
