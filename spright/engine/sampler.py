"""The one door to a signal: reads in batches, remembers, counts and keeps to the budget."""

from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike

from spright.engine import checks, gf2
from spright.engine.arrays import Bits, Floats, Ints, Mask, Words
from spright.engine.checks import InputError
from spright.engine.signals import SparseSignal
from spright.engine.streams import fingerprints

Signal = ArrayLike | Callable[[Bits], ArrayLike]
_BITS_PER_QUERY = 1 << 22


def coset_points(basis: Bits, offsets: Bits) -> Words:
    """The packed points M l + d_p, offset by offset, where `basis` holds the columns of M."""
    points = gf2.pack(offsets)[:, None, :] ^ gf2.span(gf2.pack(basis))[None, :, :]
    return points.reshape(-1, points.shape[-1])


class Sampler:
    """Reads an array or a function. A point is queried once, unless `repeat` is set.

    Above n = 64 points are told apart by 64-bit fingerprints; among a million samples two
    coincide with probability 3e-8.
    """

    def __init__(
        self, signal: Signal, n: int | None, *, budget: int | None = None, repeat: bool = False
    ) -> None:
        self.budget = budget
        self.repeat = repeat
        self.precision = float(np.finfo(np.float64).eps)
        """The relative rounding error of the values seen so far."""
        self._keys: Words = np.empty(0, dtype=np.uint64)
        self._values: Floats = np.empty(0)
        self._source: Floats | Callable[[Bits], ArrayLike]
        if callable(signal):
            if n is None:
                raise InputError("n is needed when the signal is a function: transform(f, n).")
            self.n = checks.whole_number("n", n, 1, checks.MAX_BITS)
            self._source = signal
        else:
            self._source = self._accept("signal", signal)
            self.n = _bits_of_table(self._source, n)

    @property
    def count(self) -> int:
        """Distinct points read."""
        return len(self._keys)

    def some_values(self, count: int) -> Floats:
        """Up to `count` of the values read, in no meaningful order."""
        return self._values[:count]

    def unread(self, points: Words) -> int:
        """How much `read(points)` would add to `count`."""
        keys, _, _ = _distinct(fingerprints(points))
        return int(np.count_nonzero(~self._locate(keys)[1]))

    def read(self, points: Words) -> Floats:
        return self._read(points, lambda rows: self._query(points[rows]))

    def read_cosets(self, basis: Bits, offsets: Bits) -> Floats:
        """The samples u[M l + d_p], shaped (offsets, 2^b)."""
        points, source = coset_points(basis, offsets), self._source
        if not isinstance(source, SparseSignal):
            return self.read(points).reshape(len(offsets), -1)

        def fetch(rows: Ints) -> Floats:
            clean = source.clean_on_cosets(basis, offsets).ravel()
            return clean[rows] + source.noise_at(points[rows])

        return self._read(points, fetch).reshape(len(offsets), -1)

    def _read(self, points: Words, fetch: Callable[[Ints], Floats]) -> Floats:
        keys, first, inverse = _distinct(fingerprints(points))
        places, known = self._locate(keys)
        new = np.flatnonzero(~known)
        if self.budget is not None and self.count + len(new) > self.budget:
            raise InputError(f"This needs more than the budget of {self.budget:,} samples.")
        fetched = fetch(np.arange(len(points)) if self.repeat else first[new])
        values = np.empty(len(keys))
        values[known] = self._values[places[known]]
        values[new] = fetched[first[new]] if self.repeat else fetched
        self._remember(keys[new], values[new], places[new])
        return fetched if self.repeat else values[inverse]

    def _remember(self, keys: Words, values: Floats, places: Ints) -> None:
        """As `np.insert` at sorted places, with one plan for both arrays."""
        slots = places + np.arange(len(keys))
        is_old = np.ones(self.count + len(keys), dtype=bool)
        is_old[slots] = False
        old = np.flatnonzero(is_old)
        all_keys, all_values = np.empty(len(is_old), dtype=np.uint64), np.empty(len(is_old))
        all_keys[old], all_keys[slots] = self._keys, keys
        all_values[old], all_values[slots] = self._values, values
        self._keys, self._values = all_keys, all_values

    def _locate(self, keys: Words) -> tuple[Ints, Mask]:
        places = np.searchsorted(self._keys, keys)
        if not self.count:
            return places, np.zeros(len(keys), dtype=bool)
        return places, self._keys[np.minimum(places, self.count - 1)] == keys

    def _query(self, points: Words) -> Floats:
        if not callable(self._source):
            return self._source[points[:, 0]]
        values = np.empty(len(points))
        rows = _BITS_PER_QUERY // self.n
        for start in range(0, len(points), rows):
            bits = gf2.unpack(points[start : start + rows], self.n)
            answer = self._accept("What the function returned", self._source(bits))
            if answer.shape != (len(bits),):
                raise InputError(
                    f"The function must return one value per row of bits: shape ({len(bits)},), "
                    f"not {answer.shape}."
                )
            values[start : start + rows] = answer
        return values

    def _accept(self, name: str, values: ArrayLike) -> Floats:
        array = checks.real_array(name, values)
        dtype = getattr(values, "dtype", None)
        if isinstance(dtype, np.dtype) and dtype.kind == "f":
            self.precision = max(self.precision, float(np.finfo(dtype).eps))
        return array


def _distinct(keys: Words) -> tuple[Words, Ints, Ints]:
    """As `np.unique` with index and inverse, without its slower stable sort."""
    order = np.argsort(keys)
    ordered = keys[order]
    starts = np.ones(len(keys), dtype=bool)
    starts[1:] = ordered[1:] != ordered[:-1]
    inverse = np.empty(len(keys), dtype=np.int64)
    inverse[order] = np.cumsum(starts) - 1
    return ordered[starts], order[starts], inverse


def _bits_of_table(table: Floats, n: int | None) -> int:
    if table.ndim != 1:
        raise InputError(f"signal must be a flat array of 2**n values, not of shape {table.shape}.")
    bits = checks.exponent_of_length("signal", len(table))
    if bits == 0:
        raise InputError("signal must hold at least 2 values.")
    if n is not None and n != bits:
        raise InputError(f"n = {n!r} does not match the signal's length, 2**{bits}.")
    return bits
