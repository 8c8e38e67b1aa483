"""How much evidence an index must show: the log of the number of its rivals, and a margin.

Evidence is a log-likelihood, so noise lends an index more than e with a chance under exp(-e).
An index's rivals are those of its own degree, which makes the few of low degree cheap.
"""

import math
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray
from scipy.special import gammaln

from spright.engine.arrays import Bits, Floats, Ints

_MARGIN = 3.5  # noise then pays the price of some index in under one run in a hundred
_MEAN_PRICE = 7.0  # index 0 has no rivals; noise reaches this once in 5,000 runs
_SEVERAL = 12  # terms; with so many, their sizes say what to expect of the next
_HALF_SIZE = 0.6  # of the smaller terms found; a candidate below it is more likely noise
_FAINT = 10.0  # the squared z-score expected of a term before any is found
_CLEAR = 400.0  # and the most that is expected, or a few huge terms would bar all small ones


class Prices:
    """Prices by degree, where degree d has exp(log_counts[d]) of the 2^bits indices."""

    def __init__(self, bits: int, log_counts: Floats) -> None:
        self._log_all, self._log_counts = bits * math.log(2), log_counts
        # The 2 log(d + 3) shares one chance of a false alarm out among all degrees.
        by_degree = log_counts + 2 * np.log(np.arange(len(log_counts)) + 3)
        self.strict: Floats = np.minimum(by_degree, self._log_all) + _MARGIN
        """Prices that noise alone seldom meets at any index."""
        self.strict[0] = _MEAN_PRICE
        self.strict.flags.writeable = False

    def degrees(self, indices: Bits) -> Ints:
        return np.asarray(indices.sum(axis=1, dtype=np.int64))

    def degrees_of_numbers(self, indices: Ints) -> NDArray[np.uint8]:
        """For the many short indices of a scan or a table."""
        return np.asarray(np.bitwise_count(indices))

    def hopeful(self, found: NDArray[np.integer], scores: Floats, mean: float) -> Floats:
        """The price at which a term is likelier real than not.

        The degrees of the terms `found` give the odds, and their squared z-`scores` the size to
        expect. `mean` is the price of index 0.
        """
        sizes = self._log_counts
        counts = np.bincount(found, minlength=len(sizes))
        # Each degree starts with its share of one term spread evenly, and low degrees with more.
        prior = np.exp(sizes - self._log_all) + 2.0 ** (2 - np.arange(len(sizes)))
        others = scores[found > 0]
        expected = min(float(np.median(others)), _CLEAR) if len(others) else _FAINT
        prices = np.maximum(sizes - np.log(counts + prior), 0) + math.log1p(expected) / 2
        if len(others) >= _SEVERAL:
            prices = np.maximum(prices, _HALF_SIZE**2 * np.quantile(others, 0.1) / 2)
        prices[0] = mean
        return np.asarray(np.minimum(prices, self.strict))


def log_counts(n: int) -> Floats:
    """log(n choose d) for each degree d."""
    degree = np.arange(n + 1)
    return np.asarray(gammaln(n + 1) - gammaln(degree + 1) - gammaln(n - degree + 1))


@lru_cache(maxsize=64)
def of_any_degree(n: int) -> Prices:
    return Prices(n, log_counts(n))
