"""Values rounded to a few decimals. Their error is not white: it has small terms of its own."""

import math

import numpy as np

from spright.engine import ties
from spright.engine.arrays import Floats, Mask
from spright.engine.sampler import Sampler

_STEPS = 10.0 ** -np.arange(11)  # finer rounding passes as floating-point error
_MOST_MULTIPLES = 1e9  # of a step; beyond, float64 cannot show whether it divides a value
_WHOLE = 1e-5  # how near a whole number such a multiple comes out
_FARTHEST = 0.8  # of a step: half for the rounding, and the rest for the error of the fit
_EVENNESS = 0.15  # how far the deviation may be from a uniform one's, step / sqrt(12)
_LOOKED_AT = 256  # values; so many are not all round by chance
_CLEAR_STEPS = 3  # the least size of a real term; a Boolean function is not a rounded one


def decimal_step(sampler: Sampler) -> float:
    """The largest of 1, 0.1, 0.01 ... that divides every value, or 0."""
    values = sampler.some_values(_LOOKED_AT)
    steps = _STEPS[np.abs(values).max() < _MOST_MULTIPLES * _STEPS]
    multiples = values / steps[:, None]
    return float(
        steps[(np.abs(multiples - np.rint(multiples)) < _WHOLE).all(axis=1)].max(initial=0)
    )


def beyond_rounding(values: Floats, is_mean: Mask, step: float) -> Mask | None:
    """Which terms rounding cannot have made, if they stand well apart from those that it can."""
    large = np.abs(values) > step / 2 * ties.JUST_OVER
    sizes = np.abs(values[large & ~is_mean])
    clear = _CLEAR_STEPS * step * ties.JUST_OVER
    return large if step and len(sizes) and sizes.min() > clear else None


def is_rounding(residuals: Floats, step: float) -> bool:
    """Whether these are spread evenly over about half a step either way."""
    if np.abs(residuals).max() > _FARTHEST * step:
        return False
    return abs(math.sqrt(12 * np.square(residuals / step).mean()) - 1) < _EVENNESS
