"""Force-deformation laws of nonlinear springs.

A law is a function `force(deformation, rate, cell)`. `cell` holds its parameters and state, which it
updates. It has no branches, so that the same source runs on floats and, compiled, on vector lanes.
"""
