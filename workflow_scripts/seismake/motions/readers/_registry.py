"""Where a new record format is registered."""

from seismake.motions.readers import _at2, _plain

FORMATS = (_at2, _plain)
"""Tried in this order. Plain text accepts anything, so it comes last."""
