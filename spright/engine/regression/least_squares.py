"""Least squares on given terms, and the test of whether one fit needs more terms than another."""

import math
from dataclasses import dataclass

import numpy as np
from scipy.linalg import blas, cho_solve
from scipy.special import betainc

from spright.engine.arrays import Bits, Floats
from spright.engine.regression.points import Points, degrees

EXACT = 1e-13
"""The share of the variance that rounding alone can leave."""
ALIASED = 1e-6
"""A term with less of its length outside other terms cannot be told from them."""
_NOTHING = 1e-9  # a weight that is rounding error, for values of variance 1


@dataclass(frozen=True, eq=False)
class LeastSquares:
    """A fit to values of variance about 1. The first term is the constant."""

    points: Points
    values: Floats
    terms: Bits
    weights: Floats
    cholesky: Floats
    """The lower factor of the terms' inner products."""
    left: float
    """The sum of the squared errors."""

    @classmethod
    def of(cls, points: Points, values: Floats, terms: Bits) -> "LeastSquares":
        """Without each term that the terms before it make up on these points."""
        inner = points.overlaps(terms, terms)
        along, kept = np.zeros_like(inner), list[int]()
        for place in range(len(terms)):
            rank = len(kept)
            rest = inner[place, place:] - along[:rank, place] @ along[:rank, place:]
            if rest[0] > ALIASED * points.count:
                along[rank, place:] = rest / math.sqrt(rest[0])
                kept.append(place)
        terms, cholesky = terms[kept], along[: len(kept), kept].T
        signs = points.signs(terms)
        weights = cho_solve((cholesky, True), signs.rmatvec(values))
        residual = values - signs @ weights
        return cls(points, values, terms, weights, cholesky, float(residual @ residual))

    def on(self, *terms: Bits) -> "LeastSquares":
        return LeastSquares.of(self.points, self.values, np.vstack(terms))

    @property
    def spare(self) -> int:
        """The points beyond one for each term."""
        return self.points.count - len(self.terms)

    @property
    def is_exact(self) -> bool:
        return not self.spare or self.left <= EXACT * self.points.count

    @property
    def interactions(self) -> Bits:
        """Strongest first."""
        terms = self.terms[np.argsort(-np.abs(self.weights), kind="stable")]
        return np.asarray(terms[degrees(terms) > 1])

    def pruned(self, cost: Floats) -> "LeastSquares":
        """Less the terms that gain less than the `cost` of their degree, weakest first."""
        weights, costs = self.weights, cost[degrees(self.terms)]
        noise = max(self.left / max(1, self.spare), _NOTHING**2)
        inverse = cho_solve((self.cholesky, True), np.eye(len(weights)))
        kept = np.ones(len(weights), dtype=bool)
        while kept[1:].any():
            places = 1 + np.flatnonzero(kept[1:])
            # What the squared error would grow by without each term, for each unit of its cost.
            worth = weights[places] ** 2 / inverse[places, places] / costs[places]
            if worth.min() > noise:
                break
            weakest = places[np.argmin(worth)]
            column = inverse[:, weakest].copy()
            weights = weights - column * weights[weakest] / column[weakest]
            inverse = blas.dger(-1 / column[weakest], column, column, a=inverse, overwrite_a=True)
            kept[weakest] = False
        return self if kept.all() else self.on(self.terms[kept])


def chance_of_gain(before: float, after: float, added: int, spare: int) -> float:
    """The F test: how often `added` terms fitted to noise bring the squared error this far down,
    with `spare` points left over."""
    if not (added and spare and after < before):
        return 1.0
    return float(betainc(spare / 2, added / 2, after / before))
