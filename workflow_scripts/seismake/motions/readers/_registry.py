"""Where a new record format is registered."""

from seismake.motions.readers import _at2, _bbp, _cosmos, _csmip, _esm, _geonet, _knet, _plain, _smc

FORMATS = (_esm, _knet, _cosmos, _geonet, _csmip, _smc, _bbp, _at2, _plain)
"""Tried in this order. Plain text accepts anything, so it comes last."""
