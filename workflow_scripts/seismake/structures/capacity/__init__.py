"""An oscillator that follows a capacity curve."""
