"""Linear structures under the Gaussian ground motion process, without time histories."""
