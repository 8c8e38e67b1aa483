"""Hypergraph sketching as storyboards: a cut tried by hand, and recovery from cuts alone."""

from collections.abc import Sequence

from spright.applications import hypergraph_text
from spright.applications.hypergraph_experiment import LARGEST_EDGE, have_same_cuts
from spright.applications.hypergraphs import (
    Edges,
    cut_function,
    even_subsets,
    index_of,
    karate_club,
    random_hypergraph,
)
from spright.applications.polynomials import members
from spright.applications.sketching import Sketch, sketch_with_spectrum
from spright.engine import gf2
from spright.lessons.applications.common import FIRST_PEEL, asking, in_peeling_order
from spright.lessons.applications.hypergraph_drawing import Drawing, Edge, set_label
from spright.lessons.applications.polynomial_charts import Peeled
from spright.runs.labels import number, power_of_two
from spright.runs.ticks import ALWAYS, FOREVER, only, since
from spright.stage.chart import Chart, axis
from spright.stage.palette import ACCENT, FAINT, FOUND, MUTED, WRONG
from spright.stage.storyboard import Step, Storyboard
from spright.words import counted, listed

BUDGET = 300_000
EXAMPLES = {
    "baskets": "Shopping baskets",
    "karate": "The karate club",
    "twins": "Same cuts, other edges",
    "random": "Random, as in the paper",
}
# Links name these, so they must not change.
_TYPED = {
    "baskets": "0 1 2 3; 0 1: 2; 3 4 5; 5 6 7 8 9; 9 10: 3; 10 11 12 13; 13 14 15: 1.5; 2 16; "
    "15 16 17",
    "twins": "0 1 2; 0 1 3; 0 2 3; 1 2 3",
}


def hidden_edges(choice: str, seed: int) -> Edges:
    """An example by its name, or a typed list of edges."""
    if choice == "karate":
        return karate_club()
    if choice == "random":
        return random_hypergraph(50, 6, LARGEST_EDGE, seed)
    return hypergraph_text.parse(_TYPED.get(choice, choice))


def node_count(edges: Edges) -> int:
    return max(map(max, edges)) + 1


def _listed(edges: Sequence[Edge]) -> str:
    if len(edges) > 3:
        return counted(len(edges), "edge")
    names = listed([set_label(edge) for edge in edges])
    return f"the edges {names}" if len(edges) > 1 else f"the edge {names}"


def cut_board(choice: str, seed: int, side: frozenset[int]) -> Storyboard:
    hidden = hidden_edges(choice, seed)
    n = node_count(hidden)
    crossing = [edge for edge in hidden if edge & side and edge - side]
    value = float(cut_function(hidden)(gf2.to_bits([index_of(side)], n))[0])
    drawing = Drawing("Click nodes to move them across the cut", hidden, n)
    whole = [(edge, weight, ALWAYS) for edge, weight in hidden.items() if edge not in crossing]
    drawing.edges(whole, FAINT, "edge on one side")
    drawing.edges([(edge, hidden[edge], ALWAYS) for edge in crossing], ACCENT, "edge that is cut")
    drawing.nodes([node for node in range(n) if node not in side], "node", pick=True)
    drawing.nodes(sorted(side), "node moved across", filled=True, pick=True)
    if not side:
        caption = (
            "An edge joins two or more nodes, like books bought together; a hexagon holds its "
            "weight. A cut splits the nodes in two, and its value is the total weight of the edges "
            "with nodes on both sides. Click a node."
        )
    elif not crossing:
        caption = f"No edge has nodes both in {set_label(side)} and outside it: the cut value is 0."
    else:
        weights = " + ".join(number(hidden[edge], 6) for edge in crossing)
        total = f"{weights} = " if 1 < len(crossing) <= 6 else ""
        caption = (
            f"Moving {set_label(side)} across cuts {_listed(crossing)}, so the cut value is "
            f"{total}{number(value, 6)}. That one number is all that a query tells the decoder."
        )
    facts = {
        "Nodes": str(n),
        "Ways to choose a side": power_of_two(n),
        "Edges cut": f"{len(crossing)} of {len(hidden)}",
        "Cut value": number(value, 6),
    }
    steps = [Step(caption, facts=facts)]
    return Storyboard("Try a cut", [drawing.picture], steps, pick_label="Move a node")


