"""Where a hypergraph's nodes stand, and the hubs in which an edge's arms meet."""

import math
from collections.abc import Iterable
from functools import lru_cache

import networkx
import numpy as np

from spright.engine.arrays import Floats
from spright.lessons.applications.hypergraphs import Edge
from spright.stage.diagram import Point

Item = int | Edge
Places = dict[Item, Point]

_MOST_HUBS = 24  # with more edges, a pair is a plain line whose width is its weight
_ROOM = 36  # between the centres of neighbours
_SPARE_ROOM = 26
_PUSHES = 30
SLIDE = 20
"""How far each side of a cut may slide along the picture's longer side."""


def has_hub(edge: Edge, edge_count: int) -> bool:
    return len(edge) > 2 or edge_count <= _MOST_HUBS


@lru_cache(maxsize=64)
def _shape(edges: tuple[Edge, ...]) -> tuple[list[Item], Floats]:
    """Joined nodes and hubs, in the unit square with the longest side first."""
    graph = networkx.Graph()
    for edge in edges:
        arms = [(edge, node) for node in sorted(edge)]
        graph.add_edges_from(arms if has_hub(edge, len(edges)) else [sorted(edge)])
    # Separate parts are held a fixed distance apart, or they would fly off the picture.
    steps = dict(networkx.all_pairs_shortest_path_length(graph))
    apart = max(max(row.values()) for row in steps.values()) * 0.6 + 1.5
    distances = {a: {b: steps[a].get(b, apart) for b in graph} for a in graph}
    points = np.array(list(networkx.kamada_kawai_layout(graph, dist=distances).values()))
    points -= points.mean(axis=0)
    points = points @ np.linalg.svd(points, full_matrices=False)[2].T
    points *= np.where(points[0] > 0, -1, 1)
    extent = np.maximum(np.ptp(points, axis=0), 0.2 * np.ptp(points[:, 0]))
    return list(graph), 0.5 + (points - (points.max(axis=0) + points.min(axis=0)) / 2) / extent


def first_half(edges: tuple[Edge, ...]) -> frozenset[int]:
    """The nodes that stand on the left, or on a phone at the top."""
    along = {item: x for item, (x, _) in zip(*_shape(edges), strict=True) if isinstance(item, int)}
    return frozenset(sorted(along, key=along.__getitem__)[: len(along) // 2])


def _spread(points: Floats, low: Floats, high: Floats, fixed: int = 0) -> Floats:
    """Pushes apart what would overlap, such as two nodes with the same neighbours."""
    points = points.copy()
    for _ in range(_PUSHES):
        gaps = points[fixed:, None] - points[None]
        lengths = np.maximum(np.linalg.norm(gaps, axis=2, keepdims=True), 1e-9)
        push = (gaps / lengths * np.maximum(_ROOM - lengths, 0)).sum(axis=1)
        points[fixed:] = (points[fixed:] + 0.3 * push).clip(low, high)
    return points


def _as_places(items: Iterable[Item], points: Floats) -> Places:
    return {item: (x, y) for item, (x, y) in zip(items, points.round(1).tolist(), strict=True)}


@lru_cache(maxsize=128)
def layout(
    edges: tuple[Edge, ...],
    n: int,
    extent: Point,
    top: float,
    upright: bool,
    more: tuple[Edge, ...],
) -> Places:
    """Nodes that are in no edge stand in rows below. The hubs of `more` edges move nothing else."""
    (width, height), (items, shape) = extent, _shape(edges)
    spare = [node for node in range(n) if node not in items]
    per_row = int(width // _SPARE_ROOM) - 1
    bottom = height - _SPARE_ROOM * math.ceil(len(spare) / per_row)
    margin = 18 + SLIDE * np.array([not upright, upright], dtype=float)
    low, high = np.array([0, top]) + margin, np.array([width, bottom]) - margin
    points = _spread(low + (shape[:, ::-1] if upright else shape) * (high - low), low, high)
    places = _as_places(items, points)
    for position, node in enumerate(spare):
        row, column = divmod(position, per_row)
        places[node] = _SPARE_ROOM * (column + 1), bottom + _SPARE_ROOM * (row + 0.5)
    if others := [edge for edge in more if edge not in places and has_hub(edge, len(edges))]:
        middles = np.array([np.mean([places[node] for node in edge], axis=0) for edge in others])
        # Hubs on the very same spot would not know which way to part.
        turns = np.arange(1.0, len(others) + 1)
        middles += np.column_stack([np.cos(turns), np.sin(turns)])
        spread = _spread(np.vstack([points, middles]), low, high, fixed=len(points))
        places |= _as_places(others, spread[len(points) :])
    return places
