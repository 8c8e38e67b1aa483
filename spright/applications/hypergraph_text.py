"""A hypergraph as typed and as it travels in a link: "0 1 2; 2 3: 1.5"."""

import re
from collections.abc import Mapping

from spright.applications.hypergraphs import Edges, in_order
from spright.applications.polynomial_text import TextError
from spright.engine.checks import InputError

MAX_CHARACTERS = 2000
MAX_NODES = 64
MAX_EDGE_SIZE = 8
MAX_COEFFICIENTS = 400
WEIGHT_RANGE = (0.01, 1000)


def to_text(edges: Mapping[frozenset[int], float]) -> str:
    return "; ".join(
        " ".join(map(str, sorted(edge))) + ("" if weight == 1 else f": {weight:.10g}")
        for edge, weight in edges.items()
    )


def parse(text: str) -> Edges:
    """Edges end at a semicolon or a line's end. One that is listed twice adds up."""
    if len(text) > MAX_CHARACTERS:
        raise InputError(f"The list of edges can have at most {MAX_CHARACTERS:,} characters.")
    edges: Edges = {}
    for entry in re.finditer(r"[^;\s][^;\n]*", text):
        colon = entry.start() + len(entry[0].partition(":")[0])
        edge = _nodes(text, entry.start(), colon)
        weight = _weight(text, colon, entry.end()) if colon < entry.end() else 1.0
        edges[edge] = edges.get(edge, 0.0) + weight
        if sum(2 ** (len(other) - 1) - 1 for other in edges) > MAX_COEFFICIENTS:
            advice = f"with this edge there are over {MAX_COEFFICIENTS} coefficients to draw."
            raise TextError(advice, text, *entry.span())
    if not edges:
        raise InputError("List at least one edge, such as 0 1 2; 2 3: 1.5.")
    return in_order(edges)


def _nodes(text: str, start: int, end: int) -> frozenset[int]:
    nodes: set[int] = set()
    for word in re.compile(r"[^\s,{}()\[\]]+").finditer(text, start, end):
        if not re.fullmatch(r"[0-9]{1,3}", word[0]) or int(word[0]) >= MAX_NODES:
            advice = f"nodes are whole numbers from 0 to {MAX_NODES - 1}; a weight follows a colon."
            raise TextError(advice, text, *word.span())
        if int(word[0]) in nodes:
            advice = "this node is already in the edge. Put a semicolon between edges."
            raise TextError(advice, text, *word.span())
        nodes.add(int(word[0]))
    if len(nodes) < 2:
        advice = "an edge needs two nodes or more, or no cut could ever cross it."
        raise TextError(advice, text, start, max(end, start + 1))
    if len(nodes) > MAX_EDGE_SIZE:
        raise TextError(f"an edge can have at most {MAX_EDGE_SIZE} nodes here.", text, start, end)
    return frozenset(nodes)


def _weight(text: str, colon: int, end: int) -> float:
    word = text[colon + 1 : end].strip()
    low, high = WEIGHT_RANGE
    if not re.fullmatch(r"[0-9]+\.?[0-9]*|\.[0-9]+", word) or not low <= float(word) <= high:
        advice = f"a weight is a number from {low} to {high:,}, and a semicolon ends the edge."
        raise TextError(advice, text, colon, end)
    return float(word)
