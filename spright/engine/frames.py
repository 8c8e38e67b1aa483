"""Data frames, whose columns are known by their names rather than by their places."""

from collections.abc import Hashable
from typing import Any

import numpy as np

from spright.engine.checks import InputError
from spright.words import listed

Names = tuple[Hashable, ...]


def column_names(bits: object) -> Names:
    """Empty for anything but a data frame."""
    return tuple(getattr(bits, "columns", ()))


def in_order(bits: Any, names: Names) -> Any:
    """A frame's columns of these names. An array, or a frame of mere places, is left as it is."""
    given = column_names(bits)
    if not names or given in (names, ()):
        return bits
    if absent := [repr(name) for name in names if name not in given]:
        if tuple(range(len(names))) in (given, names):
            return bits
        raise InputError(f"bits lacks columns that the fit was given: {listed(absent)}.")
    if len(set(names)) < len(names) or len(set(given)) < len(given):
        raise InputError("Two columns share a name, so bits must have them in the fit's order.")
    return np.column_stack([bits[name] for name in names])
