"""The groups that figures are drawn in. A group is drawn again only when what it reads has changed."""

from enum import StrEnum


class Inputs(StrEnum):
    STRUCTURE = "structure"
    """The structure and its pushover."""
    RECORDS = "records"
    """The records, what they were chosen or made to match, and the structure's period."""
    RESPONSE = "response"
    """The demands and the limit states."""
    FLOORS = "floors"
    """The demands of each floor and storey."""
    RESULTS = "results"
    """The analysis's settings, the fits, the hazard and every stage's tables."""
    FITS = "fits"
    """The fits and the limit states."""
    MODELS = "models"
    """The demands, with the demand models and the statistics at each level. They have no limit states."""
    RECORD_SETS = "record_sets"
    """The results of the cases that differ only in their record set."""
    SWEEP = "sweep"
    """The fits and risks of every case."""