def recovery_board(choice: str, seed: int) -> Storyboard:
    hidden = hidden_edges(choice, seed)
    n = node_count(hidden)
    sketch, spectrum = sketch_with_spectrum(cut_function(hidden), n, seed, BUDGET, trace=True)
    peeled = in_peeling_order(spectrum)
    end = FIRST_PEEL + len(peeled)
    tick_of = {index: tick for index, _, tick in peeled}
    appears = {
        edge: max(tick_of.get(subset, end) for subset in even_subsets(index_of(edge)))
        for edge in sketch.edges
    }
    captions = [
        "Now the edges are hidden. The decoder may ask for cut values and nothing else: it is not "
        "told how many edges there are, nor how large.",
        f"{asking(spectrum, sketch.samples, 'cut')} An edge leaves one Walsh coefficient on each "
        "even-sized group of its nodes, so the spectrum is sparse and can be peeled.",
        *(
            _peel_caption(index, value, [edge for edge in appears if appears[edge] == tick])
            for index, value, tick in peeled
        ),
        _verdict(sketch, hidden),
    ]
    twin = sketch.twin if sketch.twin and sketch.edges == hidden else None
    if twin:
        captions.append(_twin_caption(sketch.edges, twin))
    steps = [
        Step(
            caption,
            facts={
                "Nodes": str(n),
                "Cuts asked": f"{sketch.samples if tick else 0:,}",
                "Coefficients peeled": str(sum(at <= tick for at in tick_of.values())),
                "Edges found": str(sum(at <= tick for at in appears.values())),
            },
        )
        for tick, caption in enumerate(captions)
    ]
    pictures = [_found_picture(hidden, sketch, appears, peeled, twin), _coefficients(peeled)]
    return Storyboard("Recovery from cuts", pictures, steps, side=0.26)


def _found_picture(
    hidden: Edges, sketch: Sketch, appears: dict[Edge, int], peeled: Peeled, twin: Edges | None
) -> Chart:
    drawing = Drawing("Edges appear as their coefficients are peeled", hidden, sketch.n)
    swap = FIRST_PEEL + len(peeled) + 1
    unfound = [(edge, weight, (0, appears.get(edge, FOREVER))) for edge, weight in hidden.items()]
    drawing.edges(unfound, FAINT, "hidden", dash="dot")
    found = [
        (edge, weight, (appears[edge], swap if twin and twin.get(edge) != weight else FOREVER))
        for edge, weight in sketch.edges.items()
    ]
    drawing.edges(found, FOUND, "found")
    if twin:
        swapped = [(e, w, since(swap)) for e, w in twin.items() if sketch.edges.get(e) != w]
        drawing.edges(swapped, WRONG, "another answer")
    drawing.rings(((members(index), only(tick)) for index, _, tick in peeled), "this coefficient")
    drawing.nodes(range(sketch.n))
    return drawing.picture


def _coefficients(peeled: Peeled) -> Chart:
    """All but the constant, which would dwarf the rest."""
    terms = [term for term in peeled if term[0]]
    values = [0.0, *(value for _, value, _ in terms)]
    alt = f"{counted(len(terms), 'coefficient')} as bars, down to {number(min(values))}."
    span = 1.08 * min(values) or -1, 1.08 * max(values)
    order = axis("order of peeling", (len(peeled) + 0.7, 0.3), grid=False, tickformat="d")
    order["dtick"] = 1 if len(peeled) < 12 else None
    picture = Chart("Coefficients", alt, axis("value", span), order)
    bars = [picture.bars(color, orientation="h", width=0.8) for color in (MUTED, ACCENT)]
    for index, value, tick in terms:
        hover = f"{set_label(members(index))}: {number(value)}"
        for layer, life in zip(bars, (since(tick), only(tick)), strict=True):
            layer.add(value, tick - FIRST_PEEL + 1, life, hover=hover)
    return picture


def _peel_caption(index: int, value: float, completed: Sequence[Edge]) -> str:
    if not index:
        return f"Peeled the constant, {number(value, 4)}: the average of all cut values."
    found = f"Peeled {number(value, 4)} on the nodes {set_label(members(index))}"
    if completed:
        return f"{found}. That completes {_listed(completed)}."
    return f"{found}, so they share an edge. More of its coefficients are still to come."


def _verdict(sketch: Sketch, hidden: Edges) -> str:
    if not sketch.complete:
        return sketch.reason
    found = counted(len(sketch.edges), "edge")
    if sketch.edges == hidden:
        unique = "No other hypergraph has these cuts." if sketch.determined else ""
        doubt = "But could another hypergraph have the same cuts?" if sketch.twin else ""
        return f"Found {found}: the hidden hypergraph exactly, weights included. {unique}{doubt}"
    if have_same_cuts(sketch.edges, hidden):
        return (
            f"Found {found}: not the hidden ones, yet every one of the {power_of_two(sketch.n)} "
            "cuts has the same value. No query can tell the two apart, so the decoder returns the "
            "simplest and says that the cuts do not determine the hypergraph."
        )
    return f"Found {found}, but some cut values differ from the hidden ones. Try another seed."


def _twin_caption(found: Edges, twin: Edges) -> str:
    changed = [edge for edge in found if twin.get(edge) != found[edge]]
    return (
        f"Another answer fits: trade {_listed(changed)} for the "
        "marked ones, and no cut value changes. "
        "Cuts do not determine a hypergraph; the decoder chose the simplest, and was right."
    )
