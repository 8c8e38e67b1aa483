"""Multilinear polynomials in z_i = +-1, and learning one from a black box.

Bit i of an index is set when z_(i+1) is in the term, so a polynomial is its own Walsh spectrum
on the "forward" scale. A set function is the same thing with z_i = -1 when item i is in the set.
"""

from collections.abc import Callable, Mapping
from dataclasses import dataclass

import numpy as np

from spright.engine import gf2
from spright.engine.arrays import Bits, Floats
from spright.engine.auto.request import Request
from spright.engine.auto.run import decode
from spright.engine.result import Result
from spright.engine.sampler import Sampler
from spright.engine.streams import Stream

Polynomial = dict[int, float]
FRESH_INPUTS = 200
_CANCELLED = 1e-12


def members(index: int) -> list[int]:
    """The positions of the set bits, in rising order."""
    positions = []
    while index:
        lowest = index & -index
        positions.append(lowest.bit_length() - 1)
        index ^= lowest
    return positions


def _collect(terms: list[tuple[int, float]]) -> Polynomial:
    totals: Polynomial = {}
    sizes: Polynomial = {}
    for index, value in terms:
        totals[index] = totals.get(index, 0.0) + value
        sizes[index] = max(sizes.get(index, 0.0), abs(value))
    return {k: total for k, total in totals.items() if abs(total) > _CANCELLED * sizes[k]}


def add(first: Polynomial, second: Polynomial) -> Polynomial:
    return _collect([*first.items(), *second.items()])


def multiply(first: Polynomial, second: Polynomial) -> Polynomial:
    """Since z * z = 1, multiplying two terms XORs their indices."""
    return _collect([(k ^ j, a * b) for k, a in first.items() for j, b in second.items()])


def influences(polynomial: Mapping[int, float]) -> dict[int, float]:
    """{bit: sum of a_k^2 over its terms}: the mean square of half the change that a flip makes.

    For a function with values +-1 this is the chance that flipping the bit flips the answer.
    """
    totals: dict[int, float] = {}
    for index, value in polynomial.items():
        for bit in members(index):
            totals[bit] = totals.get(bit, 0.0) + value**2
    return dict(sorted(totals.items()))


@dataclass(frozen=True)
class Learned:
    """A recovered polynomial, and the black box's answers at inputs that recovery never read."""

    result: Result
    fresh: Bits
    """Fewer than FRESH_INPUTS rows only where recovery read nearly every input."""
    answers: Floats


def learn(
    box: Callable[[Bits], Floats], n: int, seed: int | None = None, budget: int | None = None
) -> Learned:
    request = Request(n, budget=budget, norm="forward", seed=seed, peeling_only=True)
    result = decode(request, Sampler(box, n, budget=budget), record=True)
    read = set(gf2.to_indices(result.bits))
    drawn = Stream(seed, "fresh inputs").distinct_indices(min(16 * FRESH_INPUTS, 1 << n), n)
    fresh = gf2.to_bits([point for point in drawn if point not in read][:FRESH_INPUTS], n)
    return Learned(result, fresh, box(fresh) if len(fresh) else np.empty(0))
