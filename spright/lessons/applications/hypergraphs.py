"""What the hypergraph views share: their examples, their parameters and their recovery."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from spright.applications import hypergraph_text
from spright.applications.hypergraph_experiment import LARGEST_EDGE, have_same_cuts
from spright.applications.hypergraphs import (
    Edges,
    cut_function,
    cut_spectrum,
    karate_club,
    random_hypergraph,
)
from spright.applications.sketching import Sketch, sketch_with_spectrum
from spright.engine.arrays import Bits
from spright.lessons.applications.common import (
    MENU,
    Peeled,
    abandonable,
    in_peeling_order,
    one_query,
    peeling_action,
)
from spright.lessons.applications.typed import typed
from spright.runs.labels import power_of_two
from spright.runs.work import Shared
from spright.stage.parameters import Flag
from spright.stage.view import Action, Scene
from spright.words import counted, listed_as

Edge = frozenset[int]
BUDGET = 300_000
EXAMPLES = {
    "baskets": "Shopping baskets",
    "karate": "The karate club",
    "twins": "Same cuts, other edges",
    "random": "Random, as in the paper",
}
SMALL = "edges=0 1 2 3; 1 4: 2; 4 5 6; 6 7: 3; 7 8 9; 9 10; 10 11: 2; 11 12; 2 12: 1.5"
PRESETS = {"A small hypergraph": SMALL} | {
    title: f"edges={name}" for name, title in EXAMPLES.items()
}
# Links name these, so they must not change.
_TYPED = {
    "baskets": "0 1 2 3; 0 1: 2; 3 4 5; 5 6 7 8 9; 9 10: 3; 10 11 12 13; 13 14 15: 1.5; 2 16; "
    "15 16 17",
    "twins": "0 1 2; 0 1 3; 0 2 3; 1 2 3",
}
_LIGHT_TERMS = 30  # with more, telling typed edges apart can take a second


def hidden_edges(choice: str, seed: int) -> Edges:
    """An example by its name, or a typed list of edges."""
    if choice == "karate":
        return karate_club()
    if choice == "random":
        return random_hypergraph(50, 6, LARGEST_EDGE, seed)
    return hypergraph_text.parse(_TYPED.get(choice, choice))


EDGES = typed(
    "edges",
    "the hypergraph: baskets, karate, twins, random, or edges such as 0 1 2; 2 3: 1.5",
    lambda text, scene: hidden_edges(text, scene.settings.seed),
    "baskets",
    ["0 1 2; 2 3: 1.5", "0 63"],
    label="Edges",
    resets=["side"],
)
EXPERIMENT = Flag("experiment", "opens a short form of the paper's experiment", cosmetic=True)


def edges_of(scene: Scene) -> Edges:
    edges: Edges = scene["edges"].meaning
    return edges


def node_count(edges: Edges) -> int:
    return max(map(max, edges)) + 1


def edges_cut(edges: Edges, side: frozenset[int]) -> Edges:
    return {edge: weight for edge, weight in edges.items() if edge & side and edge - side}


def is_heavy(scene: Scene) -> bool:
    return scene["edges"].text not in EXAMPLES and len(cut_spectrum(edges_of(scene))) > _LIGHT_TERMS


def actions(scene: Scene) -> list[Action]:
    hidden = edges_of(scene)
    spelled = (
        {"edges": hypergraph_text.to_text(hidden)} if scene["edges"].text in EXAMPLES else None
    )
    return [
        Action("Spell out the edges", spelled, help="So that they can be edited.", menu=MENU),
        Action("Run the paper's experiment", {"experiment": 1}, menu=MENU),
        peeling_action(cut_spectrum(hidden), node_count(hidden), scene.settings.seed),
    ]


@dataclass(frozen=True)
class Recovery:
    hidden: Edges
    sketch: Sketch
    peeled: Peeled
    query: Bits
    """One of the cuts that were asked for."""


def _recover(choice: str, seed: int) -> Recovery:
    hidden = hidden_edges(choice, seed)
    cut, n = abandonable(cut_function(hidden)), node_count(hidden)
    sketch, spectrum = sketch_with_spectrum(cut, n, seed, BUDGET, trace=True)
    return Recovery(hidden, sketch, in_peeling_order(spectrum), one_query(spectrum))


_recovered = Shared(_recover, 16)


def recovery_of(scene: Scene) -> Recovery:
    return _recovered(scene["edges"].text, scene.settings.seed)


def edge_label(edge: Edge) -> str:
    return "–".join(map(str, sorted(edge)))


def nodes_named(nodes: Iterable[int]) -> str:
    return listed_as("node", sorted(nodes))


def edges_named(edges: Sequence[Edge]) -> str:
    if len(edges) > 3:
        return counted(len(edges), "edge")
    return listed_as("the edge", [edge_label(edge) for edge in edges])


def verdict(recovery: Recovery) -> str:
    sketch, hidden = recovery.sketch, recovery.hidden
    found = f"Found {counted(len(sketch.edges), 'edge')}"
    if sketch.edges == hidden:
        return f"{found}: exactly what was hidden, weights included."
    if have_same_cuts(sketch.edges, hidden):
        return (
            f"{found}: not what was hidden, yet each of the {power_of_two(sketch.n)} cuts has the "
            "same value. No query can tell the two apart."
        )
    why = "" if sketch.complete else " The decoder says that it did not finish."
    return f"{found}, but some cut values differ from the hidden ones.{why} Try another seed."
