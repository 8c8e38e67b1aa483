"""The whole story in six steps: a network, a cut, why cuts are sparse, and the recovery."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from functools import partial

from spright.applications.hypergraphs import cut_spectrum, index_of
from spright.applications.polynomials import members
from spright.drawings.bits import set_bit, tile
from spright.drawings.staging import shown_only
from spright.drawings.table import Table
from spright.engine import gf2
from spright.lessons.applications.common import SCALE, Peeled, asking
from spright.lessons.applications.hypergraph_drawing import (
    MOVED,
    Drawing,
    coefficient_bars,
    hypergraph_picture,
    node_key,
)
from spright.lessons.applications.hypergraph_layout import first_half, has_hub
from spright.lessons.applications.hypergraphs import (
    EDGES,
    EXPERIMENT,
    PRESETS,
    Edge,
    Recovery,
    actions,
    edge_label,
    edges_cut,
    is_heavy,
    nodes_named,
    recovery_of,
    verdict,
)
from spright.runs.labels import number, power_of_two
from spright.runs.ticks import only, since
from spright.stage.box import Box
from spright.stage.diagram import (
    CAUSE,
    EFFECT,
    MAIN_WIDTH,
    SIDE_WIDTH,
    Diagram,
)
from spright.stage.palette import ACCENT, FAINT, FOUND, MUTED
from spright.stage.storyboard import Step, Storyboard
from spright.stage.view import Scene, View
from spright.words import counted

WHOLE, CUT, HIDDEN, ONE_EDGE, PEELED, FOUND_AGAIN = range(6)
_MIDDLE = SIDE_WIDTH / 2
_BITS_PER_ROW = 12


@dataclass(frozen=True)
class _Story:
    recovery: Recovery
    sides: dict[int, frozenset[int]]
    """The nodes on side 1, at the two ticks that show a cut."""
    edge: Edge
    """The one that is worked out: the heaviest of the smallest."""

    def value(self, tick: int) -> str:
        return number(sum(edges_cut(self.recovery.hidden, self.sides[tick]).values()), 8)

    @property
    def share(self) -> float:
        """What the edge takes from each of its coefficients."""
        return self.recovery.hidden[self.edge] / (1 << len(self.edge) - 1)

    @property
    def terms(self) -> Peeled:
        """All but the constant, largest first."""
        ranked = sorted(self.recovery.peeled, key=lambda term: round(term[1], 9))
        return [(index, value, PEELED) for index, value, _ in ranked if index]


def _board(scene: Scene) -> Storyboard:
    recovery = recovery_of(scene)
    hidden, sketch = recovery.hidden, recovery.sketch
    asked = frozenset(members(gf2.to_indices(recovery.query)[0]))
    edge = min(hidden, key=lambda edge: (len(edge), -hidden[edge]))
    story = _Story(recovery, {CUT: first_half(tuple(hidden)), HIDDEN: asked}, edge)
    steps = [
        Step(
            caption,
            facts={
                "Possible cuts": power_of_two(sketch.n),
                "Cuts asked": f"{sketch.samples if tick >= PEELED else int(tick >= HIDDEN):,}",
                "Edges found": str(len(sketch.edges) if tick == FOUND_AGAIN else 0),
            },
        )
        for tick, caption in enumerate(_captions(story, scene["edges"].text == "karate"))
    ]
    pictures = [
        hypergraph_picture(hidden, MAIN_WIDTH, {}, partial(_network, story), sketch.edges),
        _numbers(story),
    ]
    return Storyboard("A network from its cuts", pictures, steps)


def _captions(story: _Story, is_club: bool) -> list[str]:
    hidden, sketch = story.recovery.hidden, story.recovery.sketch
    boxed = all(has_hub(edge, len(hidden)) for edge in hidden)
    weight = "its box holds its weight" if boxed else "has a weight"
    opening = (
        f"A network of {sketch.n} nodes and {counted(len(hidden), 'edge')}. An edge joins two or "
        f"more nodes, and {weight}."
    )
    if is_club:
        opening = (
            f"A real karate club: {sketch.n} members and {len(hidden)} friendships. Each "
            "friendship is an edge, and the thicker it is drawn, the more it weighs."
        )
    cut = edges_cut(hidden, story.sides[CUT])
    return [
        f"{opening} Can we find the edges without seeing them?",
        "A cut puts each node on one of two sides. Its value is the total weight of the edges "
        f"with nodes on both: here {counted(len(cut), 'edge')}, weighing {story.value(CUT)}.",
        "Now hide the edges. The decoder may only name a cut m, one bit for each node, and hear "
        f"its value x[m]: here {story.value(HIDDEN)}. That is a signal of {power_of_two(sketch.n)} "
        "samples.",
        _why_sparse(story),
        _peeling(story),
        _ending(story),
    ]


def _why_sparse(story: _Story) -> str:
    size, hidden = len(story.edge), story.recovery.hidden
    why = "when its two z's multiply to −1: a constant and one Walsh wave"
    if size > 2:
        why = f"unless its {size} z's agree: a constant and {2 ** (size - 1) - 1} Walsh waves"
    return (
        f"Write z = ±1 for a node's side. The edge {edge_label(story.edge)} is cut {why}. So the "
        f"whole network has only {counted(len(cut_spectrum(hidden)), 'non-zero coefficient')}."
    )


def _peeling(story: _Story) -> str:
    sketch, peeled = story.recovery.sketch, story.recovery.peeled
    said = (
        f"{asking(sketch.n, sketch.samples, 'cut')} It peels {counted(len(peeled), 'coefficient')}"
    )
    for index, value, _ in peeled:
        if index == index_of(story.edge):
            said += f", such as {number(value, 4)} on {nodes_named(story.edge)}"
    return f"{said}. {SCALE}"


def _ending(story: _Story) -> str:
    found, terms = story.recovery.sketch.edges, story.terms
    one_each = len(found) == len(terms) and all(
        index.bit_count() == 2 and math.isclose(found.get(frozenset(members(index)), 0), -2 * value)
        for index, value, _ in terms
    )
    how = "The coefficients say which nodes share edges, and how heavy those are."
    if found and one_each:
        how = "Each coefficient but the constant names an edge, which weighs −2 times as much."
    return f"{how} {verdict(story.recovery)}"


def _network(story: _Story, drawing: Drawing) -> None:
    hidden, found = story.recovery.hidden, story.recovery.sketch.edges
    cut = edges_cut(hidden, story.sides[CUT])
    for edge in sorted(hidden, key=cut.__contains__):
        for mark in drawing.edge(edge, hidden[edge], MUTED, life=(WHOLE, HIDDEN)):
            mark.during(only(CUT), stroke=ACCENT if edge in cut else FAINT, when=EFFECT)
    drawing.edge(story.edge, hidden[story.edge], ACCENT, life=only(ONE_EDGE))
    for edge, weight in found.items():
        drawing.edge(edge, weight, FOUND, life=since(FOUND_AGAIN), when=EFFECT)
        drawing.gather(edge, FOUND_AGAIN)
    for node in range(drawing.n):
        if node in story.edge:
            drawing.ring(node, [(ONE_EDGE, FOUND_AGAIN)])
        mark = drawing.node(node)
        for tick, side in story.sides.items():
            if node in side:
                mark.during(only(tick), **MOVED)
    drawing.pull_apart(story.sides[CUT], only(CUT))
    drawing.tie_terms(story.terms, found)


def _numbers(story: _Story) -> Diagram:
    alt = "Two cuts as bits with their values, then what one edge adds, then the coefficients."
    panel = Diagram("", alt, SIDE_WIDTH, 390)
    hidden, n = story.recovery.hidden, story.recovery.sketch.n
    for y, count, noun in ((110, n, "nodes"), (230, len(hidden), "edge" + "s" * (len(hidden) > 1))):
        panel.text((_MIDDLE, y), str(count), font=48, bold=True, life=only(WHOLE))
        panel.text((_MIDDLE, y + 40), noun, font=17, color=MUTED, life=only(WHOLE))
    _query(panel, story)
    _one_edge(panel, story)
    panel.text((_MIDDLE, 14), "Each coefficient except the constant", life=since(PEELED))
    bars = coefficient_bars(panel, story.terms, top=34)
    if marked := bars.get(index_of(story.edge)):
        marked.during(only(PEELED), fill=ACCENT)
    return panel


def _query(panel: Diagram, story: _Story) -> None:
    n, life = story.recovery.sketch.n, (CUT, ONE_EDGE)
    panel.text((_MIDDLE, 40), "The cut m: each node's side", font=16, life=life)
    for node in range(n):
        row, column = divmod(node, _BITS_PER_ROW)
        corner = _MIDDLE + 23 * (column - min(n, _BITS_PER_ROW) / 2), 66 + 25 * row
        key = node_key(node)
        bit = tile(panel, Box(*corner, 23, 25), 0, ACCENT, key=key, tip=key, life=life)
        for tick, side in story.sides.items():
            if node in side:
                set_bit(bit, only(tick), 1, ACCENT, when=CAUSE)
    below = 80 + 25 * math.ceil(n / _BITS_PER_ROW)
    panel.line((_MIDDLE, below), (_MIDDLE, below + 40), width=2, arrow=True, life=life)
    panel.text((_MIDDLE, below + 62), "Its value x[m]", font=16, life=life)
    for tick in story.sides:
        at = _MIDDLE, below + 108
        panel.text(
            at, story.value(tick), font=44, bold=True, color=ACCENT, life=only(tick), when=EFFECT
        )


def _one_edge(panel: Diagram, story: _Story) -> None:
    names = [f"z{node}" for node in sorted(story.edge)]
    weight, share = story.recovery.hidden[story.edge], story.share
    written = number(weight, 6)
    table: list[Sequence[str]] = [
        ("its nodes", "it adds"),
        ("all agree", "0"),
        ("otherwise", written),
    ]
    products = f"({' '.join(names[:2])} + …)"
    if len(names) == 2:
        products, table = " ".join(names), [(*names, "product", "it adds")]
        for one, other in (("+1", "+1"), ("+1", "−1"), ("−1", "+1"), ("−1", "−1")):
            table.append((one, other, *(("+1", "0") if one == other else ("−1", written))))
    formula = f"{number(weight - share, 6)} − {number(share, 6)} {products}"
    with shown_only(panel, only(ONE_EDGE)):
        panel.text((_MIDDLE, 40), f"One edge, of weight {written}", font=16)
        drawn = Table(panel, Box(6, 70, SIDE_WIDTH - 12, 36 * len(table)), table, 17)
        for row, cells in enumerate(table[1:], 1):
            if cells[-1] == written:
                drawn.light(row)
        panel.text((_MIDDLE, 285), "To every cut value it adds", font=15, color=MUTED)
        panel.text((_MIDDLE, 318), formula, font=21 if len(formula) < 24 else 15, bold=True)


NETWORK = View(
    "network",
    "A network",
    _board,
    question="Can you find a network from its cuts alone?",
    example="edges=karate",
    presets=PRESETS,
    parameters=[EDGES, EXPERIMENT],
    uses={"seed"},
    widget="hypergraph",
    heavy=is_heavy,
    actions=actions,
)
