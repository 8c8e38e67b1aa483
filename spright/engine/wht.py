"""The dense fast Walsh-Hadamard transform."""

from functools import cache

import numpy as np
from numpy.typing import ArrayLike

from spright.engine import checks, gf2
from spright.engine.arrays import Floats, Ints

_SCALE_EXPONENT = {"ortho": 0.5, "forward": 0.0, "backward": 1.0}
_ORDERS = ("natural", "sequency", "dyadic")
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


def _natural_places(n: int, order: str) -> Ints:
    """For each place in dyadic or sequency order, the natural index of the function there."""
    places = np.zeros(1, dtype=np.int64)
    for bit in reversed(range(n)):
        # Doubling gives the bit reversal; doubling with a mirror gives that of the Gray code.
        second_half = places[::-1] if order == "sequency" else places
        places = np.concatenate([places, second_half | 1 << bit])
    return places


def _along(values: ArrayLike, axis: int, order: str) -> tuple[Floats, int]:
    """The matrix is symmetric in each order, so the same sums serve both directions."""
    checks.one_of("order", order, _ORDERS)
    array = checks.real_array("x", values)
    if array.ndim == 0:
        raise checks.InputError("x must be an array of 2**n values, not a single number.")
    axis = checks.whole_number("axis", axis, -array.ndim, array.ndim - 1)
    n = checks.exponent_of_length("x", array.shape[axis])
    sums = butterflies(np.moveaxis(array, axis, -1))
    if order != "natural":
        sums = sums[..., _natural_places(n, order)]
    return np.moveaxis(sums, -1, axis), n


def wht(
    x: ArrayLike, norm: str | None = "ortho", axis: int = -1, *, order: str = "natural"
) -> Floats:
    """The Walsh-Hadamard transform of 2^n real values; `norm` is as in `numpy.fft`.

    Coefficient k belongs to (-1)^<k, m> in "natural" (Hadamard) order, to the function that
    changes sign k times in "sequency" (Walsh) order, and to the product of the square waves named
    by the bits of k, slowest first, in "dyadic" (Paley) order.

    >>> wht([1, 1, -1, -1]).tolist()
    [0.0, 0.0, 2.0, 0.0]
    >>> wht([1, 1, -1, -1], order="sequency").tolist()
    [0.0, 2.0, 0.0, 0.0]
    """
    sums, n = _along(x, axis, order)
    sums *= norm_scale(n, norm) / (1 << n)
    return sums


def iwht(
    x: ArrayLike, norm: str | None = "ortho", axis: int = -1, *, order: str = "natural"
) -> Floats:
    """The inverse of `wht` under the same `norm` and `order`."""
    sums, n = _along(x, axis, order)
    sums /= norm_scale(n, norm)
    return sums
