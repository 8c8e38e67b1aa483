"""Calling the caller's function, and naming the mistakes that are easy to make in writing one."""

from collections.abc import Callable
from contextlib import suppress

import numpy as np
from numpy.typing import ArrayLike

from spright.engine import checks, gf2
from spright.engine.arrays import Bits, Floats, Words
from spright.engine.checks import InputError
from spright.engine.games import corners
from spright.engine.journal import DOUBLE, Journal

Function = Callable[[Bits], ArrayLike]
_BITS_PER_CALL = 1 << 22
_ROWS_PER_JOURNAL_ENTRY = 1 << 10  # the most answers that a kill can lose
_FEWEST_DIGITS = 6  # shorter values on file are mostly the function's own, and too coarse to mend
_ANSWER = "What the function returned"
_ONE_AT_A_TIME = (
    "The function is given many points at once, one to a row. If f takes a single point, pass "
    "lambda bits: [f(point) for point in bits]."
)
WRAPPED = (
    "The function's values look like negative numbers that wrapped round: bits is uint8, in which "
    "1 - 2 * bits gives 255 for -1. Write 1.0 - 2.0 * bits, or begin with bits = bits.astype(int). "
    "If the values are meant, return them as floats."
)
_NEAR_ZERO = 1 / 8  # of an unsigned type's range; honest values also fall between its two ends
_ENOUGH_TO_WARN = 32  # values; fewer may miss the middle of the range by chance


def precision_of(values: object) -> float:
    """The relative rounding error that the type of these values implies."""
    dtype = getattr(values, "dtype", None)
    is_float = isinstance(dtype, np.dtype) and dtype.kind == "f"
    return max(DOUBLE, float(np.finfo(dtype).eps)) if is_float else DOUBLE


class WrapWatch:
    """Looks for unsigned values that sit at both ends of their range and nowhere between."""

    def __init__(self) -> None:
        self._count, self._warned = 0, False
        self._top = self._between = self._beyond_mask = False

    @property
    def certain(self) -> bool:
        """A mask of 0 and 255 looks the same as 0 and -1, so that alone earns only the warning."""
        return self._top and not self._between and self._beyond_mask

    def see(self, answer: ArrayLike, values: Floats) -> None:
        if self._between:
            return
        dtype = np.asarray(answer).dtype
        if dtype.kind == "u":
            size = 2.0 ** (8 * dtype.itemsize)
            self._beyond_mask |= size > 256 or not np.isin(values, (0, 255)).all()
        elif ((values == 1) | (values == 255)).all():
            size = 256.0  # wrapped first, and converted afterwards
        else:
            self._between = True
            return
        top = values >= size * (1 - _NEAR_ZERO)
        self._top |= bool(top.any())
        self._between |= bool((~top & (values > size * _NEAR_ZERO)).any())
        self._count += len(values)
        if self._count >= _ENOUGH_TO_WARN:
            self.warn()

    def warn(self) -> None:
        if self._top and not self._between and not self._warned:
            self._warned = True
            checks.warn(WRAPPED)


class BlackBox:
    """Asks in batches, and only for what the journal, if there is one, does not hold."""

    def __init__(self, function: Function, n: int, journal: Journal | None) -> None:
        self._function, self._n, self._journal = function, n, journal
        self._has_answered = function.__class__.__module__.startswith("spright.")
        """Whether it is known to take batches, as the package's own wrappers do."""
        self.precision = DOUBLE if journal is None else journal.precision
        self.wraps = WrapWatch()
        self._is_vetted = False

    def fill(self, values: Floats, points: Words) -> None:
        """Write the answers into `values`, so that those before a failure outlive it."""
        rows, step = np.arange(len(points)), _BITS_PER_CALL // self._n
        if self._journal is not None:
            if not self._is_vetted:
                self._vet(self._journal)
            values[:] = self._journal.recall(points)
            rows, step = rows[np.isnan(values)], _ROWS_PER_JOURNAL_ENTRY
            if len(recalled := values[~np.isnan(values)]):
                self.wraps.see(recalled, recalled)  # they may date from before the mistake was seen
        for start in range(0, len(rows), step):
            batch = rows[start : start + step]
            asked = points[batch]
            answer = self._call(gf2.unpack(asked, self._n))
            values[batch] = numbers = self._numbers(answer, len(batch))
            finite = np.isfinite(numbers)
            if self._journal is not None:
                self._journal.append(asked[finite], numbers[finite], self.precision)
            checks.real_array(_ANSWER, numbers)
            self.wraps.see(answer, numbers)

    def _vet(self, journal: Journal) -> None:
        """Only the function can tell whether short values on file are its own or were rounded."""
        self._is_vetted = True
        if journal.rounding and journal.rounding.digits >= _FEWEST_DIGITS:
            bits = corners(self._n)
            with suppress(Exception):  # it may be undefined there
                journal.compare_with(self._numbers(self._call(bits), len(bits)))
            self.precision = max(self.precision, journal.precision)

    def _call(self, bits: Bits) -> ArrayLike:
        try:
            return self._function(bits)
        except (TypeError, ValueError, IndexError) as error:
            # These are what NumPy raises when a table of points is used as one point.
            if not self._has_answered and not isinstance(error, InputError):
                error.add_note(_ONE_AT_A_TIME)
            raise

    def _numbers(self, answer: ArrayLike, count: int) -> Floats:
        numbers = checks.float_array(_ANSWER, answer)
        if numbers.shape != (count,):
            advice = _ONE_AT_A_TIME
            if numbers.shape == (count, 1):
                advice = "Drop the last axis, as .ravel() does."
            raise InputError(
                f"The function must return one value per row of bits: shape ({count},), "
                f"not {numbers.shape}. {advice}"
            )
        self._has_answered = True
        self.precision = max(self.precision, precision_of(answer))
        return numbers
