"""Tests of whether what some terms leave is noise. They serve a design and a whole table alike."""

import math

import numpy as np
from scipy.special import ndtr

from spright.engine.arrays import Floats
from spright.engine.auto.request import Request
from spright.engine.peeling import noise_ceiling

FALSE_ALARM = 1e-3
"""The chance that one test doubts a right answer. A doubt costs samples, never correctness."""
SURE = 3.5
"""Standard errors that noise exceeds about that seldom."""
SPARE_SAMPLES = 48
"""Fewer say too little about the noise to confirm anything."""
NOTHING_STANDS_OUT = "no term stands out, so the signal is dense, or noise, or too faint to see"
BARELY_STAND_OUT = "the weakest terms barely stand out, so weaker ones are probably hidden"
_HINT_SLACK = 5.0  # a noise_sd that is four times too small must still do
_HINT_MATCH = 0.05  # a noise_sd this close, beyond sampling error, was known and not guessed
_SINGLE_PRECISION = 1e-6  # float32 inside a function goes unseen, and is no noise to its author
_EMPTY_BY_CHANCE = 1e-3  # the chance allowed that a term hides under the limit of detection
_LEAST_GAP = 0.15  # in log size; a term nearer the limit than this was found by luck
_LEAST_SPREAD = 0.25  # in log size; terms that are all alike may still have a smaller sibling
_SHORT_SPECTRUM = 100  # over the count: slack for the kurtosis of few values, which is skewed
_PATCHY = 0.02  # the median square over the mean square, which is 0.45 for Gaussian noise
_WORTH_SAYING = 1e-12  # of the signal's deviation; float64 alone leaves less
_MEDIAN_FROM = 1 << 16  # samples; more would only be slower


def stands_clear(sizes: Floats, limit: float, wide_gap: float) -> bool:
    """Whether the terms end so far above the `limit` of detection that none is likely below it.

    If log sizes went on downwards as densely as those seen, the gap would be this improbable.
    A few terms say little about density, so a factor of `wide_gap` always suffices.
    """
    gap = math.log(sizes.min() / limit)
    if gap < _LEAST_GAP:
        return False
    spread = max(math.log(sizes.max() / sizes.min()), _LEAST_SPREAD)
    chance = (spread / (spread + gap)) ** (len(sizes) - 1)
    return bool(chance < _EMPTY_BY_CHANCE) or gap > math.log(wide_gap)


def could_hide(sizes: Floats, limit: float, error: float, expected: bool) -> bool:
    """Whether noise may have pushed a term as large as the others under the `limit`.

    If the caller `expected` more terms than were found, a far smaller chance counts.
    """
    chance = len(sizes) * ndtr((limit - np.median(sizes)) / error)
    return bool(chance > (_EMPTY_BY_CHANCE**3 if expected else _EMPTY_BY_CHANCE))


def is_white(spectrum: Floats) -> bool:
    """Whether these coefficients could be Gaussian: none stands out, nor is the tail heavy."""
    squares, count = np.square(spectrum), len(spectrum)
    if not squares.any():
        return True
    squares /= squares.mean()
    excess_kurtosis = np.square(squares).mean() - 3
    heavy = excess_kurtosis > SURE * math.sqrt(24 / count) + _SHORT_SPECTRUM / count
    return not heavy and bool(squares.max() <= noise_ceiling(1, FALSE_ALARM / count))


def is_patchy(residuals: Floats) -> bool:
    """Noise touches every sample; a function that is zero on most inputs does not."""
    squares = np.square(residuals.ravel()[:_MEDIAN_FROM])
    return bool(np.median(squares) < _PATCHY * np.square(residuals).mean())


def exceeds_hint(variance: float, hint: float | None, power: float) -> bool:
    """Whether this is too much to be the noise that the caller spoke of, even roughly."""
    if hint is None:
        return False
    return math.sqrt(variance) > max(_HINT_SLACK * hint, _SINGLE_PRECISION * math.sqrt(power))


def matches_hint(variance: float, hint: float | None, samples: int) -> bool:
    """Whether this is the very noise that the caller spoke of, to three standard errors."""
    if not hint:
        return False
    return abs(math.sqrt(variance) / hint - 1) < _HINT_MATCH + 3 / math.sqrt(2 * samples)


def but_for_rounding(left: float, variance: float, unit: float) -> str:
    """A term smaller than the rounding errors may be missing, so they are named unless minute."""
    if left > _WORTH_SAYING**2 * variance > 0:
        return f" but for rounding errors of {math.sqrt(left) * unit:.0e}"
    return ""


def is_announced_noise(request: Request, variance: float, hint: float | None, samples: int) -> bool:
    """Whether finding nothing is the right answer: the caller expects noise like this, no terms."""
    if request.sparsity or not hint or samples <= SPARE_SAMPLES:
        return False
    return abs(math.sqrt(variance) / hint - 1) < SURE / math.sqrt(2 * samples)
