"""The time-history engine: numba kernels and their typed wrappers."""
