"""Fragility and vulnerability models in the OpenQuake engine's NRML 0.5."""

from __future__ import annotations

import math
from collections.abc import Iterable
from xml.etree.ElementTree import Element, SubElement, indent, tostring

import numpy as np

from seismake.motions._intensity import Intensity
from seismake.report.exports._models import Model, identifiers

_REACH = 7.0
"""In dispersions. The engine holds an intensity within minIML and maxIML, so they must lie far out."""
_BELOW_BOUND = 0.99
"""A beta distribution needs a variance below that of a loss which is either nothing or everything."""


def fragility_model(models: list[Model], title: str) -> str | None:
    if not (fitted := [model for model in models if model.states]):
        return None
    root, body = _document("fragilityModel", fitted, title)
    names = identifiers(fitted[0].states)
    SubElement(body, "limitStates").text = " ".join(names)
    for model in fitted:
        function = SubElement(body, "fragilityFunction", id=model.id, format="continuous", shape="logncdf")
        imt, factor = _measure(model.intensity)
        curves = [(factor * curve.median, min(curve.dispersion, 20)) for curve in model.states.values()]
        ends = [median * math.exp(side * _REACH * beta) for median, beta in curves for side in (-1, 1)]
        SubElement(function, "imls", imt=imt, minIML=_text([min(ends)]), maxIML=_text([max(ends)]))
        for name, (median, beta) in zip(names, curves, strict=True):
            mean = median * math.exp(beta**2 / 2)  # the engine takes arithmetic moments
            deviation = mean * math.sqrt(math.expm1(beta**2))
            SubElement(function, "params", ls=name, mean=_text([mean]), stddev=_text([deviation]))
    return _serialised(root)


def vulnerability_model(models: list[Model], title: str) -> str | None:
    if not (priced := [model for model in models if model.vulnerability]):
        return None
    root, body = _document("vulnerabilityModel", priced, title)
    for model in priced:
        assert model.vulnerability
        function = SubElement(body, "vulnerabilityFunction", id=model.id, dist="BT")
        (imt, factor), im = _measure(model.intensity), model.vulnerability._levels()
        mean = model.vulnerability.loss_ratio(im).round(9).clip(0, 1)
        bound = _BELOW_BOUND * np.sqrt(1 / np.where(mean > 0, mean, 1) - 1)
        SubElement(function, "imls", imt=imt).text = _text(factor * im)
        SubElement(function, "meanLRs").text = _text(mean)
        SubElement(function, "covLRs").text = _text(np.minimum(model.vulnerability.cov(im), bound))
    return _serialised(root)


def _document(kind: str, models: list[Model], title: str) -> tuple[Element, Element]:
    root = Element("nrml", xmlns="http://openquake.org/xmlns/nrml/0.5")
    body = SubElement(
        root, kind, id=identifiers([title])[0], assetCategory="buildings", lossCategory="structural"
    )
    cases = [f"{model.id} is {model.case}." for model in models] if len(models) > 1 else []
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
