"""The page that looks inside one analysis."""
