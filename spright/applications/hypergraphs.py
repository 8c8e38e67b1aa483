"""Weighted hypergraphs: their cut values, their Walsh spectra, and examples."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from itertools import combinations

import numpy as np

from spright.applications.polynomials import Polynomial, members
from spright.engine.arrays import Bits, Floats
from spright.engine.streams import Stream

Edges = dict[frozenset[int], float]


def index_of(nodes: Iterable[int]) -> int:
    return sum(1 << node for node in nodes)


def even_subsets(edge: int) -> Iterator[int]:
    """The non-empty subsets of even size, with sets written as indices."""
    singles = [1 << node for node in members(edge)]
    for size in range(2, len(singles) + 1, 2):
        yield from map(sum, combinations(singles, size))


def cut_function(edges: Mapping[frozenset[int], float]) -> Callable[[Bits], Floats]:
    """For each row of sides, the total weight of the edges that have nodes on both."""

    def cut(sides: Bits) -> Floats:
        total = np.zeros(len(sides))
        for edge, weight in edges.items():
            inside = sides[:, sorted(edge)].sum(axis=1)
            total += weight * ((inside > 0) & (inside < len(edge)))
        return total

    return cut


def cut_spectrum(edges: Mapping[frozenset[int], float]) -> Polynomial:
    """An edge e of weight w adds -w / 2^(|e|-1) at each of its non-empty even subsets.

    The constant is whatever makes the empty cut zero.
    """
    spectrum: Polynomial = {}
    for edge, weight in edges.items():
        share = weight / 2 ** (len(edge) - 1)
        for subset in even_subsets(index_of(edge)):
            spectrum[subset] = spectrum.get(subset, 0.0) - share
    spectrum[0] = -sum(spectrum.values())
    return {index: value for index, value in spectrum.items() if value}


def in_order(edges: Mapping[frozenset[int], float]) -> Edges:
    return {edge: edges[edge] for edge in sorted(edges, key=sorted)}


def random_hypergraph(n: int, count: int, largest: int, seed: int | None = None) -> Edges:
    """`count` draws of 2 to `largest` nodes. An edge drawn twice has weight 2."""
    stream = Stream(seed, "hypergraph")
    edges: Edges = {}
    for size in 2 + stream.below(largest - 1, count):
        edge = frozenset(stream.permutation(n)[:size].tolist())
        edges[edge] = edges.get(edge, 0.0) + 1
    return in_order(edges)


def karate_club() -> Edges:
    """Zachary's (1977) 34 club members; a weight counts the settings in which two of them met."""
    import networkx  # slow to load, and `import spright` does not need it

    ties = networkx.karate_club_graph().edges(data="weight")
    return in_order({frozenset((one, other)): float(weight) for one, other, weight in ties})
