"""95% confidence intervals that hold for few trials and for rates of 0 or 1."""

import math
import statistics
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from scipy.special import bdtr, ndtri

_TAIL = 0.025


class Estimate(NamedTuple):
    value: float
    low: float
    high: float


def rate(successes: int, trials: int) -> Estimate:
    """With Wilson's score interval."""
    z = float(ndtri(1 - _TAIL))
    centre = (successes + z * z / 2) / (trials + z * z)
    half = z * math.sqrt(successes * (trials - successes) / trials + z * z / 4) / (trials + z * z)
    low, high = centre - half if successes else 0.0, centre + half if successes < trials else 1.0
    return Estimate(successes / trials, low, high)


def median(values: Sequence[float]) -> Estimate:
    """With the interval between two order statistics; under six values, that is their range."""
    ordered = sorted(values)
    count = len(ordered)
    skipped = max(int(np.count_nonzero(bdtr(np.arange(count), count, 0.5) <= _TAIL)) - 1, 0)
    return Estimate(statistics.median(ordered), ordered[skipped], ordered[-1 - skipped])
