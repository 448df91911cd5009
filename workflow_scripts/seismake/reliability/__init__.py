"""Random variables, and samples of them."""
