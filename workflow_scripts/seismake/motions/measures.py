"""Intensity measures of records."""

from __future__ import annotations

import numpy as np

from seismake.base.accelerations import G
from seismake.base.arrays import Floats
from seismake.base.misuse import explains_misuse
from seismake.motions.integrals import integral_measures
from seismake.motions.intensity import Intensity
from seismake.motions.record import Record, RecordSet
from seismake.motions.rotation import PERCENTILES, peaks_by_direction, rotated
from seismake.motions.spectra import response_spectra


@explains_misuse
def intensities(records: RecordSet, intensity: Intensity) -> Floats:
    """Computes one measure of intensity.

    Args:
        records: The ground motions.
        intensity: The measure. Sa and its average need a period.

    Returns:
        The unscaled value of each record, in g, or in m/s for PGV.

    Examples:
        >>> pulse = sm.RecordSet([sm.Record("pulse", 0.01, [0, 0.25, -0.5, 0])])
        >>> sm.intensities(pulse, sm.Intensity(measure="pga")).tolist()
        [0.5]
    """
    records._require_pairs_for(intensity.component)
    if intensity.measure in ("pga", "pgv") and intensity.component != "geometric_mean":
        return np.array([_peak_of_pair(pair, intensity) for pair in records])
    if intensity.measure == "pga":
        return records.pga_g
    if intensity.measure == "pgv":
        return integral_measures(records)["pgv_m_s"]
    spectra = response_spectra(records, intensity._periods(), intensity.damping, intensity.component)
    return spectra[:, 0] if intensity.measure == "sa" else np.exp(np.log(spectra).mean(axis=1))


def _peak_of_pair(pair: Record, intensity: Intensity) -> float:
    motions = [each.acceleration_g for each in pair.components]
    if intensity.measure == "pgv":
        motions = [(each[1:] + each[:-1]).cumsum() * pair.dt_s * G / 2 for each in motions]
    if intensity.component == "larger":
        return float(np.abs(motions).max())
    return float(rotated(peaks_by_direction(*motions), PERCENTILES[intensity.component]))


@explains_misuse
def candidate_measures(records: RecordSet, intensity: Intensity) -> dict[str, Floats]:
    """Computes every measure of intensity that might predict a demand.

    Args:
        records: The ground motions.
        intensity: The period and the damping for Sa and its average.

    Returns:
        An array for each measure, with the unscaled value of each record: in g, or in m/s for a velocity.

    Examples:
        >>> sm.candidate_measures(records, sm.Intensity(measure="sa", period_s=1))["pga"].shape
        (30,)
    """
    integrals = integral_measures(records)
    middle = intensity.periods_s and float(np.exp(np.log(intensity.periods_s).mean()))
    single = {"measure": "sa", "period_s": middle or intensity.period_s, "periods_s": None}
    spectral = {
        "sa": intensities(records, intensity.model_copy(update=single)),
        "avg_sa": intensities(records, intensity.model_copy(update={"measure": "avg_sa"})),
    }
    return (
        {"pga": records.pga_g}
        | spectral
        | {name: integrals[f"{name}_m_s"] for name in ("pgv", "arias", "cav")}
    )


def normalisation(records: RecordSet) -> Floats:
    """Returns the factors that give every record a PGV of 1 m/s, after FEMA P695 (Eq. A-2)."""
    return 1 / integral_measures(records)["pgv_m_s"]
