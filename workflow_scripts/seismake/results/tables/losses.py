"""The tables of risk and loss."""

from seismake.results.table import EDP, LEADS, LEVEL, LIMIT_STATE, METHOD, NOTE, Table, interval

SITE = {
    "site": "With `site: all`, the site's name in the hazard file, or else its number there from one.",
    "lon": "With `site: all`, the site's longitude in degrees.",
    "lat": "With `site: all`, the site's latitude in degrees.",
}
"""These end a table, and only in a study of every site."""
RISK = Table(
    "risk",
    "limit state and method, or with `site: all` for each limit state and site, by the leading method",
    LIMIT_STATE
    | METHOD
    | {
        "annual_rate": "The mean number of exceedances in a year.",
        "probability": "The probability of at least one exceedance in `years`.",
        "years": "The design life, in years.",
    }
    | NOTE
    | {
        "share_below": "The share of the rate that comes from below the intensities analysed.",
        "share_above": "The share of the rate that comes from above them.",
    }
    | interval("annual_rate")
    | interval("probability")
    | LEADS,
    optional=SITE,
)
DEMAND_HAZARD = Table(
    "demand_hazard",
    "demand of a limit state, and value of it",
    EDP
    | {
        "demand": "Its value, in its own unit. Each limit state's threshold is among them.",
        "annual_rate": "The mean number of times in a year that it is reached, from the counts alone.",
        "is_lower_bound": "Whether intensities that were not analysed could add notably to that rate.",
    },
)
VULNERABILITY = Table(
    "vulnerability",
    "method and intensity",
    METHOD
    | LEVEL
    | {
        "loss_ratio": "The mean cost of repair, as a share of the cost of replacement.",
        "cov": "The coefficient of variation of that cost.",
    },
)
LOSS = Table(
    "loss",
    "method, or with `site: all` for each site, by the leading method",
    METHOD
    | {"average_annual_loss": "The mean loss in a year, as a share of the cost of replacement."}
    | NOTE
    | interval("average_annual_loss")
    | LEADS,
    optional=SITE,
)
OVER_SITES = Table(
    "over_sites",
    "limit state, and one for the loss, in a study of every site",
    {"quantity": "What the row sums up: `probability` or `average_annual_loss`."}
    | LIMIT_STATE
    | {
        "sites": "The number of sites.",
        "answered": "The number of sites that have a value.",
        "least": "The least value of any site.",
        "median": "The median of the sites' values.",
        "largest": "The largest value of any site.",
        "largest_at": "The site that has it.",
    },
)
SOLUTION = Table(
    "solution",
    "value at which `solve` meets its target, or one if there is none",
    {
        "key": "The dotted key that was sought.",
        "value": "Its value at the target, in the key's unit. It is empty if the bounds hold none.",
    }
    | interval("value")
    | {"probability": "The probability at that value, or without one the nearest that any trial has."}
    | NOTE,
)
