"""Ground motions, structural analyses, fragility curves and seismic risk.

The public interface is the names listed in `__init__.pyi`. Every module below this one is private.
Names load on first use, so that the command line starts quickly.
"""

import lazy_loader as _lazy_loader

__version__ = "0.2.0"

__getattr__, __dir__, __all__ = _lazy_loader.attach_stub(__name__, __file__)
