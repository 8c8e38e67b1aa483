"""How large a term is expected to be, from its degree and its variables.

The weight of the term on a set S of d variables is taken to be normal, with variance

    level[d] * product of share[i] over i in S.

Summed over all terms, the covariance of the values at points x and y is then sum_d level[d] e_d,
where e_d is the elementary symmetric polynomial in the n numbers share[i] z_i(x) z_i(y), and
z = (-1)^bit. That is the additive Gaussian process of Duvenaud, Nickisch and Rasmussen (2011).
It costs three matrix products, however many terms there are.
"""

from dataclasses import dataclass

import numpy as np

from spright.engine.arrays import Bits, Floats, Ints
from spright.engine.regression.points import degrees, largest

WEAK_DEGREE = 5
"""Terms of higher degree count as noise unless they stand out."""


@dataclass(frozen=True, eq=False)
class Prior:
    share: Floats
    """For each variable; they sum to 1."""
    level: Floats
    """For degrees 0, 1, ..."""
    noise: float
    """The variance that no term accounts for."""

    @property
    def top_degree(self) -> int:
        return len(self.level) - 1

    def variances(self, terms: Bits) -> Floats:
        level = np.append(self.level, 0)[np.minimum(degrees(terms), self.top_degree + 1)]
        term, variable = np.nonzero(terms)
        logs = np.bincount(term, np.log(self.share)[variable], len(terms))
        return np.asarray(level * np.exp(logs))

    def total_variance(self) -> float:
        """Of all terms together."""
        point = np.ones((1, len(self.share)))
        return float(np.vdot(self.level, self.polynomials(point, point)))

    def polynomials(self, signs: Floats, others: Floats) -> Floats:
        """e_0, e_1, ... for each pair of points, shaped (degrees, len(signs), len(others)).

        Newton's identities give them from the power sums p_k: d e_d = sum_k (-1)^(k-1) e_(d-k) p_k.
        Signs square to 1, so an even power sum is the same for all pairs.
        """
        signed_sums = {
            k: (signs * self.share**k) @ others.T if k % 2 else -np.sum(self.share**k)
            for k in range(1, self.top_degree + 1)
        }
        e = np.ones((self.top_degree + 1, len(signs), len(others)))
        for d in range(1, self.top_degree + 1):
            e[d] = signed_sums[d]
            for k in range(1, d):
                e[d] += e[d - k] * signed_sums[k]
            e[d] *= 1 / d
        return e

    def likeliest(self, count: int) -> Bits:
        """The `count` terms of largest variance."""
        n = len(self.share)
        order = np.argsort(-self.share, kind="stable")
        share = self.share[order]
        # A term is a rising list of places in `order`, padded with n.
        members: Ints = np.full((1, self.top_degree), n)
        products, last = np.ones(1), np.full(1, -1)
        found, variances = [members], [self.level[:1]]
        for degree in range(1, self.top_degree + 1):
            # The best terms of one degree extend the best of the degree below.
            stem, place = _best_extensions(products, last, share, count)
            members = members[stem]
            members[:, degree - 1] = last = place
            products = products[stem] * share[place]
            found.append(members)
            variances.append(self.level[degree] * products)
        members = np.vstack(found)[largest(np.concatenate(variances), count)]
        terms = np.zeros((len(members), n + 1), dtype=np.uint8)
        np.put_along_axis(terms, np.append(order, n)[members], 1, axis=1)
        return terms[:, :n]


def _best_extensions(products: Floats, last: Ints, share: Floats, count: int) -> tuple[Ints, Ints]:
    """Pairs (stem, place > last[stem]), at most `count`, with the largest product times share."""

    def lengths(log_floor: float) -> Ints:
        ends = np.searchsorted(-np.log(share), np.log(products) - log_floor)
        return np.asarray(np.maximum(ends - last - 1, 0))

    low, high = -200.0, 1.0
    for _ in range(30):
        middle = (low + high) / 2
        low, high = (middle, high) if lengths(middle).sum() > count else (low, middle)
    runs = lengths(high)
    stem = np.repeat(np.arange(len(runs)), runs)
    return stem, np.arange(len(stem)) - (np.cumsum(runs) - runs)[stem] + last[stem] + 1
