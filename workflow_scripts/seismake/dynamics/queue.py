"""The analyses that wait for a lane, and the state of the lanes that run them."""

from typing import NamedTuple

from seismake.base.arrays import Floats, Ints


class Queue(NamedTuple):
    """Analyses that share a layout and a number of steps per sample."""

    model: Ints
    """The row of `columns` and of `limits`."""
    first: Ints
    """The place in `samples` at which each record starts."""
    length: Ints
    duration: Ints
    """The length of each analysis in samples, with the free vibration that follows the record."""
    factor: Floats
    """Turns a sample into m/s²."""
    step_s: Floats
    settling: Ints
    """Further samples, in which added damping brings it to rest for its residual deformations."""
    settling_damping: Floats


class LaneState(NamedTuple):
    """The workspace, and where each lane is in its analysis."""

    work: Floats
    tile: int
    first: Ints
    length: Ints
    """The first sample of each lane's record, and their number."""
    starts: Ints
    """The place in `samples` at which each lane's present tile starts."""
    factor: Floats
    step_s: Floats
    limits: Floats
    excess: Floats
    latest: Floats
    """An oscillator's peak deformation and acceleration within the last tile."""
    analysis: Ints
    position: Ints
    is_settling: Ints
    trace: Floats
