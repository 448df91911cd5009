"""The tables of an evaluation by FEMA P695."""

from seismake.results.table import NOTE, Table

P695 = Table(
    "p695",
    "case of an evaluation by FEMA P695",
    {
        "s_ct_g": "The median Sa of the whole set of records by which half of them cause collapse, in g.",
        "s_mt_g": "The Sa of the maximum considered earthquake at the code's period, in g.",
        "cmr": "The collapse margin ratio: `s_ct_g` over `s_mt_g`, times 1.2 in three dimensions.",
        "ductility": "The period-based ductility, as given or from the pushover.",
        "overstrength": "The pushover's largest base shear over the design's. It is empty if that is not "
        "given.",
        "ssf": "The spectral shape factor.",
        "acmr": "The adjusted collapse margin ratio, which is `ssf` times `cmr`.",
        "beta_total": "The total uncertainty of the collapse capacity.",
        "acceptable_10": "The `acmr` at which the maximum considered earthquake has a 10% chance of "
        "collapse.",
        "acceptable_20": "The same for a 20% chance.",
        "passes": "Whether `acmr` reaches `acceptable_20`, as each case must. It is empty if that is not "
        "known.",
        "group": "The name of its performance group.",
    }
    | NOTE,
)
P695_GROUPS = Table(
    "p695_groups",
    "performance group. It has no `case`",
    {
        "group": "The group's name.",
        "cases": "How many cases it has.",
        "mean_acmr": "The mean of their adjusted collapse margin ratios.",
        "acceptable_10": "The mean of their `acceptable_10`, which that must reach.",
        "mean_overstrength": "The mean of their overstrengths.",
        "passes": "Whether it does, and every case passes too. It is empty if that is not known.",
    },
    can_be_looked_up=False,
)
