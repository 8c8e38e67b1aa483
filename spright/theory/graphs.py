"""Peeling where only the graph matters: no signal and no detector, and many graphs at once.

A graph is `homes`, shaped (coefficients, C): the bin of each coefficient in each group. A stack
of graphs has one more axis in front.
"""

from dataclasses import dataclass

import numpy as np

from spright.engine.arrays import Floats, Ints, Mask
from spright.engine.streams import Stream


def bins_for(eta: float, sparsity: int) -> int:
    return max(1, round(eta * sparsity))


def random_graphs(count: int, sparsity: int, eta: float, groups: int, stream: Stream) -> Ints:
    """The balls-and-bins model: every coefficient picks its bins independently."""
    homes = stream.below(bins_for(eta, sparsity), count * sparsity * groups)
    return homes.reshape(count, sparsity, groups)


def _joined(graphs: Ints) -> Ints:
    """A stack as one graph, whose bins are numbered through all groups of all its parts."""
    count, _, groups = graphs.shape
    bins = int(graphs.max()) + 1
    homes = graphs + bins * np.arange(count * groups).reshape(count, 1, groups)
    if bins * count * groups > 8 * homes.size:  # nearly all bins are empty: leave those out
        homes = np.unique(homes, return_inverse=True)[1]
    return np.reshape(homes, (-1, groups))


class _Stack:
    """A bin keeps the count and the sum of its coefficients' rows, so a single-ton names one."""

    def __init__(self, graphs: Ints) -> None:
        self._homes = _joined(graphs)
        rows = np.repeat(np.arange(len(self._homes)), graphs.shape[2])
        self._counts = np.bincount(self._homes.ravel())
        self._sums = np.bincount(self._homes.ravel(), rows).astype(np.int64)
        self._single_tons = np.flatnonzero(self._counts == 1)
        self._claims = np.zeros(len(self._homes), dtype=np.int64)
        self.left = np.ones(graphs.shape[:2], dtype=bool)

    def remove(self, rows: Ints) -> None:
        touched = self._homes[rows].ravel()
        np.subtract.at(self._counts, touched, 1)
        np.subtract.at(self._sums, touched, np.repeat(rows, self._homes.shape[1]))
        self.left.ravel()[rows] = False
        candidates = np.concatenate([self._single_tons, touched])
        self._single_tons = candidates[self._counts[candidates] == 1]

    def peel_round(self) -> bool:
        """All single-tons act at once. False if there were none."""
        rows = self._sums[self._single_tons]
        # Of several claims to one row, one is written last: that removes repeats without a sort.
        order = np.arange(len(rows))
        self._claims[rows] = order
        self.remove(rows[self._claims[rows] == order])
        return bool(len(rows))


def shares_left(graphs: Ints, rounds: int) -> Floats:
    """The share of each graph's coefficients left after 0, 1, ..., `rounds` rounds."""
    stack = _Stack(graphs)
    shares = np.ones((len(graphs), rounds + 1))
    for done in range(1, rounds + 1):
        if not stack.peel_round():
            break
        shares[:, done:] = np.count_nonzero(stack.left, axis=1)[:, None] / graphs.shape[1]
    return shares


def stuck_counts(graphs: Ints, sizes: list[int]) -> Ints:
    """How many are never peeled if each graph has only its first `size` coefficients.

    Shaped (graphs, sizes), for sizes in falling order. Taking coefficients away never undoes a
    peel, so each size goes on from where the last one stuck, and all cost as much as the first.
    """
    stack, stuck = _Stack(graphs), []
    for size in sizes:
        stack.remove(np.flatnonzero(stack.left & (np.arange(graphs.shape[1]) >= size)))
        while stack.peel_round():
            pass
        stuck.append(np.count_nonzero(stack.left, axis=1))
    return np.column_stack(stuck)


def in_the_way(homes: Ints, rounds: int) -> list[tuple[Ints, Mask]]:
    """What density evolution predicts, on every edge of one graph, for rounds 1 to `rounds`.

    Both arrays are shaped like `homes`. The first counts the other coefficients that block an
    edge's bin as the round starts. The second says whether the edge's coefficient is still in that
    bin's way as the round ends, because all its other bins were blocked: its mean is p_i.
    """
    joined, stays, history = _joined(homes[None]), np.ones(homes.shape, dtype=bool), []
    for _ in range(rounds):
        others = np.bincount(joined.ravel(), stays.ravel()).astype(np.int64)[joined] - stays
        free = others == 0
        stays = free.sum(axis=1, keepdims=True) == free
        history.append((others, stays))
    return history


