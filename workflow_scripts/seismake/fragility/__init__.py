"""Fragility curves from demands, with their uncertainty and checks."""
