"""How much evidence an index must show: the log of the number of its rivals, and a margin."""

import math
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray
from scipy.special import gammaln

from spright.engine.arrays import Bits, Floats, Ints

_MARGIN = 3.5
_MEAN_PRICE = 7.0
_SEVERAL, _HALF_SIZE = 12, 0.6
_FAINT, _CLEAR = 10.0, 400.0  # squared z-scores


def degrees(indices: Bits) -> Ints:
    return np.asarray(indices.sum(axis=1, dtype=np.int64))


def _log_counts(n: int) -> Floats:
    """log(n choose d) for each degree d."""
    degree = np.arange(n + 1)
    return np.asarray(gammaln(n + 1) - gammaln(degree + 1) - gammaln(n - degree + 1))


@lru_cache(maxsize=64)
def strict(n: int) -> Floats:
    """By degree: prices that noise alone seldom meets at any of the 2^n indices."""
    prices = np.minimum(_log_counts(n) + 2 * np.log(np.arange(n + 1) + 3), n * math.log(2))
    prices += _MARGIN
    prices[0] = _MEAN_PRICE
    prices.flags.writeable = False
    return np.asarray(prices)


def hopeful(n: int, found: NDArray[np.integer], scores: Floats, mean: float) -> Floats:
    """By degree: the price at which a term is likelier real than not.

    The degrees of the terms `found` give the odds, and their squared z-`scores` the size to expect.
    `mean` is the price of index 0.
    """
    counts = np.bincount(found, minlength=n + 1)
    sizes = _log_counts(n)
    # Each degree starts with its share of one term spread evenly, and low degrees with more.
    prior = np.exp(sizes - n * math.log(2)) + 2.0 ** (2 - np.arange(n + 1))
    others = scores[found > 0]
    expected = min(float(np.median(others)), _CLEAR) if len(others) else _FAINT
    prices = np.maximum(sizes - np.log(counts + prior), 0) + math.log1p(expected) / 2
    if len(others) >= _SEVERAL:
        # Where the terms are all of a size, one of about half that size is more likely noise.
        prices = np.maximum(prices, _HALF_SIZE**2 * np.quantile(others, 0.1) / 2)
    prices[0] = mean
    return np.asarray(np.minimum(prices, strict(n)))
