"""Peeling and neighbourhoods, written as slowly and plainly as possible."""

from collections import Counter

import networkx as nx


def left_by_round(homes):
    """How many coefficients are left after 0, 1, ... rounds, until nothing more can be peeled."""
    left = [list(enumerate(bins)) for bins in homes]
    counts = [len(left)]
    while True:
        load = Counter(place for places in left for place in places)
        left = [places for places in left if all(load[place] > 1 for place in places)]
        if len(left) == counts[-1]:
            return counts
        counts.append(len(left))


def neighbourhood(homes, edge, depth):
    """The edge, and all edges on paths of up to `depth` that leave its coefficient otherwise."""
    graph = nx.Graph((row, place) for row, bins in enumerate(homes) for place in enumerate(bins))
    row, group = divmod(edge, len(homes[0]))
    own = (group, homes[row][group])
    graph.remove_edge(row, own)
    inner = nx.single_source_shortest_path_length(graph, row, depth - 1) if depth else {}
    return nx.Graph([(row, own), *graph.edges(list(inner))])
