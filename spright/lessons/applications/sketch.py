"""A hypergraph recovered from its cuts, one coefficient at a time."""

import math
from collections.abc import Mapping
from functools import partial

from spright.applications.hypergraphs import Edges, cut_spectrum, even_subsets, index_of
from spright.applications.polynomials import members
from spright.lessons.applications.common import FIRST_PEEL, SCALE, Peeled, asking
from spright.lessons.applications.hypergraph_drawing import (
    RING,
    Drawing,
    coefficient_bars,
    hypergraph_picture,
    swatch,
)
from spright.lessons.applications.hypergraphs import (
    EDGES,
    EXPERIMENT,
    PRESETS,
    SMALL,
    Edge,
    Recovery,
    actions,
    edges_named,
    is_heavy,
    nodes_named,
    recovery_of,
    verdict,
)
from spright.runs.labels import number
from spright.runs.ticks import FOREVER, only, since, until
from spright.stage.diagram import CAUSE, EFFECT, MAIN_WIDTH, SIDE_WIDTH, Diagram
from spright.stage.palette import ACCENT, FAINT, FOUND, MUTED, WRONG
from spright.stage.storyboard import Step, Storyboard
from spright.stage.view import Scene, View
from spright.words import counted

Ticks = Mapping[Edge, int]
_LEGEND = {
    "hidden edge": swatch(FAINT, dash=True),
    "found": swatch(FOUND),
    "this coefficient": RING,
}


def _board(scene: Scene) -> Storyboard:
    recovery = recovery_of(scene)
    sketch, peeled = recovery.sketch, recovery.peeled
    tick_of, end = {index: tick for index, _, tick in peeled}, FIRST_PEEL + len(peeled)
    appears = {
        edge: max(tick_of.get(subset, end) for subset in even_subsets(index_of(edge)))
        for edge in sketch.edges
    }
    twin = sketch.twin if sketch.twin and sketch.edges == recovery.hidden else None
    steps = [
        Step(
            caption,
            facts={
                "Nodes": str(sketch.n),
                "Cuts asked": f"{sketch.samples if tick else 0:,}",
                "Coefficients peeled": str(sum(at <= tick for at in tick_of.values())),
                "Edges found": str(sum(at <= tick for at in appears.values())),
            },
        )
        for tick, caption in enumerate(_captions(recovery, appears, twin))
    ]
    legend = _LEGEND | ({"another answer": swatch(WRONG, dash=True)} if twin else {})
    draw, more = partial(_edges, recovery, appears, twin), [*sketch.edges, *(twin or ())]
    edges = hypergraph_picture(recovery.hidden, MAIN_WIDTH, legend, draw, more)
    return Storyboard("Recovery from cuts", [edges, _coefficients(peeled)], steps)


def _captions(recovery: Recovery, appears: Ticks, twin: Edges | None) -> list[str]:
    sketch, true = recovery.sketch, cut_spectrum(recovery.hidden)
    ending = verdict(recovery)
    if twin:
        ending += " But could another hypergraph have the same cuts?"
    elif sketch.determined and sketch.edges == recovery.hidden:
        ending += " No other hypergraph with positive weights has these cuts."
    captions = [
        "The edges are hidden. The decoder may ask for cut values and nothing else: it is not told "
        "how many edges there are, nor how large.",
        f"{asking(sketch.n, sketch.samples, 'cut')} An edge adds to one coefficient for each "
        f"even-sized set of its nodes, so only {len(true)} are non-zero. {SCALE}",
        *(_peel_caption(*term, true.get(term[0], 0), appears) for term in recovery.peeled),
        ending,
    ]
    if twin:
        changed = [edge for edge, weight in sketch.edges.items() if twin.get(edge) != weight]
        captions.append(
            f"Yes: trade {edges_named(changed)} for what is marked, and no cut value changes. The "
            "cuts alone could not say which was hidden."
        )
    return captions


def _peel_caption(index: int, value: float, tick: int, true: float, appears: Ticks) -> str:
    nodes, size = frozenset(members(index)), number(value, 4)
    found = f"Peeled {size} on {nodes_named(nodes)}" if index else f"Peeled the constant, {size}"
    if size != number(true, 4) and not math.isclose(value, true, rel_tol=1e-6):
        return f"{found}. That is wrong: the true value is {number(true, 4)}."
    if not index:
        return f"{found}: the average of all cut values."
    if completed := [edge for edge, at in appears.items() if at == tick]:
        return f"{found}. That completes {edges_named(completed)}."
    more = any(nodes <= edge for edge in appears)
    return f"{found}, so they share an edge." + " More of its coefficients are to come." * more


def _edges(recovery: Recovery, appears: Ticks, twin: Edges | None, drawing: Drawing) -> None:
    hidden, found, peeled = recovery.hidden, recovery.sketch.edges, recovery.peeled
    swap = FIRST_PEEL + len(peeled) + 1
    for edge, weight in hidden.items():
        drawing.edge(
            edge, weight, FAINT, dash=True, life=until(appears.get(edge, FOREVER)), when=EFFECT
        )
    for edge, weight in found.items():
        leaves = swap if twin and twin.get(edge) != weight else FOREVER
        drawing.edge(edge, weight, FOUND, life=(appears[edge], leaves), when=EFFECT)
        drawing.gather(edge, appears[edge])
    for edge, weight in (twin or {}).items():
        if found.get(edge) != weight:
            drawing.edge(edge, weight, WRONG, dash=True, life=since(swap), when=EFFECT)
    for node in range(drawing.n):
        drawing.ring(node, [only(tick) for index, _, tick in peeled if index >> node & 1])
        drawing.node(node)
    drawing.tie_terms(peeled, {**hidden, **found, **(twin or {})})


def _coefficients(peeled: Peeled) -> Diagram:
    """The constant is only written, since its bar would dwarf the rest."""
    terms = [term for term in peeled if term[0]]
    alt = f"{counted(len(terms), 'coefficient')} besides the constant, in the order of peeling."
    panel = Diagram("Coefficients, as they are peeled", alt, SIDE_WIDTH, 370)
    middle = SIDE_WIDTH / 2
    panel.text((middle, 180), "none yet", color=MUTED, font=15, life=until(FIRST_PEEL))
    bars = coefficient_bars(panel, terms, top=30)
    for index, value, tick in peeled:
        if index:
            bars[index].during(only(tick), fill=ACCENT, when=CAUSE)
        else:
            constant = panel.text((middle, 13), f"constant: {number(value, 4)}", life=since(tick))
            constant.during(only(tick), color=ACCENT, bold=True)
    return panel


SKETCH = View(
    "sketch",
    "Recover it",
    _board,
    question="How do coefficients become edges?",
    example=SMALL,
    presets=PRESETS,
    parameters=[EDGES, EXPERIMENT],
    uses={"seed"},
    widget="hypergraph",
    heavy=is_heavy,
    actions=actions,
)
