"""Drawing a hypergraph and its coefficients. An edge is a hub with arms, or in a crowd a line."""

from collections.abc import Callable, Iterable
from functools import cache
from typing import Unpack

from spright.applications.hypergraphs import Edges, even_subsets, index_of
from spright.applications.polynomials import members
from spright.drawings.legend import Legend, draw_legend
from spright.lessons.applications.common import Peeled, term_key
from spright.lessons.applications.hypergraph_layout import SLIDE, Item, has_hub, layout
from spright.lessons.applications.hypergraphs import Edge, edge_label, node_count, nodes_named
from spright.runs.labels import number
from spright.runs.ticks import ALWAYS, Life, since
from spright.stage.box import Box, boxed
from spright.stage.diagram import (
    CAUSE,
    Diagram,
    Look,
    Mark,
    Point,
    Traits,
)
from spright.stage.palette import ACCENT, FAINT, INK, MUTED, PAPER
from spright.words import counted

MOVED: Look = {"fill": ACCENT, "stroke": ACCENT, "color": PAPER, "when": CAUSE}
UNMOVED: Look = {"fill": PAPER, "stroke": INK, "color": INK}
RING: Look = {"fill": "none", "stroke": ACCENT, "width": 3.5}
_EDGES_READ_OUT = 24


def swatch(color: str, dash: bool = False) -> Look:
    """An edge's entry in a legend."""
    return {"shape": "square", "fill": PAPER, "stroke": color, "width": 2.5, "dash": dash}


def node_key(node: int) -> str:
    return f"node {node}"


def edge_key(edge: Edge) -> str:
    return f"edge {edge_label(edge)}"


def hypergraph_picture(
    hidden: Edges,
    width: float,
    legend: Legend,
    draw: Callable[["Drawing"], None],
    more: Iterable[Edge] = (),
) -> Diagram:
    """`more` are edges that may be drawn besides the hidden ones."""
    told = [f"{edge_label(edge)} of weight {number(weight)}" for edge, weight in hidden.items()]
    alt = f"Nodes 0 to {node_count(hidden) - 1}, joined by {counted(len(told), 'edge')}"
    alt += f": {'; '.join(told)}." if len(told) <= _EDGES_READ_OUT else "."
    others = tuple(edge for edge in more if edge not in hidden)

    def lay_out(diagram: Diagram, box: Box) -> None:
        draw(Drawing(diagram, box, draw_legend(diagram, box, legend).y, hidden, others))

    return boxed("", alt, lay_out, width)


