"""From the spectrum of a cut function back to edges.

Write u_e = w_e / 2^(|e|-1) for an edge's share. Minus the coefficient of an even set S is its
load: the sum of u_e over the edges e that contain S. Edges of odd size have no coefficient of
their own, so there are more unknowns than equations, and the simplest solution is chosen:

1. an ordinary graph with whole, positive weights, if one fits;
2. otherwise positive weights: whole ones if the search finds any, then the fewest edges,
   though an ordinary graph gives way only to a saving of a third;
3. negative weights only if nothing else fits.

Sets are written as indices throughout.
"""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from functools import reduce
from itertools import combinations
from operator import and_

from spright.applications.edge_programs import Equations
from spright.applications.hypergraphs import Edges, even_subsets, in_order
from spright.applications.polynomials import members
from spright.engine.checks import MAX_BITS, InputError

Shares = dict[int, float]
MAX_EDGE_SIZE = 16
_MAX_CANDIDATES = 20_000
_MAX_SUBTRACTIONS = 2_000_000


@dataclass(frozen=True)
class Reading:
    edges: Edges
    determined: bool
    """No other hypergraph with positive weights has the same cuts."""
    twin: Edges | None = None
    """Another one that has, if one was found."""


def read_edges(loads: Shares, tolerance: float, largest: int = MAX_BITS) -> Reading:
    """`loads` holds even, non-empty sets only, each known to within `tolerance`.

    Only hypergraphs whose edges have at most `largest` nodes are considered.
    """
    if any(subset.bit_count() > MAX_EDGE_SIZE for subset in loads):
        raise _no_cut_function()
    graph = _edges(loads, tolerance)
    if largest == 2:
        return Reading(graph, min(graph.values(), default=1) > 0)
    if _is_whole_graph(graph):
        triangle = next(_odd_sets(loads), None)
        if triangle is None:
            return Reading(graph, True)
        least = min(loads[side] for side in _faces(triangle))
        twin = loads | {side: loads[side] - least for side in _faces(triangle)}
        return Reading(graph, False, _edges(twin | {triangle: least}, tolerance))
    greedy = _largest_first(loads, tolerance, largest)
    positive = _positive_reading(loads, greedy, tolerance, largest)
    return positive or Reading(_edges(greedy, tolerance), False)


def settled_edges(loads: Shares, tolerance: float) -> Edges:
    """The positive edges suggested by part of a spectrum: those with all their terms in it."""
    whole = {
        subset: load
        for subset, load in loads.items()
        if subset.bit_count() <= MAX_EDGE_SIZE and all(k in loads for k in even_subsets(subset))
    }
    edges = _edges(whole, tolerance)
    if not _is_whole_graph(edges):
        edges = _edges(_largest_first(whole, tolerance), tolerance)
    return {edge: weight for edge, weight in edges.items() if weight > 0}


def _is_whole_graph(edges: Edges) -> bool:
    return all(len(edge) == 2 and _is_whole(weight) for edge, weight in edges.items())


def _no_cut_function() -> InputError:
    return InputError(
        "cut is not the cut function of a hypergraph: its terms in many nodes come without the "
        "terms in fewer nodes that such edges would bring. spright.transform finds its spectrum."
    )


def _edges(shares: Shares, tolerance: float) -> Edges:
    return in_order(
        {
            frozenset(members(edge)): _weight(edge, share, tolerance)
            for edge, share in shares.items()
            if abs(share) > tolerance
        }
    )


def _weight(edge: int, share: float, tolerance: float) -> float:
    scale = 2.0 ** (edge.bit_count() - 1)
    return rounded(share * scale, tolerance * scale)


def rounded(weight: float, slack: float) -> float:
    """A whole number or a short decimal, where one is within `slack`."""
    for digits in range(7):
        # Where the slack is wide, a nearby round number is chance and not evidence.
        widest = 1e-3 * 10.0**-digits if digits else 0.1
        if abs(round(weight, digits) - weight) <= slack < widest:
            return round(weight, digits)
    return weight


def _is_whole(weight: float) -> bool:
    return weight.is_integer() and 0 < weight < 1e12  # far larger floats are all whole


def _faces(edge: int) -> list[int]:
    return [edge ^ (1 << node) for node in members(edge)]


def _pairs(edge: int) -> Iterator[int]:
    return map(sum, combinations([1 << node for node in members(edge)], 2))


