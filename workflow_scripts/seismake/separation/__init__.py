"""The gap between two buildings that gives a target probability of pounding (Barbato & Tubaldi 2013)."""
