"""Tests the estimator on points that it did not see."""

import math

import numpy as np

from spright.engine.arrays import Bits, Floats, Mask
from spright.engine.regression.estimate import Estimate, estimate
from spright.engine.regression.prior import WEAK_DEGREE
from spright.engine.streams import Stream

_FOLDS, _MOST_FOLDS = 5, 12
_SPARE_PER_HELD = 4  # a larger fold would leave a screening design too few points for its factors
_ENOUGH_HELD_OUT = 400  # each fold costs a fit, so they stop once this many points are tested
_FEWEST_TO_HOLD_OUT = 10
_POINTS_TO_SHARE = 25  # for each number of the prior; sharing it then adds about 0.02 to R^2
_ROUNDING = 64 * float(np.finfo(np.float64).eps)


def predictions(
    bits: Bits, values: Floats, whole: Estimate, max_degree: int | None = None
) -> Floats:
    """At each point, what the estimator predicts without its fold; NaN where untested."""
    count = len(bits)
    predicted = np.full(count, np.nan)
    if count < _FEWEST_TO_HOLD_OUT:
        return predicted
    folds = _SPARE_PER_HELD * count // whole.spare if whole.spare else _FOLDS
    folds = min(max(folds, _FOLDS), _MOST_FOLDS, count)
    fold = Stream(0, "fit folds").permutation(count) % folds
    for number in range(min(folds, math.ceil(folds * _ENOUGH_HELD_OUT / count))):
        held = fold == number
        predicted[held] = of_fold(bits, values, held, whole, max_degree)
    return predicted


def of_fold(
    bits: Bits, values: Floats, held: Mask, whole: Estimate, max_degree: int | None
) -> Floats:
    """What the estimator predicts at the points `held`, from the others."""
    count, n = bits.shape
    prior = whole.prior if count >= _POINTS_TO_SHARE * (n + WEAK_DEGREE + 1) else None
    return estimate(bits[~held], values[~held], max_degree, prior).predict(bits[held])


def tested_r_squared(values: Floats, predicted: Floats) -> float | None:
    tested = ~np.isnan(predicted)
    return r_squared(values[tested], predicted[tested]) if tested.any() else None


def r_squared(values: Floats, predicted: Floats) -> float:
    """Errors of rounding count as none."""
    unit, floor = float(np.abs(values).max()) or 1.0, _ROUNDING**2
    error = float(np.mean(((values - predicted) / unit) ** 2))
    return 1.0 if error <= floor else 1 - error / max(float(np.var(values / unit)), floor)
