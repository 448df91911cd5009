"""Fragility and vulnerability models for the tools that come next."""
