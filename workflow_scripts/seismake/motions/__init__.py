"""Ground motions: readers, synthetic records and intensity measures."""
