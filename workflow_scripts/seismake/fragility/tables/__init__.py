"""Results that were computed elsewhere: long and wide tables of demands, and counts of exceedances."""