def _odd_sets(loads: Shares) -> Iterator[int]:
    """Sets of odd size all of whose faces (the set less one node) carry a load."""
    # completions[T] holds the nodes that extend the odd set T to a loaded set.
    completions: dict[int, int] = defaultdict(int)
    for subset in loads:
        for face in _faces(subset):
            completions[face] |= subset ^ face
    for subset in loads:
        common = reduce(and_, (completions[face] for face in _faces(subset)))
        above = subset.bit_length()
        yield from (subset | 1 << node for node in members(common >> above << above))


def _largest_first(loads: Shares, tolerance: float, largest: int = MAX_BITS) -> Shares:
    """A solution that always exists, but may have negative weights.

    The largest sets left must be edges, unless several with one load are the faces of an odd edge.
    """
    left, shares, work = defaultdict(float, loads), {}, 0
    for size in range(max(subset.bit_count() for subset in loads), 0, -2):
        level = {k: v for k, v in left.items() if k.bit_count() == size and abs(v) > tolerance}
        for edge in [*(_odd_sets(level) if size < largest else ()), *level]:
            values = [left[k] for k in ([edge] if edge in level else _faces(edge))]
            share = sum(values) / len(values)
            if abs(share) <= 2 * tolerance or max(values) - min(values) > 2 * tolerance:
                continue
            work += 1 << (edge.bit_count() - 1)
            if work > _MAX_SUBTRACTIONS:
                raise _no_cut_function()
            shares[edge] = share
            for subset in even_subsets(edge):
                left[subset] -= share
    return shares


def _candidates(loads: Shares, tolerance: float) -> list[int]:
    """Every set that could be an edge of positive weight."""
    # If a set and a larger one have the same load, each edge that holds the first holds both.
    implied = {subset: subset for subset in loads}
    for subset, load in loads.items():
        for pair in _pairs(subset):
            for part in (pair, subset ^ pair):
                if part in loads and loads[part] - load <= tolerance:
                    implied[part] |= subset

    def is_possible(edge: int) -> bool:
        return all(part in loads and implied[part] | edge == edge for part in even_subsets(edge))

    return [edge for edge in [*loads, *_odd_sets(loads)] if is_possible(edge)]


def _positive_reading(
    loads: Shares, greedy: Shares, tolerance: float, largest: int
) -> Reading | None:
    if min(loads.values()) < 0:
        return None
    candidates = [edge for edge in _candidates(loads, tolerance) if edge.bit_count() <= largest]
    if len(candidates) > _MAX_CANDIDATES and min(greedy.values(), default=0) > 0:
        return Reading(_edges(greedy, tolerance), False)
    subsets = {edge: list(even_subsets(edge)) for edge in candidates}
    if len(set().union(*subsets.values())) < len(loads):
        return None

    def complexity(shares: Shares) -> tuple[bool, int, int]:
        edges = _edges(shares, tolerance)
        whole = all(map(_is_whole, edges.values()))
        # Chance ties among a graph's weights let a few triangles merge: that is no real saving.
        price = 2 if all(len(edge) == 2 for edge in edges) else 3
        return not whole, price * len(edges), sum(map(len, edges))

    simplest: Shares = {}
    other: Shares = {}
    for cluster in _clusters(subsets):
        equations = Equations({edge: subsets[edge] for edge in cluster}, loads, tolerance)
        pairs = [edge for edge in cluster if edge.bit_count() == 2]
        solutions = equations.solutions([pairs, [e for e in cluster if greedy.get(e, 0) > 0]])
        if not solutions:
            return None
        best = min(solutions, key=complexity)
        simplest |= best
        other |= equations.another(best, solutions) or best
    twin = None if other == simplest else _edges(other, tolerance)
    return Reading(_edges(simplest, tolerance), twin is None, twin)


def _clusters(subsets: dict[int, list[int]]) -> list[list[int]]:
    """Edges that share no pair of nodes share no equation, and can be solved apart."""
    from scipy.cluster.hierarchy import DisjointSet  # slow to load

    joined = DisjointSet(subsets)
    first_with: dict[int, int] = {}
    for edge in subsets:
        for pair in _pairs(edge):
            joined.merge(edge, first_with.setdefault(pair, edge))
    return [sorted(cluster) for cluster in joined.subsets()]
