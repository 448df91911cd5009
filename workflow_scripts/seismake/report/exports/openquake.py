"""Fragility and vulnerability models in the OpenQuake engine's NRML 0.5."""

from __future__ import annotations

from collections.abc import Iterable
from xml.etree.ElementTree import Element, SubElement, indent, tostring

import numpy as np

from seismake.base.arrays import Floats
from seismake.motions.intensity import Intensity
from seismake.report.exports.models import ExportedModel, State, identifiers

_LEVELS = 100
"""The number of levels for each state, over the intensities at which its curve rises."""
_NEGLIGIBLE = 1e-9
_BELOW_BOUND = 0.99
"""A beta distribution needs a variance below that of a loss which is either nothing or everything."""


def fragility_model(models: list[ExportedModel], title: str) -> str | None:
    if not (fitted := [model for model in models if model.states]):
        return None
    root, body = _document("fragilityModel", fitted, title)
    names = identifiers(fitted[0].states)
    SubElement(body, "limitStates").text = " ".join(names)
    for model in fitted:
        # The engine may integrate on a function's own levels, and gives a continuous one only 20, evenly
        # spaced.
        function = SubElement(body, "fragilityFunction", id=model.id, format="discrete")
        imt, factor = _measure(model.intensity)
        im = _levels(model.states.values())
        SubElement(function, "imls", imt=imt).text = _text(factor * im)
        for name, probabilities in zip(names, _successive(model.states.values(), im), strict=True):
            SubElement(function, "poes", ls=name).text = _text(probabilities)
    return _serialised(root)


def _levels(states: Iterable[State]) -> Floats:
    """Returns intensities that follow every curve closely, from where it is negligible to where it
    is level.
    """
    found = []
    for state in states:
        median, dispersion = state.lognormal.median, min(state.lognormal.dispersion, 2)
        im = median * np.exp(dispersion * np.linspace(-12, 8, 1000))
        probability = state.curve.probability(im)
        rising = np.flatnonzero((probability > _NEGLIGIBLE) & (probability < 0.99999 * probability.max()))
        ends = im[[max(rising[0] - 1, 0), min(rising[-1] + 1, len(im) - 1)]]
        found += [float(f"{level:.6g}") for level in np.geomspace(ends[0], ends[1], _LEVELS)]
    return _extended(np.unique(found))


def _extended(im: Floats) -> Floats:
    """Adds levels up to a hundred times the last, since the engine's sums drop the hazard beyond the last."""
    return np.append(im, [float(f"{level:.6g}") for level in im[-1] * np.geomspace(1.1, 100, 20)])


def _successive(states: Iterable[State], im: Floats) -> Floats:
    """Returns the probability of each state or a worse one, so that crossing curves leave no
    negative share.
    """
    each = np.array([state.curve.probability(im) for state in states])
    each[:, 0] = 0  # the engine holds the first value for all lower intensities, however frequent
    return np.maximum.accumulate(each[::-1], axis=0)[::-1].round(15)


def vulnerability_model(models: list[ExportedModel], title: str) -> str | None:
    if not (priced := [model for model in models if model.vulnerability]):
        return None
    root, body = _document("vulnerabilityModel", priced, title)
    for model in priced:
        assert model.vulnerability
        function = SubElement(body, "vulnerabilityFunction", id=model.id, dist="BT")
        (imt, factor), im = _measure(model.intensity), _extended(model.vulnerability._levels())
        mean = model.vulnerability.loss_ratio(im).round(9).clip(0, 1)
        bound = _BELOW_BOUND * np.sqrt(1 / np.where(mean > 0, mean, 1) - 1)
        SubElement(function, "imls", imt=imt).text = _text(factor * im)
        SubElement(function, "meanLRs").text = _text(mean)
        SubElement(function, "covLRs").text = _text(np.minimum(model.vulnerability.cov(im), bound))
    return _serialised(root)


def _document(kind: str, models: list[ExportedModel], title: str) -> tuple[Element, Element]:
    root = Element("nrml", xmlns="http://openquake.org/xmlns/nrml/0.5")
    body = SubElement(
        root, kind, id=identifiers([title])[0], assetCategory="buildings", lossCategory="structural"
    )
    cases = (
        [f"{model.id} is {model.case}." for model in models if model.id != model.case]
        if len(models) > 1
        else []
    )
    text = " ".join([f"{title}, by seismake.", *cases])
    SubElement(body, "description").text = "".join(c if c.isprintable() else " " for c in text)
    return root, body


def _measure(intensity: Intensity) -> tuple[str, float]:
    """The engine's name, and the factor to its unit."""
    name = {"pga": "PGA", "pgv": "PGV", "sa": "SA", "avg_sa": "AvgSA"}[intensity.measure]
    period = f"({float(f'{intensity.period_s:.4g}')})" if intensity.period_s else ""
    return name + period, 100.0 if intensity.measure == "pgv" else 1.0


def _text(values: Iterable[float]) -> str:
    return " ".join(f"{value:.9g}" for value in values)


def _serialised(root: Element) -> str:
    indent(root)
    return f'<?xml version="1.0" encoding="UTF-8"?>\n{tostring(root, encoding="unicode")}\n'
