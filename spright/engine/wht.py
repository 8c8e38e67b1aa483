"""The dense fast Walsh-Hadamard transform, in natural (Hadamard) order."""

from functools import cache

import numpy as np
from numpy.typing import ArrayLike

from spright.engine import checks, gf2
from spright.engine.arrays import Floats

_SCALE_EXPONENT = {"ortho": 0.5, "forward": 0.0, "backward": 1.0}
# Several butterfly stages at once are one small matrix product, which BLAS does far faster.
_STAGE_BITS = 5


@cache
def hadamard(n: int) -> Floats:
    """The 2^n by 2^n matrix of (-1)^<k, m>. Shared, so read-only."""
    indices = gf2.from_numbers(np.arange(1 << n), n)
    matrix = gf2.signs(indices, indices)
    matrix.flags.writeable = False
    return matrix


@cache
def _stage(n: int, dtype: np.dtype[np.generic]) -> Floats:
    """In single precision for single-precision values, which then stay so and go twice as fast."""
    return hadamard(n).astype(np.float32) if dtype == np.float32 else hadamard(n)


def butterflies(values: Floats) -> Floats:
    """sum_m values[..., m] (-1)^<k, m> for every k: no scaling and no checks."""
    shape = values.shape
    n = shape[-1].bit_length() - 1
    done = min(n, _STAGE_BITS)
    values = values.reshape(-1, 1 << done) @ _stage(done, values.dtype)
    while done < n:
        stage = min(n - done, _STAGE_BITS)
        values = _stage(stage, values.dtype) @ values.reshape(-1, 1 << stage, 1 << done)
        done += stage
    return values.reshape(shape)


def norm_scale(n: int, norm: str | None) -> float:
    """What turns a_k, in f(m) = sum a_k (-1)^<k, m>, into a coefficient under `norm`."""
    norm = checks.one_of("norm", "backward" if norm is None else norm, _SCALE_EXPONENT)
    try:
        return float(2.0 ** (n * _SCALE_EXPONENT[norm]))
    except OverflowError:
        raise checks.InputError(f"norm={norm!r} overflows at n = {n}; use 'forward'.") from None


def _along(name: str, values: ArrayLike, axis: int) -> tuple[Floats, int]:
    array = checks.real_array(name, values)
    if array.ndim == 0:
        raise checks.InputError(f"{name} must be an array of 2**n values, not a single number.")
    axis = checks.whole_number("axis", axis, -array.ndim, array.ndim - 1)
    n = checks.exponent_of_length(name, array.shape[axis])
    return np.moveaxis(butterflies(np.moveaxis(array, axis, -1)), -1, axis), n


def wht(x: ArrayLike, norm: str | None = "ortho", axis: int = -1) -> Floats:
    """The Walsh-Hadamard transform of 2^n real values; `norm` is as in `numpy.fft`.

    >>> wht([1, 1, -1, -1]).tolist()
    [0.0, 0.0, 2.0, 0.0]
    """
    sums, n = _along("x", x, axis)
    sums *= norm_scale(n, norm) / (1 << n)
    return sums


def iwht(x: ArrayLike, norm: str | None = "ortho", axis: int = -1) -> Floats:
    """The inverse of `wht` under the same `norm`."""
    sums, n = _along("x", x, axis)
    sums /= norm_scale(n, norm)
    return sums
