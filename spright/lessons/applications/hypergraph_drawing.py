"""Drawing a hypergraph: an edge is a hub with an arm to each node, or in a crowd a line."""

from collections.abc import Collection, Iterable, Sequence
from functools import lru_cache

import networkx
import numpy as np

from spright.applications.hypergraph_experiment import EDGE_COUNTS, Point
from spright.applications.hypergraphs import Edges
from spright.engine.arrays import Floats
from spright.runs.labels import number
from spright.runs.ticks import ALWAYS, Life
from spright.stage.chart import Chart, Json, axis, blank_axis
from spright.stage.palette import ACCENT, INK, PAPER, SERIES, SYMBOLS

Edge = frozenset[int]
Place = tuple[float, float]
_MOST_LABELS = 24
_NODE_ROOM = np.array([0.05, 0.11])  # across and up, on a picture about twice as wide as high
_SPARE_PER_ROW = 22
_SPARE_ROW_HEIGHT = 0.1


def set_label(nodes: Iterable[int], most: int = 8) -> str:
    ordered = sorted(nodes)
    return "{" + ", ".join(map(str, ordered[:most])) + (", …}" if len(ordered) > most else "}")


@lru_cache(maxsize=64)
def _layout(edges: tuple[Edge, ...], n: int, all_hubs: bool) -> dict[int | Edge, Place]:
    """Nodes and hubs in the unit square, with the nodes that are in no edge in rows below."""
    graph = networkx.Graph()
    for edge in edges:
        has_hub = all_hubs or len(edge) > 2  # leaves a pair room for its weight
        graph.add_edges_from([(edge, node) for node in sorted(edge)] if has_hub else [sorted(edge)])
    # Separate parts are held a fixed distance apart, or they would fly off the picture.
    steps = dict(networkx.all_pairs_shortest_path_length(graph))
    apart = max(max(row.values()) for row in steps.values()) * 0.6 + 1.5
    distances = {a: {b: steps[a].get(b, apart) for b in graph} for a in graph}
    points = np.array(list(networkx.kamada_kawai_layout(graph, dist=distances).values()))
    points -= points.mean(axis=0)
    points = points @ np.linalg.svd(points, full_matrices=False)[2].T  # longest side across
    points *= np.where(points[0] > 0, -1, 1)
    extent = np.maximum(np.ptp(points, axis=0), 0.2 * np.ptp(points[:, 0]))
    points = 0.5 + (points - (points.max(axis=0) + points.min(axis=0)) / 2) / extent
    points = _spread(points)
    places = {item: (float(x), float(y)) for item, (x, y) in zip(graph, points, strict=True)}
    spare = [node for node in range(n) if node not in graph]
    for position, node in enumerate(spare):
        row, column = divmod(position, _SPARE_PER_ROW)
        places[node] = column / (_SPARE_PER_ROW - 1), -_SPARE_ROW_HEIGHT * (row + 1.4)
    return places


def _spread(points: Floats) -> Floats:
    """Pushes apart nodes that would overlap, such as two with the same neighbours."""
    points = points / _NODE_ROOM
    for _ in range(30):
        gaps = points[:, None] - points[None]
        lengths = np.maximum(np.linalg.norm(gaps, axis=2, keepdims=True), 1e-9)
        points += 0.3 * (gaps / lengths * np.maximum(1 - lengths, 0)).sum(axis=1)
        points = points.clip(0, 1 / _NODE_ROOM)
    return np.asarray(points * _NODE_ROOM)


