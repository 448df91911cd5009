"""Hazard curves, and their convolution with fragility."""
