"""Ways to fit a fragility curve.

A method is a module with `fit(sample, limit)`, listed in `_registry.METHODS`. It fits every row of the
sample's weights at once, which is what makes the bootstrap fast.
"""
