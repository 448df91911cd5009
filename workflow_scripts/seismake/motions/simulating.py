"""Records of a scenario, or compatible with a spectrum. Each depends on its seed and its number alone."""

from __future__ import annotations

from collections.abc import Callable
from pathlib import Path

from seismake.base.misuse import explains_misuse
from seismake.motions.record import Record, RecordSet
from seismake.motions.scenarios.scenario import Scenario
from seismake.motions.scenarios.simulation import realise
from seismake.motions.synthetic.compatible import matched
from seismake.motions.synthetic.compatible_settings import Compatible
from seismake.simd.threads import for_each


@explains_misuse
def simulate(source: Scenario | Compatible) -> RecordSet:
    """Simulates records from a rupture, or to match a spectrum.

    Args:
        source: The rupture or the spectrum. A file that it names is relative to the working folder.

    Returns:
        The records, in g.

    Examples:
        >>> target = sm.Eurocode8(ag_g=0.25, ground="B")
        >>> len(sm.simulate(sm.Compatible(target=target, count=2)))
        2
    """
    source = source._read(Path())
    return simulate_some(source, range(source._size))


def simulate_some(
    source: Scenario | Compatible, numbers: range, advance: Callable[[float], None] = lambda _: None
) -> RecordSet:
    made: dict[int, Record] = {}

    def make(number: int) -> None:
        made[number] = realise(source, number) if isinstance(source, Scenario) else matched(source, number)
        advance(1 / len(numbers))

    for_each(make, numbers)
    return RecordSet(made[number] for number in numbers)
