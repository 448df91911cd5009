"""Ground motions simulated from an earthquake rupture."""
