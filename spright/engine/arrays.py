"""Names for the kinds of array that the package passes around."""

import numpy as np
from numpy.typing import NDArray

Bits = NDArray[np.uint8]
"""Zeros and ones. Along the last axis, entry i is bit i of an index, least significant first."""
Words = NDArray[np.uint64]
"""Bits packed 64 to a word along the last axis."""
Floats = NDArray[np.float64]
Ints = NDArray[np.int64]
Mask = NDArray[np.bool_]
