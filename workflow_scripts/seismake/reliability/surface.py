"""The response-surface method of Gaxiola-Camacho et al. (2018), in standard normal space."""

from __future__ import annotations

import itertools
from collections.abc import Callable
from dataclasses import replace

import numpy as np

from seismake.base.arrays import Floats, Ints
from seismake.reliability.form import EXACT, FARTHEST, form
from seismake.reliability.nataf import Nataf
from seismake.reliability.search import FailureEstimate, Search, finish

_MOST_KEPT, _LEAST_SENSITIVITY = 7, 0.03
_SETTLED = 0.1
"""The change in β between two saturated designs that ends them."""
_POOR = 0.1
"""The distance from the surface's design point to the true limit state that is flagged."""
_MOST_DROPPED = 0.05

_Surface = Callable[[Floats], Floats]


def response_surface(
    space: Nataf, kept: int | None, spacing: float, most_iterations: int
) -> Search[FailureEstimate]:
    """Saturated designs move to the design point, and a central composite design ends there.

    The first has every variable. Those of low sensitivity then stay at their means.
    """
    centre = space.standard(space.z_means)
    surface = yield from _fitted(centre, spacing * _star(space.size), lambda u: u)
    first, means = _design_point(surface, centre), centre
    at_means = float(surface(means[None])[0]) if surface else np.nan  # a saturated design is fitted exactly
    if first.alpha is None or first.point is None:
        return replace(first, iterations=1)
    sensitivities = space.sensitivities(first.alpha)
    chosen = _chosen(sensitivities, kept)
    lower = np.linalg.cholesky(space.correlation[np.ix_(chosen, chosen)])

    def whole(u: Floats) -> Floats:
        z = np.tile(space.z_means, (len(u), 1))
        z[:, chosen] = u @ lower.T
        return space.standard(z)

    centre, betas = np.linalg.solve(lower, (space.cholesky @ first.point)[chosen]), [first.beta]
    for iteration in range(2, max(most_iterations, 3) + 1):
        is_last = len(betas) > 1 and abs(betas[-1] - betas[-2]) < _SETTLED
        design = _composite(len(chosen)) if is_last else _star(len(chosen))
        surface = yield from _fitted(centre, spacing * design, whole)
        found = _design_point(surface, centre)
        if found.alpha is None or found.point is None:
            return replace(found, iterations=iteration)
        if is_last:
            break
        # Going halfway breaks a cycle between two points, as on either side of a kink.
        centre = found.point if iteration < 5 else (centre + found.point) / 2
        betas.append(found.beta)
    else:
        note = f"it did not converge in {iteration} iterations, and stopped near β = {betas[-1]:.2f}"
        return FailureEstimate(note=f"{note}; raise most_iterations, or use sampling", iterations=iteration)
    if found.beta * at_means < 0 and abs(found.beta) > np.linalg.norm(means) + _POOR:
        note = "its last surface puts the means on the wrong side of the limit state; sampling applies"
        return FailureEstimate(note=note, iterations=iteration)
    assert surface is not None
    point, gradient = whole(found.point[None]), np.zeros(space.size)
    gradient[chosen] = np.linalg.solve(lower.T, found.alpha)
    slope = abs(np.diff(surface(found.point + np.outer([-0.01, 0.01], found.alpha)))[0]) / 0.02
    miss = float((yield point)[0]) / slope
    dropped = 1 - float(np.sum(sensitivities[chosen] ** 2))
    found = replace(found, is_poor_surface=not abs(miss) <= _POOR, drops_too_much=dropped > _MOST_DROPPED)
    note = _doubts(miss, dropped)
    return replace(
        found, point=point[0], alpha=space.cholesky.T @ gradient, iterations=iteration, note=note, checks=1
    )


def _chosen(sensitivities: Floats, kept: int | None) -> Ints:
    count = kept or min(_MOST_KEPT, max(1, int(np.sum(np.abs(sensitivities) >= _LEAST_SENSITIVITY))))
    return np.sort(np.argsort(-np.abs(sensitivities), kind="stable")[:count])


def _doubts(miss: float, dropped: float) -> str:
    notes = []
    if np.isnan(miss):
        notes.append("poor surface: its design point could not be analysed")
    elif abs(miss) > _POOR:
        # One point cannot say on which side the true β lies, since the response is jagged around it.
        notes.append(
            f"poor surface: it misses the model by {abs(miss):.2f} standard deviations at its design point, "
            "so β may be too high or too low; line_sampling applies"
        )
    if dropped > _MOST_DROPPED:
        notes.append(
            f"the dropped variables hold {dropped:.0%} of the variance, so |β| is too large; raise kept"
        )
    return "; ".join(notes)


def _star(size: int) -> Floats:
    return np.vstack([np.zeros(size), np.eye(size), -np.eye(size)])


def _composite(size: int) -> Floats:
    """The rotatable design of Box & Wilson (1951)."""
    return np.vstack([2 ** (size / 4) * _star(size), list(itertools.product((-1.0, 1.0), repeat=size))])


def _fitted(centre: Floats, design: Floats, whole: Callable[[Floats], Floats]) -> Search[_Surface | None]:
    """A quadratic by least squares, with cross terms where the design has points for them (Eqs. 6 and 7)."""
    size = len(centre)
    first, second = np.triu_indices(size) if len(design) > 2 * size + 1 else np.diag_indices(size)

    def terms(x: Floats) -> Floats:
        return np.column_stack([np.ones(len(x)), x, x[:, first] * x[:, second]])

    margins = yield whole(centre + design)
    usable = np.isfinite(margins)
    coefficients, _, rank, _ = np.linalg.lstsq(terms(design)[usable], margins[usable], rcond=None)
    return (lambda u: terms(u - centre) @ coefficients) if rank == len(coefficients) else None


def _design_point(surface: _Surface | None, centre: Floats) -> FailureEstimate:
    """A quadratic says little far from its points, so its tangent plane stands in where it bends away."""
    if surface is None:
        return FailureEstimate(
            note="some points of a design could not be analysed; lessen the spacing, or use sampling"
        )
    star = surface(centre + _star(len(centre)))
    gradient = (star[1 : len(centre) + 1] - star[len(centre) + 1 :]) / 2
    if (slope := float(np.linalg.norm(gradient))) < 1e-10:
        return FailureEstimate(note="no variable changes the margin; sampling applies")
    beta = float((star[0] - gradient @ centre) / slope)
    plane = FailureEstimate.at(beta, -beta * gradient / slope, -gradient / slope, 0)
    assert plane.point is not None
    curved, reach = finish(form(centre, EXACT), surface), 1 + np.linalg.norm(plane.point - centre) / 2
    is_near = curved.alpha is not None and np.linalg.norm(curved.point - plane.point) < reach  # type: ignore[operator]
    found = curved if is_near else plane
    if abs(found.beta) > FARTHEST:
        return FailureEstimate(note=f"it found no limit state within a distance of {FARTHEST:g}")
    return found
