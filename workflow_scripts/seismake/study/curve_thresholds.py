"""Thresholds that are sums of a capacity curve's own displacements."""

from __future__ import annotations

import copy
from collections.abc import Callable
from typing import Any

from seismake.analyses.analysis_settings import CurveShares
from seismake.base.dotted_keys import value_at
from seismake.base.errors import InputError, Key
from seismake.structures.capacity.capacity_curve import CapacityCurve
from seismake.structures.structure import Structure
from seismake.study.messages import validated

_DISPLACEMENTS = ("displacement", "ductility", "idr", "residual_displacement", "residual_drift")


def with_curve_thresholds(data: dict[str, Any], structure: Callable[[], Structure]) -> dict[str, Any]:
    """Returns the study with a number in place of each threshold such as `{yield: 0.5, ultimate: 0.33}`."""
    if not summed_thresholds(data):
        return data
    data, curve = copy.deepcopy(data), structure()
    for key, limit in summed_thresholds(data).items():
        if not isinstance(curve, CapacityCurve):
            raise InputError(
                "only a `capacity_curve` has a yield and an ultimate displacement. Give a number.",
                key=(*key, "threshold"),
            )
        edp, edps = limit.get("edp"), curve._model().edps
        if edp not in _DISPLACEMENTS or edp not in edps:
            raise InputError("its threshold is a displacement. Give `displacement`.", key=(*key, "edp"))
        shares = validated(CurveShares, limit["threshold"], at=(*key, "threshold"))
        metres = (
            shares.of_yield * curve.yield_displacement_m + shares.ultimate * curve.ultimate_displacement_m
        )
        limit["threshold"] = metres * edps[edp].terms[0].factor
    return data


def summed_thresholds(data: dict[str, Any]) -> dict[Key, dict[str, Any]]:
    """Returns the blocks that have such a threshold, by their keys."""
    states = data.get("limit_states")
    limits: dict[Key, Any] = {("analysis", "collapse"): value_at(data, "analysis.collapse")}
    limits |= {("limit_states", name): x for name, x in states.items()} if isinstance(states, dict) else {}
    return {key: limit for key, limit in limits.items() if isinstance(value_at(limit, "threshold"), dict)}
