"""The groups that figures are drawn in. A group is drawn again only when what it reads has changed."""

from enum import StrEnum


class Inputs(StrEnum):
    STRUCTURE = "structure"
    """The structure and its pushover."""
    RESPONSE = "response"
    """The records and the demands."""
    FLOORS = "floors"
    """The demands of each floor and storey."""
    RESULTS = "results"
    """The analysis's settings, the fits, the hazard and every stage's tables."""
    CHECKS = "checks"
    """The fits beside the demands."""
    RECORD_SETS = "record_sets"
    """The results of the cases that differ only in their record set."""
    SWEEP = "sweep"
    """The fits and risks of every case."""
