"""The (3,6)-regular LDPC code whose generator rows are SO-SPRIGHT's coded offsets."""

import math
from collections import Counter
from dataclasses import dataclass
from functools import cached_property, lru_cache

import numpy as np

from spright.engine import gf2
from spright.engine.arrays import Bits, Ints
from spright.engine.checks import InputError
from spright.engine.streams import Stream

CHECKS_PER_BIT = 3
BITS_PER_CHECK = 6
SHORTEST_MESSAGE = 4
_SWAPS = 12_000


@dataclass(frozen=True, eq=False)
class Code:
    """A systematic code of rate 1/2: the first n of its 2n bits are the message."""

    parity: Bits
    """H, shaped (n, 2n), of full rank."""
    generator: Bits
    """G, shaped (2n, n), with H G = 0."""

    @property
    def n(self) -> int:
        return len(self.parity)

    @cached_property
    def bits_of_check(self) -> Ints:
        return np.nonzero(self.parity)[1].reshape(self.n, BITS_PER_CHECK)

    @cached_property
    def checks_of_bit(self) -> Ints:
        return np.nonzero(self.parity.T)[1].reshape(2 * self.n, CHECKS_PER_BIT)

    @cached_property
    def four_cycles(self) -> int:
        parity = self.parity.astype(np.float32)
        shared = np.triu(parity @ parity.T, 1)
        return int((shared * (shared - 1)).sum() / 2)

    def encode(self, messages: Bits) -> Bits:
        return gf2.inner(messages, self.generator)

    def syndromes(self, words: Bits) -> Bits:
        """1 for each unsatisfied check, shaped (words, n)."""
        return np.asarray(np.bitwise_xor.reduce(words[:, self.bits_of_check], axis=2))


@lru_cache(maxsize=64)
def regular_code(n: int) -> Code:
    """The code for n-bit indices. It depends on n alone."""
    if n < SHORTEST_MESSAGE:
        raise InputError(
            f"method='so' needs n >= {SHORTEST_MESSAGE}: no full-rank (3,6) code exists at n = {n}."
        )
    stream = Stream(n, "ldpc")
    while True:
        parity = np.zeros((n, 2 * n), dtype=np.uint8)
        checks = _untangled_graph(n, stream)
        parity[np.array(checks), np.arange(2 * n)[:, None]] = 1
        basis, free = gf2.null_space(parity)
        regular = (parity.sum(axis=0) == CHECKS_PER_BIT).all()
        if len(free) == n and regular and _tells_bits_apart(checks, n):
            order = np.concatenate([free, np.delete(np.arange(2 * n), free)])
            return Code(parity[:, order], np.ascontiguousarray(basis[:, order].T))


def _tells_bits_apart(checks: list[list[int]], n: int) -> bool:
    """No check can say which of two bits in the same three checks is wrong.

    At n = 4 that cannot be helped: eight bits have only four triples of checks to choose from.
    """
    return len(set(map(frozenset, checks))) == min(2 * n, math.comb(n, CHECKS_PER_BIT))


def _untangled_graph(n: int, stream: Stream) -> list[list[int]]:
    """Each bit's checks: a random matching, then edge swaps that never add a 4-cycle."""
    edges = n * BITS_PER_CHECK
    checks: list[list[int]] = (stream.permutation(edges) % n).reshape(2 * n, -1).tolist()
    shared: Counter[tuple[int, int]] = Counter()

    def pairs(bit: int) -> list[tuple[int, int]]:
        low, middle, high = sorted(checks[bit])
        return [(low, middle), (low, high), (middle, high)]

    def count(bit: int, change: int) -> int:
        """Enter or withdraw a bit's pairs of checks; returns the change in cost."""
        cost = 0
        for pair in pairs(bit):
            # A doubled edge costs more than any number of cycles that it could remove.
            cost += min(shared[pair], shared[pair] + change) + (100 if pair[0] == pair[1] else 0)
            shared[pair] += change
        return change * cost

    def swap(bit: int, slot: int, other: int, other_slot: int) -> int:
        cost = count(bit, -1) + count(other, -1)
        checks[bit][slot], checks[other][other_slot] = checks[other][other_slot], checks[bit][slot]
        return cost + count(bit, 1) + count(other, 1)

    cost = sum(count(bit, 1) for bit in range(2 * n))
    bit = 0
    for draw in stream.below(edges * CHECKS_PER_BIT, _SWAPS).tolist():
        if cost == 0:
            break
        bit = (bit + 1) % (2 * n)
        while all(shared[pair] == 1 and pair[0] != pair[1] for pair in pairs(bit)):
            bit = (bit + 1) % (2 * n)
        edge, slot = divmod(draw, CHECKS_PER_BIT)
        other, other_slot = divmod(edge, CHECKS_PER_BIT)
        if other != bit:
            change = swap(bit, slot, other, other_slot)
            cost += change if change <= 0 else change + swap(bit, slot, other, other_slot)
    return checks
