"""Random vibration of a structure under a process at its own mean PGA, for use from Python."""

from __future__ import annotations

import numpy as np
import pandas as pd

from seismake.base.errors import InputError
from seismake.base.misuse import explains_misuse
from seismake.motions.synthetic.process import Synthetic
from seismake.motions.synthetic.synthesis import amplitude
from seismake.random_vibration.histories import histories
from seismake.random_vibration.importance_sampling import ElementaryEvents
from seismake.random_vibration.response import RandomResponse
from seismake.structures.structure import Structure


def _response(structure: Structure, process: Synthetic, edps: list[str]) -> RandomResponse:
    unit_pga = process.mean_pga_g / amplitude(process)
    return RandomResponse(structure._model(), edps, process, unit_pga, (process.mean_pga_g,))


@explains_misuse
def response_statistics(structure: Structure, process: Synthetic, edps: list[str]) -> pd.DataFrame:
    """Computes how a linear structure's response scatters through time, with no time history.

    Args:
        structure: The structure to shake.
        process: The random process of the ground, which is taken at its mean PGA.
        edps: The names of the demands. The correlation is that of the first two.

    Returns:
        A row for each `quantity`, `component` and `time_s`, with its `value`.

    Examples:
        >>> table = sm.response_statistics(sm.Oscillator(period_s=1), sm.Synthetic(count=1), ["displacement"])
        >>> "deviation" in set(table["quantity"])
        True
    """
    response = _response(structure, process, edps)
    pairs = (
        [(edps[0], edps[1])]
        if len(edps) > 1 and all(len(response.components[e]) == 1 for e in edps[:2])
        else []
    )
    return histories(response, edps, pairs, process.mean_pga_g).drop(columns="im")


@explains_misuse
def first_passage(structure: Structure, process: Synthetic, edp: str, threshold: float) -> pd.DataFrame:
    """Finds the probability that a linear structure's response reaches a limit, with no time history.

    Args:
        structure: The structure to shake.
        process: The random process of the ground, which is taken at its mean PGA.
        edp: The name of a demand, from `structure.edps`.
        threshold: The limit on that demand, in its unit: m for a displacement, and a ratio for a drift.

    Returns:
        A row for each component of the demand, and a column for each approximation.

    Examples:
        >>> len(sm.first_passage(sm.Oscillator(period_s=1), sm.Synthetic(count=1), "displacement", 0.1))
        1
    """
    response = _response(structure, process, [edp])
    found = response.probabilities(edp, threshold, np.array([process.mean_pga_g]))
    return pd.DataFrame(
        {name: each[:, 0] for name, each in found.items()}, [c.name for c in response.components[edp]]
    )


@explains_misuse
def importance_sampling(
    structure: Structure, process: Synthetic, edp: str, threshold: float, samples: int = 1000, seed: int = 1
) -> tuple[float, float]:
    """Estimates the probability that a linear structure's response reaches a limit, from few samples.

    Args:
        structure: The structure to shake.
        process: The random process of the ground, which is taken at its mean PGA.
        edp: The name of a demand, from `structure.edps`.
        threshold: The limit on that demand, in its unit: m for a displacement, and a ratio for a drift.
        samples: The number of ground motions.
        seed: The seed of the random numbers.

    Returns:
        The probability, and the estimate's coefficient of variation.

    Examples:
        >>> linear, process = sm.Oscillator(period_s=1), sm.Synthetic(count=1)
        >>> probability, error = sm.importance_sampling(linear, process, "displacement", 0.3, samples=200)
        >>> probability < 0.01
        True
    """
    if not structure._model().is_linear:
        raise InputError("elementary events need a linear structure. Use Monte Carlo simulation.")
    if samples < 2 or not threshold > 0:
        raise InputError("give a positive threshold, and two samples or more.")
    scaled = threshold / amplitude(process)
    found = ElementaryEvents(structure._model(), edp, process).sample([scaled], [samples], seed)
    return found.mean(np.ones(samples))
