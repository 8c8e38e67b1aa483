"""The terms that stand out, by orthogonal least squares.

Terms join a least-squares fit one at a time. A term pays for itself if it gains more likelihood
than it costs to name it among the terms of its degree, as in the extended BIC of Chen and Chen
(2008). The fit stops at the length that pays best.
"""

import math

import numpy as np
from scipy.linalg import cho_solve, solve_triangular

from spright.engine.arrays import Bits, Floats
from spright.engine.regression.points import Points, degrees

MAX_STRONG = 1000
EXACT = 1e-13
"""The share of the variance that rounding alone can leave."""
_SHORTLIST = 512
_PATIENCE = 60.0  # how far below its best the score may fall before the search ends
_ALIASED = 1e-6  # a term with less of its length outside those held cannot be told from them
_TIE_BREAK = 1e-3  # a cost for each variable, so that of two aliases the shorter is named
_NOTHING = 1e-9  # a weight that is rounding error, for values of variance 1


def strong_terms(points: Points, values: Floats, max_degree: int) -> tuple[Bits, Floats]:
    """Terms, the constant first, and their weights, for `values` of variance about 1."""
    search = _Search(points, values, max_degree)
    while search.extend(wide=len(search.scores) == 1) or search.look_wider():
        pass
    return search.pruned()


def _naming_costs(n: int, max_degree: int) -> Floats:
    """Twice the log of a term's rivals, for degrees 0 to n; it never falls as the degree rises."""
    rivals = [math.log(math.comb(n, d)) + math.log((d + 1) / 2) for d in range(n + 1)]
    cost = 2 * np.maximum.accumulate(rivals) + _TIE_BREAK * np.arange(n + 1)
    cost[max_degree + 1 :] = np.inf
    return np.asarray(cost)


class _Search:
    def __init__(self, points: Points, values: Floats, max_degree: int) -> None:
        self.points, self.values = points, values
        self.most = min(MAX_STRONG, points.count // 2 + 1)
        self.cost = _naming_costs(points.n, max_degree)
        self.terms = np.zeros((self.most, points.n), dtype=np.uint8)
        self.sums = np.zeros(self.most)
        """Each term's inner product with the values."""
        self.sums[0] = values.sum()
        self.scores = [0.0]
        """The score of the first 1, 2, ... terms."""
        self.cholesky = np.zeros((self.most, self.most))
        self.cholesky[0, 0] = math.sqrt(points.count)

    @property
    def best_length(self) -> int:
        return 1 + int(np.argmax(self.scores))

    def solve(self, count: int) -> tuple[Bits, Floats]:
        lower = self.cholesky[:count, :count]
        return self.terms[:count], cho_solve((lower, True), self.sums[:count])

    def pruned(self) -> tuple[Bits, Floats]:
        """The best fit, less the terms that were chosen early and that later ones made needless."""
        terms, weights = self.solve(self.best_length)
        count, cost = len(terms), self.cost[degrees(terms)]
        residual = self.values - self.points.signs(terms) @ weights
        noise = float(residual @ residual) / max(1, self.points.count - count)
        lower = self.cholesky[:count, :count]
        inverse = cho_solve((lower, True), np.eye(count))
        kept = np.ones(count, dtype=bool)
        while kept[1:].any():
            places = 1 + np.flatnonzero(kept[1:])
            # What the squared error would grow by without each term, for each unit of its cost.
            worth = weights[places] ** 2 / inverse[places, places] / cost[places]
            weakest = places[np.argmin(worth)]
            if worth.min() > max(noise, _NOTHING**2):
                break
            along = inverse[weakest] / inverse[weakest, weakest]
            weights = weights - along * weights[weakest]
            inverse -= np.outer(along, inverse[weakest])
            kept[weakest] = False
        return terms[kept], weights[kept]

    def look_wider(self) -> bool:
        """Goes back to the best length and tries terms further afield; True if some paid."""
        if self.points.scans_every_term:
            return False
        length = self.best_length
        del self.scores[length:]
        self.extend(wide=True)
        return self.best_length > length

    def extend(self, wide: bool) -> bool:
        """Adds a batch of terms from one shortlist; False when no more are worth trying."""
        count, height = len(self.scores), self.points.count
        terms, weights = self.solve(count)
        residual = self.values - self.points.signs(terms) @ weights
        left = float(residual @ residual)
        if left <= EXACT * height or count == self.most:
            return False
        unit = residual / math.sqrt(left)
        shortlist = self.points.shortlist(unit, terms, self.cost, _SHORTLIST, wide)
        if not len(shortlist):
            return False
        signs, cost = self.points.signs(shortlist), self.cost[degrees(shortlist)]
        match, inner = signs.rmatvec(residual), self.points.overlaps(terms, shortlist)
        sums = match + weights @ inner
        # Column j of `along` is candidate j in an orthonormal basis of the terms held.
        along = np.zeros((self.most, len(shortlist)))
        along[:count] = solve_triangular(self.cholesky[:count, :count], inner, lower=True)
        length = height - (along[:count] ** 2).sum(axis=0)
        among = self.points.overlaps(shortlist, shortlist)
        for step in range(count, min(self.most, count + 8 + count // 3)):
            free = length > _ALIASED * height
            share = np.where(free, match**2 / np.where(free, length, 1) / left, 0)
            spare = height - step  # With few points to spare, chance fits are easy: charge more.
            gain = -spare * np.log(np.maximum(1 - share, EXACT)) - cost * height / spare
            best = int(np.argmax(np.where(free, gain, -np.inf)))
            if not free[best] or self.scores[-1] < max(self.scores) - _PATIENCE:
                return False
            if gain[best] < 0 and step > count and self.best_length == step:
                break  # This shortlist is used up; a fresh one may hold terms that pay.
            norm = math.sqrt(length[best])
            along[step] = (among[best] - along[:step, best] @ along[:step]) / norm
            self.cholesky[step, : step + 1] = along[: step + 1, best]
            match = match - along[step] * match[best] / norm
            length = length - along[step] ** 2
            left *= 1 - share[best]
            self.terms[step], self.sums[step] = shortlist[best], sums[best]
            self.scores.append(self.scores[-1] + gain[best])
            if share[best] > 1 - _ALIASED:
                break  # Start afresh: what is left is too small to follow by updates.
        return True
