"""Hazard file formats, recognised by content.

A format is a function of a file's text and path, listed in `_registry.FORMATS`. It lists the file's curves,
or gives None if the file is of another kind.
"""
