"""A cut, tried by hand."""

import re
from dataclasses import dataclass

from spright.applications.hypergraphs import Edges
from spright.lessons.applications.hypergraph_drawing import (
    MOVED,
    UNMOVED,
    Drawing,
    hypergraph_picture,
    node_key,
    swatch,
)
from spright.lessons.applications.hypergraphs import (
    EDGES,
    EXPERIMENT,
    PRESETS,
    SMALL,
    actions,
    edges_cut,
    edges_named,
    edges_of,
    node_count,
    nodes_named,
)
from spright.runs.labels import number, power_of_two
from spright.runs.links import Reader
from spright.stage.diagram import FULL_WIDTH
from spright.stage.palette import ACCENT, FAINT
from spright.stage.parameters import Parameter
from spright.stage.storyboard import Step, Storyboard
from spright.stage.view import Action, Changes, Scene, View

_LEGEND = {
    "node": UNMOVED,
    "node moved across": MOVED,
    "edge, with its weight": swatch(FAINT),
    "edge that is cut": swatch(ACCENT),
}
_MOST_ADDENDS = 6
_DIGITS = 8


@dataclass(frozen=True)
class _Side(Parameter):
    def read(self, reader: Reader, scene: Scene) -> frozenset[int]:
        n = node_count(edges_of(scene))
        words = reader.params.get(self.name, "").replace(",", " ").split()
        nodes = [int(word) for word in words if re.fullmatch("[0-9]{1,3}", word) and int(word) < n]
        if len(nodes) < len(words):
            reader.notices.append(
                f"The link's side may list only nodes from 0 to {n - 1}. The rest is left out."
            )
        return frozenset(nodes)

    def text(self, value: frozenset[int]) -> str:
        return ",".join(map(str, sorted(value)))

    def ends(self, scene: Scene) -> list[str]:
        return ["", self.text(frozenset(range(node_count(edges_of(scene)))))]

    @property
    def allowed(self) -> str:
        return "like `1,5`"


_SIDE = _Side("side", "the nodes moved across the cut")


def _value(hidden: Edges, side: frozenset[int]) -> str:
    return number(sum(edges_cut(hidden, side).values()), _DIGITS)


def _caption(hidden: Edges, side: frozenset[int]) -> str:
    if not side:
        return (
            "An edge joins two or more nodes, like books bought together. A cut puts each node on "
            "one of two sides; its value is the total weight of the edges with nodes on both."
        )
    moving, cut = f"With {nodes_named(side)} moved across, the cut splits", edges_cut(hidden, side)
    if not cut:
        return f"{moving} no edge: each has all its nodes on one side. The cut value is 0."
    weights = " + ".join(number(weight, _DIGITS) for weight in cut.values())
    total = f"{weights} = " if 1 < len(cut) <= _MOST_ADDENDS else ""
    return (
        f"{moving} {edges_named(list(cut))}, so the cut value is {total}{_value(hidden, side)}. "
        "That one number is all that a query tells the decoder."
    )


def _board(scene: Scene) -> Storyboard:
    hidden, side = edges_of(scene), scene["side"]
    n, cut = node_count(hidden), edges_cut(hidden, side)
    tips = [
        f"Moving node {node} makes the cut value {_value(hidden, side ^ {node})}"
        for node in range(n)
    ]

    def draw(drawing: Drawing) -> None:
        for edge in sorted(hidden, key=cut.__contains__):
            drawing.edge(edge, hidden[edge], ACCENT if edge in cut else FAINT)
        for node, tip in enumerate(tips):
            mark = drawing.node(node, pick=node_key(node), tip=tip)
            mark.base |= MOVED if node in side else {}

    facts = {
        "Nodes": str(n),
        "Possible cuts": power_of_two(n),
        "Edges cut": f"{len(cut)} of {len(hidden)}",
        "Cut value": _value(hidden, side),
    }
    step = Step(_caption(hidden, side), facts=facts, invitation="Click a node to move it.")
    picture = hypergraph_picture(hidden, FULL_WIDTH, _LEGEND, draw)
    return Storyboard("Try a cut", [picture], [step], pick_label="Move a node")


def _move(scene: Scene, label: str, step: int) -> Changes:
    nodes = {node_key(node): {node} for node in range(node_count(edges_of(scene)))}
    return {"side": _SIDE.text(scene["side"] ^ nodes.get(label, set())) or None}


CUTS = View(
    "cuts",
    "Try a cut",
    _board,
    question="What does one cut tell you?",
    example=f"{SMALL}&side=1",
    presets=PRESETS,
    parameters=[EDGES, _SIDE, EXPERIMENT],
    uses={"seed"},
    widget="hypergraph",
    heavy=lambda scene: False,
    actions=lambda scene: [
        Action("Clear", {"side": None} if scene["side"] else None, help="Move every node back."),
        *actions(scene),
    ],
    pick=_move,
)