def degree_counts(homes: Ints, bins: int) -> Ints:
    """How many bins hold 0, 1, 2, ... coefficients, over all groups of `bins` bins each."""
    loads = np.bincount(_joined(homes[None]).ravel())
    counts = np.bincount(loads)
    counts[0] = bins * homes.shape[1] - np.count_nonzero(loads)
    return counts


@dataclass(frozen=True)
class Node:
    """A coefficient at an even depth, a bin at an odd one."""

    depth: int
    name: int
    """A coefficient's row; for a bin, any of its coefficients' rows."""
    group: int
    """A bin's group; for a coefficient, that of the bin through which it was reached."""
    parent: int
    """A position in the list of nodes."""


@dataclass(frozen=True)
class Neighbourhood:
    nodes: list[Node]
    """The edge's own bin at depth -1, its coefficient at depth 0, and so on downward."""
    cycles: list[tuple[int, int, int]]
    """(depth, node, node) for each further edge, which reaches a node that was already there."""
    depth: int
    """All nodes down to this depth are listed."""

    def is_tree(self, depth: int) -> bool:
        return not self.cycles or self.cycles[0][0] > depth


class Explorer:
    """Walks outward from the edges of one graph."""

    def __init__(self, homes: Ints) -> None:
        self.homes = homes
        self._joined = _joined(homes[None])
        self._members = np.argsort(self._joined.ravel(), kind="stable") // homes.shape[1]
        self._starts = np.concatenate([[0], np.cumsum(np.bincount(self._joined.ravel()))])

    def _neighbours(self, node: Node) -> list[tuple[int, int, int]]:
        """(identity, name, group) of each. Bins have negative identities."""
        if node.depth % 2 == 0:
            bins = self._joined[node.name].tolist()
            return [(~bin_, node.name, group) for group, bin_ in enumerate(bins)]
        bin_ = self._joined[node.name, node.group]
        rows = self._members[self._starts[bin_] : self._starts[bin_ + 1]].tolist()
        return [(row, row, node.group) for row in rows]

    def neighbourhood(self, edge: int, depth: int, most: int | None = None) -> Neighbourhood:
        """The paths of up to `depth` edges that leave an edge's coefficient by its other edges.

        Edges count from 0, coefficient by coefficient. The walk gives up past `most` nodes and
        cycles; with None, it gives up at the first cycle.
        """
        row, group = divmod(edge, self.homes.shape[1])
        nodes = [Node(-1, row, group, 0), Node(0, row, group, 0)]
        seen = {~int(self._joined[row, group]): 0, row: 1}
        cycles: list[tuple[int, int, int]] = []
        closed: set[tuple[int, int]] = set()
        for position, node in enumerate(nodes):
            if not 0 <= node.depth < depth:
                continue
            for identity, name, its_group in self._neighbours(node):
                other = seen.setdefault(identity, len(nodes))
                if other == len(nodes):
                    nodes.append(Node(node.depth + 1, name, its_group, position))
                elif other != node.parent and (other, position) not in closed:
                    closed.add((position, other))
                    cycles.append((node.depth + 1, position, other))
                if bool(cycles) if most is None else len(nodes) + len(cycles) > most:
                    return Neighbourhood(nodes, cycles, node.depth)
        return Neighbourhood(nodes, cycles, depth)

    def some_edges(self, most: int) -> list[int]:
        """All edges, or `most` that are spread evenly."""
        count = min(most, self.homes.size)
        return [position * self.homes.size // count for position in range(count)]

    def tree_shares(self, depths: list[int], most: int) -> list[float]:
        """The share of `some_edges(most)` whose neighbourhood is a tree to each depth."""
        found = [self.neighbourhood(edge, max(depths)) for edge in self.some_edges(most)]
        return [sum(one.is_tree(depth) for one in found) / len(found) for depth in depths]
