"""Everything that the report says about one case."""

from __future__ import annotations

from dataclasses import dataclass

import pandas as pd

from seismake.report._assessment import Assessment


@dataclass(frozen=True)
class Picture:
    kind: str
    """A key of the captions."""
    stem: str
    """Of its files in `figures/`."""
    png: bytes

    @property
    def width(self) -> int:
        """On the page, in CSS pixels. The image has more, so that it stays sharp."""
        return round(0.65 * int.from_bytes(self.png[16:20]))


@dataclass(frozen=True)
class CaseReport:
    name: str
    periods: dict[str, list[float]]
    records: int
    analyses: int
    assessment: Assessment | None
    pictures: dict[str, Picture]
    warnings: list[str]
    """About its input. The assessment has its own."""
    hazard_origin: str = ""

    def tables(self) -> dict[str, pd.DataFrame]:
        """By the stem of the CSV file that each goes into."""
        modes = [
            (name, mode, period) for name, each in self.periods.items() for mode, period in enumerate(each, 1)
        ]
        tables = {"modes": pd.DataFrame(modes, columns=["building", "mode", "period_s"])} if modes else {}
        if self.assessment:
            fragility = self.assessment.fragility
            empirical = fragility.empirical
            if (empirical["exceeded"] % 1 == 0).all():  # an uncertain capacity makes it an expected count
                empirical = empirical.astype({"exceeded": int})
            tables |= {"empirical": empirical, "fragility": fragility.fits}
            tables |= {"levels": fragility.levels, "checks": fragility.checks}
            if self.assessment.risk is not None:
                tables["risk"] = self.assessment.risk
        return tables
