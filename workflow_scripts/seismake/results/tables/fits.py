"""The tables of fragility curves, and of the evidence for them."""

from seismake.results.table import EDP, LEADS, LEVEL, LIMIT_STATE, METHOD, NOTE, Table, interval

FRAGILITY = Table(
    "fragility",
    "limit state and method",
    LIMIT_STATE
    | METHOD
    | {
        "median": "The intensity at which the curve reaches one half, in g, or in m/s for PGV.",
        "dispersion": "The standard deviation of ln intensity, with any `model_dispersion`.",
    }
    | interval("median")
    | NOTE
    | {
        "largest_miss": "The largest difference in probability between the curve and the empirical points.",
        "demand_dispersion": "For a demand model, the standard deviation of ln demand about it.",
        "demand_dispersion_above": "For a bilinear demand model, that deviation above its break.",
    }
    | interval("dispersion")
    | LEADS
    | {"record_dispersion": "The dispersion before `model_dispersion` joins it."},
)
RESAMPLED_SETS = Table(
    "resampled_sets",
    "limit state, method and set of `resampled_sets`",
    LIMIT_STATE
    | METHOD
    | {
        "set": "The set's number, from 1. Cases with the same records have the same sets.",
        "median": "The median of the set's curve. It is empty if the set cannot identify it.",
        "record_dispersion": "The curve's dispersion, without any `model_dispersion`.",
    },
)
EMPIRICAL = Table(
    "empirical",
    "limit state and level",
    LIMIT_STATE
    | LEVEL
    | {
        "exceeded": "How many analyses reach the state. With a capacity dispersion it is an expected count.",
        "total": "How many analyses there are, less those that failed.",
        "probability": "`exceeded` over `total`.",
        "failed": "How many analyses failed.",
        "probability_low": "The probability if every failed analysis survived.",
        "probability_high": "The probability if every failed analysis exceeded.",
        "case_1": "The probability if demand is lognormal at this level.",
        "case_2": "The probability if the median demand also follows the power law.",
        "case_3": "The probability if the dispersion of demand is also constant.",
    },
)
LEVELS = Table(
    "levels",
    "demand and level",
    EDP
    | LEVEL
    | {
        "count": "How many analyses the statistics are of.",
        "collapses": "How many analyses collapsed.",
        "median": "The geometric mean of the demand, in its own unit.",
        "dispersion": "The standard deviation of ln demand.",
        "anderson_darling": "The Anderson-Darling statistic for a lognormal demand.",
        "p_value": "The p-value of that statistic.",
        "model_median": "The median demand by the power law, in its own unit.",
        "dispersion_about_model": "The root mean square of ln demand about the power law.",
    },
)
CHECKS = Table(
    "checks",
    "demand and assumption of the demand model",
    EDP
    | {
        "check": "`lognormal`, `power_law` or `constant_dispersion`.",
        "holds": "Whether the data bear the assumption out. It is empty if they cannot tell.",
        "value": "The number that the verdict rests on.",
        "note": "That evidence, in words.",
    },
)
INTENSITY_MEASURES = Table(
    "intensity_measures",
    "demand and intensity measure",
    EDP
    | {
        "rank": "The measure's place, from 1 for the least scatter.",
        "measure": "The intensity measure.",
        "dispersion": "The standard deviation of ln demand about a line in ln intensity.",
        "slope": "The slope of that line.",
        "r_squared": "The share of the variance that the line explains.",
    },
)
