"""Products with the matrix of signs (-1)^<k, m>, for terms k and measured points m.

The matrix is stored only when it is small. Terms, like points, are rows of bits.
"""

import math
from collections.abc import Iterator
from functools import cached_property
from itertools import combinations

import numpy as np
from numpy.typing import NDArray
from scipy.sparse.linalg import LinearOperator, aslinearoperator

from spright.engine import gf2
from spright.engine.arrays import Bits, Floats, Ints, Words
from spright.engine.wht import butterflies

DENSE_BITS = 20  # up to here, a dense transform tries every term in a few milliseconds
_SIGNS_PER_BATCH = 1 << 21
_WIDE_WORK = 1 << 33  # multiplications in a scan of all terms of low degree: about half a second
_FEWEST_SCANNED = 4096  # points enough to show a term that holds 1% of what is left
_MOST_WIDE_STEMS = 1 << 15  # each takes n scores of memory


def degrees(terms: Bits) -> Ints:
    return np.asarray(terms.sum(axis=1, dtype=np.int64))


def first_of_each(rows: Bits) -> tuple[Ints, Ints]:
    """Where each distinct row first stands, and which of those each row is."""
    words = gf2.pack(rows)
    keys = words[:, 0] if words.shape[1] == 1 else words.view(f"V{8 * words.shape[1]}")[:, 0]
    _, first, inverse = np.unique(keys, return_index=True, return_inverse=True)
    return first, inverse


def largest(scores: Floats, count: int) -> Ints:
    """The places of the `count` largest finite scores, in rising order of place."""
    places = np.argpartition(-scores, min(count, len(scores)) - 1)[:count]
    return np.sort(places[np.isfinite(scores[places])])


class _Points:
    def __init__(self, bits: Bits) -> None:
        self.count: int = len(bits)
        self.n: int = bits.shape[1]
        self._bits = bits

    @cached_property
    def columns(self) -> Words:
        """Each variable's bits at all the points, packed."""
        return gf2.pack(np.ascontiguousarray(self._bits.T))


class TablePoints(_Points):
    """Points of few enough bits to lay out in a table, where each product is one transform."""

    scans_every_term = True

    def __init__(self, bits: Bits) -> None:
        super().__init__(bits)
        self._rows = self._indices(bits)

    @staticmethod
    def _indices(bits: Bits) -> Ints:
        return gf2.pack(bits)[:, 0].astype(np.int64)

    def _spread(self, indices: Ints, weights: Floats) -> Floats:
        return butterflies(np.bincount(indices, weights, 1 << self.n).astype(np.float64))

    @cached_property
    def _overlap(self) -> Floats:
        return self._spread(self._rows, np.ones(self.count))

    def signs(self, terms: Bits) -> LinearOperator:
        if self.count * len(terms) <= 1 << self.n:
            return aslinearoperator(gf2.signs(self._bits, terms))
        indices = self._indices(terms)
        return LinearOperator(
            (self.count, len(terms)),
            matvec=lambda weights: self._spread(indices, weights)[self._rows],
            rmatvec=lambda values: self._spread(self._rows, values)[indices],
            dtype=np.float64,
        )

    def overlaps(self, terms: Bits, others: Bits) -> Floats:
        """Entry (i, j) is the inner product of terms[i] and others[j] over the points."""
        return np.asarray(self._overlap[self._indices(terms)[:, None] ^ self._indices(others)])

    def shortlist(self, unit: Floats, held: Bits, cost: Floats, size: int, wide: bool) -> Bits:
        """The terms whose squared product with `unit` most exceeds the `cost` of their degree."""
        if np.isinf(cost[2:]).all():
            return np.eye(self.n, dtype=np.uint8)
        promise = self._spread(self._rows, unit) ** 2 - cost[self._degrees]
        promise[self._indices(held)] = -np.inf
        return gf2.from_numbers(largest(promise, size), self.n)

    @cached_property
    def _degrees(self) -> NDArray[np.uint8]:
        return np.bitwise_count(np.arange(1 << self.n))


