"""Record formats, recognised by content.

A format is a module with `recognises(lines)` and `read(lines)`, listed in `_registry.FORMATS`. `read` looks
at headers only, so that a study can list thousands of files quickly. A channel loads its samples when asked.
"""
