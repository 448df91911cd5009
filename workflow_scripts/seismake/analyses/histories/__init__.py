"""The whole course of one analysis, on each of the three solvers."""