class Drawing:
    """Each call draws on top of the last, so edges come first and nodes last."""

    def __init__(self, title: str, hidden: Edges, n: int) -> None:
        self._labelled = len(hidden) <= _MOST_LABELS
        self._places = _layout(tuple(hidden), n, self._labelled)
        self._heaviest = max(hidden.values())
        self._node_size = 28 if n <= 24 else 22
        listed = "; ".join(
            f"{set_label(edge)} of weight {number(weight)}" for edge, weight in hidden.items()
        )
        alt = f"A hypergraph on nodes 0 to {n - 1}. Its edges: {listed}."
        lowest = min(0.0, *(y for _, y in self._places.values()))
        spans = blank_axis((-0.04, 1.04)), blank_axis((lowest - 0.07, 1.07))
        self.picture = Chart(title, alt, *spans, min_width=560 if n > 10 else 0)

    def _hub(self, edge: Edge) -> Place:
        x, y = self._places.get(edge) or np.mean([self._places[node] for node in edge], axis=0)
        return float(x), float(y)

    def edges(
        self, edges: Sequence[tuple[Edge, float, Life]], color: str, name: str, dash: str = "solid"
    ) -> None:
        """(edge, weight, life) triples. Weights are written, or in a crowd shown by width."""
        self.picture.lines(color, 4, name, dash=dash)
        strokes = [self.picture.lines(color, width, dash=dash) for width in (1.5, 3, 5)]
        for edge, weight, life in edges:
            bold = 1 + (dash == "solid") if self._labelled else int(2.9 * weight / self._heaviest)
            hub_x, hub_y = self._hub(edge)
            for x, y in (self._places[node] for node in edge):
                strokes[min(bold, 2)].path((hub_x, x), (hub_y, y), life)
        font = {"color": INK, "size": 13}
        hubs = self.picture.marks(
            PAPER, "hexagon2", 27, outline=color, width=2, mode="markers+text", textfont=font
        )
        midpoints = self.picture.marks(color, size=8, opacity=0)
        for edge, weight, life in edges:
            hover = f"edge {set_label(edge)}, weight {number(weight)}"
            if len(edge) > 2 or self._labelled:
                hubs.add(*self._hub(edge), life, text=number(weight), hover=hover)
            else:
                midpoints.add(*self._hub(edge), life, hover=hover)

    def rings(self, lit: Iterable[tuple[Iterable[int], Life]], name: str) -> None:
        rings = self.picture.marks(ACCENT, "circle-open", self._node_size + 9, name, width=4)
        for nodes, life in lit:
            for node in nodes:
                rings.add(*self._places[node], life)

    def nodes(
        self, nodes: Collection[int], name: str = "", *, filled: bool = False, pick: bool = False
    ) -> None:
        fill, ink = (ACCENT, PAPER) if filled else (PAPER, INK)
        shape: Json = {"size": self._node_size, "outline": ACCENT if filled else INK, "width": 1.5}
        if name:
            self.picture.marks(fill, name=name, **shape)
        font = {"color": ink, "size": self._node_size // 2 + 1}
        marks = self.picture.marks(fill, mode="markers+text", textfont=font, **shape)
        for node in nodes:
            label = f"node {node}" if pick else None
            marks.add(*self._places[node], ALWAYS, text=str(node), pick=label)


def scaling_picture(points: Sequence[Point], quantity: str, title: str) -> Chart:
    """`quantity` is "queries" or "seconds"."""
    values = [getattr(point, quantity) for point in points]
    alt = f"{title} against the number of nodes. " + "; ".join(
        f"{point.edges} edges on {point.n} nodes: {number(value)}"
        for point, value in zip(points, values, strict=True)
    )
    nodes = axis("n, the number of nodes", (0, 1.05 * max(point.n for point in points)))
    picture = Chart(title, alt, nodes, axis(quantity, (0, 1.08 * max(values))))
    for edges, color, symbol in zip(EDGE_COUNTS, SERIES, SYMBOLS, strict=False):
        line = {"color": color, "width": 2}
        curve = picture.marks(color, symbol, 10, f"{edges} edges", mode="lines+markers", line=line)
        for point, value in zip(points, values, strict=True):
            if point.edges == edges:
                curve.add(point.n, value, hover=f"n = {point.n}: {number(value)} {quantity}")
    return picture