class Drawing:
    """Each call draws on top of the last, so edges come first and nodes last."""

    def __init__(
        self, diagram: Diagram, box: Box, top: float, hidden: Edges, others: tuple[Edge, ...]
    ) -> None:
        self.diagram, self.n = diagram, node_count(hidden)
        self._hidden, self._upright, self._top = hidden, box.is_narrow, top
        self.places = layout(tuple(hidden), self.n, box.extent, top, self._upright, others)
        self._heaviest, self._node_size = max(hidden.values()), 28 if self.n <= 24 else 23
        self._shown: list[tuple[Mark, Item]] = []
        self._lines: list[tuple[Mark, Item, Item]] = []

    def hub(self, edge: Edge) -> Point:
        if edge in self.places:
            return self.places[edge]
        (x, y), (x2, y2) = (self.places[node] for node in edge)
        return (x + x2) / 2, (y + y2) / 2

    def edge(
        self, edge: Edge, weight: float, color: str, /, **traits: Unpack[Traits]
    ) -> list[Mark]:
        diagram, hubbed = self.diagram, has_hub(edge, len(self._hidden))
        share = min(abs(weight) / self._heaviest, 1)
        traits = {"stroke": color, "key": edge_key(edge), **traits}
        traits["tip"] = f"{edge_key(edge)}, weight {number(weight, 6)}"
        stroke: Traits = {**traits, "width": 2.5 if hubbed else round(0.8 + 3.6 * share, 1)}
        ends: list[tuple[Item, Item]] = [(min(edge), max(edge))]
        if hubbed:
            ends = [(edge, node) for node in sorted(edge)]
        marks = [diagram.line(self.places[a], self.places[b], **stroke) for a, b in ends]
        self._lines += [(mark, *pair) for mark, pair in zip(marks, ends, strict=True)]
        if hubbed:
            (x, y), text = self.places[edge], number(weight)
            across = 14 + 7 * len(text)
            plate: Traits = {**traits, "fill": PAPER, "width": 2, "round": 4, "font": 13}
            plate["text"] = text
            marks.append(diagram.box((x - across / 2, y - 10), (across, 20), **plate))
            self._shown.append((marks[-1], edge))
        diagram.tie(edge_key(edge), *map(node_key, sorted(edge)), life=traits.get("life", ALWAYS))
        return marks

    def node(self, node: int, /, **traits: Unpack[Traits]) -> Mark:
        mark = self.diagram.symbol("circle", self.places[node], self._node_size, **traits)
        mark.base |= {**UNMOVED, "font": 15 if self.n <= 24 else 13}
        mark.base |= {"text": str(node), "key": node_key(node)}
        self._shown.append((mark, node))
        return mark

    def ring(self, node: int, lives: Iterable[Life]) -> None:
        size = self._node_size + 8
        ring = self.diagram.symbol("circle", self.places[node], size, **RING)
        ring.base |= {"hidden": True, "key": node_key(node)}
        for life in lives:
            ring.during(life, hidden=False, when=CAUSE)

    def gather(self, edge: Edge, tick: int) -> None:
        """A token from each node to where the edge is about to appear."""
        for node in sorted(edge):
            self.diagram.travel(tick, [self.places[node], self.hub(edge)], fill=ACCENT, size=9)

    def tie_terms(self, peeled: Peeled, edges: Iterable[Edge]) -> None:
        """A coefficient lights its nodes, and the edges that add to it."""
        lives = {index: since(tick) for index, _, tick in peeled}
        for index, life in lives.items():
            self.diagram.tie(term_key(index), *map(node_key, members(index)), life=life)
        for edge in edges:
            for index in even_subsets(index_of(edge)):
                if index in lives:
                    self.diagram.tie(term_key(index), edge_key(edge), life=lives[index])

    def pull_apart(self, side: frozenset[int], life: Life) -> None:
        """All that is drawn so far slides away from a line between `side` and the rest."""
        axis, joined = int(self._upright), frozenset().union(*self._hidden)

        @cache
        def shift(item: Item) -> Point:
            nodes = joined & ({item} if isinstance(item, int) else item)
            along = SLIDE * (1 - 2 * len(nodes & side) / len(nodes)) if nodes else 0
            return (0, round(along, 1)) if axis else (round(along, 1), 0)

        def moved(item: Item) -> Point:
            (x, y), (dx, dy) = self.places[item], shift(item)
            return x + dx, y + dy

        for mark, item in self._shown:
            mark.during(life, dx=shift(item)[0], dy=shift(item)[1], when=(0, 0.6))
        for mark, start, end in self._lines:
            (x, y), (x2, y2) = moved(start), moved(end)
            mark.during(life, x=x, y=y, x2=x2, y2=y2, when=(0, 0.6))
        last = max(moved(node)[axis] for node in side)
        at = (last + min(moved(node)[axis] for node in joined - side)) / 2
        low = max(self.places[node][1] for node in joined) + 16
        ends = ((4, at), (self.diagram.width - 4, at)) if axis else ((at, self._top), (at, low))
        self.diagram.line(*ends, stroke=INK, width=2, dash=True, life=life)


def coefficient_bars(panel: Diagram, terms: Peeled, top: float) -> dict[int, Mark]:
    """One under the other, each growing leftwards at its tick: true ones are all negative."""
    pitch = min((panel.height - top - 26) / max(len(terms), 1), 30)
    largest = max((abs(value) for _, value, _ in terms), default=1)
    left, zero, foot = 24, panel.width - 14, top + pitch * len(terms) + 4
    life = since(min((tick for _, _, tick in terms), default=0))
    bars = {}
    for row, (index, value, tick) in enumerate(terms):
        length, y = max((zero - left) * abs(value) / largest, 1), top + pitch * row
        tip = f"{number(value, 4)} on {nodes_named(members(index))}"
        bar = panel.box(
            (zero, y), (0, round(0.8 * pitch, 2)), fill=MUTED, key=term_key(index), tip=tip
        )
        bar.base["hidden"] = True
        bars[index] = bar.at(tick, hidden=False, x=zero - length, w=length, when=CAUSE)
    panel.path([(left, foot), (zero, foot), (zero, top - 2)], stroke=FAINT, width=1, life=life)
    for x, value in ((left, -largest), (zero, 0)):
        panel.text((x, foot + 12), number(value), font=13, color=MUTED, life=life)
    return bars
