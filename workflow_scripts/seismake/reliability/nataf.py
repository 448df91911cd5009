"""Maps independent standard normal variables to the study's own (Liu & Der Kiureghian 1986)."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from typing import Any

import numpy as np

from seismake.base.arrays import Floats
from seismake.base.errors import InputError, suggest
from seismake.base.misuse import explains_misuse
from seismake.reliability.variables import Correlation, RandomVariable

_NODES = 48


class Nataf:
    def __init__(
        self, variables: Mapping[str, RandomVariable], correlations: Sequence[Correlation] = ()
    ) -> None:
        from scipy.special import ndtri  # slow to import, and most studies need none

        self.names = list(variables)
        self.marginals = [each._frozen() for each in variables.values()]
        self.correlation = np.eye(len(self.names))
        """The correlation matrix of the normal variables z = L u, of which each marginal is a function."""
        seen = set()
        for number, each in enumerate(correlations):
            try:
                for name in each.between:
                    if name not in variables:
                        raise InputError(f"'{name}' is no random variable. {suggest(name, self.names)}")
                i, j = sorted(map(self.names.index, each.between))
                if i == j or (i, j) in seen:
                    raise InputError("give each pair of two different variables once.")
                seen.add((i, j))
                rho = _normal_correlation(self.marginals[i], self.marginals[j], each.coefficient)
            except InputError as error:
                raise InputError(error.problem, key=("correlations", number)) from None
            self.correlation[i, j] = self.correlation[j, i] = rho
        if np.linalg.eigvalsh(self.correlation).min(initial=1) < 1e-9:
            raise InputError(
                "no variables can have all these correlations at once: the matrix is not positive definite. "
                "Pairs that are left out count as zero. Weaken the strongest, or add the missing pairs.",
                key="correlations",
            )
        self.cholesky = np.linalg.cholesky(self.correlation)
        self.z_means = ndtri(np.array([each.cdf(each.mean()) for each in self.marginals]))

    @property
    def size(self) -> int:
        return len(self.names)

    def physical(self, u: Floats) -> Floats:
        """A row for each row of `u`."""
        z = sum(
            u[:, j, None] * self.cholesky[:, j] for j in range(self.size)
        )  # unlike BLAS, the same in any batch
        return np.column_stack(
            [_quantile(each, x) for each, x in zip(self.marginals, np.transpose(z), strict=True)]
        )

    def standard(self, z: Floats) -> Floats:
        return np.linalg.solve(self.cholesky, z.T).T

    def sensitivities(self, alpha: Floats) -> Floats:
        """The importance vector (Der Kiureghian 2005), which is α where nothing is correlated."""
        gamma = np.linalg.solve(self.cholesky.T, alpha)
        return gamma / np.linalg.norm(gamma)


def _quantile(marginal: Any, z: Floats) -> Floats:
    """Each tail from its own end, which keeps its digits."""
    from scipy.special import ndtr

    tail, values = ndtr(-np.abs(z)), np.empty(z.shape)
    values[z > 0], values[~(z > 0)] = marginal.isf(tail[z > 0]), marginal.ppf(tail[~(z > 0)])
    return values


def _normal_correlation(first: Any, second: Any, wanted: float) -> float:
    from scipy.optimize import brentq

    z, weights = np.polynomial.hermite_e.hermegauss(_NODES)
    weights = weights / weights.sum()
    x = weights * (_quantile(first, z) - first.mean()) / first.std()

    def reached(rho: float) -> float:
        y = _quantile(second, rho * z[:, None] + np.sqrt(1 - rho**2) * z)
        return float(x @ ((y - second.mean()) / second.std()) @ weights)

    if not reached(-1) < wanted < reached(1):
        raise InputError(
            f"these two distributions allow only a correlation from {reached(-1):.3f} to {reached(1):.3f}. "
            "Give one in that range."
        )
    return float(brentq(lambda rho: reached(rho) - wanted, -1, 1, xtol=1e-10))


@explains_misuse
def latin_hypercube(
    variables: Mapping[str, RandomVariable],
    samples: int,
    seed: int = 1,
    correlations: Sequence[Correlation] = (),
) -> dict[str, Floats]:
    """Draws one value of each variable in each of many equally likely intervals (McKay, Beckman & Conover
    1979).

    Correlation only reorders the values, and so keeps that (Iman & Conover 1982).

    Args:
        variables: The random variables, by name.
        samples: The number of intervals.
        seed: The seed of the random numbers.
        correlations: The correlations between pairs of variables.

    Returns:
        An array for each variable.

    Examples:
        >>> normal = sm.RandomVariable(distribution="normal", mean=0, deviation=1)
        >>> int((sm.latin_hypercube({"x": normal}, samples=10)["x"] > 0).sum())
        5
    """
    from scipy.special import ndtri
    from scipy.stats import qmc

    space, shares = (
        Nataf(variables, correlations),
        qmc.LatinHypercube(len(variables), rng=seed).random(samples),
    )
    if correlations:
        u = ndtri(shares)
        if samples > 2 * space.size:  # first take out the correlation that chance put in
            u = np.linalg.solve(np.linalg.cholesky(np.cov(u.T)), u.T).T
        ranks = np.argsort(np.argsort(u @ space.cholesky.T, axis=0), axis=0)
        shares = np.take_along_axis(np.sort(shares, axis=0), ranks, axis=0)
    return {name: each.ppf(x) for name, each, x in zip(space.names, space.marginals, shares.T, strict=True)}
