"""Where a new fragility method is registered."""

from seismake.fragility.methods import _mle, _moments, _percentiles, _psdm

METHODS = {
    "moments": _moments.fit,
    "mle": _mle.fit,
    "percentiles": _percentiles.fit,
    "psdm": _psdm.fit,
    "psdm_bilinear": _psdm.fit_bilinear,
}
