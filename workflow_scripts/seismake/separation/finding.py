"""The gap between two buildings under the synthetic process, for use from Python."""

from __future__ import annotations

import warnings

import pandas as pd

from seismake.analyses.analysis_settings import MonteCarlo
from seismake.analyses.running import analyse
from seismake.base.misuse import explains_misuse
from seismake.motions.spectra import response_spectra
from seismake.motions.synthetic.process import Synthetic
from seismake.motions.synthetic.synthesis import amplitude, synthesise
from seismake.risk.convolution import HazardCurve
from seismake.risk.design_intensity import design_intensity
from seismake.separation.design import Pair, design_gaps
from seismake.separation.separation_settings import Separation
from seismake.structures.adjacent import AdjacentBuildings


@explains_misuse
def find_separation(
    structure: AdjacentBuildings,
    process: Synthetic,
    hazard: HazardCurve,
    settings: Separation | None = None,
    years: float = 50.0,
) -> pd.DataFrame:
    """Sizes the gap between two buildings for a target risk of pounding (Barbato & Tubaldi 2013).

    Args:
        structure: The two buildings.
        process: The random process of the ground.
        hazard: The site's hazard curve, in PGA.
        settings: The target probability and the methods.
        years: The time of exposure, in years.

    Returns:
        A row for each method, with its gap in m, as in `separation.csv`.

    Examples:
        >>> pair = sm.AdjacentBuildings(a=sm.Oscillator(period_s=1), b=sm.Oscillator(period_s=0.5))
        >>> "separation_m" in sm.find_separation(pair, sm.Synthetic(count=100), hazard)
        True
    """
    settings = settings or Separation()
    design_im = design_intensity(hazard, settings.target_probability, years)
    demands, shaken = None, []
    if settings._simulates():
        shaken.append(records := synthesise(process))
        if reduction := settings.force_reduction:
            sa_g = {
                name: float(response_spectra(records, [each.period_s], each.damping).mean())
                * design_im
                / process.mean_pga_g
                for name, each in reduction._weakened(structure).items()
            }
            structure = reduction._applied(structure, sa_g)
        levels = settings._simulated_levels(design_im, structure._model().is_linear)
        analysis = MonteCarlo(levels=levels, collapse=settings.collapse, refinement=settings.refinement)
        demands = analyse(structure, records, analysis, mean_intensity=process.mean_pga_g)
    pair = Pair(structure, hazard, process, process.mean_pga_g / amplitude(process), demands, lambda: shaken)
    gaps = design_gaps([pair], settings, years, design_im)
    for warning in gaps.warnings:
        warnings.warn(warning, stacklevel=3)
    return gaps.table
