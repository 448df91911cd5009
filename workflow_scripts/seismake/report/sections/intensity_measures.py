"""The intensity measures, ranked by how well each predicts the demand."""

from __future__ import annotations

from collections.abc import Iterator

from seismake.report.blocks import Block, Heading, Paragraph, Rows
from seismake.report.case import CaseReport
from seismake.report.labels import demand_words
from seismake.report.section import Section
from seismake.results.tables.fits import INTENSITY_MEASURES

_NAMES = {"pga": "PGA", "pgv": "PGV", "sa": "Sa", "avg_sa": "AvgSa", "arias": "Arias intensity", "cav": "CAV"}


def _blocks(case: CaseReport) -> Iterator[Block]:
    if not (rows := case.rows(INTENSITY_MEASURES)):
        return
    yield Heading("Which intensity measure predicts the demand best")
    yield Paragraph(
        "The scatter of ln demand about a line in ln intensity, without collapses. A measure with less "
        "scatter needs fewer records. Sa and AvgSa are at the study's period, or else at T₁.",
        is_aside=True,
    )
    yield Rows(
        {"Demand": "text", "Measure": "text", "Dispersion": "number", "Slope": "number", "R²": "number"},
        [
            [
                demand_words(x["edp"]),
                _NAMES[x["measure"]],
                f"{x['dispersion']:.3f}",
                f"{x['slope']:.2f}",
                f"{x['r_squared']:.3f}",
            ]
            for x in rows
        ],
    )


SECTION = Section(85, blocks=_blocks)
