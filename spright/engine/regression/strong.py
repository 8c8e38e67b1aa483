"""The terms that stand out, by orthogonal least squares.

Terms join a least-squares fit one at a time. A term pays for itself if it gains more likelihood
than it costs to name it among the terms of its degree, as in the extended BIC of Chen and Chen
(2008). The fit stops at the length that pays best.
"""

import math

import numpy as np
from scipy.linalg import cho_solve, solve_triangular

from spright.engine.arrays import Bits, Floats
from spright.engine.regression.least_squares import ALIASED, EXACT, LeastSquares
from spright.engine.regression.points import degrees

MAX_STRONG = 1000
_SHORTLIST = 512
_PATIENCE = 60.0  # how far below its best the score may fall before the search ends
_TIE_BREAK = 1e-3  # a cost for each variable, so that of two aliases the shorter is named


def strong_terms(start: LeastSquares, cost: Floats) -> LeastSquares:
    """`start` with the terms that pay their `cost`, and without those that then do not."""
    search = _Search(start, cost)
    while search.extend(wide=False) or search.look_wider():
        pass
    return start.on(search.terms[: search.best_length]).pruned(cost)


def naming_costs(n: int, max_degree: int) -> Floats:
    """Twice the log of a term's rivals, for degrees 0 to n; it never falls as the degree rises."""
    rivals = [math.log(math.comb(n, d)) + math.log((d + 1) / 2) for d in range(n + 1)]
    cost = 2 * np.maximum.accumulate(rivals) + _TIE_BREAK * np.arange(n + 1)
    cost[max_degree + 1 :] = np.inf
    return np.asarray(cost)


class _Search:
    def __init__(self, start: LeastSquares, cost: Floats) -> None:
        self.points, self.values, self.cost = start.points, start.values, cost
        held = len(start.terms)
        self.most = held + min(MAX_STRONG, (start.spare + 1) // 2)
        self.terms = np.zeros((self.most, self.points.n), dtype=np.uint8)
        self.terms[:held] = start.terms
        self.sums = np.zeros(self.most)
        """Each term's inner product with the values."""
        self.sums[:held] = self.points.signs(start.terms).rmatvec(self.values)
        self.scores = [-math.inf] * (held - 1) + [0.0]
        """The score of the first 1, 2, ... terms."""
        self.cholesky = np.zeros((self.most, self.most))
        self.cholesky[:held, :held] = start.cholesky

    @property
    def best_length(self) -> int:
        return 1 + int(np.argmax(self.scores))

    def solve(self, count: int) -> tuple[Bits, Floats]:
        lower = self.cholesky[:count, :count]
        return self.terms[:count], cho_solve((lower, True), self.sums[:count])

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
            free = length > ALIASED * height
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
            if share[best] > 1 - ALIASED:
                break  # Start afresh: what is left is too small to follow by updates.
        return True