class ScatteredPoints(_Points):
    """Points of any length. A term is taken as a stem times one variable, so that one matrix
    product serves all n terms that share a stem."""

    scans_every_term = False

    def _parities(self, terms: Bits) -> Words:
        """For each term, <k, m> at every point, packed."""
        parities = np.zeros((len(terms), self.columns.shape[1]), dtype=np.uint64)
        for variable in np.flatnonzero(terms.any(axis=0)):
            parities[np.flatnonzero(terms[:, variable])] ^= self.columns[variable]
        return parities

    def _batches(self, parities: Words, dtype: type) -> Iterator[tuple[slice, Floats, Floats]]:
        """Some points, the (stems, points) signs there, and the (points, n + 1) signs of the
        variables; the last is 1 throughout, and leaves a stem as it is."""
        words = max(1, _SIGNS_PER_BATCH // (64 * max(len(parities), self.n)))
        for word in range(0, parities.shape[1], words):
            rows = slice(64 * word, 64 * (word + words))
            bits = np.pad(self._bits[rows], ((0, 0), (0, 1)))
            stems = gf2.unpack(parities[:, word : word + words], len(bits))
            yield rows, _as_signs(stems, dtype), _as_signs(bits, dtype)

    def _products(self, parities: Words, values: Floats, dtype: type) -> Floats:
        """Entry (s, i) is the inner product of `values` with stem s times variable i."""
        total = np.zeros((len(parities), self.n + 1))
        for rows, stems, variables in self._batches(parities, dtype):
            total += stems @ (variables * values[rows, None].astype(dtype))
        return total

    def signs(self, terms: Bits) -> LinearOperator:
        # Taking off each term's rarest variable leaves few distinct stems.
        rarest_first = np.argsort(terms.sum(axis=0), kind="stable")
        padded = np.pad(terms, ((0, 0), (0, 1)), constant_values=1)
        order = np.append(rarest_first, self.n)
        variable = order[padded[:, order].argmax(axis=1)]
        padded[np.arange(len(terms)), variable] = 0
        first, stem = first_of_each(padded[:, :-1])
        parities = self._parities(padded[first, :-1])

        def at_points(weights: Floats) -> Floats:
            grid = np.zeros((len(parities), self.n + 1))
            grid[stem, variable] = weights
            values = np.empty(self.count)
            for rows, stems, variables in self._batches(parities, np.float64):
                values[rows] = np.einsum("pi,pi->p", stems.T @ grid, variables)
            return values

        return LinearOperator(
            (self.count, len(terms)),
            matvec=at_points,
            rmatvec=lambda values: self._products(parities, values, np.float64)[stem, variable],
            dtype=np.float64,
        )

    def overlaps(self, terms: Bits, others: Bits) -> Floats:
        """Entry (i, j) is the inner product of terms[i] and others[j] over the points."""
        parities = self._parities(others)
        differ = [np.bitwise_count(row ^ parities).sum(axis=1) for row in self._parities(terms)]
        return np.asarray(self.count - 2.0 * np.array(differ))

    def shortlist(self, unit: Floats, held: Bits, cost: Floats, size: int, wide: bool) -> Bits:
        """The terms whose squared product with `unit` most exceeds the `cost` of their degree,
        among those one variable away from a term held.

        If `wide`, a term held may also swap a variable, and all terms of low degree are tried.
        """
        stems = np.vstack([held, shortened(held)]) if wide else held
        stems = stems[first_of_each(stems)[0]]
        match = self._products(self._parities(stems), unit, np.float32)[:, :-1]
        if wide:
            low, low_match = self._scan_low_degrees(unit, int(np.isfinite(cost).sum()) - 1)
            stems, match = np.vstack([stems, low]), np.vstack([match, low_match])
        promise = match**2 - cost[degrees(stems)[:, None] + 1 - 2 * stems.astype(np.int8)]
        # A term is reached from several stems, so more are taken than will remain.
        places = largest(promise.ravel(), 4 * size)
        places = places[np.argsort(-promise.ravel()[places], kind="stable")]
        terms = stems[places // self.n]
        terms[np.arange(len(terms)), places % self.n] ^= 1
        first, _ = first_of_each(np.vstack([held, terms]))
        terms = terms[np.sort(first[first >= len(held)])[:size] - len(held)]
        return np.asarray(terms[first_of_each(terms)[0]])

    def _scan_low_degrees(self, unit: Floats, max_degree: int) -> tuple[Bits, Floats]:
        """All stems of as many degrees as `_WIDE_WORK` allows, and their products with `unit`.

        With many points only the first are used, so that more points never narrow the scan.
        """
        width = max(self.n, 64)  # below this, unpacking a stem costs more than multiplying by it
        room = min(_WIDE_WORK // (min(self.count, _FEWEST_SCANNED) * width), _MOST_WIDE_STEMS)
        by_degree = [np.zeros((1, self.n), dtype=np.uint8)]
        for degree in range(1, max_degree):
            room -= math.comb(self.n, degree)
            if room < 0:
                break
            members = np.array(list(combinations(range(self.n), degree)))
            by_degree.append(np.zeros((len(members), self.n), dtype=np.uint8))
            np.put_along_axis(by_degree[-1], members, 1, axis=1)
        stems = np.vstack(by_degree)
        some = ScatteredPoints(self._bits[: _WIDE_WORK // (len(stems) * width)])
        part = unit[: some.count] / (np.linalg.norm(unit[: some.count]) or 1.0)
        return stems, some._products(some._parities(stems), part, np.float32)[:, :-1]


Points = TablePoints | ScatteredPoints


def points_of(bits: Bits) -> Points:
    return TablePoints(bits) if bits.shape[1] <= DENSE_BITS else ScatteredPoints(bits)


def _as_signs(bits: Bits, dtype: type) -> Floats:
    return np.asarray(1 - 2 * bits.view(np.int8), dtype=dtype)


def shortened(terms: Bits) -> Bits:
    """Each term less each one of its variables."""
    term, variable = np.nonzero(terms)
    shorter = terms[term]
    shorter[np.arange(len(term)), variable] = 0
    return shorter
