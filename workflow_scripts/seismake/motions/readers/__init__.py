"""Record formats, recognised by content.

A format is a module with `recognises(lines)` and `read(lines)`, listed in `_registry.FORMATS`.
"""
