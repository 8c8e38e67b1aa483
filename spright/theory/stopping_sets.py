"""Small stopping sets, which the recursion cannot see: how many to expect, and how many there are.

Graphs are those of `graphs.py`, in which every coefficient picks its bins independently.
"""

import math
from dataclasses import dataclass
from functools import cache

import numpy as np

from spright.engine.arrays import Ints
from spright.engine.streams import Stream
from spright.theory.graphs import random_graphs, stuck_counts


@cache
def _partitions(size: int, blocks: int) -> int:
    """The ways to split `size` things into `blocks` unnamed blocks of at least two."""
    if not blocks or size < 2 * blocks:
        return int(size == blocks == 0)
    # The last thing joins a block that stands without it, or makes a new one with one other.
    return blocks * _partitions(size - 1, blocks) + (size - 1) * _partitions(size - 2, blocks - 1)


def sharing_chance(size: int, bins: int) -> float:
    """The chance that none of `size` coefficients is alone in its bin, in one group.

    >>> sharing_chance(2, 8)
    0.125
    """
    ways = sum(_partitions(size, used) * math.perm(bins, used) for used in range(size // 2 + 1))
    return float(ways / bins**size)


def expected_count(size: int, sparsity: int, bins: int, groups: int) -> float:
    """The mean number of stopping sets of this size: binomial(K, size) * sharing_chance^C.

    With B = eta K and an even size it grows like K^(size (1 - C/2)), which vanishes from C = 3 on.
    This is the exact value of the union bound in the proof of the paper's expansion lemma.
    """
    return math.comb(sparsity, size) * sharing_chance(size, bins) ** groups


def stopping_pairs(graphs: Ints) -> int:
    """How many pairs of coefficients share all of their bins, over a whole stack of graphs."""
    shape = (int(graphs.max()) + 1,) * graphs.shape[2]
    names = np.sort(np.ravel_multi_index(tuple(np.moveaxis(graphs, 2, 0)), shape), axis=1)
    pairs = 0
    for gap in range(1, names.shape[1]):
        if not (alike := int(np.count_nonzero(names[:, gap:] == names[:, :-gap]))):
            break
        pairs += alike
    return pairs


@dataclass(frozen=True)
class Census:
    graphs: int
    pairs: int
    """Stopping sets of two, in all of the graphs together."""
    peeled: int
    """How many of the graphs were peeled too, which costs far more than counting pairs."""
    stuck: int


def census(
    sparsity: int, bins: int, groups: int, graphs: int, peeled: int, stream: Stream
) -> Census:
    stack = random_graphs(graphs, sparsity, bins / sparsity, groups, stream)
    stuck = np.count_nonzero(stuck_counts(stack[:peeled], [sparsity]))
    return Census(graphs, stopping_pairs(stack), peeled, int(stuck))
