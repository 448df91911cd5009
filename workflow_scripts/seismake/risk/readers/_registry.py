"""Where a new hazard format is registered."""

from seismake.risk.readers import _columns, _openquake, _usgs

FORMATS = (_openquake.read_xml, _usgs.read_json, _openquake.read_csv, _usgs.read_csv, _columns.read)
"""Tried in this order. Plain columns accept anything, so they come last."""
