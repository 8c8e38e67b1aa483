"""Fractional designs, in which some variables are products of others.

The variables that are not, the free ones, index the table. Several terms of all the variables then
equal the same term of the free ones, up to sign: they are aliases, and no data can tell them apart.
"""

from dataclasses import dataclass
from functools import cached_property
from itertools import combinations

import numpy as np

from spright.engine.arrays import Bits, Ints
from spright.tables.variables import Variable


@dataclass(frozen=True)
class Aliasing:
    products: tuple[int, ...]
    """Variable i is the product of the free variables that are the bits of products[i]..."""
    flipped: int = 0
    """...times -1 if bit i of this is set."""

    @classmethod
    def among(cls, variables: list[Variable]) -> "Aliasing":
        """Gaussian elimination over GF(2), in which earlier variables are the free ones."""
        pivots: list[tuple[int, int]] = []
        products, flipped, first_row = [], 0, 0
        for place, variable in enumerate(variables):
            changes = int.from_bytes(np.packbits(variable.bits ^ variable.bits[0]).tobytes())
            product = 0
            for pivot, parts in pivots:
                if changes ^ pivot < changes:
                    changes, product = changes ^ pivot, product ^ parts
            if changes:
                first_row |= int(variable.bits[0]) << len(pivots)
                products.append(1 << len(pivots))
                pivots.append((changes, product ^ products[-1]))
            else:
                products.append(product)
                flipped |= ((product & first_row).bit_count() + int(variable.bits[0]) & 1) << place
        return cls(tuple(products), flipped)

    @cached_property
    def free(self) -> list[int]:
        rank = max(self.products).bit_length()
        return [self.products.index(1 << bit) for bit in range(rank)]

    @property
    def generated(self) -> list[int]:
        return [place for place in range(len(self.products)) if place not in self.free]

    def generator(self, place: int) -> int:
        """The term of free variables that variable `place` equals, up to sign."""
        return sum(1 << i for bit, i in enumerate(self.free) if self.products[place] >> bit & 1)

    def signs(self, terms: Ints) -> Ints:
        """Each term is its sign times the term of free variables that `reduce` gives."""
        return np.where(np.bitwise_count(terms & self.flipped) & 1, -1, 1)

    def reduce(self, terms: Ints) -> Ints:
        if not self.generated:
            return terms
        reduced = np.zeros_like(terms)
        for place, product in enumerate(self.products):
            reduced ^= (terms >> place & 1) * product
        return reduced

    def shortest(self, reduced: Ints) -> Ints:
        """For terms of the free variables, the aliases of lowest order; earlier names win ties."""
        return self._shortest[reduced] if self.generated else reduced

    def bits(self, rows: Ints) -> Bits:
        """All the variables at these indices of the table, one column each."""
        bits = np.empty((len(rows), len(self.products)), dtype=np.uint8)
        for place, product in enumerate(self.products):
            bits[:, place] = (np.bitwise_count(rows & product) ^ self.flipped >> place & 1) & 1
        return bits

    def rivals(self, term: int) -> list[tuple[int, int]]:
        """The other terms that equal this one, each with its sign, up to the order after its own.

        Orders above three are seldom believed, and are too many to list.
        """
        if not term or not self.generated:
            return []
        terms = self._low_order_terms
        same = self.reduce(terms) == self.reduce(np.array([term]))
        near = np.bitwise_count(terms) <= term.bit_count() + 1
        others = terms[same & near & (terms != term)]
        return list(zip(others.tolist(), self.signs(others ^ term).tolist(), strict=True))

    @cached_property
    def _low_order_terms(self) -> Ints:
        singles = [1 << place for place in range(len(self.products))]
        return np.array([sum(term) for order in (1, 2, 3) for term in combinations(singles, order)])

    @cached_property
    def _shortest(self) -> Ints:
        reduced = np.arange(1 << len(self.free))
        names, orders = np.zeros_like(reduced), np.where(reduced, len(self.products) + 1, 0)
        for place, product in enumerate(self.products):
            rest = reduced ^ product
            is_shorter = orders[rest] + 1 < orders
            names = np.where(is_shorter, names[rest] | 1 << place, names)
            orders = np.where(is_shorter, orders[rest] + 1, orders)
        return names
