"""A row of the table in docs/performance.md, and the rules by which a peer is timed."""

import sys
import time
from dataclasses import dataclass
from pathlib import Path

import numpy as np

ROOT = Path(__file__).resolve().parents[1]
sys.path.insert(0, str(ROOT / "tests"))  # for the structures and the OpenSees models that the tests use

ERROR_ALLOWANCE = 1.5
"""A peer counts as accurate enough with up to this times seismake's error."""


@dataclass(frozen=True)
class Comparison:
    work: str
    peer: str
    own_s: float
    peer_s: float
    least: float | None
    aim: float | None
    errors: tuple[float, float] | None = None

    @property
    def ratio(self):
        return self.peer_s / self.own_s

    def cells(self):
        errors = " and ".join(f"{100 * x:.2f}%" for x in self.errors) if self.errors else ""
        ratio = f"{self.ratio:,.0f}" if self.ratio >= 20 else f"{self.ratio:.3g}"
        goals = f"{self.least:,g} and {self.aim:,g}" if self.least else ""
        short = "" if self.is_met else ", short"
        return [
            self.work,
            duration(self.own_s),
            self.peer,
            duration(self.peer_s),
            errors,
            ratio + short,
            goals,
        ]

    @property
    def is_met(self):
        return self.ratio >= (self.least or 0)


def duration(seconds):
    factor, unit = (1, "s") if seconds >= 1 else (1e3, "ms") if seconds >= 1e-3 else (1e6, "µs")
    return f"{float(f'{seconds * factor:.3g}'):,g} {unit}"


def timed(work):
    start = time.perf_counter()
    return work(), time.perf_counter() - start


def in_turn(*works, rounds=5):
    """The least time of each. Taking turns gives each the same spells of a shared machine."""
    return np.min([[timed(work)[1] for work in works] for _ in range(rounds)], axis=0)


def error(found, truth):
    return float(np.sqrt(np.mean((np.asarray(found) / truth - 1) ** 2)))


def fastest(solve, settings, truth, own_error, steps=(1, 2, 3, 4, 6, 8)):
    """Of `solve(setting, steps per sample)`, the quickest that is accurate enough, and its error."""
    best = (np.inf,)
    for setting in settings:
        for count in steps:
            peaks, seconds = timed(lambda: solve(setting, count))  # noqa: B023
            if error(peaks, truth) <= ERROR_ALLOWANCE * own_error:
                seconds = min(seconds, timed(lambda: solve(setting, count))[1]) if seconds < 2 else seconds  # noqa: B023
                best = min(best, (seconds, setting, count, error(peaks, truth)))
                break
            if seconds > best[0]:
                break
    return best[1:]


def motions(records, demands):
    """The scaled record of each row, and its step."""
    rows = zip(map(records.names.index, demands["record"]), demands["scale"], strict=True)
    return [(records[i].acceleration_g * scale, records[i].dt_s) for i, scale in rows]
