"""Where "auto" looks for indices: among all 2^n, or among short names for them.

Let H be the r by n matrix of a BCH code. At the point H^T u, the term of index k has the sign
(-1)^<H k, u>. So g(u) = f(H^T u) is a signal of only r bits, about t log2 n, with the same
coefficients at the indices H k. "auto" transforms g as it would any signal, and the code's decoder
turns each name H k back into k. If H is random, names serve terms of any degree, and
`lifting` finds k.
"""

import math
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from spright.engine import gf2
from spright.engine.arrays import Bits, Ints
from spright.engine.auto import prices
from spright.engine.auto.request import Request
from spright.engine.bch import BchCode
from spright.engine.streams import Stream


class Space:
    """All n bits: every index is its own name."""

    is_coded = False

    def __init__(self, n: int) -> None:
        self.n = self.bits = n
        self.prices = prices.of_any_degree(n)

    @property
    def units(self) -> Bits:
        """The name of each variable."""
        return np.eye(self.n, dtype=np.uint8)

    def points(self, rows: Bits) -> Bits:
        """The points of f that these points of the space stand for."""
        return rows

    def indices(self, names: Bits) -> Bits:
        """The index of f with each name."""
        return names


class CodedSpace(Space):
    """Names are syndromes. One that no low-degree index has stands for an arbitrary other one."""

    is_coded = True

    def __init__(self, code: BchCode) -> None:
        self.n, self.bits, self._code = code.n, len(code.matrix), code
        self.prices = _CodedPrices(code)

    @property
    def units(self) -> Bits:
        return self._code.matrix.T

    def points(self, rows: Bits) -> Bits:
        return gf2.inner(rows, self.units)

    def indices(self, names: Bits) -> Bits:
        return self._code.decode(names)[0]


class Subspace(Space):
    """A random one. A name fixes the index only together with its bits in the `free` places."""

    def __init__(self, n: int, bits: int, seed: int | None) -> None:
        stream, self._pivots = Stream(seed, f"auto subspace {bits}"), list[int]()
        while len(self._pivots) < bits:
            self._basis, self._pivots = gf2.row_reduce(stream.bits(bits, n))
        self.n, self.bits, self.prices = n, bits, prices.of_any_degree(bits)
        self.free = np.delete(np.arange(n), self._pivots)

    @property
    def units(self) -> Bits:
        return self._basis.T

    def points(self, rows: Bits) -> Bits:
        return gf2.inner(rows, self.units)

    def indices(self, names: Bits, free_bits: Bits | None = None) -> Bits:
        """Without `free_bits`, indices that are right on the subspace alone."""
        indices = np.zeros((len(names), self.n), dtype=np.uint8)
        if free_bits is not None:
            indices[:, self.free] = free_bits
        indices[:, self._pivots] = names ^ gf2.inner(indices, self._basis)
        return indices


def space_for(request: Request, spare: int = 0) -> Space:
    """The smallest space that serves the request, widened by `spare` bits."""
    n, t = request.n, request.max_degree
    # Beyond a quarter of n, a BCH code has hardly fewer checks than variables.
    if t is not None and 4 * t < n:
        code = BchCode(n, t, Stream(request.seed, "auto code"), spare)
        if len(code.matrix) < n:
            return CodedSpace(code)
    return Space(n)


class _CodedPrices(prices.Prices):
    """A name costs what its index does. All names of higher degree count as degree t + 1."""

    def __init__(self, code: BchCode) -> None:
        bits = len(code.matrix)
        counts = np.append(prices.log_counts(code.n)[: code.t + 1], bits * math.log(2))
        super().__init__(bits, counts)
        self._code = code
        self._known: dict[int, int] = {}

    def degrees(self, indices: Bits) -> Ints:
        """Every round asks about much the same names, so each is decoded once."""
        names = gf2.to_indices(indices)
        if new := [row for row, name in enumerate(names) if name not in self._known]:
            decoded = super().degrees(self._code.decode(indices[new])[0])
            degrees = np.minimum(decoded, self._code.t + 1).tolist()
            self._known.update(zip([names[row] for row in new], degrees, strict=True))
        return np.array([self._known[name] for name in names], dtype=np.int64)

    def degrees_of_numbers(self, indices: Ints) -> NDArray[np.uint8]:
        return self._table[indices]

    @cached_property
    def _table(self) -> NDArray[np.uint8]:
        """The degree of every name, by adding one variable at a time."""
        t, units = self._code.t, gf2.to_numbers(self._code.matrix.T)
        table = np.full(1 << len(self._code.matrix), t + 1, dtype=np.uint8)
        table[0] = 0
        for degree in range(1, t + 1):
            reached = (np.flatnonzero(table == degree - 1)[:, None] ^ units).ravel()
            table[reached[table[reached] > t]] = degree
        return table
