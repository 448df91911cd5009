"""A row of a table in docs/performance.md, and the rules by which a peer is tuned and timed."""

import math
import sys
import time
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

import numpy as np

ROOT = Path(__file__).resolve().parents[1]
sys.path.insert(0, str(ROOT / "tests"))  # for the structures and the OpenSees models that the tests use

ANALYSES = 20
"""The analyses behind each error."""
ERROR_ALLOWANCE = 1.5
"""A peer counts as accurate enough with up to this times seismake's error."""
SAME_PEAKS = 0.01
"""An error that is small enough for a peer whose model is a script, or is not quite seismake's."""
SUBSTEPS = (1, 2, 3, 4, 6, 8)
_LENGTHENING, _MOST_LENGTHENINGS = 1.1, 12


@dataclass(frozen=True)
class Comparison:
    work: str
    peer: str
    own_s: float
    peer_s: float
    least: float
    aim: float
    errors: tuple[float, float] | None = None
    note: str = ""
    """What a reader must know about seismake's time."""

    @property
    def ratio(self):
        return self.peer_s / self.own_s

    @property
    def is_met(self):
        return self.ratio >= self.least

    def cells(self):
        return {
            "Work": self.work,
            "seismake": duration(self.own_s) + self.note,
            "Peer": self.peer,
            "Its time": duration(self.peer_s),
            "Errors, ours first": " and ".join(f"{100 * x:.2f}%" for x in self.errors or ()),
            "Ratio": f"{float(f'{self.ratio:.3g}'):,g}" + ("" if self.is_met else ", short"),
            "Least and aim": f"{self.least:,g} and {self.aim:,g}",
        }


def duration(seconds):
    factor, unit = (1, "s") if seconds >= 1 else (1e3, "ms") if seconds >= 1e-3 else (1e6, "µs")
    return f"{float(f'{seconds * factor:.3g}'):,g} {unit}"


def timed(work, clock=time.process_time):
    """Returns the result and the seconds. By default those are the processor's, in this process alone."""
    start = clock()
    return work(), clock() - start


def in_turn(*works, rounds=5, clock=time.process_time):
    """Returns the least time of each. Taking turns gives each the same spells of a shared machine."""
    return np.min([[timed(work, clock)[1] for work in works] for _ in range(rounds)], axis=0)


def error(found, truth):
    """Returns the root mean square of the relative errors."""
    return float(np.sqrt(np.mean((np.asarray(found) / truth - 1) ** 2)))


class Tuning(NamedTuple):
    """How a peer is run, and the error that it then has."""

    setting: object
    substeps: float
    error: float

    @property
    def step(self):
        return f"dt/{self.substeps:.2g}" if self.substeps >= 1 else f"{1 / self.substeps:.2g} dt"


def quickest(peak, sample, settings, is_accurate, substeps=SUBSTEPS):
    """Returns the quickest setting and steps per sample of `peak(motion, setting, substeps)` that suffice."""
    best_s, best = math.inf, None
    # All settings try a step before any tries a shorter one, so that a hopeless setting is soon given up.
    hopeful = list(settings)
    for count in substeps:
        for setting in list(hopeful):
            start, peaks = time.process_time(), []
            for motion in sample:
                if time.process_time() - start < best_s:
                    peaks.append(peak(motion, setting, count))
            seconds = time.process_time() - start
            if seconds < best_s and is_accurate(np.array(peaks)):
                best_s, best = seconds, (setting, count)
            if seconds * (count + 1) / count > best_s:
                hopeful.remove(setting)
    if best is None:
        sys.exit("The peer is not accurate enough with any of its settings. Give it shorter steps.")
    return best


def no_better_than(own_error, peak, sample, setting, substeps, error_of):
    """Lengthens a peer's step until its error is no smaller than seismake's, which only makes it quicker."""
    for _ in range(_MOST_LENGTHENINGS):
        found = error_of(np.array([peak(motion, setting, substeps) for motion in sample]))
        if found >= own_error:
            return Tuning(setting, substeps, found)
        substeps /= _LENGTHENING
    sys.exit("The peer is more accurate than seismake at any step. Give seismake a `refinement`.")


def tuned(peak, sample, settings, truth, own_error, enough=0.0):
    """Returns a peer's quickest tuning with an error from seismake's up to the allowance, or to `enough`."""
    assert len(sample) >= ANALYSES
    allowed = max(ERROR_ALLOWANCE * own_error, enough)
    chosen = quickest(peak, sample, settings, lambda peaks: error(peaks, truth) <= allowed)
    return no_better_than(own_error, peak, sample, *chosen, lambda peaks: error(peaks, truth))


def spread(demands):
    """Returns a few of the analyses that did not collapse, from all levels and many records."""
    standing = demands[demands["status"] == "ok"].sort_values("im", kind="stable")
    return standing.iloc[np.linspace(0, len(standing) - 1, ANALYSES).astype(int)]


def motions(records, demands):
    """Returns the scaled record of each row, and its step."""
    rows = zip(map(records.names.index, demands["record"]), demands["scale"], strict=True)
    return [(records[i].acceleration_g * scale, records[i].dt_s) for i, scale in rows]
