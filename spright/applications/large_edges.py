"""Edges that random cuts cannot see.

A random partition leaves an edge of 30 nodes uncut once in 2^29 tries, so in the spectrum it is
only a surplus in the constant term. Cutting off one or two nodes at a time shows it instead.
"""

from collections.abc import Callable, Sequence

import numpy as np

from spright.applications.hypergraphs import Edges, cut_function, index_of
from spright.engine import gf2
from spright.engine.arrays import Bits, Floats


def find_large_edges(
    unexplained: Callable[[Bits], Floats], n: int, surplus: float, tolerance: float
) -> Edges | None:
    """Edges of total weight `surplus` that have the cuts `unexplained`, or None.

    It succeeds if they can be taken away one by one, each with a node that no other one left has.
    """
    edges: Edges = {}

    def left(sets: Sequence[int]) -> Floats:
        sides = gf2.to_bits(sets, n)
        return unexplained(sides) - cut_function(edges)(sides)

    def next_edge() -> tuple[frozenset[int], float] | None:
        degrees = left([1 << node for node in range(n)])
        nodes = np.flatnonzero(degrees > tolerance)
        for node in nodes[np.argsort(degrees[nodes], kind="stable")].tolist():
            pairs = left([1 << node | 1 << other for other in nodes.tolist()])
            shared = degrees[node] + degrees[nodes] - pairs
            always = np.abs(shared - degrees[node]) <= tolerance
            if always.sum() > 2 and (always | (np.abs(shared) <= tolerance)).all():
                return frozenset(nodes[always].tolist()), float(degrees[node])
        return None

    while sum(edges.values()) < surplus - tolerance:
        found = next_edge()
        if found is None or found[0] in edges:
            return None
        edges[found[0]] = found[1]
    tests = [0, *map(index_of, edges), *(1 << node for node in range(n))]
    errors = left([*tests, *(test ^ ((1 << n) - 1) for test in tests)])
    mismatch = max(float(np.abs(errors).max()), abs(sum(edges.values()) - surplus))
    return edges if mismatch <= tolerance else None
