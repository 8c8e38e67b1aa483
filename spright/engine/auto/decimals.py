"""Values rounded to a few decimals. Their error is not white: it has small terms of its own."""

import math

import numpy as np

from spright.engine.arrays import Floats, Mask

_STEPS = 10.0 ** -np.arange(11)
_CLEAR_STEPS = 3  # the least size of a real term; a Boolean function is not a rounded one


def decimal_step(values: Floats) -> float:
    """The largest of 1, 0.1, 0.01 ... that divides every value, or 0."""
    steps = _STEPS[np.abs(values).max() < 1e9 * _STEPS]
    multiples = values / steps[:, None]
    return float(steps[(np.abs(multiples - np.rint(multiples)) < 1e-5).all(axis=1)].max(initial=0))


def beyond_rounding(values: Floats, is_mean: Mask, step: float) -> Mask | None:
    """Which terms rounding cannot have made, if they stand well apart from those that it can."""
    large = np.abs(values) > step / 2
    sizes = np.abs(values[large & ~is_mean])
    return large if step and len(sizes) and sizes.min() > _CLEAR_STEPS * step else None


def is_rounding(residuals: Floats, step: float) -> bool:
    """Whether these are spread evenly over about half a step either way."""
    if np.abs(residuals).max() > 0.8 * step:
        return False
    return abs(math.sqrt(12 * np.square(residuals / step).mean()) - 1) < 0.15
