"""The tables that set a study's results beside published ones."""

from seismake.results.table import Table

PAPER = Table(
    "paper",
    "published value",
    {
        "quantity": "What the value is of.",
        "published": "The published value.",
        "computed": "The study's own value.",
        "tolerance": "The largest difference that counts as agreement.",
        "agrees": "Whether the two agree. It is empty if they cannot be compared.",
        "note": "What to know about the comparison.",
        "reason": "Why the two differ, or cannot be compared.",
        "source": "Where the value comes from, if not from the study's own paper.",
        "calibrated": "Whether the model was adjusted to match the value, which is then counted apart.",
    },
    can_be_looked_up=False,
)
FINDINGS = Table(
    "findings",
    "claim that is tested. It has no `case`",
    {
        "claim": "The claim, in words.",
        "measure": "What is measured to test it.",
        "least": "The least value found. Over resampled sets, each value is its median.",
        "largest": "The largest value found.",
        "above": "The bound that every value must be above.",
        "below": "The bound that every value must be below.",
        "met": "How many values are within the bounds.",
        "total": "How many values there are.",
        "holds": "Whether all of them are. It is empty if that cannot be told.",
        "note": "Why values are missing, or in what share of resampled sets the claim holds.",
    },
    can_be_looked_up=False,
)
