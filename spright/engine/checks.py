"""Argument checks whose errors name the argument and what it received."""

import inspect
import math
import numbers
import warnings
from collections.abc import Collection

import numpy as np

from spright.engine.arrays import Bits, Floats

MAX_BITS = 1024


class InputError(ValueError):
    """Input that cannot be used. The message names the cause and is fit to show to a person."""


def warn(message: str) -> None:
    """A `RuntimeWarning` that points at the caller's own line, however deep it is raised."""
    frame, level = inspect.currentframe(), 1
    while frame and frame.f_globals.get("__name__", "").startswith("spright."):
        frame, level = frame.f_back, level + 1
    warnings.warn(message, RuntimeWarning, stacklevel=level)


def _shown(value: object) -> str:
    text = repr(value)
    return text if len(text) <= 60 else text[:57] + "..."


def whole_number(name: str, value: object, low: int, high: int | None = None) -> int:
    if isinstance(value, numbers.Integral) and not isinstance(value, bool):
        number = int(value)
        if low <= number and (high is None or number <= high):
            return number
    span = f"of at least {low:,}" if high is None else f"from {low:,} to {high:,}"
    raise InputError(f"{name} must be a whole number {span}, not {_shown(value)}.")


def real_number(name: str, value: object, *, positive: bool = False) -> float:
    """A finite number that is at least zero, or above zero if `positive`."""
    if isinstance(value, numbers.Real) and not isinstance(value, bool):
        number = float(value)
        if math.isfinite(number) and (number > 0 if positive else number >= 0):
            return number
    span = "above 0" if positive else "of at least 0"
    raise InputError(f"{name} must be a finite number {span}, not {_shown(value)}.")


def one_of(name: str, value: object, choices: Collection[str]) -> str:
    if isinstance(value, str) and value in choices:
        return value
    listed = ", ".join(repr(choice) for choice in choices)
    raise InputError(f"{name} must be one of {listed}, not {_shown(value)}.")


def float_array(name: str, values: object) -> Floats:
    """As `real_array`, but NaN and infinities pass."""
    if isinstance(values, np.ma.MaskedArray) and values.mask.any():
        raise InputError(f"{name} has masked entries; every value is needed.")
    try:
        array = np.asarray(values)
        if array.dtype.kind in "biufO":
            array = array.astype(np.float64, copy=False)
    except (TypeError, ValueError, OverflowError) as error:
        raise InputError(f"{name} must be an array of real numbers ({error}).") from None
    if array.dtype.kind == "c":
        raise InputError(f"{name} is complex; transform its real and imaginary parts separately.")
    if array.dtype != np.float64:
        raise InputError(f"{name} must hold real numbers, not values of type {array.dtype}.")
    return array


def real_array(name: str, values: object) -> Floats:
    array = float_array(name, values)
    finite = np.isfinite(array)
    if not finite.all():
        position = int(np.argmin(finite))
        cause = "NaN" if np.isnan(array.flat[position]) else "an infinite value"
        raise InputError(f"{name} holds {cause} at position {position}; values must be finite.")
    return array


def exponent_of_length(name: str, length: int) -> int:
    if length < 1 or length & (length - 1):
        below = 1 << max(length.bit_length() - 1, 0)
        raise InputError(
            f"The length of {name} must be a power of two, such as {below} or {2 * below}, "
            f"not {length}."
        )
    return length.bit_length() - 1


def bit_rows(bits: object, n: int) -> Bits:
    array = np.asarray(bits)
    if array.ndim != 2 or array.shape[1] != n:
        raise InputError(f"bits must have shape (count, {n}), not {array.shape}.")
    if array.dtype.kind not in "biuf" or not ((array == 0) | (array == 1)).all():
        raise InputError("bits must hold only 0 and 1.")
    return array.astype(np.uint8, copy=False)
