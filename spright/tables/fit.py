"""A sparse fit to whichever rows there are, for tables in which SPRIGHT cannot choose its rows.

Terms join a least-squares fit one at a time (orthogonal least squares). A term pays for itself if
it gains more likelihood than it costs to name it among the terms of its order, as in the extended
BIC of Chen and Chen (2008). The fit stops at the length that pays best.
"""

import math

import numpy as np
from scipy.linalg import solve_triangular

from spright.engine.arrays import Floats, Ints
from spright.engine.wht import butterflies

MAX_TERMS = 1000
_SHORTLIST = 512
_PATIENCE = 60.0  # how far below its best the score may fall before the search ends
_EXACT = 1e-13  # the share of the variance that rounding alone can leave


def predict(terms: Ints, weights: Floats, n: int) -> Floats:
    """sum_k a_k (-1)^<k, m> at all 2^n points."""
    return butterflies(np.bincount(terms, weights, minlength=1 << n).astype(np.float64))


def sparse_fit(rows: Ints, values: Floats, n: int) -> tuple[Ints, Floats]:
    """Terms k and weights a_k that fit `values` at the distinct indices `rows`."""
    mean = float(values.mean())
    spread = float(values.std())
    if spread <= 1e-14 * abs(mean):
        return np.zeros(1, dtype=np.int64), np.array([mean])
    search = _Search(rows, (values - mean) / spread, n)
    while search.extend():
        pass
    terms, weights = search.solve(1 + int(np.argmax(search.scores)))
    weights *= spread
    weights[0] += mean
    # A term that was chosen early can turn out to be zero once the true ones have joined.
    kept = np.abs(weights) > 1e-9 * spread
    return terms[kept], weights[kept]


class _Search:
    def __init__(self, rows: Ints, values: Floats, n: int) -> None:
        self.rows, self.values, self.n = rows, values, n
        self.most = min(MAX_TERMS, len(rows) // 2 + 1)
        # Terms k and l have the inner product overlap[k ^ l] on these rows.
        self.overlap = predict(rows, np.ones(len(rows)), n)
        self.sums = predict(rows, values, n)
        by_order = [2 * math.log(math.comb(n, order) * (order + 1) / 2) for order in range(n + 1)]
        self.cost = np.array(by_order)[np.bitwise_count(np.arange(1 << n))]
        self.terms = [0]
        self.scores = [0.0]
        self.cholesky = np.zeros((self.most, self.most))
        self.cholesky[0, 0] = math.sqrt(len(rows))

    def solve(self, count: int) -> tuple[Ints, Floats]:
        terms, lower = np.array(self.terms[:count]), self.cholesky[:count, :count]
        half = solve_triangular(lower, self.sums[terms], lower=True)
        return terms, solve_triangular(lower.T, half)

    def extend(self) -> bool:
        """Adds a batch of terms from one shortlist; False when no more are worth trying."""
        count, height = len(self.terms), len(self.rows)
        terms, weights = self.solve(count)
        residual = self.values - predict(terms, weights, self.n)[self.rows]
        left = float(residual @ residual)
        if left <= _EXACT * height or count == self.most:
            return False
        match = predict(self.rows, residual, self.n)
        promise = match**2 / left - self.cost
        promise[terms] = -np.inf
        size = min(_SHORTLIST, len(promise) - count)
        shortlist = np.sort(np.argpartition(-promise, size - 1)[:size])
        match, cost = match[shortlist], self.cost[shortlist]
        along = np.zeros((self.most, size))
        inner = self.overlap[terms[:, None] ^ shortlist]
        along[:count] = solve_triangular(self.cholesky[:count, :count], inner, lower=True)
        length = height - (along[:count] ** 2).sum(axis=0)
        for step in range(count, min(self.most, count + 2 + count // 3)):
            free = length > 1e-6 * height  # others cannot be told from terms already chosen
            share = np.where(free, match**2 / np.where(free, length, 1) / left, 0)
            spare = height - step  # With few rows to spare, chance fits are easy: charge more.
            gain = -spare * np.log(np.maximum(1 - share, _EXACT)) - cost * height / spare
            best = int(np.argmax(np.where(free, gain, -np.inf)))
            if not free[best] or self.scores[-1] < max(self.scores) - _PATIENCE:
                return False
            norm = math.sqrt(length[best])
            inner = self.overlap[shortlist[best] ^ shortlist]
            along[step] = (inner - along[:step, best] @ along[:step]) / norm
            self.cholesky[step, : step + 1] = along[: step + 1, best]
            match = match - along[step] * match[best] / norm
            length = length - along[step] ** 2
            left *= 1 - share[best]
            self.terms.append(int(shortlist[best]))
            self.scores.append(self.scores[-1] + gain[best])
            if share[best] > 1 - 1e-6:
                break  # Start afresh: what is left is too small to follow by updates.
        return True
