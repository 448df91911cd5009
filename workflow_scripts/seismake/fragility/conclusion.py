"""The last step of every fit, whatever its design: from every method's curve to the answer."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import replace

from seismake.fragility.evidence import Evidence
from seismake.fragility.leading import with_leads
from seismake.fragility.limit_states import LimitState
from seismake.fragility.result import Fragility
from seismake.fragility.warnings import about_order
from seismake.fragility.widening import with_model_dispersion


def concluded(
    fragility: Fragility, limits: Mapping[str, LimitState], evidence: Mapping[str, Evidence]
) -> Fragility:
    """Returns the fits with their leading methods and warnings. Random vibration needs no evidence."""
    fragility = with_model_dispersion(with_leads(fragility, evidence), limits)
    warnings, asides = about_order(fragility, limits)
    return replace(fragility, warnings=fragility.warnings + warnings, asides=asides)
