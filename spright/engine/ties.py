"""Comparisons that rounding cannot decide.

Terms of equal size make exact ties: two cancel in a bin, or two candidates score alike. In floating
point the winner would be chosen by the last bits, which differ with the processor and with the unit
of the signal. Here such ties stay ties, and go to whichever came first.
"""

import numpy as np
from numpy.typing import NDArray

from spright.engine.arrays import Floats, Ints

TIED, TIED_IN_FLOAT32 = 1e-7, 1e-5
"""Relative gaps: far above the rounding of a long calculation, and far below what matters."""
JUST_OVER = 1 + TIED
"""Times a limit that whole numbers can meet exactly, so that they count as within it."""
_CANCELLED = 1e-10  # of the number subtracted from; a smaller difference has few true digits


def rising(values: NDArray[np.floating], tied: float = TIED) -> Ints:
    """As a stable `argsort`, in which nearly equal values count as equal.

    >>> rising(np.array([0.1 + 0.2, 0.3, 0.25])).tolist()
    [2, 0, 1]
    """
    order = np.argsort(values)
    ordered, ranks = values[order], np.zeros(len(values), dtype=np.int64)
    ranks[order[1:]] = np.cumsum(np.diff(ordered) > tied * np.abs(ordered[1:]))
    return np.argsort(ranks, kind="stable")


def first_largest(rows: NDArray[np.floating], tied: float = TIED) -> Ints:
    """As `argmax` along each row of non-negative values."""
    return np.asarray((rows >= (1 - tied) * rows.max(axis=1, keepdims=True)).argmax(axis=1))


def in_steps(values: Floats, scale: Floats | float, steps: int) -> Floats:
    """Whole numbers, `steps` of which make `scale`. Sums of them are exact in any order."""
    return np.rint(values / scale * steps)


def shortened(values: Floats) -> Floats:
    """With 30 significant bits, for a solver that would choose among equals by the last ones."""
    fractions, exponents = np.frexp(values)
    short: Floats = np.ldexp(in_steps(fractions, 1.0, 1 << 30), exponents - 30)
    return short


def remainder(whole: Floats, part: Floats) -> Floats:
    """`whole - part` for energies, and exactly 0 where the two cancel."""
    left = whole - part
    return np.where(left > _CANCELLED * whole, left, 0.0)
