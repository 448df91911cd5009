"""IDA, Monte Carlo simulation, cloud and multiple stripes."""
