"""The tables of the records, and of sets of them."""

from seismake.results.table import RECORD, Table, interval

_PERIOD = {"period_s": "The period, in s."}

RECORDS = Table(
    "records",
    "record, unscaled. A pair's measures are the geometric means of its components'",
    RECORD
    | {
        "npts": "The number of samples.",
        "dt_s": "The time step, in s.",
        "pga_g": "The peak ground acceleration, in g.",
        "im": "The record's value of the study's intensity measure, in g, or in m/s for PGV.",
        "pgv_m_s": "The peak ground velocity, in m/s.",
        "arias_m_s": "The Arias intensity, in m/s.",
        "cav_m_s": "The cumulative absolute velocity, in m/s.",
        "d5_75_s": "The time from 5 to 75% of the Arias intensity, in s.",
        "d5_95_s": "The time from 5 to 95% of the Arias intensity, in s.",
    },
    can_be_looked_up=False,
)
SELECTION = Table(
    "selection",
    "selected record",
    RECORD
    | {
        "rank": "Its place, from 1 for the best match.",
        "scale": "The factor that it is scaled by.",
        "misfit": "The root mean square of ln(its spectrum / the target).",
        "im": "The level that it is chosen for, in g, if the target is conditional.",
    },
)
TARGET = Table(
    "target",
    "level and period of a conditional spectrum",
    {"im": "The level that the spectrum is conditioned on, in g."}
    | _PERIOD
    | {
        "median_g": "The median Sa at 5% damping that records of this level have, in g.",
        "dispersion": "The standard deviation of their ln Sa.",
        "selected_median_g": "The geometric mean Sa of the selected records, once they are scaled, in g.",
        "selected_dispersion": "The standard deviation of their ln Sa.",
        "magnitude": "The magnitude of the level's scenario.",
        "distance_km": "Its distance to the rupture, in km.",
        "epsilon": "The number of standard deviations by which the level exceeds the scenario's median.",
    },
)
SPECTRA = Table(
    "spectra",
    "station and period of a record set",
    {"station": "The station's name, or `all` for the whole set."}
    | _PERIOD
    | {
        "records": "How many records the row is over.",
        "median_g": "The geometric mean of their Sa at 5% damping, in g.",
        "dispersion": "The standard deviation of ln Sa.",
    },
)
BIAS = Table(
    "bias",
    "period of each record set but the first",
    _PERIOD
    | {
        "bias": "The mean of ln(the first set's Sa / this set's).",
        "stations": "How many stations the mean is over, or 0 for the sets as wholes.",
    }
    | interval("bias")
    | {"reference": "The name of the first set."},
)
