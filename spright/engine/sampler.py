"""The one door to a signal: reads in batches, remembers, counts and keeps to the budget."""

from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike

from spright.engine import checks, gf2
from spright.engine.arrays import Bits, Floats, Ints, Words
from spright.engine.blackbox import BlackBox, Function, precision_of
from spright.engine.checks import InputError
from spright.engine.journal import FilePath, Journal
from spright.engine.ledger import Cosets, Ledger, distinct
from spright.engine.signals import SparseSignal
from spright.engine.streams import fingerprints

Signal = ArrayLike | Function
_Fill = Callable[[Floats, Ints], None]
"""Writes the values at these rows of a request into the array given."""


def coset_points(basis: Bits, offsets: Bits) -> Words:
    """The packed points M l + d_p, offset by offset, where `basis` holds the columns of M."""
    return Cosets(gf2.pack(basis), gf2.pack(offsets)).points()


class Sampler:
    """Reads an array or a function. A point is queried once, unless `repeat` is set.

    Above n = 64 points are told apart by 64-bit fingerprints; among a million samples two
    coincide with probability 3e-8.
    """

    def __init__(
        self,
        signal: Signal,
        n: int | None,
        *,
        budget: int | None = None,
        repeat: bool = False,
        journal: FilePath | None = None,
    ) -> None:
        self.budget = budget
        self.repeat = repeat
        self.source: Floats | BlackBox
        self.journal: Journal | None = None
        self._precision = precision_of(signal)
        self._planted = signal if isinstance(signal, SparseSignal) and journal is None else None
        if callable(signal):
            if n is None:
                raise InputError("n is needed when the signal is a function: transform(f, n).")
            self.n = checks.whole_number("n", n, 1, checks.MAX_BITS)
            self.journal = None if journal is None else Journal(journal, self.n)
            self.source = BlackBox(signal, self.n, self.journal)
        elif journal is not None:
            raise InputError("journal needs a function: an array holds all its values already.")
        else:
            self.source = checks.real_array("signal", signal)
            self.n = _bits_of_table(self.source, n)
        self.ledger = Ledger((self.n + 63) // 64)

    @property
    def count(self) -> int:
        """Distinct points read."""
        return len(self.ledger.keys)

    @property
    def precision(self) -> float:
        """The relative rounding error of the values seen so far."""
        return self.source.precision if isinstance(self.source, BlackBox) else self._precision

    def some_values(self, count: int) -> Floats:
        """Up to `count` of the values read, in no meaningful order."""
        return self.ledger.filed[:count]

    def unread(self, points: Words) -> int:
        """How much `read(points)` would add to `count`."""
        keys, _, _ = distinct(fingerprints(points))
        return int(np.count_nonzero(~self.ledger.locate(keys)[1]))

    def read(self, points: Words) -> Floats:
        return self._read(Cosets(points[:0], points), points, self._filler(points))

    def read_cosets(self, basis: Bits, offsets: Bits, most: int | None = None) -> Floats:
        """The samples u[M l + d_p], shaped (offsets, 2^b); of one offset, `most` may be fewer."""
        request, planted = Cosets(gf2.pack(basis), gf2.pack(offsets)), self._planted
        points = request.points()[:most]

        def fill_by_transform(values: Floats, rows: Ints) -> None:
            assert planted is not None
            clean = planted.clean_on_cosets(basis, offsets).ravel()
            values[:] = clean[rows] + planted.noise_at(points[rows])

        fill = self._filler(points) if planted is None else fill_by_transform
        return self._read(request, points, fill).reshape(len(offsets), -1)

    def _filler(self, points: Words) -> _Fill:
        def fill(values: Floats, rows: Ints) -> None:
            if isinstance(self.source, BlackBox):
                self.source.fill(values, points[rows])
            else:
                values[:] = self.source[points[rows, 0]]

        return fill

    def _read(self, request: Cosets, points: Words, fill: _Fill) -> Floats:
        keys, first, inverse = distinct(fingerprints(points))
        places, known = self.ledger.locate(keys)
        new = np.flatnonzero(~known)
        if self.budget is not None and self.count + len(new) > self.budget:
            raise InputError(f"This needs more than the budget of {self.budget:,} samples.")
        values = np.empty(len(keys))
        values[known] = self.ledger.filed[places[known]]
        rows = np.arange(len(points)) if self.repeat else first[new]
        fetched = np.full(len(rows), np.nan)
        try:
            fill(fetched, rows)
        finally:  # whatever went wrong, the answers that did arrive were paid for
            values[new] = fetched[first[new]] if self.repeat else fetched
            new = new[np.isfinite(values[new])]
            self.ledger = self.ledger.extended(request, keys[new], values[new], places[new])
        return fetched if self.repeat else values[inverse]


def _bits_of_table(table: Floats, n: int | None) -> int:
    if table.ndim != 1:
        raise InputError(f"signal must be a flat array of 2**n values, not of shape {table.shape}.")
    bits = checks.exponent_of_length("signal", len(table))
    if bits == 0:
        raise InputError("signal must hold at least 2 values.")
    if n is not None and n != bits:
        raise InputError(f"n = {n!r} does not match the signal's length, 2**{bits}.")
    return bits
