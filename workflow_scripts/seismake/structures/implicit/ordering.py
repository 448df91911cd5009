"""The order in which equations are eliminated, by the rule of least fill (Tinney & Walker 1967)."""

from __future__ import annotations

import heapq
from collections.abc import Iterable

_MOST_COUNTED = 16
"""With more neighbours than this, counting an equation's fill would take too long, and its degree decides."""


def least_fill(size: int, cliques: Iterable[set[int]]) -> tuple[list[int], list[list[int]]]:
    """Returns each equation's new number, and for each new number the rows of its column of the factor.

    The equations of a clique all couple with each other.
    """
    neighbours: list[set[int]] = [set() for _ in range(size)]
    for clique in cliques:
        for equation in clique:
            neighbours[equation] |= clique
    for equation, own in enumerate(neighbours):
        own.discard(equation)
    costs = [_cost(own, neighbours) for own in neighbours]
    waiting = [(cost, equation) for equation, cost in enumerate(costs)]
    heapq.heapify(waiting)
    numbers, order = [-1] * size, list[int]()
    while waiting:
        cost, equation = heapq.heappop(waiting)
        own = neighbours[equation]
        if numbers[equation] >= 0 or cost != costs[equation]:
            continue
        numbers[equation] = len(order)
        order.append(equation)
        for other in own:
            neighbours[other] |= own
            neighbours[other] -= {equation, other}
        for other in own:
            costs[other] = _cost(neighbours[other], neighbours)
            heapq.heappush(waiting, (costs[other], other))
    # Equations that do not wait for each other come together, so that a processor can overlap their work.
    heights = [0] * size
    for equation in order:
        for other in neighbours[equation]:
            heights[other] = max(heights[other], heights[equation] + 1)
    order.sort(key=lambda equation: (heights[equation], len(neighbours[equation])))
    for number, equation in enumerate(order):
        numbers[equation] = number
    return numbers, [sorted(numbers[other] for other in neighbours[equation]) for equation in order]


def _cost(own: set[int], neighbours: list[set[int]]) -> tuple[int, int]:
    """Returns twice the entries that eliminating an equation with these neighbours adds, and their number."""
    degree = len(own)
    coupled = sum(len(own & neighbours[other]) for other in own) if degree <= _MOST_COUNTED else 0
    return degree * (degree - 1) - coupled, degree
